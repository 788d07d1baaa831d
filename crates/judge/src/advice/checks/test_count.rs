//! A program that first reads a number of test cases, as many judges' tasks have.

use boxes_core::Error;
use boxes_languages::Form;
use itertools::Itertools;

use crate::{
    advice::{Diagnosis, Evidence, Remark, batch},
    run::{mode::Mode, test_case::MEDIUM_TEAMS, verdict::Verdict},
    suite::generated,
};

/// So many different right answers are no chance.
const ENOUGH_ANSWERS: usize = 5;
const HELP: &str = "it passes this input if a line `1` is put in front, so it reads a number of test \
                    cases first. The input of this task has no such number: it starts with N K L";

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let Some(shown) = evidence.shown else { return Ok(Vec::new()) };
    let (found, runner) = (&shown.simplified.found, evidence.runner);
    if runner.solution.build().form() != Some(Form::WholeProgram)
        || found.instance.header().teams() > MEDIUM_TEAMS
        || found.trial.was_waiting
        || evidence.is_unsteady()
    {
        return Ok(Vec::new());
    }
    // A run that is slow for another reason would cost the whole limit again.
    let is_costly = found.trial.verdict.breaks_a_limit();
    let limits = if is_costly { evidence.short_limits() } else { runner.limits };
    let runner = runner.with(limits, Mode::CountFirst);
    if runner.run(&found.case())?.verdict != Verdict::Accepted {
        return Ok(Vec::new());
    }
    // One answer, such as 0, may be right by chance. These inputs have one team, so a second bug is
    // unlikely to show.
    let right = batch::run_all(&generated::samples(shown.subtask, 1)?, |test| {
        let case = test.case(evidence.oracle)?;
        Ok((runner.run(&case)?.verdict == Verdict::Accepted).then_some(case.expected))
    })?;
    let remarks = vec![
        Remark::Cause(Diagnosis::new("test count", "reads a number of test cases")),
        Remark::Help(HELP.to_owned()),
    ];
    Ok(if right.iter().flatten().unique().count() >= ENOUGH_ANSWERS { remarks } else { Vec::new() })
}
