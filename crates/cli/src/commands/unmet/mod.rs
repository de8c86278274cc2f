//! `plver unmet`: the requirements of a project that an installation does not meet.

mod installation;
mod project;
mod rows;

use crate::input;
use crate::perl::Question;
use crate::places::{self, Places};
use crate::report::{self, Answer, Failure, Output};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use installation::Installation;
use plver_core::Version;
use plver_cpan::requirements::cpanfile::Target;
use plver_cpan::requirements::verdict::{self, Asker, Demand};
use plver_cpan::requirements::{Phase, Relation, Requirement, doubts};
use project::{Draft, Project};
use rows::{Row, Style};
use std::io::Write;
use std::path::{Path, PathBuf};

/// List the requirements of a project that are not met, without running its cpanfile
///
/// It prints MODULE, WANTED, FOUND and who asks, with tabs between. FOUND is a
/// version, `undef` for a module that has none, `missing`, or `?` if it cannot be
/// known. It only reports: it never resolves, downloads or installs.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  plver unmet
  plver unmet . local
  plver unmet . cpanfile.snapshot
  plver unmet . 02packages.details.txt.gz
  plver unmet --cpanm . local | cpanm -L local

Exit status:
  0  every requirement is met
  1  some are not
  2  some could not be judged, or the input is bad")]
pub struct Arguments {
    /// A folder with a cpanfile, MYMETA.json, META.json or META.yml, or one such file; the
    /// current folder if there is none
    #[arg(value_name = "PROJECT|FILE")]
    project: Option<PathBuf>,

    /// Where modules are installed, searched before perl's core folders; all of @INC if there is
    /// none. Or one file: a cpanfile.snapshot, or a CPAN package index
    #[arg(value_name = "DIR|FILE")]
    places: Vec<PathBuf>,

    /// Count only these phases. The default is runtime, build and test; against a file, all five
    #[arg(long = "phase", value_name = "PHASE", value_delimiter = ',', value_parser = phase())]
    phases: Vec<Phase>,

    /// Count this optional feature too; give it once for each
    #[arg(long = "feature", value_name = "NAME")]
    features: Vec<String>,

    /// Count what is recommended too
    #[arg(long)]
    recommends: bool,

    /// Judge for this release of perl, such as 5.040, and not for the one on the path
    #[arg(long, value_name = "RELEASE", value_parser = release)]
    perl: Option<Version>,

    /// Print each module once, as an argument for cpanm
    #[arg(long, conflicts_with = "json")]
    cpanm: bool,

    /// Print one JSON object on each line
    #[arg(long)]
    json: bool,
}

fn phase() -> impl TypedValueParser<Value = Phase> {
    PossibleValuesParser::new(Phase::ALL.iter().map(|phase| phase.name()))
        .try_map(|name| Phase::named(&name).ok_or("there is no such phase"))
}

fn release(text: &str) -> Result<Version, String> {
    match doubts::meant_perl(text) {
        Some(meant) => Err(format!("as a decimal, that is no release of perl; write {meant}")),
        None => Version::parse(input::argument(text)).map_err(|error| error.to_string()),
    }
}

impl Arguments {
    fn counts(&self, requirement: &Requirement, places: Places<'_>) -> bool {
        let phases = match (&self.phases[..], places) {
            ([], Places::File(_)) => Phase::ALL,
            ([], _) => &[Phase::Runtime, Phase::Build, Phase::Test],
            (named, _) => named,
        };
        let Requirement { phase, relation, feature, .. } = requirement;
        phases.contains(phase)
            && (*relation == Relation::Requires
                || self.recommends && *relation == Relation::Recommends)
            && feature.as_ref().is_none_or(|feature| self.features.contains(feature))
    }

    fn style(&self) -> Style {
        match (self.cpanm, self.json) {
            (true, _) => Style::Cpanm,
            (_, true) => Style::Json,
            _ => Style::Table,
        }
    }
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let path = project::find(arguments.project.as_deref().unwrap_or(Path::new(".")))?;
    let places = Places::of(&arguments.places)?;
    let question = match places {
        Places::Folders(_) => Question::core_folders(),
        Places::Perls | Places::File(_) => Question::all_folders(),
    };
    let draft = Draft::read(&path);
    let perl = match places {
        Places::Perls => Ok(places::inc(question, "name the folders instead")?),
        Places::Folders(_) | Places::File(_) => question.answer(),
    };
    let perl = perl
        .inspect_err(|cause| report::note(format_args!("warning: cannot run perl ({cause})")))
        .ok();
    let release = arguments.perl.clone().or_else(|| Version::parse(&perl.as_ref()?.release).ok());
    let target = Target { perl: release.as_ref(), system: perl.as_ref().map(|perl| &*perl.system) };

    let project = Project::new(&path, draft?, target)?;
    project.check_features(&arguments.features)?;
    let wanted = project.requirements.merged(|requirement| arguments.counts(requirement, places));
    let wanted = wanted.map_err(|error| project::failure(&path, &error))?;
    let mut demands: Vec<Demand<'_>> = wanted.iter().map(Demand::from).collect();

    let installation = Installation::open(places, perl.as_ref(), &wanted)?;
    if let Installation::Listed { snapshot, path: listing } = &installation {
        verdict::add_reached(&mut demands, snapshot)
            .map_err(|error| project::failure(listing, &error))?;
        set_perl_aside(&mut demands, release.as_ref());
    }
    // The sort is stable, so the project stays ahead of the distributions.
    demands.sort_by_key(|demand| demand.module);

    let survey = installation.survey(demands.iter().map(|demand| demand.module), release.as_ref());
    let rows: Vec<_> = demands
        .iter()
        .map(|demand| Row::new(demand, &survey.modules[demand.module], &path))
        .collect();
    let printed = rows::print(&rows, arguments.style(), out).and_then(|()| Ok(out.flush()?));
    // A reader that leaves early must not turn a failure into a pass.
    if let Err(failure @ Failure::Message(_)) = printed {
        return Err(failure);
    }
    survey.problems.iter().for_each(report::note);
    rows::explain_unknown(&rows);

    let is_complete = project.is_complete && survey.problems.is_empty();
    Ok(match is_complete && rows.iter().all(|row| row.is_met.is_some()) {
        true => rows.iter().all(|row| row.is_met == Some(true)).into(),
        false => Answer::Incomplete,
    })
}

/// Takes perl itself out of `demands`. A snapshot or an index cannot provide it, so `carton check`
/// does not judge it. If the project wants another release, that is still worth a warning.
fn set_perl_aside(demands: &mut Vec<Demand<'_>>, release: Option<&Version>) {
    let is_own =
        |demand: &&Demand<'_>| demand.module == "perl" && matches!(demand.asker, Asker::Project(_));
    if let Some((Demand { range, .. }, release)) = demands.iter().find(is_own).zip(release) {
        if !range.accepts(release) {
            report::note(format_args!(
                "warning: the project wants perl {range}, and this is judged for {release}"
            ));
        }
    }
    demands.retain(|demand| demand.module != "perl");
}
