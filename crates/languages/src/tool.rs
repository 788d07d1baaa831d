//! Finds a compiler, and runs it.

use std::{
    collections::BTreeMap,
    env,
    ffi::{OsStr, OsString},
    hash::Hash,
    io,
    path::{self, Path, PathBuf},
    sync::{LazyLock, Mutex, PoisonError},
    time::Duration,
};

use boxes_core::{Error, ErrorKind};

use super::{
    Build, Fault, Host, Obstacle, Program, Source, capture,
    environment::{environment, garbles_messages},
    regex,
};
use boxes_process::{Ending, Job, Limits, Role, excerpt, scratch};

const LIMITS: Limits = Limits::new(Duration::from_secs(60), 4 << 30);
/// What compilers start to make a program.
static HELPERS: LazyLock<Vec<PathBuf>> =
    LazyLock::new(|| ["cc", "as", "ld"].into_iter().flat_map(which::which_all).flatten().collect());

/// A compiler that is known to be installed, and the solution that it works on.
#[derive(Clone)]
pub(super) struct Tool<'a> {
    source: &'a Source,
    host: &'a dyn Host,
    pub(super) command: Vec<OsString>,
    variables: Vec<(OsString, OsString)>,
    /// Its own files. The programs that it builds may read them too.
    pub(super) toolchain: Vec<PathBuf>,
    /// What else it may read.
    pub(super) reads: Vec<PathBuf>,
    /// The folder that it may write, beside the scratch folder.
    pub(super) writes: Option<PathBuf>,
}

/// How a compiler ended, and what it said.
#[derive(Clone)]
pub(super) struct ToolOutput {
    pub(super) succeeded: bool,
    /// Whether it ran out of time or memory. Another try would too.
    pub(super) gave_up: bool,
    /// Its standard error, and then its standard output.
    pub(super) text: String,
}

impl<'a> Tool<'a> {
    /// The first of `programs` that is installed. `remedy` names the package.
    pub(super) fn find(
        source: &'a Source,
        host: &'a dyn Host,
        programs: &[&str],
        remedy: &str,
    ) -> Result<Self, Error> {
        let program = programs.iter().find(|program| is_installed(program)).unwrap_or(&programs[0]);
        Self::new(source, host, vec![program.into()], remedy)
    }

    /// Like [`find`](Self::find), unless `variable` names a program, with any arguments.
    pub(super) fn chosen_by(
        source: &'a Source,
        host: &'a dyn Host,
        variable: &str,
        programs: &[&str],
        remedy: &str,
    ) -> Result<Self, Error> {
        match env::var_os(variable).filter(|name| !name.is_empty()) {
            Some(path) if Path::new(&path).is_file() => Self::new(source, host, vec![path], remedy),
            Some(_) => Self::new(source, host, words_of(variable)?, remedy),
            None => Self::find(source, host, programs, remedy),
        }
    }

    fn new(
        source: &'a Source,
        host: &'a dyn Host,
        mut command: Vec<OsString>,
        remedy: &str,
    ) -> Result<Self, Error> {
        let program = command.first().cloned().unwrap_or_default();
        let Some(path) = which::which(&program).into_iter().flat_map(path::absolute).next() else {
            let cause = format!("cannot find {}, which this solution needs", program.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help(remedy));
        };
        let toolchain =
            command.iter().flat_map(|word| source.private.toolchains_named(word)).collect();
        command[0] = path.into();
        let (variables, reads, writes) = Default::default();
        Ok(Self { source, host, command, variables, toolchain, reads, writes })
    }

    /// The real compiler at this `path`, in place of a version manager that only starts it. Its
    /// toolchain has `more` parts than the usual ones.
    pub(super) fn replaced_by(self, path: PathBuf, more: Vec<PathBuf>) -> Self {
        let toolchain = [self.source.private.toolchain_of(&path), more].concat();
        if path.is_absolute() && path.is_file() {
            Self { command: vec![path.into()], toolchain, ..self }
        } else {
            self
        }
    }

    /// A command that runs what it has built.
    pub(super) fn program(&self, command: &[&OsStr]) -> Program {
        self.source.program(command, &self.toolchain)
    }

    pub(super) fn with_variable(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    /// Its whole path.
    pub(super) fn path(&self) -> &Path {
        self.command[0].as_ref()
    }

    /// What tells it from another compiler, or from itself after an update.
    pub(super) fn identity(&self) -> impl Hash {
        (&self.command, self.path().metadata().and_then(|about| about.modified()).ok())
    }

    /// Asks it where it lives, outside the sandbox. No text of a solution may be in the `arguments`.
    pub(super) fn ask(&self, arguments: &[&OsStr]) -> Result<String, Error> {
        static ANSWERS: Mutex<BTreeMap<Vec<OsString>, String>> = Mutex::new(BTreeMap::new());
        let answers = || ANSWERS.lock().unwrap_or_else(PoisonError::into_inner);
        let mut job = self.job(arguments);
        if let Some(known) = answers().get(&job.command) {
            return Ok(known.clone());
        }
        // A version manager has variables of its own. But Python could find a hand-in on its path, and
        // Java's options can keep it from starting.
        let is_harmless = |name: &str| !name.starts_with("PYTHON") && !name.ends_with("_OPTIONS");
        let more = env::vars_os().filter(|(name, _)| is_harmless(&name.to_string_lossy()));
        job.variables.splice(..0, more);
        job.variables.retain(|(name, _)| name != "PYTHONPATH");
        let ToolOutput { succeeded, text, .. } = self.output_of(&job)?;
        if !succeeded {
            return Err(broken(&format!("{} does not work", self.path().display()), &text));
        }
        answers().insert(job.command, text.clone());
        Ok(text)
    }

    /// Runs it in the sandbox.
    pub(super) fn run(&self, arguments: &[&OsStr]) -> Result<ToolOutput, Error> {
        let helpers = HELPERS.iter().flat_map(|path| self.source.private.toolchain_of(path));
        let mut access =
            self.source.access(helpers.chain(self.toolchain.clone()).chain(self.reads.clone()));
        // Free Pascal finds a file by listing each folder on the way to it.
        access.list.push("/".into());
        access.write.push(self.source.scratch.path().into());
        access.write.extend(self.writes.iter().map(OsString::from));
        let mut job = self.job(arguments);
        job.confine(access);
        self.output_of(&job)
    }

    /// It runs in the scratch folder. In the user's, a hand-in such as `.python-version` could choose the toolchain.
    fn job(&self, arguments: &[&OsStr]) -> Job {
        let command = self.command.iter().cloned().chain(arguments.iter().map(OsString::from));
        let mut job = Job::new(command.collect(), None, LIMITS);
        job.role = Role::Compiler;
        job.folder = Some(self.source.scratch.path().into());
        job.variables = [environment(&self.source.private), self.variables.clone()].concat();
        job.variables.push(("TMPDIR".into(), self.source.scratch.path().into()));
        job
    }

    fn output_of(&self, job: &Job) -> Result<ToolOutput, Error> {
        let run = self.host.run(job)?;
        let text = String::from_utf8_lossy(&[&run.stderr[..], &run.stdout].concat()).into_owned();
        let (gave_up, text) = match &run.ending {
            Ending::Success => return Ok(ToolOutput { succeeded: true, gave_up: false, text }),
            Ending::Failure { how, .. } if text.trim().is_empty() => {
                (false, format!("the compiler gave {how}"))
            }
            Ending::WallLimit => (true, "the compiler took over a minute".to_owned()),
            Ending::MemoryLimit => (true, "the compiler took over 4 GB".to_owned()),
            _ => (false, text),
        };
        check_disk(self.source, &text)?;
        Ok(ToolOutput { succeeded: false, gave_up, text })
    }
}

impl ToolOutput {
    /// The failed build of `file`, with what it said from the first `error` on.
    pub(super) fn refusal(&self, file: &Path, error: &str) -> Build {
        let mut build = Build::new(file, Err(self.starting_at(error).to_owned()));
        if let (Err(error), true) = (&mut build.program, self.gave_up) {
            error.fault = Fault::TooLarge;
        }
        build
    }

    /// What it said from the line of the first error on. `error` matches within such a line.
    pub(super) fn starting_at(&self, error: &str) -> &str {
        let error = regex(error);
        let before = self.text.split_inclusive('\n').take_while(|line| !error.is_match(line));
        let start: usize = before.map(str::len).sum();
        &self.text[if start == self.text.len() { 0 } else { start }..]
    }
}

/// The error for a toolchain that does not work, with the first of its `words`.
pub(super) fn broken(what: &str, words: &str) -> Error {
    let first = excerpt::line(capture(r"(?m)^[#\s]*([^#\s].*)", words).unwrap_or_default());
    let error = Error::new(ErrorKind::Io, format!("{what}: {first}")).with_help(
        "this is not a bug in the solution. Fix the compiler, or the flags that you give it",
    );
    Obstacle::sandbox_advice(words).into_iter().fold(error, Error::with_help)
}

/// A compiler that finds the disk full removes what it wrote, so its words count too.
fn check_disk(source: &Source, output: &str) -> Result<(), Error> {
    for words in ["No space left on device", "Disk quota exceeded", "Disk Full"] {
        if output.contains(words) && !source.text().contains(words) {
            return Err(scratch::fault("cannot compile", &io::Error::other(words)));
        }
    }
    source.scratch.check_room()
}

/// Splits a variable into words, obeying quotes, less any flag that garbles messages.
/// Nothing in it is expanded or run.
pub(super) fn words_of(variable: &str) -> Result<Vec<OsString>, Error> {
    let value = env::var_os(variable).unwrap_or_default();
    let words = value.to_str().and_then(shlex::split).ok_or_else(|| {
        Error::new(ErrorKind::Usage, format!("{variable} has an unclosed quote, or is not UTF-8"))
    })?;
    Ok(words.into_iter().filter(|word| !garbles_messages(word)).map(OsString::from).collect())
}

pub(super) fn is_installed(program: impl AsRef<OsStr>) -> bool {
    which::which(program).is_ok()
}

/// A list of arguments, from any mix of strings and paths.
macro_rules! words {
    ($($word:expr),* $(,)?) => { [$(AsRef::<std::ffi::OsStr>::as_ref(&$word)),*] };
}
pub(super) use words;
