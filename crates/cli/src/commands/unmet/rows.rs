//! Printing the requirements that are not met.

use super::installation::Module;
use crate::files;
use crate::report::{self, Failure, Output};
use plver_core::Range;
use plver_cpan::requirements::verdict::{self, Asker, Demand};
use serde_json::json;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

#[derive(Clone, Copy)]
pub enum Style {
    Table,
    Json,
    Cpanm,
}

/// One asker's range for a module, and the verdict on it.
pub struct Row<'a> {
    demand: &'a Demand<'a>,
    module: &'a Module,
    /// The file that has the project's requirements.
    project: &'a Path,
    /// `None` if that cannot be known.
    pub is_met: Option<bool>,
}

impl<'a> Row<'a> {
    pub fn new(demand: &'a Demand<'a>, module: &'a Module, project: &'a Path) -> Self {
        Self { demand, module, project, is_met: module.found.meets(&demand.range) }
    }

    fn is_listed(&self) -> bool {
        self.is_met != Some(true)
    }

    /// Who asks: a place such as `cpanfile:12`, or a distribution such as `Plack-1.0050`.
    fn asker(&self) -> String {
        match self.demand.asker {
            Asker::Project(requirements) => {
                let line =
                    verdict::line_to_blame(requirements, &self.demand.range, &self.module.found);
                format!("{}:{line}", files::shown(self.project))
            }
            Asker::Distribution(distribution) => report::escaped(&distribution.name),
        }
    }
}

/// Prints those of `rows` that are not known to be met. The rows are sorted by module.
pub fn print(rows: &[Row<'_>], style: Style, out: &mut Output) -> Result<(), Failure> {
    if let Style::Cpanm = style {
        return print_for_cpanm(rows, out);
    }
    for row in rows.iter().filter(|row| row.is_listed()) {
        let (Demand { module, range, .. }, Module { found, file, .. }) = (row.demand, row.module);
        if let Style::Json = style {
            let object = json!({
                "module": module,
                "wanted": range.to_string(),
                "found": found.to_string(),
                "asked_by": row.asker(),
                "file": file.as_deref().map(files::in_json),
            });
            writeln!(out, "{object}")?;
        } else {
            writeln!(out, "{}\t{range}\t{found}\t{}", report::escaped(module), row.asker())?;
        }
    }
    Ok(())
}

/// Prints each module once, as cpanm takes it on standard input. cpanm splits that at spaces.
fn print_for_cpanm(rows: &[Row<'_>], out: &mut Output) -> Result<(), Failure> {
    // The whole list is made first, so that cpanm never gets part of one.
    let mut list = String::new();
    for rows in rows.chunk_by(|one, other| one.demand.module == other.demand.module) {
        let module = rows[0].demand.module;
        if !rows.iter().any(Row::is_listed) {
            continue;
        } else if !is_package(module) {
            // cpanm would take the name for a path or a URL, and run what it finds there.
            let (name, asker) = (report::quoted(module), rows[0].asker());
            report::note(format_args!("{asker}: left out {name}, which is not a module's name"));
            continue;
        }
        let range = range_for_all(rows)?;
        if module == "perl" {
            report::note(format_args!(
                "the project wants perl {range}, which cpanm cannot install"
            ));
        } else if verdict::accepts_any(&range) {
            list += &format!("{module}\n");
        } else {
            list += &format!("{module}~{}\n", range.to_string().replace(' ', ""));
        }
    }
    Ok(out.write_all(list.as_bytes())?)
}

fn is_package(name: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && word.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
    };
    name.split("::").all(is_word)
}

/// The range that all the askers of one module accept. Those whose range is met count too, since
/// a new version must not break them.
fn range_for_all(rows: &[Row<'_>]) -> Result<Range, Failure> {
    rows[1..].iter().try_fold(rows[0].demand.range.clone(), |range, row| {
        range.intersect(&row.demand.range).map_err(|_| {
            let Demand { module, range: own, .. } = row.demand;
            Failure::Message(format!(
                "{}: no version of {module} meets both its '{own}' and the '{range}' of others",
                row.asker()
            ))
        })
    })
}

/// Says on standard error why each `?` is one.
pub fn explain_unknown(rows: &[Row<'_>]) {
    let mut unknown: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for row in rows.iter().filter(|row| row.is_met.is_none()) {
        unknown.entry(&row.module.obstacle).or_default().push(row.demand.module);
    }
    unknown.values_mut().for_each(Vec::dedup);
    crate::unjudged::note(&unknown);
}
