//! Failures that come from how a solution is wired up, and not from its method.

use boxes_core::{Error, Subtask};

use super::{Evidence, Remark};
use crate::judge::{Verdict, runner::Runnable, suite::generated, trial::Printed};

const NO_OUTPUT: &str = "it gave no answer. The input is on standard input, and in boxes.in and input.txt; the \
                         answer is looked for on standard output, and then in boxes.out and output.txt";
const FLOODED: &str = "it wrote a great deal to standard error. Take out any prints for debugging: on a \
                       large input, they cost more time than the solution does";
const FLOAT: &str = "it prints a floating-point number, and the answer is a whole one. Keep to 64-bit \
                     integers: answers reach 10^16, where floating point drops digits";
const ONLY_THE_NUMBER: &str =
    "Print that number alone, and send any prompt or trace to standard error";

/// A number this large is not in an output by chance.
const TELLING: u64 = 10_000;

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let Some(shown) = evidence.shown else { return Ok(Vec::new()) };
    let (subtask, found) = (shown.subtask, &shown.simplified.found);
    let mut help = evidence.runner.solution.build().doubts.clone();
    match (found.trial.verdict, found.trial.printed) {
        (Verdict::WrongAnswer, Printed::Nothing) => help.push(NO_OUTPUT.to_owned()),
        (Verdict::WrongAnswer, Printed::RightAsFloat) => help.push(FLOAT.to_owned()),
        (Verdict::WrongAnswer, Printed::RightAmidText { is_last }) => {
            if found.expected >= TELLING || prints_large_answers_too(evidence, subtask)? {
                help.push(format!(
                    "the number was right, but other text was printed with it. {ONLY_THE_NUMBER}"
                ));
            } else if is_last {
                help.push(format!("the last number of its output was right, but there is other text. {ONLY_THE_NUMBER}"));
            }
        }
        (Verdict::OutputLimit, _) if found.trial.flooded_stderr => help.push(FLOODED.to_owned()),
        (Verdict::RuntimeError, _) => {
            let exception = found.trial.exception.as_ref();
            help.extend(
                exception.and_then(|(what, line)| {
                    crash_site(evidence.runner.solution, *line, Some(what))
                }),
            );
        }
        _ => {}
    }
    Ok(help.into_iter().map(Remark::Help).collect())
}

/// Says where a solution crashed, and quotes the line.
pub(super) fn crash_site(
    solution: &dyn Runnable,
    line: u32,
    exception: Option<&str>,
) -> Option<String> {
    let (name, code) = (solution.name(), solution.line(line)?.text);
    let exception = exception.map_or(String::new(), |what| format!(", with {what}"));
    Some(format!("it crashes at {name}:{line}, `{code}`{exception}"))
}

/// A trace can hold a small answer by chance. This tries inputs whose answers it cannot.
fn prints_large_answers_too(evidence: &Evidence<'_>, subtask: Subtask) -> Result<bool, Error> {
    let (mut tried, mut right) = (0, 0);
    for test in generated::samples(subtask, 3)? {
        let case = test.case(evidence.oracle)?;
        if case.expected >= TELLING {
            let trial = evidence.runner.run(&case)?;
            if trial.verdict != Verdict::WrongAnswer {
                return Ok(false);
            }
            tried += 1;
            right += usize::from(matches!(trial.printed, Printed::RightAmidText { .. }));
        }
    }
    Ok(2 * right > tried)
}
