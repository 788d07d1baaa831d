//! Turns a solution's file into a command.

use std::{
    env,
    ffi::{OsStr, OsString},
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use boxes_core::{Error, ErrorKind};

use super::excerpt;
use crate::process::{Ending, Job, Limits, Run};

const COMPILER_LIMITS: Limits = Limits { time: Duration::from_secs(60), memory_bytes: 4 << 30 };

/// What `#include "grader.cpp"` finds: the declarations that the contest's grader brings along.
const GRADER_STUB: &str = "#include <stdio.h>\n#include <stdlib.h>\n#include \"boxes.h\"\n";

/// Checks the syntax, and prints the real interpreter: `python3` is often a slow wrapper script.
const PYTHON_CHECK: &str = "import os, sys
sys.tracebacklimit = 0
compile(open(sys.argv[1], 'rb').read(), sys.argv[1], 'exec')
sys.stdout.buffer.write(os.fsencode(sys.executable))";

/// The command that runs a solution, or the compiler's words.
pub(super) type Built = Result<Vec<OsString>, String>;

/// Builds `source`, by its extension, in the empty folder `scratch`.
pub(super) fn build(source: &Path, scratch: &Path) -> Result<Built, Error> {
    let unreadable = |error| Error::io(format_args!("cannot open {}", source.display()), &error);
    if !fs::metadata(source).map_err(unreadable)?.is_file() {
        return Err(Error::new(ErrorKind::Usage, format!("{} is not a file", source.display()))
            .with_help("name the solution itself; a folder of tests goes after --tests"));
    }
    // An absolute path survives a change of folder, and is never taken for a flag or looked up
    // in PATH.
    let whole = std::path::absolute(source).map_err(unreadable)?;
    let extension = source.extension().map(OsStr::to_ascii_lowercase).unwrap_or_default();
    match extension.to_str() {
        Some("cpp" | "cc" | "cxx" | "c++") => cpp(source, &whole, scratch),
        Some("rs") => rust(&whole, scratch),
        Some("py") => python(&whole, scratch),
        _ if is_executable(&whole) => Ok(Ok(vec![whole.into()])),
        _ => Err(Error::new(ErrorKind::Usage, format!("cannot run {}", source.display()))
            .with_help("a solution is a .cpp, .rs or .py file, or an executable (chmod +x)")),
    }
}

fn cpp(source: &Path, whole: &Path, scratch: &Path) -> Result<Built, Error> {
    let compiler = match env::var_os("CXX").filter(|name| !name.is_empty()) {
        Some(path) if Path::new(&path).is_file() => vec![path],
        Some(_) => words_of("CXX")?,
        None => vec![["g++", "clang++"].into_iter().find(is_installed).unwrap_or("g++").into()],
    };
    let tool =
        Tool::new(compiler, "install g++ or clang++, or name a C++ compiler in CXX", scratch)?;
    let flags = words_of("CXXFLAGS")?;

    // The solution is compiled from a copy, so that its includes find our header and our
    // grader.cpp before any that lie beside the original.
    let copies = scratch.join("source");
    let copy = copies.join(whole.file_name().unwrap_or_default()).with_extension("cpp");
    let [grader, object, program] =
        ["grader.cpp", "solution.o", "solution"].map(|f| scratch.join(f));
    fs::create_dir(&copies)
        .and_then(|()| fs::write(copies.join("boxes.h"), include_str!("boxes.h")))
        .and_then(|()| fs::write(copies.join("grader.cpp"), GRADER_STUB))
        .and_then(|()| fs::write(&grader, include_str!("grader.cpp")))
        .and_then(|()| fs::write(&copy, fs::read(whole)?))
        .map_err(|error| Error::io(format_args!("cannot copy {}", source.display()), &error))?;

    let beside = whole.parent().unwrap_or(whole);
    let compile = |files: &[&OsStr], output: &Path| {
        let mut arguments = ["-O2", "-std=gnu++17", "-I"].map(OsStr::new).to_vec();
        arguments.extend([copies.as_os_str(), "-iquote".as_ref(), beside.as_ref()]);
        arguments.extend(files.iter().copied().chain(flags.iter().map(OsString::as_os_str)));
        tool.run(&[&arguments[..], &["-o".as_ref(), output.as_ref()]].concat())
    };
    let mut outcome = compile(&["-c".as_ref(), copy.as_ref()], &object)?;
    if outcome.succeeded() {
        // The linker tells the two forms apart: the grader links unless `delivery` is missing.
        outcome = compile(&[object.as_ref(), grader.as_ref()], &program)?;
        if outcome.succeeded() || compile(&[object.as_ref()], &program)?.succeeded() {
            return Ok(Ok(vec![program.into()]));
        }
    }
    Ok(Err(complaint(&outcome).replace(&*copy.to_string_lossy(), &source.to_string_lossy())))
}

fn rust(source: &Path, scratch: &Path) -> Result<Built, Error> {
    let tool = Tool::new(vec!["rustc".into()], "install Rust from https://rustup.rs", scratch)?;
    let program = scratch.join("solution");
    let flags = ["-O", "--edition=2021", "--crate-name=solution", "-o"].map(OsStr::new);
    let outcome = tool.run(&[&flags[..], &[program.as_ref(), source.as_ref()]].concat())?;
    Ok(if outcome.succeeded() { Ok(vec![program.into()]) } else { Err(complaint(&outcome)) })
}

fn python(source: &Path, scratch: &Path) -> Result<Built, Error> {
    let tool = Tool::new(vec!["python3".into()], "install Python 3", scratch)?;
    let outcome = tool.run(&["-c".as_ref(), PYTHON_CHECK.as_ref(), source.as_ref()])?;
    if !outcome.succeeded() {
        return Ok(Err(complaint(&outcome)));
    }
    let real = String::from_utf8(outcome.stdout).ok().filter(|path| Path::new(path).is_file());
    // -B writes no __pycache__ beside the solution.
    Ok(Ok(vec![real.unwrap_or("python3".into()).into(), "-B".into(), source.into()]))
}

/// A compiler that is known to be installed.
struct Tool {
    command: Vec<OsString>,
    scratch: PathBuf,
}

impl Tool {
    fn new(command: Vec<OsString>, remedy: &str, scratch: &Path) -> Result<Self, Error> {
        let program = command.first().cloned().unwrap_or_default();
        if !is_installed(&program) {
            let cause = format!("cannot find {}, which this solution needs", program.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help(remedy));
        }
        Ok(Self { command, scratch: scratch.to_owned() })
    }

    /// Runs in the user's folder, which is what relative paths in `CXXFLAGS` start from.
    fn run(&self, arguments: &[&OsStr]) -> Result<Run, Error> {
        let command = self.command.iter().cloned().chain(arguments.iter().map(OsString::from));
        let job = Job::new(command.collect(), None, COMPILER_LIMITS);
        Job { scratch: Some(self.scratch.clone().into()), is_compiler: true, ..job }.run()
    }
}

fn complaint(run: &Run) -> String {
    match &run.ending {
        Ending::Failure(how) if run.stderr_head.is_empty() => format!("the compiler gave {how}"),
        Ending::TimeLimit => "the compiler took over a minute".to_owned(),
        Ending::MemoryLimit => "the compiler took over 4 GB".to_owned(),
        _ => excerpt::first_lines(&run.stderr_head),
    }
}

/// Splits a variable into words, obeying quotes. Nothing in it is expanded or run.
fn words_of(variable: &str) -> Result<Vec<OsString>, Error> {
    let value = env::var_os(variable).unwrap_or_default();
    let words = value.to_str().and_then(shlex::split).ok_or_else(|| {
        Error::new(ErrorKind::Usage, format!("{variable} has an unclosed quote, or is not UTF-8"))
    })?;
    Ok(words.into_iter().map(OsString::from).collect())
}

fn is_installed(program: &impl AsRef<Path>) -> bool {
    let program = program.as_ref();
    if program.components().count() > 1 {
        return is_executable(program);
    }
    let path = env::var_os("PATH").unwrap_or_default();
    env::split_paths(&path).any(|folder| is_executable(&folder.join(program)))
}

fn is_executable(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|about| {
        #[cfg(unix)]
        if std::os::unix::fs::MetadataExt::mode(&about) & 0o111 == 0 {
            return false;
        }
        about.is_file()
    })
}
