//! Real C and C++ programs, compiled against the committed header and run on the
//! built shared library. With `PLVER_VALGRIND` set, they run under valgrind,
//! and `PLVER_EMULATOR` names a program that runs those of another processor.

#![cfg(feature = "c-tests")]

mod support;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

const HEADERS: &str =
    concat!(include_str!("../include/plver.h"), include_str!("../include/plver_bindings.h"));

/// Cargo puts the library beside the test binaries.
fn library_folder() -> PathBuf {
    std::env::current_exe().unwrap().parent().unwrap().to_owned()
}

fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{command:?}: {}\n{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn compiler(is_cpp: bool) -> cc::Tool {
    let target = env!("PLVER_TARGET");
    let mut build = cc::Build::new();
    build.target(target).host(target).opt_level(0).debug(true).cargo_metadata(false).cpp(is_cpp);
    build.std(if is_cpp { "c++11" } else { "c99" }).includes(["include", "tests/c"]);
    build.flags(["-Wall", "-Wextra", "-Werror", "-pedantic"]).get_compiler()
}

/// Builds and runs a program, and returns what it prints.
fn run(source: impl AsRef<Path>, arguments: &[&str]) -> String {
    let (source, library, scratch) =
        (source.as_ref(), library_folder(), tempfile::tempdir().unwrap());
    let program = scratch.path().join("program");
    let mut compile =
        compiler(source.extension().is_some_and(|extension| extension == "cpp")).to_command();
    compile.arg(source).arg("-o").arg(&program).arg("-L").arg(&library).arg("-lplver");
    output_of(compile.arg(format!("-Wl,-rpath,{}", library.display())));

    let mut command = Command::new(&program);
    if let Some(emulator) = std::env::var_os("PLVER_EMULATOR") {
        command = Command::new(emulator);
        command.arg(&program);
    } else if std::env::var_os("PLVER_VALGRIND").is_some() {
        command = Command::new("valgrind");
        command
            .args([
                "--quiet",
                "--error-exitcode=9",
                "--leak-check=full",
                "--errors-for-leak-kinds=all",
            ])
            .arg(&program);
    }
    // Cargo's search path could lead to a library from another build.
    output_of(command.args(arguments).env_remove("LD_LIBRARY_PATH"))
}

#[test]
fn each_dialect_works_from_c() {
    for dialect in ["version", "perl_version", "changes", "raku", "source"] {
        run(format!("tests/c/{dialect}.c"), &[]);
    }
}

#[test]
fn the_library_and_its_header_are_of_one_release() {
    run("tests/c/library.c", &[]);
}

#[test]
fn the_header_works_from_cpp() {
    if support::has_program(compiler(true).path().to_str().unwrap(), "the C++ test") {
        run("tests/c/header.cpp", &[]);
    }
}

#[test]
fn the_examples_run() {
    assert_eq!(
        run("examples/packager.c", &["1.67_01"]),
        "normal: v1.670.100\ngentoo: 1.670.100_rc\n"
    );
    let bare = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&bare, "package Bare;\n").unwrap();
    assert_eq!(
        run("examples/versions.c", &[bare.path().to_str().unwrap()]),
        "1: Bare has no version\n"
    );
    assert!(
        run("examples/versions.c", &["perl/lib/Version/Native.pm"])
            .contains(": Version::Native 0.")
    );
    assert_eq!(
        run("examples/newest.c", &["0.99", "0.100", "v0.99.1"]),
        "newest: 0.99 (v0.990.0)\nnext:   1.00\n"
    );
}

#[test]
fn the_released_abi_is_intact() {
    run("tests/c/baseline.c", &[]);
    let recorded: BTreeSet<_> =
        functions(include_str!("c/baseline.c")).map(|function| function.name).collect();
    let declared: BTreeSet<_> = functions(HEADERS).map(|function| function.name).collect();
    assert_eq!(recorded.difference(&declared).next(), None, "a released function is gone");
    assert_eq!(declared.difference(&recorded).next(), None, "add it to tests/c/baseline.c");
}

#[test]
#[cfg(target_os = "linux")]
fn the_library_exports_the_header_and_nothing_else() {
    let listing = output_of(
        Command::new("nm").args(["-D", "--defined-only"]).arg(library_folder().join("libplver.so")),
    );
    let exported: BTreeSet<_> =
        listing.lines().filter_map(|line| line.split(' ').next_back()).collect();
    assert_eq!(exported, functions(HEADERS).map(|function| function.name).collect());
}

struct Function<'a> {
    name: &'a str,
    /// Each one's type and name.
    parameters: Vec<(&'a str, &'a str)>,
}

/// The prototypes in `source`, which start at the start of a line.
fn functions(source: &str) -> impl Iterator<Item = Function<'_>> {
    ["\nenum plver_status ", "\nvoid ", "\nconst char *", "\nuint32_t "]
        .into_iter()
        .flat_map(|returns| source.split(returns).skip(1))
        .filter_map(|rest| {
            let (name, parameters) = rest
                .split_once(");")?
                .0
                .split_once('(')
                .filter(|(name, _)| name.starts_with("plver_"))?;
            let parameters = parameters
                .split(',')
                .map(str::trim)
                .filter(|&text| text != "void")
                .map(|text| text.split_at(text.rfind([' ', '*']).unwrap() + 1));
            Some(Function {
                name,
                parameters: parameters.map(|(kind, name)| (kind.trim(), name)).collect(),
            })
        })
}

impl Function<'_> {
    /// A valid argument from `tests/c/sweep.h`.
    fn argument(&self, index: usize) -> String {
        let text = match self.name.rsplit('_').next() {
            Some("target") => "perl",
            Some("find") => "A",
            Some("digits" | "number" | "set" | "fragment" | "index" | "property") => "2",
            _ => "1.2",
        };
        let (kind, name) = self.parameters[index];
        let handle = kind
            .trim_start_matches("const ")
            .strip_prefix("struct plver_")
            .map(|rest| rest.trim_end_matches([' ', '*']));
        match (kind, name, handle) {
            ("const char *", "name", _) => "\"major\"".into(),
            (_, "name_length", _) => "5".into(),
            ("int", "status", _) => "PLVER_UNKNOWN_TYPE".into(),
            ("int64_t *", "components", _) => "(int64_t[]) { 1, 2 }".into(),
            ("int64_t *", "alpha", _) => "&(int64_t) { 1 }".into(),
            ("const char *", ..) => format!("\"{text}\""),
            (_, "text_length" | "a_len" | "b_len", _) => text.len().to_string(),
            (_, "items", _) => "items".into(),
            ("const int64_t *", ..) => "components".into(),
            ("const uint32_t *", ..) => "(const uint32_t[]) { 1, 2 }".into(),
            ("const uint64_t *", ..) => "(const uint64_t[]) { 1, 2 }".into(),
            (.., Some(handle)) if kind.ends_with("**") => format!("&new_{handle}"),
            (_, "wanted", Some("version_view")) => "a_higher_view".into(),
            (.., Some("text")) => format!("(void *)&rooms[{index}]"),
            (
                _,
                "version" | "left" | "right" | "other" | "wanted" | "pattern" | "range" | "sorter"
                | "view" | "format" | "source" | "found",
                Some(handle),
            ) => {
                format!("a_{handle}")
            }
            _ if kind.ends_with('*') => format!("(void *)&rooms[{index}]"),
            (_, "size" | "capacity", _) => "ROOM".into(),
            (_, "symbol", _) => "'+'".into(),
            ("size_t", ..) => "2".into(),
            _ => "1".into(),
        }
    }

    /// A call that is valid, apart from the argument at `spoiled`.
    fn attempt(&self, spoiled: usize, replacement: &str, expectation: &str) -> String {
        let arguments = (0..self.parameters.len())
            .map(|index| if index == spoiled { replacement.into() } else { self.argument(index) });
        format!(
            "TRY(({}({})), {expectation});\n",
            self.name,
            arguments.collect::<Vec<_>>().join(", ")
        )
    }

    fn attempts(&self) -> String {
        let usual = match self.name {
            "plver_status_message" => return "CHECK(plver_status_message(-12345));\n".into(),
            name if self.parameters.is_empty() => return format!("CHECK({name}());\n"),
            name if name.ends_with("_free") => return format!("{name}(NULL);\n"),
            "plver_version_noop" => "status == PLVER_NOT_SUPPORTED",
            "plver_raku_capture" => "status == PLVER_CANNOT_CAPTURE",
            _ => "status == PLVER_OK",
        };
        let error = self.parameters.iter().position(|&(_, name)| name == "error");
        let described =
            error.map(|index| format!(" && strstr(rooms[{index}].error.message, \"NULL\")"));
        let refused = format!("status == PLVER_NULL_POINTER{}", described.unwrap_or_default());
        let mut attempts = self.attempt(usize::MAX, "", usual);
        for (index, &(kind, name)) in self.parameters.iter().enumerate() {
            let too_small = |written| {
                format!(
                    "status == PLVER_BUFFER_TOO_SMALL && rooms[{}].bytes[{written}] == CANARY",
                    index - 1
                )
            };
            attempts += &match name {
                "error" | "length" | "printfs" => self.attempt(index, "NULL", usual),
                _ if kind.ends_with('*') => self.attempt(index, "NULL", &refused),
                "text_length" | "a_len" | "b_len" => {
                    self.attempt(index, "0", "status <= PLVER_OK && status != PLVER_INTERNAL_ERROR")
                }
                "size" => {
                    self.attempt(index, "1", &too_small(1))
                        + &self.attempt(index, "0", &too_small(0))
                }
                // A new view has no extras to store.
                "capacity" if self.name != "plver_changes_view_new" => {
                    self.attempt(index, "0", &too_small(0))
                }
                _ => continue,
            };
        }
        attempts
    }
}

#[test]
fn every_function_survives_null_empty_text_and_a_small_buffer() {
    let attempts: String = functions(HEADERS).map(|function| function.attempts()).collect();
    assert!(attempts.matches("PLVER_NULL_POINTER").count() > 300);
    let source = tempfile::Builder::new().suffix(".c").tempfile().unwrap();
    std::fs::write(
        &source,
        format!("#include \"sweep.h\"\nint main(void)\n{{\n{attempts}return failures;\n}}\n"),
    )
    .unwrap();
    run(&source, &[]);
}
