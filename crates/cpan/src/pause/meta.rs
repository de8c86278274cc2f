//! What PAUSE takes from META: `provides`, `no_index` and the status.

use super::{Package, Reason, order};
use crate::data::{Node, Scalar, json, yaml};
use crate::limits::{self, Exceeded, PackageCount};
use plver_core::Version;
use plver_core::internals::text::LineCounter;
use plver_core::source::Declared;
use regex_lite::{Regex, RegexBuilder};
use std::sync::OnceLock;

/// A META file. An archive may have several, so it is parsed only when it is first asked about.
#[derive(Clone, Debug)]
pub(super) struct Meta {
    /// Its path in the archive, with the top folder.
    pub(super) path: String,
    bytes: Vec<u8>,
    content: OnceLock<Option<Node>>,
}

impl Meta {
    pub(super) fn new(path: &str, bytes: &[u8]) -> Self {
        Self { path: path.into(), bytes: bytes.into(), content: OnceLock::new() }
    }

    /// The parsed file, or `None` if it does not parse, in which case PAUSE goes on without it.
    pub(super) fn content(&self) -> Option<&Node> {
        let parse = || match self.path.ends_with(".json") {
            true => json::read(&self.bytes),
            false => yaml::read_as_cpan(
                self.bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.bytes),
            ),
        };
        self.content.get_or_init(|| parse().ok()).as_ref()
    }

    /// Fails if the file, its `provides` or its `no_index` is past a limit.
    pub(super) fn check_limits(&self) -> Result<(), Exceeded> {
        limits::check_meta(&self.bytes)?;
        let Some(content) = self.content() else { return Ok(()) };
        let provided = content.get("provides").map_or(0, |provides| provides.entries().len());
        PackageCount::default().add(provided, self.path.len())?;
        limits::check_no_index(NoIndex::default().with_those_of(content).0.len())
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        self.content()?.text(key)
    }

    /// The packages under `provides`, unless PAUSE would read the modules instead. Each is given
    /// `file`, which is this file's own path, as the place of its version.
    pub(super) fn provides(&self, file: &str) -> Option<Vec<Package>> {
        let Node::Map(entries) = self.content()?.get("provides")? else { return None };
        // Module::Build 0.19 to 0.25 wrote an empty `provides` by mistake, so PAUSE ignores theirs.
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

    /// A version as Perl prints it after parsing. A JSON number without quotes loses its trailing
    /// zeros, so 1.10 becomes 1.1.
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

/// The entries under `no_index`, which keep files and packages out of the index.
#[derive(Clone, Debug, Default)]
pub(super) struct NoIndex(Vec<(Unindexed, String)>);

impl NoIndex {
    /// Adds the entries in `meta`. Version 1.1 of META's specification had them under `private`.
    pub(super) fn with_those_of(mut self, meta: &Node) -> Self {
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
        self
    }

    pub(super) fn add(&mut self, kind: Unindexed, entry: &str) {
        self.0.push((kind, entry.into()));
    }

    /// Refuses each of `packages` that an entry matches. A compiled pattern is far larger than
    /// its entry, so only one is kept at a time.
    pub(super) fn apply(&self, packages: &mut [Package]) {
        for (kind, entry) in &self.0 {
            let Some(pattern) = pattern_of(*kind, entry) else { continue };
            for package in &mut *packages {
                let is_for_files = matches!(kind, Unindexed::File | Unindexed::Directory);
                if pattern.is_match(if is_for_files { &package.file } else { &package.name }) {
                    package.refusal = Some(Reason::NoIndex);
                }
            }
        }
    }
}

/// PAUSE takes each entry for a regular expression, so that `Foo::.*` works. An entry that we
/// cannot compile as one is matched literally.
fn pattern_of(kind: Unindexed, entry: &str) -> Option<Regex> {
    const LARGEST_COMPILED: usize = 1 << 18;
    let (separator, end) = match kind {
        Unindexed::File => ("/", "$"),
        Unindexed::Directory => ("/", "/"),
        Unindexed::Package => ("::", "$"),
        Unindexed::Namespace => ("::", "::"),
    };
    let entry = entry.trim_end_matches(separator);
    let compile = |body: &str| {
        RegexBuilder::new(&format!("^{body}{end}")).size_limit(LARGEST_COMPILED).build().ok()
    };
    compile(entry).or_else(|| compile(&regex_lite::escape(entry)))
}
