//! A solution whose answer does not depend on the input.

use boxes_languages::Form;
use itertools::Itertools;

use super::{Diagnosis, Evidence, Remark, form::WHERE_THE_INPUT_IS, samples::Sample};

/// So many different right answers leave no doubt.
const ENOUGH_ANSWERS: usize = 5;

/// `samples` are the solution's answers to small inputs.
pub(super) fn check(evidence: &Evidence<'_>, samples: &[Sample]) -> Vec<Remark> {
    let varies =
        samples.iter().map(|sample| sample.case.expected).unique().count() >= ENOUGH_ANSWERS;
    let answers = samples.iter().map(|sample| &sample.trial.output);
    let Some(answer) = answers.dedup().exactly_one().ok().filter(|_| varies) else {
        return Vec::new();
    };
    let mut help = format!("it gives one answer, {answer}, whatever the input");
    let build = evidence.runner.solution.build();
    // A solution that names another file has been told already.
    if build.form() == Some(Form::WholeProgram) && build.other_input.is_none() {
        help += &format!(". {WHERE_THE_INPUT_IS}");
    }
    vec![Remark::Cause(Diagnosis::OneAnswer), Remark::Help(help)]
}
