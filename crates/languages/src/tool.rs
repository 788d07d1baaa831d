//! Finds a compiler, and runs it.

use std::{
    env,
    ffi::{OsStr, OsString},
    hash::Hash,
    io,
    path::{Path, PathBuf},
    time::Duration,
};

use boxes_core::{Error, ErrorKind};

use super::{Host, IGNORED_VARIABLES, Source, environment::garbles_messages, regex};
use boxes_process::{Ending, Job, Limits, Role, scratch};

const LIMITS: Limits = Limits::new(Duration::from_secs(60), 4 << 30);

/// A compiler that is known to be installed.
#[derive(Clone)]
pub(super) struct Tool<'a> {
    host: &'a dyn Host,
    command: Vec<OsString>,
    variables: Vec<(OsString, OsString)>,
    in_scratch: bool,
}

/// How a compiler ended, and what it said.
pub(super) struct ToolOutput {
    pub(super) succeeded: bool,
    /// Whether it ran out of time or memory. Another try would too.
    pub(super) gave_up: bool,
    /// Its standard error, and then its standard output.
    pub(super) text: String,
}

impl<'a> Tool<'a> {
    /// The first of `programs` that is installed. `remedy` names the package.
    pub(super) fn find(host: &'a dyn Host, programs: &[&str], remedy: &str) -> Result<Self, Error> {
        let program = programs.iter().find(|program| is_installed(program)).unwrap_or(&programs[0]);
        Self::new(host, vec![program.into()], remedy)
    }

    /// Like [`find`](Self::find), unless `variable` names a program, with any arguments.
    pub(super) fn chosen_by(
        host: &'a dyn Host,
        variable: &str,
        programs: &[&str],
        remedy: &str,
    ) -> Result<Self, Error> {
        match env::var_os(variable).filter(|name| !name.is_empty()) {
            Some(path) if Path::new(&path).is_file() => Self::new(host, vec![path], remedy),
            Some(_) => Self::new(host, words_of(variable)?, remedy),
            None => Self::find(host, programs, remedy),
        }
    }

    fn new(host: &'a dyn Host, command: Vec<OsString>, remedy: &str) -> Result<Self, Error> {
        let program = command.first().cloned().unwrap_or_default();
        if !is_installed(&program) {
            let cause = format!("cannot find {}, which this solution needs", program.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help(remedy));
        }
        Ok(Self { host, command, variables: Vec::new(), in_scratch: false })
    }

    pub(super) fn with_variable(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    /// Keeps it from seeing the files of the user's working folder.
    pub(super) fn in_scratch(self) -> Self {
        Self { command: vec![self.path().into()], in_scratch: true, ..self }
    }

    /// Its whole path, which holds in any folder.
    pub(super) fn path(&self) -> PathBuf {
        which::which(&self.command[0]).unwrap_or_else(|_| self.command[0].clone().into())
    }

    /// What tells it from another compiler, or from itself after an update.
    pub(super) fn identity(&self) -> impl Hash {
        (&self.command, self.path().metadata().and_then(|about| about.modified()).ok())
    }

    /// It usually runs in the user's folder, which is what relative paths in `CXXFLAGS` start from.
    pub(super) fn run(&self, source: &Source, arguments: &[&OsStr]) -> Result<ToolOutput, Error> {
        let command = self.command.iter().cloned().chain(arguments.iter().map(OsString::from));
        let mut job = Job::new(command.collect(), None, LIMITS);
        job.role = Role::Compiler;
        job.folder = self.in_scratch.then(|| source.scratch.path().into());
        job.unset = IGNORED_VARIABLES.iter().map(OsString::from).collect();
        job.variables = self.variables.clone();
        job.variables.push(("TMPDIR".into(), source.scratch.path().into()));
        let run = self.host.run(&job)?;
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
        check_disk(source, &text)?;
        Ok(ToolOutput { succeeded: false, gave_up, text })
    }
}

impl ToolOutput {
    /// What it said from the line of the first error on. `error` matches within such a line.
    pub(super) fn starting_at(&self, error: &str) -> &str {
        let error = regex(error);
        let before = self.text.split_inclusive('\n').take_while(|line| !error.is_match(line));
        let start: usize = before.map(str::len).sum();
        &self.text[if start == self.text.len() { 0 } else { start }..]
    }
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
