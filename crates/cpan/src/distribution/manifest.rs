//! Which files of a checkout are shipped, by its `MANIFEST` or else its `MANIFEST.SKIP`.

use super::File;
use plver_core::internals::text;
use regex_lite::Regex;
use std::collections::HashSet;
use std::path::Path;

#[derive(Clone, Debug)]
pub(super) enum Manifest {
    /// The paths in `MANIFEST`.
    Only(HashSet<String>),
    AllBut {
        /// The patterns in `MANIFEST.SKIP`.
        skipped: Vec<Regex>,
        /// Its lines that include another file, or that need Perl's own regular expressions.
        unread: Vec<u64>,
    },
}

impl Manifest {
    pub(super) fn among<'a>(files: impl Iterator<Item = &'a File> + Clone) -> Self {
        let text_of = |name| {
            let file = files.clone().find(|file| file.path == Path::new(name))?;
            Some(text::to_string(&file.bytes))
        };
        if let Some(text) = text_of("MANIFEST") {
            let paths = text.lines().filter_map(first_word);
            return Self::Only(paths.map(|path| path.trim_start_matches("./").into()).collect());
        }
        let (mut skipped, mut unread) = (Vec::new(), Vec::new());
        for (number, line) in (1..).zip(text_of("MANIFEST.SKIP").unwrap_or_default().lines()) {
            match first_word(line).map(Regex::new) {
                Some(Ok(pattern)) => skipped.push(pattern),
                Some(Err(_)) => unread.push(number),
                // `#!include_default` is harmless: it only skips what editors and builds leave.
                None if line.split_whitespace().next() == Some("#!include") => unread.push(number),
                None => {}
            }
        }
        Self::AllBut { skipped, unread }
    }

    pub(super) fn ships(&self, path: &Path) -> bool {
        let path = with_slashes(path);
        match self {
            Self::Only(listed) => listed.contains(&path),
            Self::AllBut { skipped, .. } => !skipped.iter().any(|pattern| pattern.is_match(&path)),
        }
    }
}

/// `path` as a manifest and an archive write it, on Windows too.
pub(super) fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}

/// The first word of a line, without any quotes, unless the line is a comment.
fn first_word(line: &str) -> Option<&str> {
    let line = line.trim_start_matches('\u{feff}').trim();
    match line.strip_prefix('\'') {
        Some(quoted) => quoted.split('\'').next(),
        None => line.split_whitespace().next().filter(|word| !word.starts_with('#')),
    }
}
