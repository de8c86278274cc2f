//! What PAUSE takes from META: `provides`, `no_index` and the status.

use super::{Package, Reason, order};
use crate::data::{Node, Scalar, json, yaml};
use plver_core::Version;
use plver_core::internals::text::LineCounter;
use plver_core::source::Declared;
use regex_lite::Regex;
use std::sync::OnceLock;

/// A META file, which is parsed only if it is the one that counts.
#[derive(Clone, Debug)]
pub(super) struct Meta {
    /// In the archive.
    pub(super) path: String,
    bytes: Vec<u8>,
    content: OnceLock<Option<Node>>,
}

impl Meta {
    pub(super) fn new(path: &str, bytes: &[u8]) -> Self {
        Self { path: path.into(), bytes: bytes.into(), content: OnceLock::new() }
    }

    /// PAUSE goes on without a file that does not parse.
    pub(super) fn content(&self) -> Option<&Node> {
        let parse = || match self.path.ends_with(".json") {
            true => json::read(&self.bytes),
            false => yaml::read_as_cpan(
                self.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.bytes),
            ),
        };
        self.content.get_or_init(|| parse().ok()).as_ref()
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        self.content()?.text(key)
    }

    /// The packages under `provides`, if PAUSE goes by that. They are said to be in `file`.
    pub(super) fn provides(&self, file: &str) -> Option<Vec<Package>> {
        let Node::Map(entries) = self.content()?.get("provides")? else { return None };
        // These releases of Module::Build wrote an empty one by mistake.
        let builder =
            self.text("generated_by").and_then(|name| name.split_once("Module::Build version "));
        if entries.is_empty()
            && builder.is_some_and(|(_, version)| (0.19..0.26).contains(&order::number(version)))
        {
            return None;
        }
        let mut lines = LineCounter::new(&self.bytes);
        let package = |(name, entry): &(String, Node)| {
            let version = match entry.get("version") {
                Some(Node::Scalar(version)) => self.printed(version),
                Some(Node::Nothing) | None => "undef".into(),
                Some(_) => String::new(),
            };
            let declared = Version::parse(&version)
                .ok()
                .filter(|_| version != "undef")
                .map_or(Declared::None, Declared::Value);
            let line = entry
                .scalar("version")
                .or(entry.scalar("file"))
                .map_or(1, |scalar| lines.at(scalar.start));
            let refusal =
                entry.text("file").is_none_or(str::is_empty).then_some(Reason::NotProvided);
            Package {
                name: name.clone(),
                version,
                declared,
                file: file.into(),
                line,
                refusal,
                is_at_home: true,
            }
        };
        Some(entries.iter().map(package).collect())
    }

    /// A number in JSON is a number to Perl, so 1.10 is 1.1.
    fn printed(&self, version: &Scalar) -> String {
        let number = version
            .text
            .parse::<f64>()
            .ok()
            .filter(|_| !version.is_quoted && self.path.ends_with(".json"));
        number.map_or_else(|| version.text.clone(), |number| number.to_string())
    }
}

/// The kinds of entry under `no_index`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unindexed {
    File,
    Directory,
    Package,
    Namespace,
}

/// What `no_index` leaves out. PAUSE takes each entry for a pattern.
#[derive(Clone, Debug, Default)]
pub(super) struct NoIndex {
    files: Vec<Regex>,
    packages: Vec<Regex>,
}

impl NoIndex {
    pub(super) fn add_all(&mut self, meta: &Node) {
        let rules =
            meta.get("no_index").filter(|rules| **rules != Node::Nothing).or(meta.get("private"));
        for (key, kind) in [
            ("file", Unindexed::File),
            ("directory", Unindexed::Directory),
            ("package", Unindexed::Package),
            ("namespace", Unindexed::Namespace),
        ] {
            if let Some(entries) = rules.and_then(|rules| rules.get(key)) {
                entries.walk(&mut |_, entry| self.add(kind, &entry.text));
            }
        }
    }

    pub(super) fn add(&mut self, kind: Unindexed, entry: &str) {
        let (patterns, separator, end) = match kind {
            Unindexed::File => (&mut self.files, "/", "$"),
            Unindexed::Directory => (&mut self.files, "/", "/"),
            Unindexed::Package => (&mut self.packages, "::", "$"),
            Unindexed::Namespace => (&mut self.packages, "::", "::"),
        };
        let entry = entry.trim_end_matches(separator);
        let pattern = |body: &str| Regex::new(&format!("^{body}{end}")).ok();
        patterns.extend(pattern(entry).or_else(|| pattern(&regex_lite::escape(entry))));
    }

    pub(super) fn has(&self, package: &Package) -> bool {
        self.files.iter().any(|pattern| pattern.is_match(&package.file))
            || self.packages.iter().any(|pattern| pattern.is_match(&package.name))
    }
}
