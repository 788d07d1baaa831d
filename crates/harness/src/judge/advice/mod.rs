//! What a coach would say on looking at a scorecard, one module a check.
//!
//! Advice says only what was observed, and never changes a verdict. A check that cannot run leaves
//! a note.

mod compiler;
mod form;
mod k_above_n;
mod near_limit;
mod pattern;
pub(crate) mod stack;
mod traits;
mod undefined;
mod unsteady;
mod warning;

use boxes_core::{Error, ErrorKind, Subtask};
pub use pattern::Pattern;
use rayon::prelude::*;
pub use traits::Trait;
pub use warning::{SourceLine, Warning, WarningKind};

use super::{
    Counterexample, Scorecard, Solution, Suite, Trial, Verdict, examiner::Examiner, score::Scored,
    suite::Test,
};

/// Each check, and what to call it if it cannot run. Their warnings are shown in this order.
const CHECKS: [(Check, &str); 8] = [
    (unsteady::check, "unsteady results"),
    (form::check, "errors of form"),
    (pattern::check, "a pattern"),
    (undefined::check, "undefined behaviour"),
    (compiler::check, "the compiler's warnings"),
    (stack::check, "a deep stack"),
    (k_above_n::check, "K above N"),
    (near_limit::check, "the limits"),
];

type Check = fn(&Case<'_>) -> Result<Vec<Remark>, Error>;

/// All that is known about one solution.
struct Case<'a> {
    examiner: &'a Examiner<'a>,
    solution: &'a Solution,
    suite: &'a Suite,
    card: &'a Scorecard,
    /// The runs that the marks rest on.
    runs: &'a [(&'a Test, Trial)],
    /// A run on the counterexample that went differently.
    other_run: Option<Trial>,
}

/// What a check has to say.
enum Remark {
    Warning(Warning),
    Help(String),
    Note(String),
    Pattern(Pattern),
}

impl Case<'_> {
    fn counterexample(&self) -> Option<&Counterexample> {
        self.card.counterexample.as_ref().map(|(_, found)| found)
    }

    /// Whether it may pass or fail on the same input. Then no input can be blamed for anything.
    fn is_unsteady(&self) -> bool {
        let verdicts = self.other_run.as_ref().zip(self.counterexample());
        verdicts.is_some_and(|(other, found)| other.verdict != found.trial.verdict)
    }

    /// The subtasks with a verdict of this kind, lowest first.
    fn subtasks(&self, kind: impl Fn(Verdict) -> bool) -> Vec<Subtask> {
        self.card.marks.iter().filter(|mark| kind(mark.verdict)).map(|mark| mark.subtask).collect()
    }
}

/// Runs every check, and returns the scorecard with what they found.
pub(super) fn give(
    examiner: &Examiner<'_>,
    solution: &Solution,
    suite: &Suite,
    Scored { mut card, runs, .. }: Scored<'_>,
    other_run: Option<Trial>,
) -> Result<Scorecard, Error> {
    (card.help, card.notes) = (solution.help().to_vec(), solution.notes().to_vec());
    // A built-in solver has no source to advise on.
    if runs.is_empty() || solution.source.is_none() {
        return Ok(card);
    }
    let case = Case { examiner, solution, suite, card: &card, runs: &runs, other_run };
    let run = |(check, subject): &(Check, &str)| match check(&case) {
        Err(error) if error.kind() != ErrorKind::Interrupted => {
            Ok(vec![Remark::Note(format!("cannot check for {subject}: {error}"))])
        }
        outcome => outcome,
    };
    let remarks: Result<Vec<Vec<Remark>>, Error> =
        CHECKS.par_iter().with_max_len(1).map(run).collect();
    for remark in remarks?.into_iter().flatten() {
        match remark {
            Remark::Warning(warning) => card.warnings.push(warning),
            Remark::Help(help) => card.help.push(help),
            Remark::Note(note) => card.notes.push(note),
            Remark::Pattern(pattern) => card.pattern = Some(pattern),
        }
    }
    Ok(card)
}
