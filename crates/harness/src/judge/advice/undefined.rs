//! Undefined behaviour, found by a second build with the sanitisers.

use std::time::Duration;

use boxes_core::{Error, Header, Instance};
use boxes_languages::{Finding, Sanitised};
use boxes_process::Limits;
use itertools::Itertools;
use rayon::prelude::*;

use super::{Diagnosis, Evidence, Remark, Warning, WarningKind, form::crash_site};
use crate::is_printable;
use crate::judge::{
    Counterexample, Origin, Trial, Verdict,
    runner::{Mode, Runner},
    shrinking::{USUAL_RUNS, shrink},
    suite::{Scope, Test, generated},
    test_case::TestCase,
};

/// A checked run takes several times as long as a plain one, so a large pool is thinned to this.
const MOST_SMALL_TESTS: usize = 120;
const SMALL_TEAMS: usize = 10;
const MEDIUM_TEAMS: usize = 1_000;
/// An input of no more teams is not worth shrinking.
const TINY_TEAMS: usize = 3;
/// The checked build is allowed this many times the time, and a gigabyte more.
const SLACK: u32 = 5;
/// On an input where a solution hangs, the checked run gets this long to find the fault.
const MOMENT: Duration = Duration::from_millis(250);

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let Runner { solution, limits, .. } = evidence.runner;
    match solution.build().sanitised {
        Sanitised::Unsupported => return Ok(Vec::new()),
        Sanitised::Failed => {
            return Ok(vec![unchecked("the compiler cannot build with the sanitisers")]);
        }
        Sanitised::Built(_) => {}
    }
    let time = limits.time.max(Limits::default().time).saturating_mul(SLACK);
    let limits = Limits::new(time, limits.memory_bytes.saturating_add(1 << 30));
    let runner = evidence.runner.with(limits, Mode::Sanitised);

    let hangs = hangs(evidence);

    let mut remarks = Vec::new();
    // The counterexample comes first: what happens there is most likely the cause of the failure.
    let is_affordable = |found: &&Counterexample| {
        found.trial.verdict.is_shrinkable() || hangs && is_printable(&found.instance)
    };
    if let Some(found) = evidence.counterexample().filter(is_affordable) {
        let case = found.case();
        match check_counterexample(runner, &case, found.trial.verdict)?.finding {
            Some(Finding::Crash(line)) => {
                let unplaced =
                    found.trial.verdict == Verdict::RuntimeError && found.trial.exception.is_none();
                remarks.extend(
                    crash_site(solution, line, None).filter(|_| unplaced).map(Remark::Help),
                );
            }
            None => {}
            finding => {
                let mut remarks =
                    vec![report(evidence, runner, finding, case.instance, found.origin.clone())?];
                if let [Remark::Warning(warning)] = &mut remarks[..] {
                    warning.is_on_counterexample = true;
                    remarks.push(Remark::Cause(Diagnosis::UndefinedBehaviour));
                }
                return Ok(remarks);
            }
        }
    }
    // If it has yet to get through one small input, more of them would only cost time.
    if hangs && evidence.results.iter().all(|result| result.trial.verdict.breaks_a_limit()) {
        return Ok(remarks);
    }
    let samples = samples(evidence)?;
    let tests = match evidence.suite.scope {
        Scope::ThisInputOnly if evidence.shown.is_some() => Vec::new(),
        Scope::ThisInputOnly => evidence.suite.tests.iter().collect(),
        _ => small_tests(evidence).into_iter().chain(&samples).collect_vec(),
    };
    let search = |test: &Test| {
        let case = evidence.oracle.make(|| test.instance())?;
        if hang_on(evidence, &case)?.is_some() {
            return Ok(None);
        }
        let trial = runner.run(&case)?;
        let finding = trial.finding.filter(|finding| !matches!(finding, Finding::Crash(_)));
        let ends_search = finding.is_some() || trial.verdict.breaks_a_limit();
        Ok(ends_search.then(|| (finding, case.instance, test.origin())))
    };
    let runs = tests.into_par_iter().by_exponential_blocks().map(search);
    if let Some((finding, instance, origin)) =
        runs.find_map_first(Result::<_, Error>::transpose).transpose()?
    {
        remarks.push(report(evidence, runner, finding, instance, origin)?);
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
    let brief = Limits::new(MOMENT, runner.limits.memory_bytes);
    let trial = runner.with(brief, Mode::Sanitised).run(case)?;
    // Finding the lines for a report takes longer than that.
    let was_reporting = trial.verdict.breaks_a_limit() && trial.finding.is_some();
    if was_reporting { runner.run(case) } else { Ok(trial) }
}

/// An even spread of the suite's small tests, with the very first among them.
fn small_tests<'a>(evidence: &Evidence<'a>) -> Vec<&'a Test> {
    let small =
        evidence.suite.tests.iter().filter(|test| test.header.teams() <= SMALL_TEAMS).collect_vec();
    let count = small.len().min(MOST_SMALL_TESTS);
    (0..count).map(|index| small[index * small.len() / count]).collect()
}

/// Every shape with large values: with a few teams, and with as many as a subtask that it passes
/// has, up to 1,000.
fn samples(evidence: &Evidence<'_>) -> Result<Vec<Test>, Error> {
    let tried = evidence.subtasks(|verdict| verdict != Verdict::Skipped);
    let passed = evidence.subtasks(|verdict| verdict == Verdict::Accepted);
    let few = tried.last().map(|&subtask| (subtask, SMALL_TEAMS));
    let many = passed.into_iter().rfind(|s| s.max_teams() > SMALL_TEAMS).map(|s| (s, MEDIUM_TEAMS));
    let tests =
        few.into_iter().chain(many).map(|(subtask, teams)| generated::samples(subtask, teams));
    tests.flatten_ok().filter_ok(|test| evidence.is_scored(test.header)).collect()
}

fn unchecked(why: &str) -> Remark {
    Remark::Note(format!("undefined behaviour was not checked for: {why}"))
}

/// What to say about the run that ended the search.
fn report(
    evidence: &Evidence<'_>,
    runner: Runner<'_>,
    finding: Option<Finding>,
    mut instance: Instance<'static>,
    origin: Origin,
) -> Result<Remark, Error> {
    let name = runner.solution.name();
    let (mut what, line) = match finding {
        Some(Finding::Undefined(what, line)) => (what, line),
        Some(Finding::CannotStart(words)) => {
            return Ok(unchecked(&format!("the sanitisers cannot start ({words})")));
        }
        _ => {
            let note =
                format!("{name} breaks a limit with the sanitisers, so that check was cut short");
            return Ok(Remark::Note(note));
        }
    };
    // A large counterexample has been shrunk already, in vain.
    if (TINY_TEAMS + 1..=MEDIUM_TEAMS).contains(&instance.header().teams())
        && evidence.suite.scope != Scope::ThisInputOnly
    {
        let allowed = |header: Header| evidence.is_scored(header);
        let fails =
            |trial: &Trial| matches!(trial.finding, Some(Finding::Undefined(_, at)) if at == line);
        let run = |case: &TestCase| hang_on(evidence, case)?.map_or_else(|| runner.run(case), Ok);
        if let Some((case, trial)) =
            shrink(evidence.oracle, &instance, USUAL_RUNS, allowed, run, fails)?
            && let Some(Finding::Undefined(there, _)) = trial.finding
        {
            (instance, what) = (case.instance, there);
        }
    }
    let place = line.map_or(name.to_owned(), |line| format!("{name}:{line}"));
    let cost = match evidence.shown {
        None => " It costs no points here, but may on another judge.",
        Some(_) => "",
    };
    let warning = Warning::new(WarningKind::UndefinedBehaviour, format!("{place} {what}.{cost}"));
    let line = line.and_then(|line| runner.solution.line(line));
    Ok(Remark::Warning(Warning { line, ..warning.shown_by(&instance, origin) }))
}
