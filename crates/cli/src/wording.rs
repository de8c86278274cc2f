//! The library's advice, in terms of this command's subcommands, options and settings.

use crate::{report, settings};
use plver_cpan::distribution::Refusal;
use plver_cpan::findings::{Action, Actionable, Finding};
use std::borrow::Cow;

/// `finding`, with a remedy that names the command or the option for it, if there is one.
pub fn finding(finding: &Finding) -> Cow<'_, Finding> {
    let Some(action) = finding.action() else { return Cow::Borrowed(finding) };
    let mut worded = finding.clone();
    worded.remedy = Some(advice(action));
    Cow::Owned(worded)
}

/// A finding about the target of `plver set`, which has no `--since` but reads the setting.
pub fn for_set(finding: &Finding) -> String {
    let mut worded = finding.clone();
    if let Some(Action::ForgiveBefore(first)) = finding.action() {
        let setting = format!("`since = \"{first}\"` in {}", settings::NAME);
        worded.remedy = Some(format!("if that was a mistake or no longer matters, put {setting}"));
    }
    report::escaped(worded.to_string())
}

/// The reason for `refusal`, and any option that would get past it.
pub fn refusal(refusal: &Refusal) -> String {
    match refusal.action() {
        Some(action) => format!("{refusal}; or {}", advice(action)),
        None => refusal.to_string(),
    }
}

fn advice(action: &Action) -> String {
    match action {
        Action::Set { version, is_forced: false } => format!("try `plver set {version}`"),
        Action::Set { version, is_forced: true } => format!("try `plver set --force {version}`"),
        Action::CatchUp { entry, if_released } => {
            format!("try `plver set {entry}`, or `plver set {if_released}` if that is out already")
        }
        Action::ForgiveBefore(first) => {
            format!("if that was a mistake or no longer matters, use `--since {first}`")
        }
        Action::NameTagPrefix => format!(
            "if such tags are not its releases, name the right `tag-prefix` in {}",
            settings::NAME
        ),
        Action::DropV => "drop the v from a decimal, or read tags with --tags".into(),
        Action::CheckArchive => {
            "build it, and check the archive: `plver check ARCHIVE --index FILE`".into()
        }
        Action::WriteNotes => "write one with --note TEXT".into(),
    }
}
