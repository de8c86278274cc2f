//! The `plver` command, run as a user runs it.

#![cfg(feature = "cli")]

mod agreement;
mod archives;
mod changes;
mod check;
mod claims;
mod commands;
mod cpan_pm;
mod files;
mod folder;
mod histories;
mod index;
mod mentions;
mod outdated;
mod repository;
mod requirement_warnings;
mod scan;
mod set;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod transcripts;
mod unmet;
mod writing;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    output: String,
    errors: String,
}

/// A program with none of the user's variables or settings, apart from those that
/// say where programs and libraries are.
fn isolated(program: &str) -> Command {
    let mut command = Command::new(program);
    let kept = ["PATH", "LD_LIBRARY_PATH"].map(|name| Some((name, std::env::var_os(name)?)));
    command.env_clear().envs(kept.into_iter().flatten());
    command.envs([("GIT_CONFIG_GLOBAL", "/dev/null"), ("GIT_CONFIG_NOSYSTEM", "1")]);
    // The scratch folders may be inside a repository.
    command.env("GIT_CEILING_DIRECTORIES", std::env::temp_dir());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The command that was built, or the `plver` in `PLVER_COMMAND`, which may start an emulator.
fn program() -> String {
    std::env::var("PLVER_COMMAND").unwrap_or(env!("CARGO_BIN_EXE_plver").into())
}

fn command(arguments: &[&str]) -> Command {
    let mut command = isolated(&program());
    command.args(arguments);
    command
}

/// The command, with only so many kilobytes of address space.
/// An emulator cannot start in so little, so a test that uses this has to be a long one.
fn capped(kilobytes: u32, arguments: &[&str]) -> Command {
    let mut command = isolated("sh");
    command.arg("-c").arg(format!("ulimit -v {kilobytes} && exec \"$0\" \"$@\""));
    command.arg(program()).args(arguments);
    // Each thread takes some, and there would be one for each of the machine's cores.
    command.envs([("RAYON_NUM_THREADS", "2"), ("MALLOC_ARENA_MAX", "1")]);
    command
}

fn feed(mut command: Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let finished = std::thread::scope(|scope| {
        // The command may stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).is_ok());
        child.wait_with_output().unwrap()
    });
    let [output, errors] = [finished.stdout, finished.stderr]
        .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    Outcome { status: finished.status.code().expect("no signal ends it"), output, errors }
}

fn plver(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    feed(command(arguments), input.as_ref())
}

fn gzipped(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A scratch folder to run the command in.
struct Folder(tempfile::TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A shell script that can run `plver`, and commit with `git`.
    fn shell(&self, script: &str) -> Outcome {
        let built = PathBuf::from(program()).parent().unwrap().to_owned();
        let mut shell = isolated("sh");
        shell.args(["-ec", &format!("PATH=\"$0:$PATH\"; {script}")]).arg(built);
        for role in ["AUTHOR", "COMMITTER"] {
            shell
                .env(format!("GIT_{role}_NAME"), "Test")
                .env(format!("GIT_{role}_EMAIL"), "test@example.org");
        }
        shell.current_dir(self.0.path());
        feed(shell, b"")
    }

    /// Makes it a repository, with a commit for each tag, all in the same second.
    fn tag(&self, tags: &str) {
        let script = format!(
            "export GIT_COMMITTER_DATE='1700000000 +0000'; git init -q .; git add -A; \
             for tag in {tags}; do git commit -q --allow-empty -m $tag; git tag $tag; done"
        );
        assert_eq!(self.shell(&script).status, 0);
    }

    fn plver(&self, arguments: &[&str]) -> Outcome {
        let mut command = command(arguments);
        command.current_dir(self.0.path());
        feed(command, b"")
    }
}

impl Outcome {
    #[track_caller]
    fn is(&self, status: i32, output: &str, errors: &str) {
        assert_eq!((self.status, &*self.output, &*self.errors), (status, output, errors));
    }

    /// Each finding of `check --json`, as `FILE:LINE SEVERITY RULE`.
    fn findings(&self) -> Vec<String> {
        let brief = |finding: &serde_json::Value| {
            let [file, line, severity, rule] =
                ["file", "line", "severity", "rule"].map(|key| finding[key].to_string());
            format!("{file}:{line} {severity} {rule}").replace('"', "")
        };
        self.json()["findings"].as_array().unwrap().iter().map(brief).collect()
    }

    fn json_lines(&self) -> Vec<serde_json::Value> {
        self.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.output).unwrap()
    }
}
