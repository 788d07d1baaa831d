//! Turns a solution's file into a command. Only this crate knows a language's name, flags or error
//! texts. It is an internal part of `boxes-harness`, and only what that re-exports is kept stable.
//!
//! To add a language, write a module that implements [`Language`], with its grader beside it, and
//! add one line to [`LANGUAGES`].

#![allow(missing_docs, clippy::missing_errors_doc)]

mod c_family;
mod executable;
mod form;
mod java;
mod pascal;
mod python;
mod rust;
mod source;
mod tool;

use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind};
pub use c_family::{Finding, Sanitised};
use itertools::Itertools;
use regex_lite::Regex;
pub use source::Source;

use boxes_process::{Run, excerpt};

const LANGUAGES: &[&dyn Language] =
    &[&c_family::C, &c_family::CPP, &java::Java, &pascal::Pascal, &python::Python, &rust::Rust];

/// Source files in these are solutions too, though none that the judge can build.
const OTHER_LANGUAGES: [&str; 16] = [
    "cs", "d", "dart", "go", "hs", "jl", "js", "kt", "lua", "ml", "php", "rb", "scala", "swift",
    "ts", "zig",
];

/// Runs a program on the statement's example, under the user's limits. A language with no `main` to
/// look for tells the two forms apart in this way.
pub type Probe<'a> = dyn Fn(&Program) -> Result<Run, Error> + 'a;

pub trait Language: Sync {
    fn name(&self) -> &'static str;

    /// In lower case, the usual one first.
    fn extensions(&self) -> &'static [&'static str];

    /// Compiles a solution in either form: the function alone, or a whole program. A failed compile
    /// is no error here, but a missing compiler is.
    fn build(&self, source: &Source, probe: &Probe<'_>) -> Result<Build, Error>;

    /// The arguments, straight after the command's first word, that pass the limits on.
    fn limit_flags(&self, _memory_bytes: u64, _stack_bytes: u64) -> Vec<OsString> {
        Vec::new()
    }

    /// Reads the standard error of a run that crashed. `file` is [`Build::file`].
    fn crash(&self, stderr: &str, _file: &Path) -> Crash {
        Crash::ending(stderr)
    }
}

/// What came of compiling a solution.
pub struct Build {
    /// The compiler's words, from the first error on, if there is no program.
    pub program: Result<Program, String>,
    /// The path by which compiler and program know the user's file: it, or a copy.
    pub file: PathBuf,
    /// What the user should know about the solution's form.
    pub help: Vec<String>,
    /// The same, but only worth saying if the solution fails.
    pub doubts: Vec<String>,
    /// What the user should know about how it was built.
    pub notes: Vec<String>,
    /// The compiler's warnings, each with its line.
    pub warnings: Vec<(String, u32)>,
    /// The way to a second build, which reports undefined behaviour.
    pub sanitised: Option<Sanitised>,
}

impl Build {
    pub fn new(file: &Path, program: Result<Program, String>) -> Self {
        let (help, doubts, notes) = Default::default();
        let file = file.to_owned();
        Self { program, file, help, doubts, notes, warnings: Vec::new(), sanitised: None }
    }

    /// A solution that the grader cannot call. `found` is its signature, if it has one.
    fn uncallable(file: &Path, expected: &str, found: Option<&str>) -> Self {
        let (cause, help) = match found {
            Some(found) => (form::UNCALLABLE, form::wrong_signature(expected, found)),
            None => (form::NEITHER, form::define_one(expected)),
        };
        Self::new(file, Err(cause.to_owned())).with_help(Some(help))
    }

    fn with_help(mut self, help: impl IntoIterator<Item = String>) -> Self {
        self.help.extend(help);
        self
    }
}

/// How to run a solution.
#[derive(Clone)]
pub struct Program {
    pub command: Vec<OsString>,
    /// What it gets on top of the judge's environment.
    pub variables: Vec<(OsString, OsString)>,
    /// Its grader also wants the positions in the file `boxes.bin`, as native 32-bit words.
    pub reads_words: bool,
    /// Whether it was built in a scratch folder.
    pub was_built: bool,
}

impl Program {
    pub fn new(command: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        let command = command.into_iter().map(Into::into).collect();
        Self { command, variables: Vec::new(), reads_words: false, was_built: false }
    }

    fn built(path: &Path) -> Self {
        Self { was_built: true, ..Self::new([path]) }
    }
}

/// What standard error says about a crash.
#[derive(Default)]
pub struct Crash {
    /// The part of it that is worth showing, which may be long and is not yet escaped.
    pub excerpt: String,
    /// The exception, and the line of the user's file that it came from.
    pub exception: Option<(String, u32)>,
    pub out_of_memory: bool,
}

impl Crash {
    fn ending(stderr: &str) -> Self {
        Self { excerpt: excerpt::ending(stderr), ..Self::default() }
    }

    /// A report that starts where `pattern` first matches, with the exception as its first group.
    /// `line` finds the user's line in that report.
    fn starting(stderr: &str, pattern: &str, line: impl FnOnce(&str) -> Option<u32>) -> Self {
        let Some(found) = regex(pattern).captures(stderr) else { return Self::ending(stderr) };
        let report = &stderr[found.get(0).map_or(0, |whole| whole.start())..];
        let exception = line(report).map(|line| (found[1].to_owned(), line));
        Self { excerpt: report.to_owned(), exception, out_of_memory: false }
    }
}

/// The languages that the judge can build, each with its usual extension, such as "C++ (.cpp)".
pub fn languages() -> impl Iterator<Item = String> {
    LANGUAGES.iter().map(|language| format!("{} (.{})", language.name(), language.extensions()[0]))
}

/// The language of a file, by its extension; or else the way to run a program as it is.
pub fn of(path: &Path) -> Result<&'static dyn Language, Error> {
    let program = || executable::is_program(path).then_some(&executable::Executable as _);
    by_extension(path).or_else(program).ok_or_else(|| {
        let cause = format!("{}: the judge knows no such kind of file", path.display());
        let help =
            format!("a solution is in {}, or is an executable (chmod +x)", languages().join(", "));
        Error::new(ErrorKind::Usage, cause).with_help(help)
    })
}

/// Whether a file is source code, in a known language or not.
pub fn is_source(path: &Path) -> bool {
    by_extension(path).is_some() || has_extension(path, &OTHER_LANGUAGES)
}

pub fn as_it_is() -> &'static dyn Language {
    &executable::Executable
}

fn by_extension(path: &Path) -> Option<&'static dyn Language> {
    LANGUAGES.iter().copied().find(|language| has_extension(path, language.extensions()))
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let is_listed =
        |found: &OsStr| extensions.iter().any(|listed| found.eq_ignore_ascii_case(listed));
    path.extension().is_some_and(is_listed)
}

/// Every pattern here is written out in the source, with any file name in it escaped.
fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// The first group of the first match.
fn capture<'a>(pattern: &str, text: &'a str) -> Option<&'a str> {
    Some(regex(pattern).captures(text)?.get(1)?.as_str())
}

/// The line of the first `file:line` in `text`.
fn line_in(text: &str, file: &Path) -> Option<u32> {
    capture(&format!(r"{}:(\d+)", regex_lite::escape(&file.to_string_lossy())), text)?.parse().ok()
}
