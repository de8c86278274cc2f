//! The pages in `man/` are made from the help. They are kept in the repository, since a
//! build for another system cannot run the command. `scripts/man` writes them anew.

use crate::Cli;
use clap::{Command, CommandFactory};
use clap_mangen::Man;
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};

fn page(command: &Command, others: &str) -> io::Result<String> {
    let man = Man::new(command.clone()).source("plver").manual("plver");
    let mut page = Vec::new();
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    // The usage is the help's own, which for some commands has two forms.
    let usage = command.clone().render_usage().to_string();
    verbatim("SYNOPSIS", usage.trim_start_matches("Usage:"), &mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    if command.has_subcommands() {
        man.render_subcommands_section(&mut page)?;
    }
    for section in command.get_after_help().unwrap_or_default().to_string().split("\n\n") {
        let (title, body) = section.split_once(":\n").expect("a section has a title");
        verbatim(&title.to_uppercase(), body, &mut page)?;
    }
    writeln!(page, ".SH \"SEE ALSO\"\n{others}")?;

    // Each section comes with the same two lines of set-up.
    let page = String::from_utf8(page).map_err(io::Error::other)?;
    let set_up = &page[..page.find(".TH").expect("there is a title")];
    Ok(format!("{set_up}{}", page.replace(set_up, "")))
}

fn verbatim(title: &str, body: &str, page: &mut Vec<u8>) -> io::Result<()> {
    writeln!(page, ".SH \"{title}\"\n.nf")?;
    for line in body.lines().map(str::trim) {
        let escaped = line.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\*(Aq");
        writeln!(page, r"\&{escaped}")?;
    }
    writeln!(page, ".fi")
}

#[test]
fn the_manual_pages_are_not_stale() -> io::Result<()> {
    let mut plver = Cli::command().disable_help_subcommand(true);
    plver.build();
    let mut wanted =
        BTreeMap::from([("plver.1".into(), page(&plver, r"\fBVersion::Native\fR(3)")?)]);
    for command in plver.get_subcommands() {
        wanted.insert(format!("plver-{}.1", command.get_name()), page(command, r"\fBplver\fR(1)")?);
    }
    if let Some(folder) = std::env::var_os("PLVER_WRITE_MANUAL_TO") {
        let folder = std::path::Path::new(&folder);
        wanted.iter().try_for_each(|(name, page)| fs::write(folder.join(name), page))?;
    }

    let mut committed = BTreeMap::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../man"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        committed.insert(name, fs::read_to_string(entry.path())?);
    }
    assert!(committed == wanted, "man/ is stale; run scripts/man");
    Ok(())
}
