//! The questions that the command puts to the first `perl` on the path. None of them runs code
//! from a project or from a module that is being judged.

use crate::platform;
use plver_core::Version;
use std::collections::HashMap;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// What a perl says about itself.
pub struct Perl {
    /// Its release as folders are named for it, such as `5.36.0`.
    pub release: String,
    /// Its architecture, such as `x86_64-linux`. Only [`Perl::with_core_folders`] asks for it.
    pub architecture: String,
    /// Its `$^O`, such as `linux`.
    pub system: String,
    /// The folders that it was asked for.
    pub folders: Vec<PathBuf>,
}

impl Perl {
    /// Asks for all of `@INC`. This loads no module, since loading Config takes longer than
    /// starting perl does.
    pub fn with_all_folders() -> Result<Self, String> {
        Self::ask("sprintf(q{%vd}, $^V), q{}, $^O, grep { !ref } @INC")
    }

    /// Asks for the folders of the modules that come with perl. Debian keeps some of those in a
    /// third folder, `perl-base`, which is the only one on a minimal system.
    pub fn with_core_folders() -> Result<Self, String> {
        Self::ask(
            "do { require Config; @Config::Config{qw(version archname osname archlibexp privlibexp)} }, \
             grep { m{/perl-base$} } @INC",
        )
    }

    fn ask(list: &str) -> Result<Self, String> {
        let mut answers = evaluate(list)?.into_iter();
        let mut text = || String::from_utf8_lossy(&answers.next().unwrap_or_default()).into_owned();
        let (release, architecture, system) = (text(), text(), text());
        let folders = answers.filter(|path| !path.is_empty());
        let folders = folders.map(|path| platform::path_from(&path)).collect();
        Ok(Self { release, architecture, system, folders })
    }
}

/// The modules that come with one release of perl, each with its version as written or `undef`.
pub fn core_modules(release: &Version) -> Result<HashMap<String, String>, String> {
    // The table's keys are decimals, some with zeros at the end, so they are compared as numbers.
    let decimal = release.numify().value;
    let answers = evaluate(&format!(
        "do {{ require Module::CoreList; my $all = \\%Module::CoreList::version; \
         my ($key) = grep {{ $_ == q{{{decimal}}} }} keys %$all; \
         map {{ defined $_ ? $_ : q{{undef}} }} $key ? %{{ $all->{{$key}} }} : () }}"
    ))?;
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let pairs = answers.chunks_exact(2).map(|pair| (text(&pair[0]), text(&pair[1])));
    let modules: HashMap<_, _> = pairs.collect();
    match modules.is_empty() {
        true => Err(format!("its Module::CoreList does not know perl {decimal}")),
        false => Ok(modules),
    }
}

/// The values of the Perl expression `list`.
fn evaluate(list: &str) -> Result<Vec<Vec<u8>>, String> {
    let output = Command::new("perl")
        .args(["-e", &format!(r"binmode STDOUT; print map {{ qq($_\0) }} {list}")])
        // Loading a locale slows perl's start, and perl complains of one that is not installed.
        .env("LC_ALL", "C")
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| error.to_string())?;
    if !output.status.success() {
        return Err(output.status.to_string());
    }
    // Each value has a NUL after it.
    let values = output.stdout.split_inclusive(|&byte| byte == 0);
    Ok(values.filter_map(|value| value.strip_suffix(b"\0")).map(Vec::from).collect())
}
