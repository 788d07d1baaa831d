//! Cross-checks solvers, and perhaps a user's program, until something fails or a budget is spent.

mod cross_check;
mod schedule;

use std::{
    collections::BTreeMap,
    time::{Duration, Instant},
};

use boxes_core::{Error, ErrorKind, Instance, Seconds, Solver, Subtask};
pub use cross_check::Answer;
pub use schedule::Stage;
use schedule::{Case, Pace};

use crate::{
    generate::{Recipe, Seed},
    shrink_until,
};

const SHRINK_BUDGET: Duration = Duration::from_secs(30);

/// Says whether a user's program passes. It is given an input, its answer and any recipe for it.
pub type Check<'a> =
    dyn FnMut(Instance<'static>, Seconds, Option<Recipe>) -> Result<bool, Error> + 'a;

/// When to stop.
#[derive(Clone, Copy, Debug)]
pub enum Budget {
    /// After this many cases.
    Cases(u64),
    /// After the case during which this much time is up.
    Time(Duration),
}

/// A stress run, ready to start.
#[derive(Clone, Copy)]
pub struct Stress<'a> {
    /// The solvers to check against each other.
    pub solvers: &'a [&'a dyn Solver],
    /// Decides the random cases.
    pub seed: Seed,
    /// When to stop.
    pub budget: Budget,
    /// Keeps every case, and the shrunk input, within this subtask.
    pub subtask: Option<Subtask>,
    /// Whether the user has asked to stop.
    pub is_interrupted: fn() -> bool,
}

/// What a run has done so far.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The cases begun, a failing one included.
    pub cases: u64,
    /// The cases that fewer than two solvers accepted, which prove nothing.
    pub unchecked: u64,
    /// For each solver in order, the cases on which it agreed with another.
    pub by_solver: Vec<u64>,
    /// For each stage reached, its checked cases and the time that it took.
    pub by_stage: BTreeMap<Stage, (u64, Duration)>,
    /// What stopped the run, shrunk.
    pub failure: Option<Failure>,
    /// Whether Ctrl-C stopped the run.
    pub interrupted: bool,
}

/// What a run found.
#[derive(Clone, Debug)]
pub enum Failure {
    /// The solvers differ on this input, or one panics: here is what each said.
    Solvers(Instance<'static>, Vec<Answer>),
    /// The user's program fails.
    Solution,
}

impl<'a> Stress<'a> {
    /// A run over all subtasks.
    pub fn new(solvers: &'a [&'a dyn Solver], seed: Seed, budget: Budget) -> Self {
        Self { solvers, seed, budget, subtask: None, is_interrupted: || false }
    }

    /// Runs it, with any check of a user's `solution`, and calls `progress` after each case.
    ///
    /// # Errors
    ///
    /// If the run itself cannot go on: memory or disk is full, or the program cannot be started.
    /// A failing case is no error, but part of the report.
    pub fn run(
        &self,
        mut solution: Option<&mut Check<'_>>,
        mut progress: impl FnMut(&Report),
    ) -> Result<Report, Error> {
        let pace = if solution.is_some() { Pace::PROGRAM } else { Pace::SOLVERS };
        let past_statement = solution.is_none() && self.subtask.is_none();
        let mut cases = schedule::cases(self.seed, self.subtask, pace, past_statement);
        let mut report = Report { by_solver: vec![0; self.solvers.len()], ..Report::default() };
        let (start, mut spent) = (Instant::now(), Duration::ZERO);
        while report.failure.is_none()
            && !(self.is_interrupted)()
            && match self.budget {
                Budget::Cases(most) => report.cases < most,
                Budget::Time(most) => spent < most,
            }
            && let Some(case) = cases.next().transpose()?
        {
            let stage = case.stage;
            match self.check(solution.as_deref_mut(), case, &mut report) {
                Err(error) if error.kind() == ErrorKind::Interrupted => break,
                outcome => report.failure = outcome?,
            }
            let now = start.elapsed();
            report.by_stage.entry(stage).or_default().1 += now - spent;
            spent = now;
            report.cases += 1;
            progress(&report);
        }
        report.interrupted = (self.is_interrupted)();
        Ok(report)
    }

    fn check(
        &self,
        solution: Option<&mut Check<'_>>,
        case: Case,
        report: &mut Report,
    ) -> Result<Option<Failure>, Error> {
        let Case { stage, recipe, instance } = case;
        let answers = cross_check::answers(self.solvers, &instance)?;
        if !cross_check::agree(&answers) {
            return Ok(Some(self.shrink_disagreement(instance, answers)));
        }
        let accepted: Vec<bool> =
            self.solvers.iter().map(|s| s.accepts(instance.header())).collect();
        if accepted.iter().filter(|&&accepted| accepted).count() < 2 {
            report.unchecked += 1;
            return Ok(None);
        }
        if let (Some(passes), Ok(expected)) = (solution, answers[0].seconds())
            && !passes(instance, expected, recipe)?
        {
            return Ok(Some(Failure::Solution));
        }
        for (count, accepted) in report.by_solver.iter_mut().zip(accepted) {
            *count += u64::from(accepted);
        }
        report.by_stage.entry(stage).or_default().0 += 1;
        Ok(None)
    }

    fn shrink_disagreement(&self, failing: Instance<'static>, mut answers: Vec<Answer>) -> Failure {
        let start = Instant::now();
        let spent = || start.elapsed() >= SHRINK_BUDGET || (self.is_interrupted)();
        let small = shrink_until(failing, spent, |candidate| {
            let fits = self.subtask.is_none_or(|subtask| subtask.fits(candidate.header()));
            let asked = fits.then(|| cross_check::answers(self.solvers, candidate).ok()).flatten();
            asked.filter(|asked| !cross_check::agree(asked)).map(|asked| answers = asked).is_some()
        });
        Failure::Solvers(small, answers)
    }
}
