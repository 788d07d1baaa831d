//! Runs a program on an input, for its answer, its time, its instructions or its memory.

use std::{
    ffi::OsString,
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

use boxes_core::{Error, ErrorKind};
use boxes_process::{Job, Limits, Supervisors};

use crate::{cannot_run, succeeds};

/// How a program gets its input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Feed {
    /// `program FILE`
    Name,
    /// `program < FILE`
    Redirect,
    /// `cat FILE | program`
    Pipe,
    /// `program`
    Nothing,
}

#[derive(Clone)]
pub(super) struct Program {
    words: Vec<OsString>,
    variable: Option<(&'static str, &'static str)>,
    input: PathBuf,
    feed: Feed,
    /// Whether the exit status of a failed check is as good as 0.
    may_say_no: bool,
}

impl Program {
    pub(super) fn new(program: impl Into<OsString>, input: &Path, feed: Feed) -> Self {
        let named = (feed == Feed::Name).then(|| input.into());
        let words = [program.into()].into_iter().chain(named).collect();
        Self { words, variable: None, input: input.to_owned(), feed, may_say_no: false }
    }

    /// Puts arguments straight after the program.
    pub(super) fn with_arguments(mut self, arguments: &[&str]) -> Self {
        self.words.splice(1..1, arguments.iter().map(OsString::from));
        self
    }

    /// Has another program start it, such as `taskset`.
    pub(super) fn under(mut self, launcher: &[&str]) -> Self {
        self.words.splice(..0, launcher.iter().map(OsString::from));
        self
    }

    pub(super) fn with_variable(self, name: &'static str, value: &'static str) -> Self {
        Self { variable: Some((name, value)), ..self }
    }

    pub(super) fn that_may_say_no(self) -> Self {
        Self { may_say_no: true, ..self }
    }

    pub(super) fn answer(&self) -> Result<String, Error> {
        Ok(String::from_utf8_lossy(&self.run(Stdio::piped())?).trim().to_owned())
    }

    /// The instructions that it runs outside the kernel, as valgrind's cachegrind counts them.
    pub(super) fn instructions(&self) -> Result<u64, Error> {
        let counts = self.input.with_extension("cachegrind");
        let files = [("cachegrind-out-file", &counts), ("log-file", &counts.with_extension("log"))];
        let [out, log] = files.map(|(flag, path)| format!("--{flag}={}", path.display()));
        self.clone()
            .under(&["valgrind", "--tool=cachegrind", "--cache-sim=no", &out, &log])
            .time()?;
        let counts = fs::read_to_string(counts).unwrap_or_default();
        let total = counts.lines().find_map(|line| line.strip_prefix("summary: ")?.parse().ok());
        total.ok_or_else(|| Error::new(ErrorKind::Io, "cachegrind gave no count"))
    }

    pub(super) fn time(&self) -> Result<Duration, Error> {
        let start = Instant::now();
        self.run(Stdio::null())?;
        Ok(start.elapsed())
    }

    fn run(&self, stdout: Stdio) -> Result<Vec<u8>, Error> {
        let mut command = Command::new(&self.words[0]);
        command.args(&self.words[1..]).envs(self.variable).stdout(stdout).stderr(Stdio::inherit());
        let mut run = || -> io::Result<_> {
            let mut cat = None;
            match self.feed {
                Feed::Name | Feed::Nothing => command.stdin(Stdio::null()),
                Feed::Redirect => command.stdin(File::open(&self.input)?),
                Feed::Pipe => {
                    let (reader, writer) = io::pipe()?;
                    cat = Some(Command::new("cat").arg(&self.input).stdout(writer).spawn()?);
                    command.stdin(reader)
                }
            };
            let output = command.output();
            // Drops this end of the pipe, so that `cat` ends even if the program read nothing.
            command.stdin(Stdio::null());
            cat.map(|mut cat| cat.wait()).transpose()?;
            output
        };
        let output = run().map_err(|error| cannot_run(&command, &error))?;
        let said_no = self.may_say_no && output.status.code() == Some(1);
        if output.status.success() || said_no { Ok(output.stdout) } else { Err(self.failed()) }
    }

    /// Measured under the harness's supervisor, as a child of this process would inherit its peak.
    pub(super) fn peak_memory(&self) -> Result<u64, Error> {
        let setting =
            self.variable.map(|(name, value)| ["env".into(), format!("{name}={value}").into()]);
        let words = setting.into_iter().flatten().chain(self.words.iter().cloned()).collect();
        let limits = Limits { time: Duration::from_secs(60), ..Limits::default() };
        let mut input = self.input.clone();
        if self.feed == Feed::Pipe {
            input.set_extension("fifo");
            succeeds(Command::new("mkfifo").arg(&input))?;
            let (file, fifo) = (self.input.clone(), input.clone());
            std::thread::spawn(move || io::copy(&mut File::open(file)?, &mut File::create(fifo)?));
        }
        let run = Supervisors::default().run(&Job::new(words, Some(input), limits))?;
        if run.succeeded() { Ok(run.memory_bytes) } else { Err(self.failed()) }
    }

    fn failed(&self) -> Error {
        Error::new(ErrorKind::Io, format!("{} failed", self.words[0].display()))
    }
}

/// Runs the programs in turn, `rounds` times over, and returns each one's median time.
pub(super) fn medians<const N: usize>(
    programs: [&Program; N],
    rounds: usize,
) -> Result<[Duration; N], Error> {
    medians_by(programs, rounds, |program, _| program.time())
}

/// Like [`medians`], where `time` measures one program in the round with this number.
pub(super) fn medians_by<T: Copy, const N: usize>(
    programs: [T; N],
    rounds: usize,
    time: impl Fn(T, usize) -> Result<Duration, Error>,
) -> Result<[Duration; N], Error> {
    let mut times = programs.map(|_| Vec::new());
    for round in 0..rounds {
        // Each round starts with another program, so that none always follows the same one.
        for index in (0..N).cycle().skip(round).take(N) {
            times[index].push(time(programs[index], round)?);
        }
    }
    Ok(times.map(|mut times| *times.select_nth_unstable(rounds / 2).1))
}
