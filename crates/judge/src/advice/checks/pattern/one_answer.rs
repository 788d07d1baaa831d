//! A solution whose answer does not depend on the input.

use itertools::Itertools;

use crate::advice::{Diagnosis, Remark, samples::Sample};

/// So many different right answers leave no doubt.
const ENOUGH_ANSWERS: usize = 5;

/// `samples` are the solution's answers to small inputs.
pub(super) fn check(samples: &[Sample]) -> Vec<Remark> {
    let varies =
        samples.iter().map(|sample| sample.case.expected).unique().count() >= ENOUGH_ANSWERS;
    let answers = samples.iter().map(|sample| &sample.trial.output);
    let Some(answer) = answers.dedup().exactly_one().ok().filter(|_| varies) else {
        return Vec::new();
    };
    let help = format!("it gives the same answer, {answer}, to {} different inputs", samples.len());
    vec![Remark::Cause(Diagnosis::new("one answer", "always the same answer")), Remark::Help(help)]
}
