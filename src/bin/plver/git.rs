//! A folder's tags, from the user's own git.

use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, Stdio};

/// The tags that `HEAD` leads to.
pub struct Tags {
    /// Oldest first.
    pub names: Vec<String>,
    /// Whether the folder is the top of its repository.
    pub is_at_top: bool,
    pub is_shallow: bool,
}

pub enum Absence {
    /// There are no tags to miss.
    Expected(&'static str),
    /// There may be some, and this is what git said.
    Failed(String),
}

pub fn tags(folder: &Path) -> Result<Tags, Absence> {
    let facts = git(folder, &["rev-parse", "--is-shallow-repository", "--show-cdup"])?;
    let mut facts = facts.lines();
    let (is_shallow, is_at_top) =
        (facts.next() == Some("true"), facts.next().is_none_or(str::is_empty));
    if git(folder, &["rev-parse", "--quiet", "--verify", "HEAD"]).is_err() {
        return Err(Absence::Expected("the repository has no commit"));
    }

    let format = "--format=%(creatordate:unix) %(*objectname) %(objectname) %(refname:strip=2)";
    let listing = git(folder, &["for-each-ref", "--merged=HEAD", format, "refs/tags"])?;
    let mut tags: Vec<Tag<'_>> = listing.lines().filter_map(Tag::parse).collect();
    tags.sort_by_key(|tag| tag.time);

    // Dates are only to the second, and git would settle a tie by the alphabet.
    if tags.windows(2).any(|pair| pair[0].time == pair[1].time) {
        let commits = git(folder, &["rev-list", "--topo-order", "--reverse", "HEAD", "--"])?;
        let places: HashMap<&str, usize> = commits.lines().zip(0..).collect();
        tags.sort_by_cached_key(|tag| {
            (tag.time, places.get(tag.commit).copied(), numbers_in(tag.name))
        });
    }
    Ok(Tags { names: tags.iter().map(|tag| tag.name.into()).collect(), is_at_top, is_shallow })
}

struct Tag<'a> {
    time: i64,
    commit: &'a str,
    name: &'a str,
}

impl<'a> Tag<'a> {
    /// Only an annotated tag has two objects, of which the commit is the first.
    fn parse(line: &'a str) -> Option<Self> {
        let (time, rest) = line.split_once(' ')?;
        let mut words = rest.split_whitespace();
        Some(Self {
            time: time.parse().unwrap_or(0),
            commit: words.next()?,
            name: words.next_back()?,
        })
    }
}

fn numbers_in(name: &str) -> Vec<u64> {
    name.split(|character: char| !character.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect()
}

fn git(folder: &Path, arguments: &[&str]) -> Result<String, Absence> {
    let mut command = Command::new("git");
    command.args(arguments).current_dir(folder).stdin(Stdio::null());
    // A partial clone must not go to the network for what it lacks.
    let output = match command.env("LC_ALL", "C").env("GIT_NO_LAZY_FETCH", "1").output() {
        Ok(output) => output,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return Err(Absence::Expected("git is not installed"));
        }
        Err(error) => return Err(Absence::Failed(error.to_string())),
    };
    let complaint = String::from_utf8_lossy(&output.stderr);
    match output.status.success() {
        true => Ok(String::from_utf8_lossy(&output.stdout).into()),
        false if complaint.contains("not a git repository (or any") => {
            Err(Absence::Expected("not in a git repository"))
        }
        false => Err(Absence::Failed(complaint.lines().next().unwrap_or("git failed").into())),
    }
}
