//! Undefined behaviour, found by a second build with the sanitisers.

use boxes_core::{Error, Header, Instance};
use itertools::Itertools;
use rayon::prelude::*;

use super::{Case, Remark, Warning, WarningKind, form::crash_site};
use crate::{
    is_printable,
    judge::{
        Origin, Verdict,
        language::{Finding, Program, Sanitised},
        run::{Paper, Rules},
        suite::{Test, generated},
    },
    process::{Ending, Limits},
};

/// A checked run takes several times as long as a plain one, so a large pool is thinned to this.
const MOST_SMALL_TESTS: usize = 120;
const SMALL_TEAMS: usize = 10;
/// An input of no more teams is not worth shrinking.
const TINY_TEAMS: usize = 3;
/// The checked build is allowed this many times the time, and a gigabyte more.
const SLACK: u32 = 5;

/// The checked build of a solution.
struct Checked<'a> {
    case: &'a Case<'a>,
    sanitised: &'a Sanitised,
    program: Program,
}

/// Why the search ends at an input.
enum Stop {
    Found(Finding),
    /// Each further run might cost the whole limit too.
    TooSlow,
}

pub(super) fn check(case: &Case<'_>) -> Result<Vec<Remark>, Error> {
    let (solution, examiner) = (case.solution, case.examiner);
    let (Some(sanitised), Some(source)) = (&solution.build.sanitised, &solution.source) else {
        return Ok(Vec::new());
    };
    let Some(program) = examiner.machine.share(|| sanitised.build(source)).0? else {
        return Ok(vec![unchecked("the compiler cannot build with the sanitisers")]);
    };
    let checked = Checked { case, sanitised, program };

    let mut remarks = Vec::new();
    // The counterexample comes first: what happens there is most likely the cause of the failure.
    if let Some(found) = case.counterexample().filter(|found| found.trial.verdict.is_shrinkable()) {
        match checked.run(&Paper::new(found.instance.clone(), found.expected))? {
            Some(Stop::Found(Finding::Crash(line)))
                if found.trial.verdict == Verdict::RuntimeError =>
            {
                let unknown = found.trial.exception.is_none();
                remarks
                    .extend(crash_site(solution, line, None).filter(|_| unknown).map(Remark::Help));
            }
            Some(Stop::Found(Finding::Crash(_))) | Some(Stop::TooSlow) | None => {}
            Some(stop) => {
                return checked
                    .report(stop, &found.instance, found.origin.clone())
                    .map(|remark| vec![remark]);
            }
        }
    }
    let samples = samples(case)?;
    let tests = small_tests(case).into_iter().chain(&samples).collect_vec();
    let attempt = |test: &Test| {
        let paper = examiner.set(|| test.instance())?;
        let stop =
            checked.run(&paper)?.filter(|stop| !matches!(stop, Stop::Found(Finding::Crash(_))));
        Ok(stop.map(|stop| (stop, paper.instance, test.origin())))
    };
    let first = tests
        .into_par_iter()
        .by_exponential_blocks()
        .map(attempt)
        .find_map_first(Result::<_, Error>::transpose);
    if let Some((stop, instance, origin)) = first.transpose()? {
        remarks.push(checked.report(stop, &instance, origin)?);
    }
    Ok(remarks)
}

/// An even spread of the suite's small tests, with the very first among them.
fn small_tests<'a>(case: &Case<'a>) -> Vec<&'a Test> {
    let small =
        case.suite.tests.iter().filter(|test| test.header.teams() <= SMALL_TEAMS).collect_vec();
    let count = small.len().min(MOST_SMALL_TESTS);
    (0..count).map(|index| small[index * small.len() / count]).collect()
}

/// Every shape with large values: with a few teams, and with as many as a subtask that it passes
/// has, up to 1,000.
fn samples(case: &Case<'_>) -> Result<Vec<Test>, Error> {
    let tried = case.subtasks(|verdict| verdict != Verdict::Skipped);
    let passed = case.subtasks(|verdict| verdict == Verdict::Accepted);
    let few = tried.last().map(|&subtask| (subtask, SMALL_TEAMS));
    let many = passed.into_iter().rfind(|s| s.max_teams() > SMALL_TEAMS).map(|s| (s, 1_000));
    let tests =
        few.into_iter().chain(many).map(|(subtask, teams)| generated::samples(subtask, teams));
    tests.flatten_ok().filter_ok(|test| is_scored(case, test.header)).collect()
}

/// Whether an input is one that the solution could have been scored on.
fn is_scored(case: &Case<'_>, header: Header) -> bool {
    header.capacity() <= header.teams()
        && case.suite.subtasks.iter().any(|subtask| subtask.fits(header))
}

fn unchecked(why: &str) -> Remark {
    Remark::Note(format!("undefined behaviour was not checked for: {why}"))
}

impl Checked<'_> {
    fn run(&self, paper: &Paper) -> Result<Option<Stop>, Error> {
        let (examiner, rules) = (self.case.examiner, self.case.examiner.rules);
        let time = rules.limits.time.max(Limits::default().time).saturating_mul(SLACK);
        let memory_bytes = rules.limits.memory_bytes.saturating_add(1 << 30);
        let rules = Rules { limits: Limits::new(time, memory_bytes), ..rules };
        let run = examiner.machine.share(|| rules.run(&self.program, paper)).0?;
        Ok(match run.ending {
            Ending::Success => None,
            Ending::Failure { .. } => {
                self.sanitised.read(&String::from_utf8_lossy(&run.stderr)).map(Stop::Found)
            }
            _ => Some(Stop::TooSlow),
        })
    }

    fn report(
        &self,
        stop: Stop,
        instance: &Instance<'static>,
        origin: Origin,
    ) -> Result<Remark, Error> {
        let (case, name) = (self.case, self.case.solution.name());
        let (mut what, line) = match stop {
            Stop::Found(Finding::Undefined(what, line)) => (what, line),
            Stop::Found(Finding::CannotStart(words)) => {
                return Ok(unchecked(&format!("the sanitisers cannot start ({words})")));
            }
            _ => {
                return Ok(Remark::Note(format!(
                    "{name} breaks a limit with the sanitisers, so that check was cut short"
                )));
            }
        };
        let mut instance = instance.clone();
        // A large counterexample has been shrunk already, in vain.
        if (TINY_TEAMS + 1..=1_000).contains(&instance.header().teams()) {
            let again = |paper: &Paper| match self.run(paper)? {
                Some(Stop::Found(Finding::Undefined(what, at))) if at == line => Ok(Some(what)),
                _ => Ok(None),
            };
            let shrunk =
                case.examiner.shrink(&instance, |header| is_scored(case, header), again)?;
            if let Some((paper, there)) = shrunk.filter(|(paper, _)| is_printable(&paper.instance))
            {
                (instance, what) = (paper.instance, there);
            }
        }
        let place = line.map_or(name.to_owned(), |line| format!("{name}:{line}"));
        let cost = if case.counterexample().is_none() {
            " It costs no points here, but may on another judge."
        } else {
            ""
        };
        let warning =
            Warning::new(WarningKind::UndefinedBehaviour, format!("{place} {what}.{cost}"));
        let line = line.and_then(|line| case.solution.line(line));
        Ok(Remark::Warning(Warning { line, ..warning.shown_by(&instance, origin) }))
    }
}
