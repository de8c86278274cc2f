//! `plver check FILE`: a change log, tags or a list.

use super::Arguments;
use crate::checkout::Checkout;
use crate::findings::Findings;
use crate::input::Problem;
use crate::loading::Depth;
use crate::report::{Failure, Output, counted};
use crate::{archive, files};
use plver_cpan::changelog::{self, Log};
use plver_cpan::distribution::Role;
use plver_cpan::findings::{Audit, Finding, Rule};
use plver_cpan::history::{self, Release};
use plver_cpan::tags::Scheme;
use std::io::{self, Read};
use std::path::Path;

/// How much of a file is enough to tell a change log from a list.
const SAMPLE: u64 = 1 << 16;

/// Judges each release as it is read. With `--since`, it has to hold them until all are there, to
/// find where to start.
struct Judge<'a> {
    file: String,
    audit: Audit,
    held: Option<Vec<Release>>,
    findings: &'a mut Findings,
}

impl Judge<'_> {
    fn add(&mut self, release: Release, out: &mut Output) -> io::Result<()> {
        if let Some(held) = &mut self.held {
            held.push(release);
            return Ok(());
        }
        // A pending entry is not counted as a release. The step to it is still judged, while there
        // is time to change it.
        self.findings.releases += u64::from(!release.is_pending);
        self.findings.version = Some(release.written.clone());
        self.audit
            .push(release)
            .iter()
            .try_for_each(|finding| self.findings.add(finding, &|_| self.file.clone(), out))
    }

    fn finish(mut self, arguments: &Arguments, out: &mut Output) -> Result<(), Failure> {
        if let Some((since, held)) =
            arguments.since.as_ref().zip(self.held.take().filter(|held| !held.is_empty()))
        {
            let releases =
                history::since(&held, since).ok_or_else(|| super::nothing_since(since))?;
            releases.iter().try_for_each(|release| self.add(release.clone(), out))?;
        }
        let nothing =
            || Finding::new(Rule::NothingRead, "the input is empty, so nothing was checked");
        let last =
            self.audit.finish().into_iter().chain(self.findings.version.is_none().then(nothing));
        Ok(last
            .into_iter()
            .try_for_each(|finding| self.findings.add(&finding, &|_| self.file.clone(), out))?)
    }
}

pub fn check(
    path: &Path,
    arguments: &Arguments,
    findings: &mut Findings,
    out: &mut Output,
) -> Result<(), Failure> {
    let unreadable = |error| Failure::unreadable(path, error);
    let mut rest = files::open(path).map_err(unreadable)?;
    let mut start = Vec::new();
    rest.by_ref().take(SAMPLE).read_to_end(&mut start).map_err(unreadable)?;

    if !Role::is_text(&start) {
        let cause = format!(
            "it is not text, and its name does not end in {} as an archive's has to",
            archive::ENDINGS
        );
        return Err(Failure::unreadable(path, cause));
    }

    let held = arguments.since.as_ref().map(|_| Vec::new());
    let mut judge = Judge { file: files::shown(path), audit: Audit::new(), held, findings };
    let is_named =
        path.file_name().is_some_and(|name| changelog::is_named(&name.to_string_lossy()));
    let may_be_log =
        !arguments.tags && !arguments.input.is_for_table() && !start.trim_ascii().is_empty();
    if may_be_log && (is_named || !arguments.input.skips_invalid() && changelog::looks_like(&start))
    {
        files::read_within_limit(rest, &mut start).map_err(unreadable)?;
        let log = Log::read(&start).map_err(|error| unreadable(io::Error::other(error)))?;
        if let Some(doubts) = plver_cpan::findings::doubts(&log, arguments.since.as_ref(), path) {
            judge.findings.add(&doubts, &|_| files::shown(path), out)?;
        }
        add_all(
            log.releases,
            "no line is the heading of a release, such as `1.23  2024-05-01`",
            &mut judge,
            out,
        )?;
    } else if arguments.tags {
        read_tags(path, io::Cursor::new(start).chain(rest), arguments, &mut judge, out)?;
    } else {
        read_list(path, io::Cursor::new(start).chain(rest), arguments, &mut judge, out)?;
    }
    judge.finish(arguments, out)
}

/// Judges `releases`. If there are none, the input was not understood, which is an error with the
/// cause `if_none`.
fn add_all(
    releases: Vec<Release>,
    if_none: &str,
    judge: &mut Judge<'_>,
    out: &mut Output,
) -> Result<(), Failure> {
    if releases.is_empty() {
        return Err(Failure::Message(format!("{}: {if_none}, so nothing was checked", judge.file)));
    }
    Ok(releases.into_iter().try_for_each(|release| judge.add(release, out))?)
}

fn read_list(
    path: &Path,
    stream: impl Read + 'static,
    arguments: &Arguments,
    judge: &mut Judge<'_>,
    out: &mut Output,
) -> Result<(), Failure> {
    let mut is_all_skipped = arguments.input.skips_invalid();
    let skipped = arguments.input.read_stream(path, stream, out, |line, out| {
        let release = Release::new(line.version, line.place.line);
        match &release.version {
            _ if line.is_header => Ok(()),
            Ok(_) => {
                is_all_skipped = false;
                Ok(judge.add(release, out)?)
            }
            Err(cause) if Scheme::new().releases(&[&release.written]).is_empty() => {
                Err(Problem::invalid(cause))
            }
            Err(cause) => Err(Problem::invalid(format_args!("{cause}; --tags reads tag names"))),
        }
    });
    let skipped =
        skipped.map_err(
            |failure| if is_all_skipped { failure.and("nothing was checked") } else { failure },
        );
    judge.findings.skipped = Some(skipped?);
    Ok(())
}

fn read_tags(
    path: &Path,
    stream: impl Read + 'static,
    arguments: &Arguments,
    judge: &mut Judge<'_>,
    out: &mut Output,
) -> Result<(), Failure> {
    let (mut names, mut lines) = (Vec::new(), Vec::new());
    arguments.input.read_stream(path, stream, out, |line, _| {
        if !line.is_header {
            names.push(String::from_utf8_lossy(line.version).into_owned());
            lines.push(line.place.line);
        }
        Ok(())
    })?;
    if names.is_empty() {
        return Ok(());
    }
    let mut releases = scheme(arguments)?.releases(&names);
    releases.iter_mut().for_each(|release| release.line = lines[release.line as usize - 1]);
    let others = (names.len() - releases.len()) as u64;
    judge.findings.skipped = Some(others);
    judge.findings.sources.extend(
        (others > 0)
            .then(|| format!("passed over {} of {}", others, counted(names.len() as u64, "tag"))),
    );
    add_all(releases, "no tag is a version, or NAME-VERSION for the --name given", judge, out)
}

/// How to read a list of tags. It most likely comes from `git tag` in the current folder, so a
/// distribution there gives the name and the prefix.
fn scheme(arguments: &Arguments) -> Result<Scheme, Failure> {
    let is_distribution = ["Makefile.PL", "Build.PL", "dist.ini", "minil.toml"]
        .iter()
        .any(|name| Path::new(name).is_file());
    let mut scheme = Scheme::new();
    if is_distribution {
        let mut here = Checkout::open(Path::new("."))?;
        // A distribution that cannot be read is no obstacle to reading a list of tags.
        if let Ok(distribution) = here.load(Depth::Roles) {
            scheme = distribution.tag_scheme();
        }
        scheme = here.with_prefix(scheme);
    }
    Ok(arguments.name.iter().fold(scheme, |scheme, name| scheme.name(name)))
}
