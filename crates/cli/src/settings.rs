//! `.plver.toml`, the author's settings for `set` and `check`.

use crate::report::{self, Failure};
use crate::{files, input};
use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use plver_core::Version;
use plver_cpan::history::without_trial;
use std::io::ErrorKind;
use std::path::Path;
use toml::de::{DeTable, DeValue};

pub const NAME: &str = ".plver.toml";

#[derive(Default)]
pub struct Settings {
    /// The files in which every mention changes.
    pub also: GlobSet,
    /// The files that are neither changed nor reported.
    pub ignore: GlobSet,
    pub tag_prefix: Option<String>,
    pub since: Option<Version>,
}

impl Settings {
    /// The settings in the file at `path`, which need not be there.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let mut bytes = Vec::new();
        match files::check_regular(path).and_then(|()| files::read_as_stored(path, &mut bytes)) {
            Err(error) if error.kind() == ErrorKind::NotFound && !path.is_symlink() => {
                return Ok(Self::default());
            }
            read => read.map_err(|error| Failure::unreadable(path, error))?,
        }
        Self::parse(path, bytes)
    }

    /// The settings in `bytes`, which are those of the file at `path`.
    pub fn parse(path: &Path, bytes: Vec<u8>) -> Result<Self, Failure> {
        let text = String::from_utf8(bytes)
            .map_err(|_| Failure::unreadable(path, "it is not in UTF-8, as TOML has to be"))?;
        let failure = |offset: usize, reason: &str| {
            let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            Failure::Message(format!("{}:{line}: {}", files::shown(path), report::escaped(reason)))
        };
        let table = DeTable::parse(&text).map_err(|error| {
            failure(
                error.span().map_or(0, |span| span.start),
                &format!("it is not valid TOML: {}", error.message()),
            )
        })?;

        let mut settings = Self::default();
        for (key, value) in table.get_ref() {
            settings.set(key.get_ref(), value.get_ref()).map_err(|reason| {
                failure(key.span().start, &format!("{}: {reason}", key.get_ref()))
            })?;
        }
        Ok(settings)
    }

    /// Whether a file is no part of the distribution: it is ignored, or is these settings.
    pub fn leaves_out(&self, file: &Path) -> bool {
        self.ignore.is_match(file) || file == Path::new(NAME)
    }

    fn set(&mut self, key: &str, value: &DeValue<'_>) -> Result<(), String> {
        let text = || value.as_str().ok_or("it has to be a string, in quotes");
        match key {
            "also" => self.also = globs(value)?,
            "ignore" => self.ignore = globs(value)?,
            "tag-prefix" => self.tag_prefix = Some(text()?.into()),
            "since" => {
                self.since = Some(release_named(text()?).map_err(|cause| cause.to_string())?)
            }
            _ => {
                return Err(
                    "there is no such key; the keys are also, ignore, tag-prefix and since".into(),
                );
            }
        }
        Ok(())
    }
}

/// Reads the value of `since`, here or on the command line. A `-TRIAL` is no part of a version.
pub fn release_named(text: &str) -> Result<Version, plver_core::version::Error> {
    Version::parse(without_trial(input::argument(text)).0)
}

/// Reads a list of globs. As in `.gitignore`, one with no slash matches at any depth, and one that
/// matches a folder matches all in it.
fn globs(value: &DeValue<'_>) -> Result<GlobSet, String> {
    const NO_LIST: &str = r#"it has to be a list of globs, such as ["*.spec"]"#;
    let mut set = GlobSetBuilder::new();
    for item in value.as_array().ok_or(NO_LIST)?.iter() {
        let glob = item.get_ref().as_str().ok_or(NO_LIST)?.trim_end_matches('/');
        let anchored = match glob.contains('/') {
            true => glob.trim_start_matches("./").trim_start_matches('/').to_owned(),
            false => format!("**/{glob}"),
        };
        for glob in [format!("{anchored}/**"), anchored] {
            set.add(
                GlobBuilder::new(&glob)
                    .literal_separator(true)
                    .build()
                    .map_err(|error| error.kind().to_string())?,
            );
        }
    }
    set.build().map_err(|error| error.to_string())
}
