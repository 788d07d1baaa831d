//! One run of a program on one input, in a scratch folder of its own. Nothing there is shared with
//! another run: a program may lock its input, change it, or find it by its real path.

use std::{
    fs::File,
    io::{self, BufWriter, Read, Write},
    path::Path,
};

use boxes_core::{Error, Header, Instance};
use boxes_languages::{Host, Obstacle, Program};
use boxes_process::{
    Access, Ending, Job, LARGEST_FILE, Limits, OUTPUT_LIMIT, Role, Run, Supervisors,
    scratch::{self, Scratch},
};
use itertools::Itertools;

use super::{mode::Mode, pool::Pool, test_case::TestCase};

const ANSWER_FILES: [&str; 2] = ["boxes.out", "output.txt"];

/// Runs compilers and probes in the pool.
#[derive(Clone, Copy)]
pub(crate) struct Builder<'a> {
    pub(crate) pool: &'a Pool,
    pub(crate) limits: Limits,
    pub(crate) tell: &'a (dyn Fn(String) + Sync),
}

impl<'a> Builder<'a> {
    /// One whose notes nobody is waiting for.
    pub(crate) fn new(pool: &'a Pool, limits: Limits) -> Self {
        Self { pool, limits, tell: &drop }
    }
}

impl Host for Builder<'_> {
    fn run(&self, job: &Job) -> Result<Run, Error> {
        self.pool.run_with_retry(|| self.pool.supervisors.run(job), Run::needs_retry_alone)
    }

    fn tell(&self, note: String) {
        (self.tell)(note);
    }

    fn probe(&self, program: &Program) -> Result<Run, Error> {
        let example = TestCase::new(Instance::new(Header::new(3, 2, 8)?, &[1, 2, 5])?, 10);
        let Self { pool, limits, .. } = *self;
        let attempt = || execute(&pool.supervisors, program, &example, limits, Mode::Scored);
        pool.run_with_retry(attempt, Run::needs_retry_alone)
    }
}

/// Runs `program`. Its standard output, if blank, is replaced by the file of its answer.
pub(crate) fn execute(
    supervisors: &Supervisors,
    program: &Program,
    case: &TestCase,
    limits: Limits,
    mode: Mode,
) -> Result<Run, Error> {
    let scratch = Scratch::new()?;
    let input = &case.instance;
    let text = scratch.write_with("boxes.in", |file| write_input(input, mode, file))?;
    let mut ours = vec![text.clone(), scratch.alias("input.txt", &text)?];
    if program.reads_words {
        ours.push(scratch.write("boxes.bin", bytemuck::cast_slice(input.positions()))?);
    }
    for file in
        program.files.iter().filter(|file| !ANSWER_FILES.iter().any(|it| file.ends_with(it)))
    {
        scratch.link(file)?;
    }
    // Standard input is a file, not a pipe, so a program that never reads it blocks nobody.
    let mut job = Job::new(program.command.clone(), Some(text), limits);
    job.role = Role::Solution { stack_bytes: mode.stack_bytes(limits) };
    job.has_terminal = mode == Mode::Terminal;
    job.folder = Some(scratch.path().into());
    job.confine(Access { write: vec![scratch.path().into()], ..program.access.clone() });
    job.variables = program.variables.clone();
    job.variables.extend(["TMPDIR", "PWD"].map(|name| (name.into(), scratch.path().into())));
    let mut run = supervisors.run_or(&job, |error| cannot_start(program, error))?;

    let mut answer = std::mem::take(&mut run.stdout);
    for file in ANSWER_FILES {
        if answer.trim_ascii().is_empty() {
            answer = read_answer_file(&scratch.path().join(file));
        }
    }
    // Python and Java ignore the signal for a file that is too large, so its size must tell.
    let written = scratch.largest_file_but(&ours);
    if answer.len() as u64 > OUTPUT_LIMIT || written >= LARGEST_FILE {
        run.ending = Ending::OutputLimit;
    } else if (!run.succeeded() || answer.trim_ascii().is_empty())
        && let Err(full) = scratch.check_room()
    {
        // A solution that has filled the disk by itself is at fault. Any other is not.
        if written <= OUTPUT_LIMIT {
            return Err(full);
        }
        run.ending = Ending::OutputLimit;
    }
    run.stdout = answer;
    Ok(run)
}

fn write_input(input: &Instance<'_>, mode: Mode, mut file: File) -> io::Result<()> {
    match mode {
        Mode::CountFirst => file.write_all(b"1\n").and_then(|()| input.write_to(file)),
        Mode::LeadingZeros => {
            let mut file = BufWriter::new(file);
            let positions =
                input.positions().iter().format_with(" ", |p, put| put(&format_args!("{p:040}")));
            writeln!(file, "{}\n{positions}", input.header()).and_then(|()| file.flush())
        }
        _ => input.write_to(file),
    }
}

fn cannot_start(program: &Program, reason: &io::Error) -> Error {
    let path = Path::new(program.command.first().map_or("".as_ref(), |word| word.as_os_str()));
    let name = program.own_name.clone().unwrap_or_else(|| path.display().to_string());
    let error = Error::io(format_args!("cannot run {name}"), reason);
    match reason.kind() {
        io::ErrorKind::PermissionDenied
            if program.own_name.is_some() && which::which(path).is_err() =>
        {
            let reason = io::Error::other("it may be mounted noexec (permission denied)");
            scratch::fault("cannot run the solution", &reason)
        }
        io::ErrorKind::NotFound if path.is_file() => error
            .with_help("the interpreter on its first line is missing, or that line ends in CRLF"),
        _ => {
            Obstacle::sandbox_advice(&reason.to_string()).into_iter().fold(error, Error::with_help)
        }
    }
}

/// Reads one byte more than an answer may have. Anything but a readable file is no answer.
fn read_answer_file(path: &Path) -> Vec<u8> {
    let mut answer = Vec::new();
    if path.is_file() {
        let _ =
            File::open(path).and_then(|file| file.take(OUTPUT_LIMIT + 1).read_to_end(&mut answer));
    }
    answer
}
