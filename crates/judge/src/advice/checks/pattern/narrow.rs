//! Answers that have lost all but their low 32 bits.

use crate::advice::{Diagnosis, Evidence, Remark, samples::Sample};

const AGREE: &str = "each wrong answer that was checked equals the right one modulo 2^32";

/// `samples` are the solution's answers to small inputs.
pub(super) fn check(evidence: &Evidence<'_>, samples: &[Sample]) -> Vec<Remark> {
    let found = evidence.counterexample().map(|found| (found.expected, found.trial.number()));
    let wrong = samples.iter().filter(|sample| sample.is_wrong());
    let mut answers = wrong.map(|sample| (sample.case.expected, sample.number())).chain(found);
    if !answers.all(|(right, got)| {
        got.is_some_and(|got| got != right.into() && got as u32 == right as u32)
    }) {
        return Vec::new();
    }
    let solution = evidence.runner.solution;
    let printing = solution
        .build()
        .warnings
        .iter()
        .find_map(|warning| Some((warning.line, warning.print_with?)));
    let (cause, help) = match printing {
        Some((line, format)) => (
            Diagnosis::new("output format", "prints only 32 bits"),
            format!("{AGREE}, and line {line} prints only 32 bits. Print with {format}"),
        ),
        None => (
            Diagnosis::new("32 bits", "a number is cut to 32 bits"),
            format!(
                "{AGREE}, so a number is cut to 32 bits. Answers reach 10^16, which needs 64 bits"
            ),
        ),
    };
    vec![Remark::Cause(cause), Remark::Help(help)]
}
