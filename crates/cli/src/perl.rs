//! The questions that the command puts to the first `perl` on the path. None of them runs code
//! from a project or from a module that is being judged.

use crate::platform;
use plver_core::Version;
use std::collections::HashMap;
use std::io;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

/// What a perl says about itself.
pub struct Perl {
    /// Its release as folders are named for it, such as `5.36.0`.
    pub release: String,
    /// Its architecture, such as `x86_64-linux`. Only [`Question::core_folders`] asks for it.
    pub architecture: String,
    /// Its `$^O`, such as `linux`.
    pub system: String,
    /// The folders that it was asked for.
    pub folders: Vec<PathBuf>,
}

/// A perl that has been started and has not answered yet. The caller can work in the meantime.
pub struct Question(io::Result<Child>);

impl Question {
    /// Asks for all of `@INC`. This loads no module, since loading Config takes longer than
    /// starting perl does.
    pub fn all_folders() -> Self {
        Self(start("sprintf(q{%vd}, $^V), q{}, $^O, grep { !ref } @INC"))
    }

    /// Asks for the folders of the modules that come with perl. Debian keeps some of those in a
    /// third folder, `perl-base`, which is the only one on a minimal system.
    pub fn core_folders() -> Self {
        Self(start(
            "do { require Config; @Config::Config{qw(version archname osname archlibexp privlibexp)} }, \
             grep { m{/perl-base$} } @INC",
        ))
    }

    /// Waits for the answer.
    pub fn answer(self) -> Result<Perl, String> {
        let mut answers = values(self.0)?.into_iter();
        let mut text = || String::from_utf8_lossy(&answers.next().unwrap_or_default()).into_owned();
        let (release, architecture, system) = (text(), text(), text());
        let folders = answers.filter(|path| !path.is_empty());
        let folders = folders.map(|path| platform::path_from(&path)).collect();
        Ok(Perl { release, architecture, system, folders })
    }
}

/// The modules that come with one release of perl, each with its version as written or `undef`.
pub fn core_modules(release: &Version) -> Result<HashMap<String, String>, String> {
    // The table's keys are decimals, some with zeros at the end, so they are compared as numbers.
    let decimal = release.numify().value;
    let answers = values(start(&format!(
        "do {{ require Module::CoreList; my $all = \\%Module::CoreList::version; \
         my ($key) = grep {{ $_ == q{{{decimal}}} }} keys %$all; \
         map {{ defined $_ ? $_ : q{{undef}} }} $key ? %{{ $all->{{$key}} }} : () }}"
    )))?;
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let pairs = answers.chunks_exact(2).map(|pair| (text(&pair[0]), text(&pair[1])));
    let modules: HashMap<_, _> = pairs.collect();
    match modules.is_empty() {
        true => Err(format!("its Module::CoreList does not know perl {decimal}")),
        false => Ok(modules),
    }
}

/// Starts a perl that prints the values of the expression `list`.
fn start(list: &str) -> io::Result<Child> {
    Command::new("perl")
        .args(["-e", &format!(r"binmode STDOUT; print map {{ qq($_\0) }} {list}")])
        // Loading a locale slows perl's start, and perl complains of one that is not installed.
        .env("LC_ALL", "C")
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .spawn()
}

/// The values that a perl from [`start`] prints.
fn values(perl: io::Result<Child>) -> Result<Vec<Vec<u8>>, String> {
    let output = perl.and_then(Child::wait_with_output).map_err(|error| error.to_string())?;
    if !output.status.success() {
        return Err(output.status.to_string());
    }
    // Each value has a NUL after it.
    let values = output.stdout.split_inclusive(|&byte| byte == 0);
    Ok(values.filter_map(|value| value.strip_suffix(b"\0")).map(Vec::from).collect())
}
