//! What the user's own git knows of a folder: its files and its tags.

use crate::platform;
use std::collections::HashMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// A folder in a repository.
pub struct Repository {
    folder: PathBuf,
    /// Whether the folder is the top of it.
    pub is_at_top: bool,
    pub is_shallow: bool,
}

pub struct Tags {
    /// Those that `HEAD` leads to, in the order of their commits.
    pub names: Vec<String>,
    /// How many there are in all.
    pub count: usize,
}

/// Git sets these for a hook, where they would lead every command to the hook's repository.
const HOOK_VARIABLES: [&str; 5] =
    ["GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX"];

impl Repository {
    /// The repository that `folder` is in, if any; or what went wrong with git there.
    pub fn find(folder: &Path) -> Result<Option<Self>, String> {
        let whole = folder.canonicalize().unwrap_or_default();
        if !whole.ancestors().any(|above| above.join(".git").symlink_metadata().is_ok()) {
            return Ok(None);
        }
        let mut repository = Self { folder: folder.into(), is_at_top: true, is_shallow: false };
        let facts = match repository.git(&["rev-parse", "--is-shallow-repository", "--show-cdup"]) {
            // Git may have been told not to look that far up.
            Err(complaint)
                if complaint.contains("not a git repository (or any")
                    && !whole.join(".git").exists() =>
            {
                return Ok(None);
            }
            facts => String::from_utf8_lossy(&facts?).into_owned(),
        };
        let mut facts = facts.lines();
        repository.is_shallow = facts.next() == Some("true");
        repository.is_at_top = facts.next().is_none_or(str::is_empty);
        Ok(Some(repository))
    }

    /// The files under the folder that git tracks or does not ignore.
    pub fn files(&self) -> Result<Vec<PathBuf>, String> {
        let listing =
            self.git(&["ls-files", "-z", "--cached", "--others", "--exclude-standard"])?;
        Ok(listing
            .split(|&byte| byte == 0)
            .filter(|path| !path.is_empty())
            .map(platform::path_from)
            .collect())
    }

    pub fn tags(&self) -> Result<Tags, String> {
        let count = self.git(&["for-each-ref", "--format=.", "refs/tags"])?.len() / ".\n".len();
        if count == 0 {
            return Ok(Tags { names: Vec::new(), count });
        }
        // An annotated tag is listed twice, the second time with its commit.
        let listing = self.git(&["show-ref", "--tags", "--dereference"])?;
        // No commit comes before its parents, and parallel branches go by their dates.
        let commits = self.git(&["rev-list", "--date-order", "--reverse", "HEAD", "--"])?;
        let [listing, commits] = [&listing, &commits].map(|output| String::from_utf8_lossy(output));
        let places: HashMap<&str, usize> = commits.lines().zip(0..).collect();

        let tags = listing.lines().filter_map(|line| line.split_once(" refs/tags/"));
        let mut tags: Vec<_> = tags
            .filter_map(|(object, name)| Some((places.get(object)?, name.trim_end_matches("^{}"))))
            .collect();
        tags.sort_by_cached_key(|&(place, name)| (place, numbers_in(name)));
        Ok(Tags { names: tags.into_iter().map(|(_, name)| name.into()).collect(), count })
    }

    fn git(&self, arguments: &[&str]) -> Result<Vec<u8>, String> {
        let mut command = Command::new("git");
        // A monitor is a program that the repository names.
        command
            .args(["-c", "core.fsmonitor="])
            .args(arguments)
            .current_dir(&self.folder)
            .stdin(Stdio::null());
        HOOK_VARIABLES.iter().for_each(|name| _ = command.env_remove(name));
        // A partial clone must not go to the network for what it lacks.
        let output = match command.env("LC_ALL", "C").env("GIT_NO_LAZY_FETCH", "1").output() {
            Ok(output) => output,
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Err("git is not installed".into());
            }
            Err(error) => return Err(format!("git cannot be run: {error}")),
        };
        let complaint = String::from_utf8_lossy(&output.stderr);
        match (output.status.success(), complaint.lines().next()) {
            (true, _) => Ok(output.stdout),
            (false, Some(line)) => Err(format!("git said: {line}")),
            (false, None) => Err(format!("git failed ({})", output.status)),
        }
    }
}

fn numbers_in(name: &str) -> Vec<u64> {
    name.split(|character: char| !character.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect()
}
