//! What the user's own git knows of a folder: its files and its tags.

use crate::platform;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{LazyLock, OnceLock};

/// A folder in a repository.
pub struct Repository {
    folder: PathBuf,
    /// Whether the folder is the top of the repository.
    pub is_at_top: bool,
    pub is_shallow: bool,
    tags: OnceLock<Result<Tags, String>>,
}

#[derive(Default)]
pub struct Tags {
    /// The tags that `HEAD` leads to, or that mark [`builds`] of such commits, in the order of
    /// those commits.
    pub reachable: Vec<String>,
    /// The tags on other branches, or on commits that are ahead of `HEAD`.
    pub others: Vec<String>,
}

/// The variables that tie git to one repository, such as `GIT_DIR` and `GIT_OBJECT_DIRECTORY`.
/// Git sets them for a hook, where they would lead every command to the hook's own repository.
static HOOK_VARIABLES: LazyLock<Vec<String>> = LazyLock::new(|| {
    // Settings that were given to git, such as `safe.directory`, hold for every repository.
    const KEPT: [&str; 2] = ["GIT_CONFIG_PARAMETERS", "GIT_CONFIG_COUNT"];
    if !std::env::vars_os().any(|(name, _)| name.as_encoded_bytes().starts_with(b"GIT_")) {
        return Vec::new();
    }
    // If git cannot be run, the next command says so.
    let listed = Command::new("git").args(["rev-parse", "--local-env-vars"]).output();
    let listed = listed.map(|output| output.stdout).unwrap_or_default();
    let listed = String::from_utf8_lossy(&listed);
    listed.lines().filter(|name| !KEPT.contains(name)).map(Into::into).collect()
});

impl Repository {
    /// The repository that `folder` is in, if any; or what went wrong with git there.
    pub fn find(folder: &Path) -> Result<Option<Self>, String> {
        let whole = folder.canonicalize().unwrap_or_default();
        if !whole.ancestors().any(|above| above.join(".git").symlink_metadata().is_ok()) {
            return Ok(None);
        }
        let mut repository = Self {
            folder: folder.into(),
            is_at_top: true,
            is_shallow: false,
            tags: OnceLock::new(),
        };
        let facts = match repository.git(&["rev-parse", "--is-shallow-repository", "--show-cdup"]) {
            // `GIT_CEILING_DIRECTORIES` may keep git from looking as far up as that `.git`.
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

    /// The tags; or what went wrong with git. It is asked only once.
    pub fn tags(&self) -> Result<&Tags, &String> {
        self.tags.get_or_init(|| self.read_tags()).as_ref()
    }

    fn read_tags(&self) -> Result<Tags, String> {
        // `show-ref` fails if there is no tag, and `rev-list` if there is no commit.
        if self.git(&["for-each-ref", "--count=1", "refs/tags"])?.is_empty() {
            return Ok(Tags::default());
        }
        // An annotated tag is listed twice, the second time with its commit, which is the one kept.
        let listing = self.git(&["show-ref", "--tags", "--dereference"])?;
        // In this order no commit comes before its parents, and parallel branches go by their
        // dates.
        let commits = self.git(&["rev-list", "--date-order", "--reverse", "HEAD", "--"])?;
        let [listing, commits] = [&listing, &commits].map(|output| String::from_utf8_lossy(output));
        let mut places: HashMap<&str, usize> = commits.lines().zip(0..).collect();

        let tags = listing.lines().filter_map(|line| line.split_once(" refs/tags/"));
        let tags: BTreeMap<&str, &str> =
            tags.map(|(object, name)| (name.trim_end_matches("^{}"), object)).collect();
        let aside = match tags.values().all(|commit| places.contains_key(commit)) {
            true => Vec::new(),
            false => self.git(&["rev-list", "--parents", "--tags", "--not", "HEAD", "--"])?,
        };
        let aside = String::from_utf8_lossy(&aside);
        places.extend(builds(&aside, &tags.values().copied().collect(), &places));

        let mut tags =
            Vec::from_iter(tags.iter().map(|(&name, commit)| (name, places.get(commit))));
        tags.sort_by_cached_key(|&(name, place)| (place, numbers_in(name)));
        let names = |tags: &[(&str, _)]| tags.iter().map(|&(name, _)| name.into()).collect();
        let (others, reachable) = tags.split_at(tags.partition_point(|(_, place)| place.is_none()));
        Ok(Tags { reachable: names(reachable), others: names(others) })
    }

    fn git(&self, arguments: &[&str]) -> Result<Vec<u8>, String> {
        let mut command = Command::new("git");
        // `core.fsmonitor` names a program for git to run, which an untrusted repository must not
        // be allowed to choose.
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

/// The `tagged` commits on a branch of builds, each with the place of the commit that it was built
/// from. `aside` has a line for each commit that is not among the `places` of `HEAD`'s history,
/// with its parents after it.
///
/// Dist::Zilla's Git::CommitBuild makes such a branch. Each build on it merges its source with the
/// build before. One parent in `HEAD`'s history is not enough to tell, since a release that is
/// simply ahead of `HEAD`, or on a maintenance branch, may have that too.
fn builds<'a>(
    aside: &'a str,
    tagged: &HashSet<&str>,
    places: &HashMap<&str, usize>,
) -> Vec<(&'a str, usize)> {
    let parents: HashMap<&str, &str> = aside
        .lines()
        .filter_map(|line| line.split_once(' '))
        .filter(|(commit, _)| tagged.contains(commit))
        .collect();
    let with_source = |commit: &'a str| {
        let sources = parents.get(commit)?.split(' ').filter_map(|parent| places.get(parent));
        Some((commit, *sources.max()?))
    };
    let with_build_before = |(&commit, its_parents): (&&'a str, &&'a str)| {
        Some([with_source(commit)?, its_parents.split(' ').find_map(with_source)?])
    };
    parents.iter().filter_map(with_build_before).flatten().collect()
}

/// The numbers in a tag's name, which put the tags of one commit in order.
fn numbers_in(name: &str) -> Vec<u64> {
    name.split(|character: char| !character.is_ascii_digit())
        .filter_map(|digits| digits.parse().ok())
        .collect()
}
