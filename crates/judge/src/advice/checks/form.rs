//! Failures that come from a solution's input, output or `main`, and not from its method.

use boxes_core::{Error, Seconds, Subtask};
use boxes_languages::{Edit, Form, Obstacle};

use crate::{
    advice::{Diagnosis, Evidence, Remark, batch, words::crash_site},
    counterexample::results::Counterexample,
    run::{
        runner::Runner,
        trial::{Printed, Trial},
        verdict::Verdict,
    },
    suite::generated,
};

const WHERE_THE_INPUT_IS: &str = "The input is on standard input, and in boxes.in and input.txt";
const NO_ANSWER: &str = "it gave no answer. The judge looks for the answer on standard output, and \
                         then in boxes.out and output.txt";
const FLOODED: &str = "it wrote too much to standard error. Remove any debug output";
const FLOAT: &str = "it prints a floating-point number, but the answer is an integer. Use 64-bit \
                     integers: answers reach 10^16, and floating point loses digits there";
const TRACES: &str =
    "only the answer goes on standard output. Print any prompt or debug output to standard error";

/// A number this large is not in an output by chance.
const DISTINCTIVE_ANSWER: Seconds = 10_000;
/// Of this many inputs with such an answer, most must show the same bug.
const TRIES: usize = 3;

/// How a solution that prints the right number still fails.
#[derive(Clone, Copy, PartialEq, Eq)]
enum OutputBug {
    OtherText,
    NotReturned,
    ExitStatus,
}

impl OutputBug {
    fn of(trial: &Trial, expected: Seconds, form: Option<Form>) -> Option<Self> {
        let (is_function, is_wrong) =
            (form == Some(Form::Function), trial.verdict == Verdict::WrongAnswer);
        let is_amid_text = matches!(trial.printed, Printed::RightAmidText { .. });
        if !trial.verdict.is_failure()
            || trial.exception.is_some()
            || trial.printed == Printed::RightAsFloat
        {
            None
        } else if is_function && is_wrong && (is_amid_text || trial.starts_right) {
            // What the grader prints comes last.
            Some(if trial.ends_right { Self::OtherText } else { Self::NotReturned })
        } else if trial.number() == Some(expected.into()) && trial.verdict == Verdict::RuntimeError
        {
            if is_function {
                Some(Self::NotReturned)
            } else {
                trial.has_bad_status.then_some(Self::ExitStatus)
            }
        } else {
            (is_wrong && is_amid_text).then_some(Self::OtherText)
        }
    }

    fn remarks(self) -> [Remark; 2] {
        let (cause, help) = match self {
            Self::OtherText => (
                Diagnosis::new("extra output", "prints extra text"),
                "the number was right, but other text was printed with it. Print any prompt or debug output to standard error",
            ),
            Self::NotReturned => (
                Diagnosis::new("not returned", "does not return the answer"),
                "delivery prints the right number, but does not return it. Return it and print nothing, because our grader prints it",
            ),
            Self::ExitStatus => (
                Diagnosis::new("exit status", "exit status is not 0"),
                "the number was right, but the exit status must be 0 too",
            ),
        };
        [Remark::Cause(cause), Remark::Help(help.to_owned())]
    }
}

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let Some(shown) = evidence.shown else { return Ok(Vec::new()) };
    let (found, solution) = (&shown.simplified.found, evidence.runner.solution);
    let (trial, build) = (&found.trial, solution.build());
    let lacks_a_file = trial.obstacle == Some(Obstacle::MissingFile);
    let mut help = build.help_if_it_fails.clone();
    let bug = match OutputBug::of(trial, found.expected, build.form()) {
        Some(_) if found.expected < DISTINCTIVE_ANSWER => {
            bug_on_large_answers(evidence, shown.subtask)?
        }
        bug => bug,
    };
    if let Some(name) = build.other_input.as_ref().filter(|_| trial.share_read == 0.0) {
        help.push(format!(
            "its source names the file {name}, which the judge does not make. {WHERE_THE_INPUT_IS}"
        ));
    }
    if let Some(main) = &build.own_main
        && main_is_at_fault(evidence, found, &main.removal)?
    {
        help.push(main.help.to_owned());
    }
    match (trial.verdict, trial.printed) {
        _ if bug.is_some() || lacks_a_file => {}
        (Verdict::OutputLimit, _) => help.extend(trial.flooded_stderr.then(|| FLOODED.to_owned())),
        (Verdict::WrongAnswer, Printed::Nothing) if help.is_empty() => {
            help.push(NO_ANSWER.to_owned());
        }
        (Verdict::WrongAnswer, Printed::RightAsFloat) => help.push(FLOAT.to_owned()),
        (verdict, printed @ (Printed::Text | Printed::RightAmidText { .. })) => {
            let is_trace = trial.has_lines
                || verdict != Verdict::WrongAnswer
                || printed == Printed::RightAmidText { is_last: true };
            help.extend(is_trace.then(|| TRACES.to_owned()));
        }
        _ => {}
    }
    if let Some((what, line)) =
        trial.exception.as_ref().filter(|_| trial.verdict == Verdict::RuntimeError)
    {
        help.extend(crash_site(solution, *line, Some(what)));
    }
    help.extend(lacks_a_file.then(|| Obstacle::MissingFile.advice().to_owned()));
    let cause =
        lacks_a_file.then(|| Diagnosis::new("missing file", "a file is missing (see --with)"));
    Ok(help
        .into_iter()
        .map(Remark::Help)
        .chain(cause.map(Remark::Cause))
        .chain(bug.into_iter().flat_map(OutputBug::remarks))
        .collect())
}

/// Whether a main program beside `delivery` prints nothing, or fails where our grader passes.
fn main_is_at_fault(
    evidence: &Evidence<'_>,
    found: &Counterexample,
    removal: &Edit,
) -> Result<bool, Error> {
    let (original, trial) = (evidence.runner, &found.trial);
    if trial.verdict == Verdict::WrongAnswer && trial.printed == Printed::Nothing {
        return Ok(true);
    } else if !trial.verdict.is_shrinkable()
        || evidence.is_unsteady()
        || !original.solution.may_be_edited()
    {
        return Ok(false);
    }
    let function = original.solution.edited(removal, &evidence.builder())?;
    if function.build().form() != Some(Form::Function) {
        return Ok(false);
    }
    let runner = Runner::new(&*function, original.limits, evidence.oracle.pool);
    Ok(runner.run(&found.case())?.verdict == Verdict::Accepted)
}

/// A trace can hold a small answer by chance. This tries inputs whose answers it cannot.
fn bug_on_large_answers(
    evidence: &Evidence<'_>,
    subtask: Subtask,
) -> Result<Option<OutputBug>, Error> {
    let tests = generated::samples(subtask, 3)?;
    let mut cases = batch::run_all(&tests, |test| test.case(evidence.oracle))?;
    cases.retain(|case| case.expected >= DISTINCTIVE_ANSWER);
    cases.truncate(TRIES);
    let form = evidence.runner.solution.build().form();
    let bugs = batch::run_all(&cases, |case| {
        Ok(OutputBug::of(&evidence.runner.run(case)?, case.expected, form))
    })?;
    let is_usual =
        |bug: &Option<OutputBug>| 2 * bugs.iter().filter(|&other| other == bug).count() > TRIES;
    Ok(bugs.iter().copied().find(is_usual).flatten())
}
