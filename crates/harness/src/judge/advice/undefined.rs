//! Undefined behaviour, found by a second build with the sanitisers.

use std::{
    sync::atomic::{AtomicIsize, Ordering::Relaxed},
    time::Duration,
};

use boxes_core::{Error, Header, Instance};
use boxes_languages::{Finding, Sanitised};
use boxes_process::Limits;
use itertools::Itertools;
use rayon::prelude::*;

use super::{Evidence, Remark, Warning, WarningKind, form::crash_site};
use crate::is_printable;
use crate::judge::{
    Counterexample, Origin, Trial, Verdict,
    counterexample::{SHRINK_TIME, shrink},
    results::TestResult,
    runner::{Mode, Runner},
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
/// For a solution that hangs: the most that a plain run is taken to need, and how many checked runs
/// may be cut short before the search is.
const MOMENT: Duration = Duration::from_millis(50);
const MOST_HANGS: isize = 16;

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

    // A solution that hangs on one small input will on others, so those get only a moment.
    let is_small_hang = |result: &TestResult| {
        result.trial.verdict.breaks_a_limit() && result.test.header.teams() <= MEDIUM_TEAMS
    };
    let hangs = evidence.results.iter().any(is_small_hang);
    let brief = Limits::new(SLACK * evidence.short_limits().time.min(MOMENT), limits.memory_bytes);
    let run = |case: &TestCase| match runner
        .with(if hangs { brief } else { limits }, Mode::Sanitised)
        .run_once(case)?
    {
        // Finding the lines for a report takes longer than that.
        trial if hangs && trial.verdict.breaks_a_limit() && trial.finding.is_some() => {
            runner.run_once(case)
        }
        trial => Ok(trial),
    };

    let mut remarks = Vec::new();
    // The counterexample comes first: what happens there is most likely the cause of the failure.
    let is_affordable = |found: &&Counterexample| {
        found.trial.verdict.is_shrinkable() || hangs && is_printable(&found.instance)
    };
    if let Some(found) = evidence.counterexample().filter(is_affordable) {
        let case = found.case();
        match run(&case)?.finding {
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
                    remarks.push(Remark::Cause(WarningKind::UndefinedBehaviour.to_string()));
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
    let hangs_left = AtomicIsize::new(if hangs { MOST_HANGS } else { 0 });
    let search = |test: &Test| {
        let case = evidence.oracle.make(|| test.instance())?;
        let trial = run(&case)?;
        let finding = trial.finding.filter(|finding| !matches!(finding, Finding::Crash(_)));
        let is_too_slow = trial.verdict.breaks_a_limit() && hangs_left.fetch_sub(1, Relaxed) <= 0;
        Ok((finding.is_some() || is_too_slow).then(|| (finding, case.instance, test.origin())))
    };
    let runs = tests.into_par_iter().by_exponential_blocks().map(search);
    if let Some((finding, instance, origin)) =
        runs.find_map_first(Result::<_, Error>::transpose).transpose()?
    {
        remarks.push(report(evidence, runner, finding, instance, origin)?);
    }
    Ok(remarks)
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
        let run = |case: &TestCase| runner.run_once(case);
        if let Some((case, trial)) =
            shrink(evidence.oracle, &instance, SHRINK_TIME, allowed, run, fails)?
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
