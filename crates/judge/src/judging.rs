//! The judging of one solution after its tests have run: first its score, and then the advice.

use boxes_core::Error;
use boxes_languages::Obstacle;

use super::{
    advice::{self, Evidence},
    counterexample::{self, ShownFailure, results::TestResult},
    marks::{self, Mark},
    memory_cap,
    progress::Progress,
    run::{mode::Mode, runner::Runner, test_case::Oracle, verdict::Verdict},
    scorecard::Scorecard,
    suite::Suite,
};

pub(crate) struct Judging<'a> {
    /// The solution's index.
    pub(crate) who: usize,
    pub(crate) oracle: Oracle<'a>,
    pub(crate) runner: Runner<'a>,
    pub(crate) suite: &'a Suite,
    pub(crate) tell: &'a (dyn Fn(Progress) + Sync),
}

/// All that is known of a solution before any advice.
pub(crate) struct Scored {
    results: Vec<TestResult>,
    shown: Option<ShownFailure>,
    card: Scorecard,
}

impl Judging<'_> {
    pub(crate) fn score(&self, mut results: Vec<TestResult>) -> Result<Scored, Error> {
        let Self { who, oracle, runner, suite, tell } = *self;
        runner.check_toolchain(results.iter().map(|result| &result.trial))?;
        // A crash or a limit loses the lines that were still in the program's buffer.
        if let [only] = &mut results[..]
            && suite.is_one_input()
            && !matches!(only.trial.verdict, Verdict::Accepted | Verdict::WrongAnswer)
        {
            let shown =
                runner.with(runner.limits, Mode::Terminal).run_alone(&only.case(oracle)?)?;
            only.trial.whole_stdout = shown.whole_stdout;
        }
        if results.iter().any(|result| result.trial.verdict.is_failure()) {
            tell(Progress::Shrinking(who));
        }
        let shown = counterexample::find(oracle, runner, suite, &results)?;
        let (marks, other_failures) = marks::mark(runner.solution, suite, &results, shown.as_ref());
        for mark in &marks {
            if Mark::of(runner.solution, suite, mark.subtask, &results).awaits_the_shrinker(suite) {
                tell(Progress::Settled(who, mark.clone()));
            }
        }
        let only_run = results.first().filter(|_| suite.is_one_input());
        let build = runner.solution.build();
        let is_denied = results.iter().any(|it| it.trial.obstacle == Some(Obstacle::Sandbox));
        let hint = is_denied.then(|| Obstacle::Sandbox.advice().to_owned());
        let card = Scorecard {
            warnings: Vec::from_iter(memory_cap::warning(
                runner,
                results.iter().map(|result| &result.trial),
            )),
            marks,
            counterexample: shown
                .as_ref()
                .map(|shown| (shown.subtask, shown.simplified.found.clone())),
            only_run: only_run.map(TestResult::with_input).transpose()?,
            other_failures,
            help: build.help.clone(),
            notes: build.notes.iter().cloned().chain(hint).collect(),
            ..Scorecard::default()
        };
        tell(Progress::Scored(who, Box::new(card.clone())));
        Ok(Scored { results, shown, card })
    }

    pub(crate) fn advise(
        &self,
        Scored { results, shown, mut card }: Scored,
    ) -> Result<Scorecard, Error> {
        let Self { who, oracle, runner, suite, tell } = *self;
        let verdicts = card.marks.iter().map(|mark| (mark.subtask, mark.verdict)).collect();
        let (results, shown, small_inputs) = (&results[..], shown.as_ref(), Default::default());
        let evidence = Evidence { oracle, runner, suite, verdicts, results, shown, small_inputs };
        for remark in
            advice::give(&evidence, &|done, subject| tell(Progress::Checking(who, done, subject)))?
        {
            card.add(remark);
        }
        Ok(card)
    }
}
