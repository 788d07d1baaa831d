//! A program that is ready to run, and one run of it.

use std::{
    ffi::OsString,
    fs::{self, File},
    io::Read,
    path::Path,
    time::Duration,
};

use boxes_core::{Error, ErrorKind, Header, Seconds, Solver};
use tempfile::TempDir;

use super::{
    Verdict,
    build::{Built, build},
    excerpt,
};
use crate::process::{Ending, Job, Limits, OUTPUT_LIMIT, require_unix};

/// A program to judge.
pub struct Solution {
    name: String,
    built: Built,
    /// The solver that the program runs, which may decline inputs.
    range: Option<&'static dyn Solver>,
    /// Holds what was compiled, until the solution is dropped.
    _folder: Option<TempDir>,
}

/// How a solution did on one input. The texts are cut short and escaped.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// The outcome.
    pub verdict: Verdict,
    /// Its time by the wall clock.
    pub elapsed: Duration,
    /// Its peak resident memory.
    pub memory_bytes: u64,
    /// What it gave as its answer.
    pub output: String,
    /// For a runtime error, the signal or the exit status.
    pub crash: Option<String>,
    /// The last lines of its standard error.
    pub stderr: String,
}

impl Solution {
    /// Takes an executable, or compiles a C++, Rust or Python file. A failed compile is no error
    /// here, but a [`compile_error`](Self::compile_error).
    ///
    /// # Errors
    ///
    /// If the file is missing or of an unknown kind, or its compiler is not installed.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        require_unix()?;
        let folder = scratch_folder()?;
        let built = build(path, folder.path())?;
        Ok(Self { name: path.display().to_string(), built, range: None, _folder: Some(folder) })
    }

    /// A command that runs `solver`. It is not asked what the solver declines.
    pub fn from_solver(solver: &'static dyn Solver, command: Vec<OsString>) -> Self {
        Self {
            name: solver.name().to_owned(),
            built: Ok(command),
            range: Some(solver),
            _folder: None,
        }
    }

    /// The file as it was named, or the solver's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The compiler's words, if it does not compile.
    pub fn compile_error(&self) -> Option<&str> {
        self.built.as_ref().err().map(String::as_str)
    }

    pub(super) fn accepts(&self, header: Header) -> bool {
        self.range.is_none_or(|solver| solver.accepts(header))
    }

    /// Runs it on `input`, in a scratch folder of its own.
    pub(crate) fn attempt(
        &self,
        input: &[u8],
        expected: Seconds,
        limits: Limits,
    ) -> Result<Trial, Error> {
        let uncompiled =
            |_| Error::new(ErrorKind::Usage, format!("{} does not compile", self.name));
        let command = self.built.clone().map_err(uncompiled)?;
        let folder = scratch_folder()?;
        let input_file = folder.path().join("boxes.in");
        fs::write(&input_file, input).map_err(|e| Error::io("cannot write a scratch file", &e))?;
        // Standard input is a file, not a pipe, so a program that never reads it blocks nobody.
        let job = Job::new(command, Some(input_file), limits);
        let place = Some(OsString::from(folder.path()));
        let run = Job { folder: place.clone(), scratch: place, ..job }.run()?;

        let mut answer = run.stdout;
        if answer.trim_ascii().is_empty() {
            answer = read_answer_file(&folder.path().join("boxes.out"));
        }
        let (verdict, crash) = match run.ending {
            _ if answer.len() as u64 > OUTPUT_LIMIT => (Verdict::OutputLimit, None),
            Ending::OutputLimit => (Verdict::OutputLimit, None),
            Ending::MemoryLimit => (Verdict::MemoryLimit, None),
            Ending::TimeLimit => (Verdict::TimeLimit, None),
            Ending::Failure(how) => (Verdict::RuntimeError, Some(how)),
            Ending::Success if answer.trim_ascii() == expected.to_string().as_bytes() => {
                (Verdict::Accepted, None)
            }
            Ending::Success => (Verdict::WrongAnswer, None),
        };
        let (output, stderr) = (excerpt::answer(&answer), excerpt::last_lines(&run.stderr_tail));
        Ok(Trial {
            verdict,
            elapsed: run.elapsed,
            memory_bytes: run.memory_bytes,
            output,
            crash,
            stderr,
        })
    }
}

/// Reads one byte more than an answer may have. Anything but a readable file is no answer.
pub(super) fn read_answer_file(path: &Path) -> Vec<u8> {
    let mut answer = Vec::new();
    if path.is_file() {
        let _ =
            File::open(path).and_then(|file| file.take(OUTPUT_LIMIT + 1).read_to_end(&mut answer));
    }
    answer
}

fn scratch_folder() -> Result<TempDir, Error> {
    TempDir::with_prefix("boxes-")
        .map_err(|error| Error::io("cannot make a scratch folder", &error))
}
