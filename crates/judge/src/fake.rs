//! A closure as a solution, so that the judge's logic is tested with no compiler and no process.

use std::{fmt::Display, fs, num::NonZeroUsize, path::Path, sync::Mutex, time::Duration};

use boxes_core::{Error, Header, Solver, Subtask};
use boxes_dp_linear::{DpLinear, DpRolling};
use boxes_languages::{Build, Crash, Edit, Finding, Form, Host, Program, Sanitised, Undefined};
use boxes_process::{Ending, Limits, Run, Supervisors};
use itertools::Itertools;
use tempfile::TempDir;

use super::{
    Judge, Scorecard, SourceLine, Suite, Trial,
    run::{mode::Mode, runner::Runnable, test_case::TestCase},
};

/// What a fake is asked, in the statement's letters.
pub(crate) struct Ask<'a> {
    pub(crate) n: usize,
    pub(crate) k: usize,
    pub(crate) l: i64,
    pub(crate) p: &'a [u32],
    pub(crate) right: i64,
    pub(crate) mode: Mode,
    /// The index of the edit that has been made, in one way or the other.
    pub(crate) edit: Option<usize>,
}

/// What it would do with no limits.
#[derive(Default)]
pub(crate) struct Act {
    pub(crate) run: Run,
    pub(crate) crash: Crash,
    pub(crate) findings: Vec<Finding>,
}

pub(crate) fn prints(answer: impl Display) -> Act {
    let mut act = Act::default().taking(0.001).holding(3 << 20);
    act.run.stdout = answer.to_string().into();
    act
}

pub(crate) fn crashes() -> Act {
    let mut act = prints("");
    act.run.ending = failure(Some(11));
    act
}

pub(crate) fn overflow(line: u32) -> Finding {
    Finding::Undefined(Undefined { name: "overflow", what: "overflows".into(), line: Some(line) })
}

/// The ending by this signal, or else by an exit status.
pub(crate) fn failure(signal: Option<i32>) -> Ending {
    let (how, name) = Default::default();
    Ending::Failure { how, name, signal, bad_access: signal == Some(11) }
}

impl Act {
    pub(crate) fn taking(mut self, seconds: f64) -> Self {
        self.run.cpu_time = Duration::from_secs_f64(seconds.min(1e9));
        self.run.elapsed = self.run.cpu_time;
        self
    }

    /// With a finding of the sanitisers on this line, if it `is_found`.
    pub(crate) fn undefined_at(mut self, line: u32, is_found: bool) -> Self {
        self.findings.extend(is_found.then(|| overflow(line)));
        self
    }

    pub(crate) fn holding(mut self, bytes: u64) -> Self {
        self.run.memory_bytes = bytes;
        self
    }
}

type Behaviour<'a> = dyn Fn(&Ask<'_>) -> Act + Sync + 'a;

pub(crate) struct Fake<'a> {
    behave: Box<Behaviour<'a>>,
    /// Each replaces the whole of its code, which is one line.
    pub(crate) edits: Vec<Edit>,
    made: Option<usize>,
    pub(crate) build: Build,
    pub(crate) solver: Option<&'static dyn Solver>,
    /// Each run's first line, mode and CPU time.
    pub(crate) log: Mutex<Vec<(Header, Mode, Duration)>>,
}

impl<'a> Fake<'a> {
    pub(crate) fn new(behave: impl Fn(&Ask<'_>) -> Act + Sync + 'a) -> Self {
        let mut program = Program::new(["my"]);
        program.form = Form::Function;
        let build = Build::new(Path::new("my"), Ok(program));
        Self {
            behave: Box::new(behave),
            edits: Vec::new(),
            made: None,
            build,
            solver: None,
            log: Mutex::default(),
        }
    }

    pub(crate) fn answering(answer: impl Fn(&Ask<'_>) -> i64 + Sync + 'a) -> Self {
        Self::new(move |ask| prints(answer(ask)))
    }

    pub(crate) fn with_edits(self, new_lines: &[&str]) -> Self {
        Self { edits: new_lines.iter().map(|&line| Edit::new(0..4, line)).collect(), ..self }
    }

    pub(crate) fn with_sanitisers(mut self) -> Self {
        self.build.sanitised = Sanitised::Built(Program::new(["checked"]));
        self
    }

    pub(crate) fn into_whole_program(mut self) -> Self {
        self.build.program = Ok(Program::new(["my"]));
        self
    }

    /// Its scorecard on our own tests for these subtasks.
    pub(crate) fn card(&self, subtasks: &[u8]) -> Scorecard {
        self.card_on(&ours(subtasks))
    }

    /// Its scorecard on a user's folder with these inputs, named `0.in`, `1.in` and so on.
    pub(crate) fn card_on_tests(&self, inputs: &[&str]) -> Scorecard {
        let folder = TempDir::new().unwrap();
        for (index, input) in inputs.iter().enumerate() {
            fs::write(folder.path().join(format!("{index}.in")), input).unwrap();
        }
        self.card_on(&Suite::from_folder(&Subtask::ALL, folder.path()).unwrap())
    }

    pub(crate) fn card_on(&self, suite: &Suite) -> Scorecard {
        judge(2).score_runnables(&[self], suite, |_| {}).unwrap().remove(0).unwrap()
    }
}

pub(crate) fn judge(jobs: usize) -> Judge<'static> {
    Judge { jobs: NonZeroUsize::new(jobs), ..Judge::new(&[&DpLinear, &DpRolling]) }
}

pub(crate) fn ours(subtasks: &[u8]) -> Suite {
    let subtasks = subtasks.iter().map(|&number| Subtask::new(number).unwrap()).collect_vec();
    Suite::generate(&subtasks, 2015).unwrap()
}

impl Runnable for Fake<'_> {
    fn name(&self) -> &str {
        "my"
    }

    fn build(&self) -> &Build {
        &self.build
    }

    fn line(&self, number: u32) -> Option<SourceLine> {
        Some(SourceLine { number, text: "code".into() })
    }

    fn accepts(&self, header: Header) -> bool {
        self.solver.is_none_or(|solver| solver.accepts(header))
    }

    fn is_built_in(&self) -> bool {
        self.solver.is_some()
    }

    fn check_toolchain(&self, _: &dyn Host) -> Result<(), Error> {
        Ok(())
    }

    fn code(&self) -> &[u8] {
        b"code"
    }

    fn edits(&self, _: &dyn Host) -> Result<Vec<Edit>, Error> {
        Ok(self.edits.clone())
    }

    fn edited(&self, edit: &Edit, _: &dyn Host) -> Result<Box<dyn Runnable + '_>, Error> {
        let made = self.edits.iter().position(|known| known == edit);
        let fake = Fake { made, ..Fake::new(|ask| (self.behave)(ask)) };
        let is_checked = matches!(self.build.sanitised, Sanitised::Built(_));
        Ok(Box::new(if is_checked { fake.with_sanitisers() } else { fake }))
    }

    fn run(
        &self,
        _: &Supervisors,
        case: &TestCase,
        limits: Limits,
        mode: Mode,
    ) -> Result<Trial, Error> {
        let (header, p, right) = (case.header(), case.instance.positions(), case.expected as i64);
        let (n, k, l) = (header.teams(), header.capacity(), header.sections().into());
        let edit = if let Mode::Edited(index) = mode { Some(index) } else { self.made };
        let Act { mut run, crash, mut findings } =
            (self.behave)(&Ask { n, k, l, p, right, mode, edit });
        if run.memory_bytes > limits.memory_bytes {
            (run.ending, run.memory_bytes) = (Ending::MemoryLimit, limits.memory_bytes + 1);
        } else if run.cpu_time > limits.time {
            (run.ending, run.cpu_time, run.elapsed) = (Ending::CpuLimit, limits.time, limits.time);
        }
        self.log.lock().unwrap().push((header, mode, run.cpu_time));
        if mode != Mode::PastFindings {
            findings.truncate(usize::from(mode == Mode::Sanitised));
        }
        Ok(Trial { findings, ..Trial::new(&run, case.expected, crash) })
    }
}

impl Scorecard {
    pub(crate) fn verdicts(&self) -> String {
        self.marks.iter().map(|mark| mark.verdict).join(" ")
    }

    pub(crate) fn warning_kinds(&self) -> String {
        self.warnings.iter().map(|warning| warning.kind).join(" ")
    }

    /// The counterexample, on one line.
    pub(crate) fn input(&self) -> String {
        self.counterexample.as_ref().unwrap().1.instance.to_text().lines().join(" / ")
    }

    pub(crate) fn first_line(&self) -> (usize, usize, u32) {
        let header = self.counterexample.as_ref().unwrap().1.instance.header();
        (header.teams(), header.capacity(), header.sections())
    }
}
