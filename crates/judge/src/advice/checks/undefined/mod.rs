//! Undefined behaviour, found by a second build with the sanitisers.

mod blame;

use std::time::Duration;

use boxes_core::{Error, Header, Instance};
use boxes_harness::is_printable;
use boxes_languages::{Finding, Sanitised, Undefined};

use crate::{
    advice::{
        Diagnosis, Evidence, Remark, Warning, WarningKind, batch, sanitised, words::crash_site,
    },
    counterexample::{
        hang,
        results::Counterexample,
        shrinking::{Budget, USUAL_RUNS, shrink},
    },
    run::{
        mode::Mode,
        runner::Runner,
        test_case::{MEDIUM_TEAMS, TestCase},
        trial::Trial,
        verdict::Verdict,
    },
    suite::{Origin, Scope, Test},
};

/// An input of no more teams is not worth shrinking.
const TINY_TEAMS: usize = 3;

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let solution = evidence.runner.solution;
    match solution.build().sanitised {
        Sanitised::Unsupported => return Ok(Vec::new()),
        Sanitised::Failed => {
            return Ok(vec![unchecked("the compiler cannot build with the sanitisers")]);
        }
        Sanitised::Built(_) => {}
    }
    let runner = sanitised::runner(evidence.runner, Mode::Sanitised);
    let hangs = hangs(evidence);

    let mut remarks = Vec::new();
    // The counterexample comes first: what happens there may be the cause of the failure.
    let is_affordable = |found: &&Counterexample| {
        found.trial.verdict.is_shrinkable()
            || hangs && !found.trial.was_waiting && is_printable(&found.instance)
    };
    if let Some(found) = evidence.counterexample().filter(is_affordable) {
        let case = found.case();
        match check_counterexample(runner, &case, found.trial.verdict)?.findings.into_iter().next()
        {
            Some(Finding::Crash(line)) => {
                let unplaced =
                    found.trial.verdict == Verdict::RuntimeError && found.trial.exception.is_none();
                remarks.extend(
                    crash_site(solution, line, None).filter(|_| unplaced).map(Remark::Help),
                );
            }
            Some(Finding::Undefined(finding)) => {
                return on_counterexample(evidence, runner, found, finding);
            }
            Some(Finding::CannotStart(words)) => return Ok(vec![cannot_start(&words)]),
            None => {}
        }
    }
    // If it has yet to get through one small input, more of them would only cost time.
    if hangs && evidence.results.iter().all(|result| result.trial.verdict.breaks_a_limit()) {
        return Ok(remarks);
    }
    let tests = match evidence.suite.scope {
        Scope::ThisInputOnly
            if evidence.shown.is_some()
                || evidence.suite.tests[0].header.teams() > MEDIUM_TEAMS =>
        {
            Vec::new()
        }
        Scope::ThisInputOnly => evidence.suite.tests.clone(),
        _ => {
            sanitised::tests(evidence, &evidence.subtasks(|verdict| verdict == Verdict::Accepted))?
        }
    };
    let search = |test: &Test| {
        let case = test.case(evidence.oracle)?;
        if hang_on(evidence, &case)?.is_some() {
            return Ok(None);
        }
        let trial = runner.run(&case)?;
        let finding = trial
            .findings
            .into_iter()
            .next()
            .filter(|finding| !matches!(finding, Finding::Crash(_)));
        let ends_search = finding.is_some() || trial.verdict.breaks_a_limit();
        Ok(ends_search.then(|| (finding, case.instance, test.origin())))
    };
    if let Some((_, (finding, instance, origin))) = batch::find_first(&tests, search)? {
        remarks.push(match finding {
            Some(Finding::Undefined(finding)) => {
                let mut warning = warn(evidence, runner, finding, instance, origin)?;
                if evidence.shown.is_none() {
                    warning.message += " This costs no points here, but it may fail on another judge.";
                }
                Remark::Warning(warning)
            }
            Some(Finding::CannotStart(words)) => cannot_start(&words),
            _ => Remark::Note(format!(
                "{} breaks a limit with the sanitisers, so that check stopped early. This costs no points",
                solution.name()
            )),
        });
    }
    Ok(remarks)
}

/// Whether the solution broke a limit on a small test.
fn hangs(evidence: &Evidence<'_>) -> bool {
    evidence.results.iter().any(|result| {
        result.trial.verdict.breaks_a_limit() && result.test.header.teams() <= MEDIUM_TEAMS
    })
}

/// A solution that hangs on one small input will on others. A short plain run finds those.
fn hang_on(evidence: &Evidence<'_>, case: &TestCase) -> Result<Option<Trial>, Error> {
    let quick = evidence.runner.with(evidence.short_limits(), Mode::Scored);
    let trial = hangs(evidence).then(|| quick.run(case)).transpose()?;
    Ok(trial.filter(|trial| trial.verdict.breaks_a_limit()))
}

/// The checked run on an input whose plain run had this `verdict`.
fn check_counterexample(
    runner: Runner<'_>,
    case: &TestCase,
    verdict: Verdict,
) -> Result<Trial, Error> {
    if verdict.is_shrinkable() {
        return runner.run(case);
    }
    // The solution hangs here, so it gets little time to reach the bug. No run has shown how long
    // this build takes to start.
    let trial = runner.with(hang::short_limits(runner.limits, &[]), Mode::Sanitised).run(case)?;
    // Finding the lines for a report takes longer than that.
    let was_reporting = trial.verdict.breaks_a_limit() && !trial.findings.is_empty();
    if was_reporting { runner.run(case) } else { Ok(trial) }
}

fn unchecked(why: &str) -> Remark {
    Remark::Note(format!("cannot check for undefined behaviour: {why}"))
}

fn cannot_start(words: &str) -> Remark {
    unchecked(&format!("the sanitisers cannot start ({words})"))
}

/// What to say about the `first` finding on the counterexample.
fn on_counterexample(
    evidence: &Evidence<'_>,
    runner: Runner<'_>,
    found: &Counterexample,
    first: Undefined,
) -> Result<Vec<Remark>, Error> {
    let blamed = blame::cause(evidence, found)?;
    let is_cause = blamed.is_some();
    let (finding, input) = (blamed.unwrap_or(first), found.instance.clone());
    let mut warning = warn(evidence, runner, finding, input, found.origin.clone())?;
    warning.is_on_counterexample = true;
    let cause = is_cause.then(|| Diagnosis::new(warning.kind, &warning.brief));
    Ok(cause.map(Remark::Cause).into_iter().chain([Remark::Warning(warning)]).collect())
}

/// The warning for a finding on this input, or on a smaller one.
fn warn(
    evidence: &Evidence<'_>,
    runner: Runner<'_>,
    Undefined { name: kind, line, mut what }: Undefined,
    mut instance: Instance<'static>,
    origin: Origin,
) -> Result<Warning, Error> {
    let is_given_up = evidence.shown.is_some_and(|shown| {
        shown.simplified.gave_up && shown.simplified.found.instance == instance
    });
    if (TINY_TEAMS + 1..=MEDIUM_TEAMS).contains(&instance.header().teams())
        && evidence.suite.scope != Scope::ThisInputOnly
        && !is_given_up
    {
        let allowed = |header: Header| evidence.is_scored(header);
        let fails = |trial: &Trial| trial.undefined().any(|found| found.line == line);
        let run = |case: &TestCase| hang_on(evidence, case)?.map_or_else(|| runner.run(case), Ok);
        let budget = &mut Budget::new(USUAL_RUNS, Duration::MAX);
        if let Some((case, trial)) =
            shrink(evidence.oracle, &instance, budget, allowed, run, fails)?
            && let Some(there) = trial.undefined().find(|found| found.line == line)
        {
            (instance, what) = (case.instance, there.what.clone());
        }
    }
    let name = runner.solution.name();
    let place = line.map_or(name.to_owned(), |line| format!("{name}:{line}"));
    let warning = Warning::new(WarningKind::UndefinedBehaviour, format!("{place} {what}."));
    let brief = line.map_or(kind.to_owned(), |line| format!("{kind}, line {line}"));
    let line = line.and_then(|line| runner.solution.line(line));
    Ok(Warning { line, brief, ..warning.shown_by(&instance, origin) })
}
