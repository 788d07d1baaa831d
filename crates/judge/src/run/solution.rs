//! A program that is ready to run.

use std::{
    ffi::OsString,
    fs,
    path::{Path, PathBuf},
    sync::OnceLock,
};

use boxes_core::{Error, ErrorKind, Header, Solver, path_name};

use boxes_languages::{
    Build, Candidate, CompileError, Compiled, Edit, Host, Private, Program, Sanitised, SavedFile,
    Snapshot, is_source, unknown_kind,
};
use boxes_process::{Limits, Sandbox, Supervisors, excerpt, memory_cap_bytes};

use super::{
    execute::{Builder, execute},
    mode::Mode,
    runner::{Runnable, SourceLine},
    test_case::TestCase,
    trial::Trial,
};
use crate::folder::{Package, extras, is_archive, solutions};

/// A program to judge.
pub struct Solution {
    name: String,
    compiled: Compiled,
    /// The built-in solver that the program runs, which may decline inputs.
    solver: Option<&'static dyn Solver>,
    /// Its edits, once they have been asked for.
    candidates: OnceLock<Vec<Candidate>>,
}

impl Solution {
    /// The file as it is now, `with` these files. Fails if it is missing, or of an unknown kind. `named`
    /// are the files and folders that the user has named.
    pub(crate) fn snapshot(
        path: &Path,
        named: &[PathBuf],
        with: &[SavedFile],
        private: &Private,
    ) -> Result<Snapshot, Error> {
        let is_named = named.iter().any(|it| it == path);
        let is_found_in = |folder: &&PathBuf| path.starts_with(folder);
        let follows = |link: &Path| {
            is_named
                || named.iter().filter(is_found_in).any(|folder| Package::keeps_link(link, folder))
        };
        let name = path_name(path);
        let refuse = |what: &str, help: &str| {
            Err(Error::new(ErrorKind::Usage, format!("{name}: {what}")).with_help(help))
        };
        if path.is_symlink() && !path.exists() {
            return refuse("this is a broken link", "put the file itself in its place");
        } else if path.is_symlink() && !follows(path) {
            return refuse(
                "this is a link; name it to judge it",
                "a link in a class could lead to any file of yours",
            );
        }
        let about = fs::metadata(path)
            .map_err(|error| Error::io(format_args!("cannot open {name}"), &error))?;
        if about.is_dir() {
            return refuse(&solutions::why_no_solution(path), "a solution is a source file");
        } else if !about.is_file() {
            return refuse("this is no file", "name the solution itself");
        } else if is_archive(path) {
            return refuse("this is an archive", "unpack it first, and judge the folder");
        } else if !is_named && !is_source(path) {
            return Err(unknown_kind(path));
        }
        let mut files = Vec::new();
        if Package::solution_folder_of(path).is_some() {
            files = extras::within(&path.with_file_name("."), Path::new(""), follows)?;
        }
        Snapshot::take(path, &[with, &files].concat(), private)
    }

    /// Builds it. A failed compile is no error here, but a missing compiler is.
    pub(crate) fn from_snapshot(
        path: &Path,
        snapshot: Snapshot,
        builder: Builder<'_>,
    ) -> Result<Self, Error> {
        let compiled = snapshot.build(&builder).map_err(|error| match memory_cap_bytes() {
            Some(_) if error.kind() == ErrorKind::Io => error
                .with_help("the system limits memory, which may be the cause: see `ulimit -H -v`"),
            _ => error,
        })?;
        Ok(Self::new(path_name(path), compiled))
    }

    fn new(name: String, compiled: Compiled) -> Self {
        Self { name, compiled, solver: None, candidates: OnceLock::new() }
    }

    fn program(&self, mode: Mode) -> Option<&Program> {
        match (mode, &self.build().sanitised) {
            (Mode::Edited(index), _) => Some(&self.candidates.get()?.get(index)?.program),
            (_, Sanitised::Built(program)) if mode.is_sanitised() => Some(program),
            _ => self.build().program.as_ref().ok(),
        }
    }

    /// A command that runs `solver`. It is not asked what the solver declines.
    pub fn from_solver(solver: &'static dyn Solver, command: Vec<OsString>) -> Self {
        let compiled = Compiled::from_command(command);
        Self { solver: Some(solver), ..Self::new(solver.name().to_owned(), compiled) }
    }

    /// The file as it was named, or the solver's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it was made [from a solver](Self::from_solver).
    pub fn is_built_in(&self) -> bool {
        self.solver.is_some()
    }

    /// Why it does not compile.
    pub fn compile_error(&self) -> Option<&CompileError> {
        self.build().program.as_ref().err()
    }

    /// What the person who runs the judge should know about its cache.
    pub fn cache_note(&self) -> Option<&str> {
        self.build().cache_note.as_deref()
    }

    /// What the user should know about its form, however it does.
    pub fn help(&self) -> &[String] {
        &self.build().help
    }

    /// The variables of the environment that its build depends on, whether they are set or not.
    pub fn variables(&self) -> &[&'static str] {
        &self.build().variables
    }

    /// What the user should know about how it was built.
    pub fn notes(&self) -> &[String] {
        &self.build().notes
    }
}

impl Runnable for Solution {
    fn name(&self) -> &str {
        &self.name
    }

    fn build(&self) -> &Build {
        &self.compiled.build
    }

    fn line(&self, number: u32) -> Option<SourceLine> {
        Some(SourceLine { number, text: self.compiled.line(number)? })
    }

    fn accepts(&self, header: Header) -> bool {
        self.solver.is_none_or(|solver| solver.accepts(header))
    }

    fn is_built_in(&self) -> bool {
        self.solver.is_some()
    }

    fn check_toolchain(&self, host: &dyn Host) -> Result<(), Error> {
        self.compiled.check_toolchain(host)
    }

    /// With no sandbox, the judge does only what the user would do by hand, unless the user has asked.
    fn may_be_edited(&self) -> bool {
        Sandbox::current() != Sandbox::Missing
    }

    fn code(&self) -> &[u8] {
        self.compiled.code()
    }

    fn edits(&self, host: &dyn Host) -> Result<Vec<Edit>, Error> {
        let candidates = match self.candidates.get() {
            Some(known) => known,
            None => {
                self.compiled.candidates(host).map(|new| self.candidates.get_or_init(|| new))?
            }
        };
        Ok(candidates.iter().map(|candidate| candidate.edit.clone()).collect())
    }

    fn edited(&self, edit: &Edit, host: &dyn Host) -> Result<Box<dyn Runnable + '_>, Error> {
        Ok(Box::new(Self::new(self.name.clone(), self.compiled.edited(edit, host)?)))
    }

    fn run(
        &self,
        supervisors: &Supervisors,
        case: &TestCase,
        limits: Limits,
        mode: Mode,
    ) -> Result<Trial, Error> {
        let program = self.program(mode).ok_or_else(|| {
            Error::new(ErrorKind::Usage, format!("{} does not compile", self.name))
        })?;
        let (stack_bytes, is_shallow) =
            (mode.stack_bytes(limits), matches!(mode, Mode::Shallow(_)));
        let mut program =
            self.compiled.limited(program, limits.memory_bytes, stack_bytes, is_shallow);
        if mode == Mode::PastFindings {
            program = self.compiled.continue_after_findings(program);
        }
        let run = execute(supervisors, &program, case, limits, mode)?;
        let stderr = String::from_utf8_lossy(&run.stderr);
        let mut trial = Trial::new(&run, case.expected, self.compiled.crash(&stderr));
        if mode.is_sanitised()
            && !stderr.is_empty()
            && (mode == Mode::PastFindings || !run.succeeded())
        {
            trial.findings = self.compiled.findings(&stderr);
        } else if matches!(mode, Mode::Verbose | Mode::Terminal) {
            trial.whole_stdout = Some(excerpt::whole(&String::from_utf8_lossy(&run.stdout)));
            trial.whole_stderr = Some(excerpt::whole(&self.compiled.in_users_terms(&stderr)));
        }
        Ok(trial)
    }
}
