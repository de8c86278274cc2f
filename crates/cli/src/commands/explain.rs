//! `plver explain`

use crate::dialect::{Any, Choice, Dialect, InvalidVersion};
use crate::input;
use crate::report::{self, Answer, Failure, Output};
use plver_core::changes_version::{Fragment, Kind};
use plver_core::perl_version::Part;
use plver_core::version::{Warned, is_lax, is_strict};
use plver_core::{ChangesVersion, PerlVersion, RakuVersion, Version};
use plver_cpan::advice;
use plver_cpan::history::without_trial;
use serde_json::{Value, json};
use std::io::{self, Write};

/// Show how a version is read, and any trap in it
///
/// For a text that is not a version, it points at the place and suggests a fix.
#[derive(clap::Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "\
Examples:
  plver explain 1.10
  plver explain --json v1.2.3_4
  plver explain --dialect raku 1.2-beta3"
)]
pub struct Arguments {
    /// The version
    #[arg(value_name = "V")]
    version: String,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    choice: Choice,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Answer, Failure> {
    let text = &*String::from_utf8_lossy(input::argument(&arguments.version));
    let dialect = arguments.choice.dialect;
    let outcome = facts(dialect, text);
    let suggestion =
        outcome.is_err().then(|| advice::guess(text)).flatten().map(|version| version.to_string());

    if arguments.json {
        let mut object =
            json!({ "version": text, "dialect": dialect.name(), "valid": outcome.is_ok() });
        let rest = match &outcome {
            Ok(facts) => facts,
            Err(InvalidVersion { cause, offset }) => {
                &json!({ "error": cause, "offset": offset, "suggestion": suggestion })
            }
        };
        entries(rest).for_each(|(name, value)| object[name] = value.clone());
        writeln!(out, "{object:#}")?;
    } else if let Ok(facts) = &outcome {
        write_table(text, facts, out)?;
    }
    outcome
        .map(|_| Answer::Yes)
        .map_err(|invalid| Failure::Message(pointing_at(text, &invalid, suggestion)))
}

fn entries(object: &Value) -> impl Iterator<Item = (&String, &Value)> {
    object.as_object().into_iter().flatten()
}

fn write_table(text: &str, facts: &Value, out: &mut Output) -> io::Result<()> {
    fn plain(value: &Value) -> String {
        match value {
            Value::String(text) => report::escaped(text),
            Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
            Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(", "),
            other => other.to_string(),
        }
    }
    let mut row = |name: &str, value: &Value| writeln!(out, "{name:<11} {}", plain(value));
    row("version", &text.into())?;
    entries(facts).try_for_each(|(name, value)| match value {
        Value::Array(traps) if name == "traps" => {
            traps.iter().try_for_each(|trap| row("trap", trap))
        }
        Value::Array(items) if items.is_empty() => Ok(()),
        Value::Null => Ok(()),
        _ => row(name, value),
    })
}

fn pointing_at(text: &str, invalid: &InvalidVersion, suggestion: Option<String>) -> String {
    let mut message = invalid.cause.clone();
    if let Some(offset) = invalid.offset {
        let indent = " ".repeat(report::escaped(&text.as_bytes()[..offset]).chars().count());
        message += &format!("\n  {}\n  {indent}^", report::escaped(text));
    }
    if advice::is_prerelease(text) {
        message += "\nPerl has no pre-releases: a trial needs a lower number than the release that follows it";
    } else if without_trial(text.as_bytes()).1 {
        message += "\n-TRIAL belongs to the archive's name, and not to the version";
    }
    message + &suggestion.map(|version| format!("\ntry {version}")).unwrap_or_default()
}

fn facts(dialect: Dialect, text: &str) -> Result<Value, InvalidVersion> {
    match dialect.parse(text.as_bytes()) {
        Ok(Any::Version(version)) => Ok(version_facts(text, &version, Vec::new())),
        Ok(Any::PerlVersion(version)) => Ok(perl_version_facts(text, &version)),
        Ok(Any::Changes(version)) => Ok(changes_facts(text, &version)),
        Ok(Any::Raku(version)) => Ok(raku_facts(text, &version)),
        // What Perl only warns of is a trap rather than an error.
        Err(invalid) => match Version::parse_lossy(text) {
            Ok(read) if dialect == Dialect::Version => {
                Ok(version_facts(text, &read.value, losses(text, &read)))
            }
            _ => Err(invalid),
        },
    }
}

fn losses(text: &str, read: &Warned<Version>) -> Vec<String> {
    let overflow = read.warnings.overflow.map(|_| {
        "A component overflows. Perl warns, clamps it to 2147483647, drops those after it and prints v.Inf.".to_owned()
    });
    let ignored = read.warnings.ignored_text.map(|offset| {
        format!("Perl warns, and ignores {}.", report::quoted(&text.as_bytes()[offset..]))
    });
    overflow.into_iter().chain(ignored).collect()
}

fn version_facts(text: &str, version: &Version, mut traps: Vec<String>) -> Value {
    traps.extend(advice::traps(version));
    json!({
        "type": if version.is_dotted() { "dotted" } else { "decimal" },
        "components": version.components(),
        "normal": version.normal(),
        "numify": version.numify().value,
        "alpha": version.is_alpha(),
        "lax": is_lax(text),
        "strict": is_strict(text),
        "next": version.next().ok().map(|next| next.to_string()),
        "traps": traps,
    })
}

/// A warning for another dialect's version, if Perl itself would refuse `text` or would read it
/// as something other than `normal`.
fn disagreement(text: &str, normal: &str) -> Vec<String> {
    match Version::parse(text) {
        Ok(perl) if !perl.is_alpha() && Version::parse(normal).is_ok_and(|own| own == perl) => {
            Vec::new()
        }
        Ok(perl) => vec![format!("Perl itself reads it as {}.", perl.normal())],
        Err(cause) => vec![format!("Perl itself refuses it: {cause}.")],
    }
}

fn perl_version_facts(text: &str, version: &PerlVersion) -> Value {
    json!({
        "components": version.components(),
        "alpha": version.component(Part::Alpha).filter(|_| version.is_alpha()),
        "normal": version.normal(),
        "numify": version.numify(),
        "traps": disagreement(text, &version.normal()),
    })
}

fn changes_facts(text: &str, version: &ChangesVersion) -> Value {
    json!({
        "type": if version.kind() == Kind::Dotted { "dotted" } else { "decimal" },
        "major": version.get(Fragment::MAJOR),
        "minor": version.get(Fragment::MINOR),
        "patch": version.get(Fragment::PATCH),
        "extra": version.extra(),
        "alpha": version.get(Fragment::Alpha),
        "normal": version.normal().to_string(),
        "numify": version.numify().to_string(),
        "traps": disagreement(text, &version.normal().to_string()),
    })
}

fn raku_facts(text: &str, version: &RakuVersion) -> Value {
    let literal = matches!(text.as_bytes(), [b'v', b'0'..=b'9', ..]);
    json!({
        "parts": version.parts().map(|part| part.as_str()).collect::<Vec<_>>(),
        "gist": version.gist(),
        "plus": version.plus(),
        "minus": version.minus(),
        "whatever": version.whatever(),
        "traps": Vec::from_iter(literal.then_some("In a string the v is a word, which sorts below every number.")),
    })
}
