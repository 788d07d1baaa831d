//! A program that is ready to run.

use std::{
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind, Header, Instance, Solver};

use super::{
    SourceLine, Trial,
    language::{self, Build, Crash, Language, Program, Source},
    run::{Paper, Rules},
};
use crate::{
    excerpt,
    folder::Walk,
    process::{Limits, require_support},
};

/// A program to judge.
pub struct Solution {
    name: String,
    language: &'static dyn Language,
    pub(super) build: Build,
    /// It holds what was compiled, until the solution is dropped. A built-in solver has none.
    pub(super) source: Option<Source>,
    /// The solver that the program runs, which may decline inputs.
    range: Option<&'static dyn Solver>,
}

impl Solution {
    /// Takes an executable, or compiles a file in one of the [`languages`](super::languages). A
    /// failed compile is no error here, but a [`compile_error`](Self::compile_error).
    ///
    /// # Errors
    ///
    /// If the file is missing or of an unknown kind, its compiler is not installed, or the scratch
    /// folder is unusable.
    pub fn from_file(path: &Path) -> Result<Self, Error> {
        Self::under(Limits::default(), path)
    }

    /// Like [`from_file`](Self::from_file), for a judge with these limits.
    pub(super) fn under(limits: Limits, path: &Path) -> Result<Self, Error> {
        require_support()?;
        let about = fs::metadata(path)
            .map_err(|error| Error::io(format_args!("cannot open {}", path.display()), &error))?;
        if !about.is_file() {
            return Err(Error::new(
                ErrorKind::Usage,
                format!("{}: this is no file", path.display()),
            )
            .with_help("name the solution itself; a folder of tests goes after --tests"));
        }
        let (language, source) = (language::of(path)?, Source::open(path)?);
        let example = Paper::new(Instance::new(Header::new(3, 2, 8)?, vec![1, 2, 5])?, 10);
        let mut build =
            language.build(&source, &|program| Rules::new(limits).run(program, &example))?;
        if let Err(words) = &mut build.program {
            *words = excerpt::messages(&source.disguise(words, &build.file));
        }
        Ok(Self {
            name: path.display().to_string(),
            language,
            build,
            source: Some(source),
            range: None,
        })
    }

    /// A command that runs `solver`. It is not asked what the solver declines.
    pub fn from_solver(solver: &'static dyn Solver, command: Vec<OsString>) -> Self {
        Self {
            name: solver.name().to_owned(),
            language: language::as_it_is(),
            build: Build::new(Path::new(solver.name()), Ok(Program::new(command))),
            source: None,
            range: Some(solver),
        }
    }

    /// The file as it was named, or the solver's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The compiler's words, if it does not compile.
    pub fn compile_error(&self) -> Option<&str> {
        self.build.program.as_ref().err().map(String::as_str)
    }

    /// What the user should know about its form, however it does.
    pub fn help(&self) -> &[String] {
        &self.build.help
    }

    /// What the user should know about how it was built.
    pub fn notes(&self) -> &[String] {
        &self.build.notes
    }

    pub(super) fn accepts(&self, header: Header) -> bool {
        self.range.is_none_or(|solver| solver.accepts(header))
    }

    pub(super) fn line(&self, number: u32) -> Option<SourceLine> {
        Some(SourceLine { number, text: self.source.as_ref()?.line(number)? })
    }

    /// Runs it once.
    pub(super) fn attempt(&self, paper: &Paper, rules: Rules) -> Result<Trial, Error> {
        let uncompiled =
            |_| Error::new(ErrorKind::Usage, format!("{} does not compile", self.name));
        let mut program = self.build.program.clone().map_err(uncompiled)?;
        let flags = self.language.limit_flags(rules.limits.memory_bytes, rules.stack_bytes);
        let after_first = program.command.len().min(1);
        program.command.splice(after_first..after_first, flags);
        let run = rules.run(&program, paper)?;

        let (stderr, file) = (String::from_utf8_lossy(&run.stderr), &self.build.file);
        let mut report =
            if stderr.is_empty() { Crash::default() } else { self.language.crash(&stderr, file) };
        if let Some(source) = &self.source {
            report.excerpt = source.disguise(&report.excerpt, file);
        }
        report.excerpt = excerpt::first_lines(&report.excerpt);
        Ok(Trial::new(&run, paper.expected, report))
    }
}

/// The source files in and below a folder, in natural order, and a note on what was left out.
///
/// # Errors
///
/// If it cannot be read, or has none.
pub fn find_solutions(folder: &Path) -> Result<(Vec<PathBuf>, Option<String>), Error> {
    let Walk { mut files, mut left_out } = Walk::of(folder)?;
    for file in files.extract_if(.., |file| !language::is_source(file)) {
        left_out.add(file, "not a solution's source");
    }
    let note = left_out.describe(folder).map(|note| format!("{}: {note}", folder.display()));
    if files.is_empty() {
        let error =
            Error::new(ErrorKind::Usage, format!("{} has no source files", folder.display()));
        let error = note.into_iter().fold(error, Error::with_help);
        return Err(error.with_help("a folder of tests goes after --tests"));
    }
    Ok((files, note))
}
