//! The `--dialect` option.

use plver_core::{ChangesVersion, PerlVersion, RakuVersion, Version};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Dialect {
    /// version.pm, as used by perl and CPAN
    #[value(aliases = ["version.pm", "perl"])]
    Version,
    /// Perl::Version
    #[value(aliases = ["Perl::Version", "perl_version"])]
    PerlVersion,
    /// Changes::Version
    #[value(aliases = ["Changes::Version", "changes-version"])]
    Changes,
    /// Raku's Version
    Raku,
}

#[derive(clap::Args)]
pub struct Choice {
    /// Whose rules to read and order versions by
    #[arg(short, long, value_enum, default_value = "version", ignore_case = true)]
    pub dialect: Dialect,
}

/// A version in any of the dialects. A command reads all its versions in one dialect, so two
/// different variants are never compared.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Any {
    Version(Version),
    PerlVersion(Box<PerlVersion>),
    Changes(Box<ChangesVersion>),
    Raku(RakuVersion),
}

/// Why a text is not a version, and the offset at which it goes wrong.
pub struct InvalidVersion {
    pub cause: String,
    pub offset: Option<usize>,
}

fn invalid(cause: impl ToString, offset: Option<usize>) -> InvalidVersion {
    InvalidVersion { cause: cause.to_string(), offset }
}

impl Dialect {
    pub fn name(self) -> &'static str {
        match self {
            Self::Version => "version",
            Self::PerlVersion => "perl-version",
            Self::Changes => "changes",
            Self::Raku => "raku",
        }
    }

    pub fn parse(self, text: &[u8]) -> Result<Any, InvalidVersion> {
        match self {
            Self::Version => Version::parse(text)
                .map(Any::Version)
                .map_err(|error| invalid(error, error.offset())),
            Self::PerlVersion => {
                let parsed =
                    PerlVersion::parse(text).map_err(|error| invalid(error, error.offset()));
                parsed.map(|version| Any::PerlVersion(version.into()))
            }
            Self::Changes => {
                let parsed =
                    ChangesVersion::parse(text).map_err(|error| invalid(error, error.offset()));
                parsed.map(|version| Any::Changes(version.into()))
            }
            Self::Raku => {
                let text = std::str::from_utf8(text)
                    .map_err(|error| invalid("The text is not UTF-8", Some(error.valid_up_to())))?;
                RakuVersion::parse(text).map(Any::Raku).map_err(|limit| invalid(limit, None))
            }
        }
    }
}
