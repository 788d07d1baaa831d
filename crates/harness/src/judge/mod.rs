//! Scores programs by subtask, and finds a small input that shows each one's mistake.
//! `docs/judging.md` is the user's view.

mod build;
mod excerpt;
mod solution;
mod suite;
mod verdict;

use std::time::Duration;

use boxes_core::{Error, Instance, Seconds, Solver, Subtask};
pub use solution::{Solution, Trial};
use suite::Test;
pub use suite::{Origin, Suite};
pub use verdict::Verdict;

use crate::{
    agreed_answer, interrupt, is_printable,
    process::Limits,
    shrink::{PAPER_SECTIONS, shrink},
};

/// The time that shrinking may take for each solution.
const SHRINK_BUDGET: Duration = Duration::from_secs(10);

/// How one solution did on one subtask.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mark {
    /// The subtask.
    pub subtask: Subtask,
    /// The first failure, if there was one.
    pub verdict: Verdict,
    /// The longest run.
    pub elapsed: Duration,
    /// The highest peak of any run.
    pub memory_bytes: u64,
    /// The test that failed.
    pub failed_on: Option<Origin>,
}

impl Mark {
    /// All of the subtask's points, or none.
    pub fn points(&self) -> u32 {
        if self.verdict == Verdict::Accepted { self.subtask.points() } else { 0 }
    }
}

/// An input on which a solution fails.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Counterexample {
    /// The input: shrunk if that made it [printable](is_printable), and otherwise the test itself.
    pub instance: Instance<'static>,
    /// The test that first showed the failure.
    pub origin: Origin,
    /// The right answer.
    pub expected: Seconds,
    /// What the solution did.
    pub trial: Trial,
}

/// How one solution did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scorecard {
    /// One for each subtask of the suite.
    pub marks: Vec<Mark>,
    /// Its simplest failure, with a subtask that it fails. A wrong answer or a crash comes before
    /// a broken limit.
    pub counterexample: Option<(Subtask, Counterexample)>,
}

impl Scorecard {
    /// The points of all its subtasks.
    pub fn score(&self) -> u32 {
        self.marks.iter().map(Mark::points).sum()
    }
}

/// What the judge has to say while it works.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Progress<'a> {
    /// It has come this far, from 0 to 1, and is now at this subtask.
    Testing(f64, Subtask),
    /// It is shrinking a failure of this solution.
    Shrinking(&'a str),
    /// Something about the tests that the user should know.
    Warning(&'a str),
}

/// The rules of a judging.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Judge<'a> {
    /// The solvers that give the right answers. Two or more must accept each test, and agree.
    pub references: &'a [&'a dyn Solver],
    /// The limits of each run.
    pub limits: Limits,
}

impl<'a> Judge<'a> {
    /// A judge with the contest's limits.
    pub fn new(references: &'a [&'a dyn Solver]) -> Self {
        Self { references, limits: Limits::default() }
    }

    /// Scores each solution. A test is made once, run by every solution that still needs it, and
    /// dropped.
    ///
    /// # Errors
    ///
    /// If a test cannot be made, a solution cannot be started, or on Ctrl-C.
    pub fn score(
        &self,
        solutions: &[Solution],
        suite: &Suite,
        mut progress: impl FnMut(Progress<'_>),
    ) -> Result<Vec<Scorecard>, Error> {
        suite.warnings.iter().for_each(|warning| progress(Progress::Warning(warning)));
        let mut cards: Vec<Scorecard> = solutions.iter().map(|s| blank_card(s, suite)).collect();
        // Starting a process costs about as much as 30,000 teams do.
        let work = |test: &Test| 30_000.0 + test.header.teams() as f64;
        let (mut done, total) = (0.0, suite.tests.iter().map(work).sum::<f64>());
        for test in &suite.tests {
            interrupt::check()?;
            if let Some(&subtask) = test.subtasks.first() {
                progress(Progress::Testing(done / total, subtask));
            }
            self.run_test(test, solutions, &mut cards, &mut progress)?;
            done += work(test);
        }
        for (solution, card) in solutions.iter().zip(&mut cards) {
            if let Some((subtask, found)) = card.counterexample.take() {
                progress(Progress::Shrinking(solution.name()));
                card.counterexample = Some((subtask, self.shrink(solution, found, Some(subtask))));
            }
        }
        interrupt::check()?;
        Ok(cards)
    }

    fn run_test(
        &self,
        test: &Test,
        solutions: &[Solution],
        cards: &mut [Scorecard],
        progress: &mut impl FnMut(Progress<'_>),
    ) -> Result<(), Error> {
        let counts = |mark: &Mark| {
            mark.verdict == Verdict::Accepted && test.subtasks.contains(&mark.subtask)
        };
        if !cards.iter().flat_map(|card| &card.marks).any(counts) {
            return Ok(());
        }
        let instance = test.instance()?;
        let mut expected = agreed_answer(self.references, &instance)?;
        if let Some((path, given)) = test.given_answer().filter(|&(_, given)| given != expected) {
            let path = path.display();
            progress(Progress::Warning(&format!(
                "{path} is judged by its answer file, which says {given}, but the solvers say {expected}"
            )));
            expected = given;
        }
        let text = instance.to_text();
        for (solution, card) in solutions.iter().zip(cards) {
            let Some(subtask) = card.marks.iter().find(|m| counts(m)).map(|m| m.subtask) else {
                continue;
            };
            let trial = solution.attempt(text.as_bytes(), expected, self.limits)?;
            for mark in card.marks.iter_mut().filter(|mark| counts(mark)) {
                mark.verdict = trial.verdict;
                mark.elapsed = mark.elapsed.max(trial.elapsed);
                mark.memory_bytes = mark.memory_bytes.max(trial.memory_bytes);
                mark.failed_on = trial.verdict.is_failure().then(|| test.origin());
            }
            if trial.verdict.is_failure() {
                let (instance, origin) = (instance.clone(), test.origin());
                let found = (subtask, Counterexample { instance, origin, expected, trial });
                let both = card.counterexample.take().into_iter().chain([found]);
                card.counterexample = both.min_by_key(|(_, found)| difficulty(found));
            }
        }
        Ok(())
    }

    /// Shrinks a wrong answer or a crash. It stays within `subtask`, since a solution may rely on
    /// that subtask's limits.
    pub(crate) fn shrink(
        &self,
        solution: &Solution,
        found: Counterexample,
        subtask: Option<Subtask>,
    ) -> Counterexample {
        if !found.trial.verdict.is_shrinkable() {
            return found;
        }
        let fails_alike = |input: &Instance<'_>| {
            let header = input.header();
            let fits = subtask.is_none_or(|subtask| subtask.fits(header));
            (fits && solution.accepts(header)).then_some(())?;
            let expected = agreed_answer(self.references, input).ok()?;
            let trial = solution.attempt(input.to_text().as_bytes(), expected, self.limits).ok()?;
            (trial.verdict == found.trial.verdict).then_some((expected, trial))
        };
        let mut last = (found.expected, found.trial.clone());
        let instance = shrink(found.instance.clone(), SHRINK_BUDGET, |input| {
            fails_alike(input).map(|outcome| last = outcome).is_some()
        });
        let (expected, trial) = last;
        let shrunk = Counterexample { instance, origin: found.origin.clone(), expected, trial };
        if is_printable(&shrunk.instance) { shrunk } else { found }
    }
}

/// The marks before any test has run. A subtask stays `AC` until a test fails.
fn blank_card(solution: &Solution, suite: &Suite) -> Scorecard {
    let mark = |&subtask: &Subtask| {
        let mut tests =
            suite.tests.iter().filter(|test| test.subtasks.contains(&subtask)).peekable();
        let verdict = if solution.compile_error().is_some() {
            Verdict::CompileError
        } else if tests.peek().is_some() && tests.all(|test| solution.accepts(test.header)) {
            Verdict::Accepted
        } else {
            Verdict::Skipped
        };
        Mark { subtask, verdict, elapsed: Duration::ZERO, memory_bytes: 0, failed_on: None }
    };
    Scorecard { marks: suite.subtasks.iter().map(mark).collect(), counterexample: None }
}

/// Orders failures by how hard they are to learn from.
fn difficulty(found: &Counterexample) -> impl Ord + use<> {
    let header = found.instance.header();
    (
        !found.trial.verdict.is_shrinkable(),
        !is_printable(&found.instance),
        header.sections() > PAPER_SECTIONS,
        header.teams(),
    )
}
