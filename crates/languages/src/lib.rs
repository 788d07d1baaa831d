//! Turns a solution's file into a command. Only this crate knows a language's name, flags or error
//! texts.
//!
//! This crate is internal: its public items may change in any release.
//!
//! To add a language, write a module that implements `Language`, with its grader beside it, and
//! add one line to `LANGUAGES`.

#![allow(clippy::missing_errors_doc, reason = "every error here is a fault of the machine")]

mod access;
mod build;
mod c_family;
mod compiled;
mod crash;
mod edits;
mod environment;
mod executable;
mod files;
mod form;
mod image;
mod java;
mod obstacle;
mod pascal;
mod pasted;
pub mod project;
mod python;
mod rust;
mod source;
mod tool;

use std::{ffi::OsString, path::Path};

pub use access::Private;
use boxes_core::Error;
pub use build::{
    Build, Candidate, CompileError, CompilerWarning, Fault, OwnMain, Program, Sanitised,
};
pub use compiled::{Compiled, Snapshot, is_solution, unknown_kind};
pub use crash::{Crash, Finding, Undefined};
pub use edits::{Edit, EditKind};
pub use files::{has_extension, is_grader, is_source};
pub use form::Form;
pub use obstacle::Obstacle;
use regex_lite::Regex;
pub use source::SavedFile;
use source::Source;

use boxes_process::{Job, Run};

const LANGUAGES: &[&dyn Language] =
    &[&c_family::C, &c_family::CPP, &java::Java, &pascal::Pascal, &python::Python, &rust::Rust];

/// Runs what a build needs run, fairly beside the judge's other work.
pub trait Host: Sync {
    /// Runs a compiler.
    fn run(&self, job: &Job) -> Result<Run, Error>;

    /// Runs a program on the statement's example, under the user's limits. A language with no
    /// `main` to look for tells the two forms apart in this way.
    fn probe(&self, program: &Program) -> Result<Run, Error>;

    /// Gives the user a note at once, because the rest of the build will take long.
    fn tell(&self, note: String);
}

trait Language: Sync {
    fn name(&self) -> &'static str;

    /// In lower case, the usual one first.
    fn extensions(&self) -> &'static [&'static str];

    /// A program that any working toolchain builds. An executable needs none.
    fn trivial(&self) -> Option<&'static str>;

    /// Compiles a solution in either form: the function alone, or a whole program. A failed compile
    /// is no error here, but a missing compiler is.
    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error>;

    /// The arguments, straight after the command's first word, that pass the limits on.
    fn limit_flags(&self, _memory_bytes: u64, _stack_bytes: u64) -> Vec<OsString> {
        Vec::new()
    }

    /// More such arguments, which keep a recursion shallow where the stack's size does not.
    fn shallow_flags(&self) -> Vec<OsString> {
        Vec::new()
    }

    /// Matches the line of a compile error that has the cause, which is its first group.
    fn error_cause(&self) -> &'static str {
        r"error: (.*)"
    }

    /// Whether a compile error is about a header, a package or a second source file that is missing.
    fn needs_more_files(&self, _words: &str, _source: &Source) -> bool {
        false
    }

    /// Standard error, with each place in the compiled `file` written as its path and its line.
    fn with_plain_places(&self, stderr: &str, _file: &Path) -> String {
        stderr.to_owned()
    }

    /// Reads the standard error of a run that crashed. `file` is the one that was compiled.
    fn crash(&self, stderr: &str, _file: &Path) -> Crash {
        Crash::ending(stderr)
    }
}

/// The languages that the judge can build, each with its usual extension, such as "C++ (.cpp)".
pub fn languages() -> impl Iterator<Item = String> {
    LANGUAGES.iter().map(|language| format!("{} (.{})", language.name(), language.extensions()[0]))
}

/// Every pattern here is written out in the source, with any file name in it escaped.
fn regex(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// The first group of the first match.
fn capture<'a>(pattern: &str, text: &'a str) -> Option<&'a str> {
    Some(regex(pattern).captures(text)?.get(1)?.as_str())
}

/// Matches `file` by its whole path, or by its name with no folder, as a trace on macOS or in Java
/// has it. The blank or the bracket before such a name is the first group.
fn mention_of(file: &Path) -> String {
    let [path, name] = [file.as_os_str(), file.file_name().unwrap_or_default()]
        .map(|text| regex_lite::escape(&text.to_string_lossy()));
    format!(r"(?:{path}|(^|[\s(]){name}\b)")
}

/// The line of the first `file:line` in `text`.
fn line_in(text: &str, file: &Path) -> Option<u32> {
    regex(&format!(r"{}:(\d+)", mention_of(file))).captures(text)?[2].parse().ok()
}
