//! Looks for one small change that makes a solution right, by trying each.
//!
//! Every edit is first run in its quick form, which rules out nearly all on the counterexample. One
//! that passes some more inputs there is really made and built, and only that build is believed.

#[cfg(test)]
mod tests;

use std::{collections::BTreeSet, time::Duration};

use boxes_core::{Error, Subtask};
use boxes_languages::{Edit, EditKind, Sanitised};
use itertools::Itertools;

use crate::{
    advice::{Evidence, Remark, batch, samples, sanitised},
    counterexample::results::{Counterexample, start_time},
    run::{
        execute::Builder,
        mode::Mode,
        runner::Runner,
        test_case::{MEDIUM_TEAMS, SMALL_TEAMS, TestCase},
        trial::Trial,
        verdict::Verdict,
    },
    suite::{Scope, Test},
};

/// The budget: the edits that are tried, and those that are really built.
const MAX_EDITS: usize = 2_000;
const MAX_BUILT: usize = 5;
/// An edit is really built once its quick form has passed this many inputs.
const QUICK_INPUTS: usize = 60;
/// The search would take minutes for a solution that needs longer than this on any input.
const SLOWEST_START: Duration = Duration::from_millis(200);
/// An off-by-one bug shows in a small hall too. If the shrinker had to keep a larger hall than this,
/// a number is too large for its type or its infinity, and an edit would only move that limit.
const SMALL_HALL: u32 = 1_000;
/// A sanitiser's report is slow to print, so a build is checked only until this many runs had one.
const MAX_REPORTS: usize = 20;

/// One small change with which a solution is right, and what it was run on.
#[derive(Clone, Debug)]
pub struct Repair {
    /// The line, counted from 1.
    pub line: u32,
    /// That line as it is: whole, and not escaped.
    pub before: String,
    /// That line as changed.
    pub after: String,
    /// How many small inputs it then passes. They are drawn as those of a
    /// [`Pattern`](crate::Pattern) are.
    pub small_inputs: usize,
    /// It also passes every test of up to this many teams, in the `subtasks`. One test had that many.
    pub most_teams: usize,
    /// Those with such a test, less any in which the solution breaks a limit.
    pub subtasks: Vec<Subtask>,
    /// Whether a subtask is missing there for a broken limit.
    pub is_partial: bool,
}

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let can_be_fixed = |found: &&Counterexample| {
        let is_wrong_number =
            found.trial.verdict == Verdict::WrongAnswer && found.trial.number().is_some();
        (is_wrong_number || found.trial.verdict == Verdict::RuntimeError)
            && found.instance.header().teams() <= MEDIUM_TEAMS
            && evidence.suite.scope != Scope::ThisInputOnly
            && evidence.runner.solution.may_be_edited()
            && start_time(evidence.results) <= Some(SLOWEST_START)
    };
    let Some(found) = evidence.counterexample().filter(can_be_fixed) else {
        return Ok(Vec::new());
    };
    let builder = evidence.builder();
    let edits = simplest_first(evidence, found, evidence.runner.solution.edits(&builder)?);
    if edits.is_empty() {
        return Ok(Vec::new());
    }
    let mut small = samples::small_inputs(evidence)?;
    if samples::starts_slowly(evidence) {
        small.truncate(samples::MIN_INPUTS);
    }
    let (small_inputs, mut cases) = (small.len(), failures(evidence, found)?);
    for input in small {
        cases.push(evidence.oracle.answer(input)?);
    }
    let mut search = Search { evidence, builder, cases };
    let Some((edit, subtasks)) = search.first_that_fixes(&edits)? else { return Ok(Vec::new()) };

    let (line, [before, after]) = edit.line_in(evidence.runner.solution.code());
    let is_partial = subtasks != tested_subtasks(evidence, |_| true);
    let passed = tests(evidence).iter().filter(|test| subtasks.iter().any(|s| s.fits(test.header)));
    let most_teams = passed.map(|test| test.header.teams()).max().unwrap_or(0);
    Ok(vec![Remark::Repair(Repair {
        line,
        before,
        after,
        small_inputs,
        most_teams,
        subtasks,
        is_partial,
    })])
}

/// Each edit with its index: by kind, then whichever leaves the shortest text, then the earliest.
fn simplest_first(
    evidence: &Evidence<'_>,
    found: &Counterexample,
    edits: Vec<Edit>,
) -> Vec<(usize, Edit)> {
    let growth = |edit: &Edit| edit.replacement.len() as isize - edit.range.len() as isize;
    // If the solution fails by chance, one of so many edits would pass by chance.
    let may_be_off_by_one =
        !evidence.is_unsteady() && found.instance.header().sections() <= SMALL_HALL;
    let edits = edits
        .into_iter()
        .enumerate()
        .filter(|(_, edit)| edit.kind == EditKind::Initialiser || may_be_off_by_one);
    edits
        .sorted_by_key(|(_, edit)| (edit.kind, growth(edit), edit.range.start))
        .take(MAX_EDITS)
        .collect()
}

/// The counterexample, and every other small input that has cost the solution points.
fn failures(evidence: &Evidence<'_>, found: &Counterexample) -> Result<Vec<TestCase>, Error> {
    let met = evidence.shown.iter().flat_map(|shown| &shown.simplified.met);
    let failed = evidence.results.iter().chain(met).filter(|result| {
        result.trial.verdict.is_shrinkable() && result.test.header.teams() <= SMALL_TEAMS
    });
    [Ok(found.case())]
        .into_iter()
        .chain(failed.map(|result| result.case(evidence.oracle)))
        .collect()
}

/// The tests that an edit must pass.
fn tests<'a>(evidence: &Evidence<'a>) -> &'a [Test] {
    let tests = &evidence.suite.tests;
    &tests[..tests.partition_point(|test| test.header.teams() <= MEDIUM_TEAMS)]
}

/// The subtasks that have one of those, and a verdict of this kind.
fn tested_subtasks(evidence: &Evidence<'_>, kind: impl Fn(Verdict) -> bool) -> Vec<Subtask> {
    let mut subtasks = evidence.subtasks(kind);
    subtasks.retain(|subtask| tests(evidence).iter().any(|test| subtask.fits(test.header)));
    subtasks
}

struct Search<'a> {
    evidence: &'a Evidence<'a>,
    builder: Builder<'a>,
    /// The small inputs, those that tell most first.
    cases: Vec<TestCase>,
}

impl Search<'_> {
    /// The first of `edits` that fixes the solution, and the subtasks whose tests it passes.
    fn first_that_fixes<'e>(
        &mut self,
        edits: &'e [(usize, Edit)],
    ) -> Result<Option<(&'e Edit, Vec<Subtask>)>, Error> {
        // An edit may hang, so its quick form gets little time.
        let (mut untried, short) = (edits, self.evidence.short_limits());
        for _ in 0..MAX_BUILT {
            let passes_quickly = |(index, _): &(usize, Edit)| {
                let quick = self.evidence.runner.with(short, Mode::Edited(*index));
                let cases = &self.cases[..self.cases.len().min(QUICK_INPUTS)];
                Ok(batch::find_first(cases, |case| failure(quick, case))?.is_none().then_some(()))
            };
            let Some((position, ())) = batch::find_first(untried, passes_quickly)? else { break };
            let edit = &untried[position].1;
            if let Some(subtasks) = self.prove(edit)? {
                return Ok(Some((edit, subtasks)));
            }
            untried = &untried[position + 1..];
        }
        Ok(None)
    }

    /// An input that this edit fails is likely to fail the next one too, so it moves up.
    fn passes_small_inputs(&mut self, runner: Runner<'_>) -> Result<bool, Error> {
        let failure = batch::find_first(&self.cases, |case| failure(runner, case))?;
        if let Some((index @ 1.., _)) = failure {
            self.cases[1..=index].rotate_right(1);
        }
        Ok(failure.is_none())
    }

    /// Makes the edit, and returns the subtasks whose tests it passes, if it counts.
    fn prove(&mut self, edit: &Edit) -> Result<Option<Vec<Subtask>>, Error> {
        let Evidence { runner: original, oracle, .. } = *self.evidence;
        let solution = original.solution.edited(edit, &self.builder)?;
        let edited = Runner::new(&*solution, original.limits, oracle.pool);
        if solution.build().program.is_err() || !self.passes_small_inputs(edited)? {
            return Ok(None);
        }
        let Some(subtasks) = self.passed_subtasks(edited)? else { return Ok(None) };
        // Starting a loop at -1 can pass by reading `best[-1]`.
        let tests = sanitised::tests(self.evidence, &subtasks)?;
        let lines = self.lines_with_findings(edited, &tests)?;
        let is_clean =
            lines.is_empty() || lines.is_subset(&self.lines_with_findings(original, &tests)?);
        Ok(is_clean.then_some(subtasks))
    }

    /// `None` if it fails a test. A test on which the solution itself breaks a limit only takes its
    /// subtasks out: a wrong answer may have hidden that from the marks.
    fn passed_subtasks(&self, edited: Runner<'_>) -> Result<Option<Vec<Subtask>>, Error> {
        let evidence = self.evidence;
        let mut subtasks = tested_subtasks(evidence, |verdict| !verdict.breaks_a_limit());
        let mut tests = tests(evidence);
        loop {
            let run = |runner: Runner<'_>, test: &Test| {
                let counts = subtasks.iter().any(|subtask| subtask.fits(test.header));
                if counts { failure(runner, &test.case(evidence.oracle)?) } else { Ok(None) }
            };
            let Some((index, verdict)) = batch::find_first(tests, |test| run(edited, test))? else {
                return Ok(Some(subtasks));
            };
            if !verdict.breaks_a_limit()
                || !run(evidence.runner, &tests[index])?.is_some_and(Verdict::breaks_a_limit)
            {
                return Ok(None);
            }
            subtasks.retain(|subtask| !subtask.fits(tests[index].header));
            tests = &tests[index + 1..];
        }
    }

    /// The lines on which the sanitisers find something in the solution that `plain` runs.
    fn lines_with_findings(
        &self,
        plain: Runner<'_>,
        tests: &[Test],
    ) -> Result<BTreeSet<Option<u32>>, Error> {
        let (mut lines, mut reports) = (BTreeSet::new(), 0);
        if !matches!(plain.solution.build().sanitised, Sanitised::Built(_)) {
            return Ok(lines);
        }
        let runner = sanitised::runner(plain, Mode::PastFindings);
        // Each round is an even spread, so that to stop early leaves out no kind of input.
        let rounds = tests.len().div_ceil(MAX_REPORTS);
        for round in 0..rounds {
            let spread = tests[round..].iter().step_by(rounds).collect_vec();
            let trials =
                batch::run_all(&spread, |test| runner.run(&test.case(self.evidence.oracle)?))?;
            reports += trials.iter().filter(|trial| !trial.findings.is_empty()).count();
            lines.extend(trials.iter().flat_map(Trial::undefined).map(|found| found.line));
            if reports >= MAX_REPORTS {
                break;
            }
        }
        Ok(lines)
    }
}

/// The verdict of a run, if it is a failure.
fn failure(runner: Runner<'_>, case: &TestCase) -> Result<Option<Verdict>, Error> {
    Ok(Some(runner.run(case)?.verdict).filter(|verdict| verdict.is_failure()))
}
