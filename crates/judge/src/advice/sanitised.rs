//! How a build with the sanitisers is run, and on what.

use boxes_core::{Error, Subtask};
use boxes_process::Limits;
use itertools::Itertools;

use super::Evidence;
use crate::{
    run::{
        mode::Mode,
        runner::Runner,
        test_case::{MEDIUM_TEAMS, SMALL_TEAMS},
        verdict::Verdict,
    },
    suite::{Test, generated},
};

/// A checked run takes several times as long as a plain one, so only this many small tests are run.
const MAX_SMALL_TESTS: usize = 120;
/// The checked build is allowed this many times the time, and a gigabyte more.
const SLACK: u32 = 5;

/// Runs the checked build of the solution that `plain` runs.
pub(super) fn runner(plain: Runner<'_>, mode: Mode) -> Runner<'_> {
    let time = plain.limits.time.max(Limits::default().time).saturating_mul(SLACK);
    plain.with(Limits::new(time, plain.limits.memory_bytes.saturating_add(1 << 30)), mode)
}

/// The inputs that are searched for undefined behaviour, in a solution that has `passed` these subtasks.
pub(super) fn tests(evidence: &Evidence<'_>, passed: &[Subtask]) -> Result<Vec<Test>, Error> {
    Ok(small_tests(evidence).into_iter().cloned().chain(samples(evidence, passed)?).collect())
}

/// An even spread of the suite's small tests, with the very first among them.
fn small_tests<'a>(evidence: &Evidence<'a>) -> Vec<&'a Test> {
    let small =
        evidence.suite.tests.iter().filter(|test| test.header.teams() <= SMALL_TEAMS).collect_vec();
    let count = small.len().min(MAX_SMALL_TESTS);
    (0..count).map(|index| small[index * small.len() / count]).collect()
}

/// Every shape with large values: with a few teams, and with as many as a subtask that it passes
/// has, up to 1,000.
fn samples(evidence: &Evidence<'_>, passed: &[Subtask]) -> Result<Vec<Test>, Error> {
    let tried = evidence.subtasks(|verdict| verdict != Verdict::Skipped);
    let few = tried.last().map(|&subtask| (subtask, SMALL_TEAMS));
    let many = passed.iter().rfind(|s| s.max_teams() > SMALL_TEAMS).map(|&s| (s, MEDIUM_TEAMS));
    let tests =
        few.into_iter().chain(many).map(|(subtask, teams)| generated::samples(subtask, teams));
    tests.flatten_ok().filter_ok(|test| evidence.is_scored(test.header)).collect()
}
