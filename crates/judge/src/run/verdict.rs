//! The verdicts of an online judge.

use std::fmt;

/// How a solution fared on a test or a subtask. It displays as its usual code, such as `WA`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// `AC`: the right answer, within the limits.
    Accepted,
    /// `WA`: anything but the right number.
    WrongAnswer,
    /// `TLE`: too much CPU time, or too long a wait.
    TimeLimit,
    /// `MLE`: too much resident memory, or Java's heap ran out.
    MemoryLimit,
    /// `RE`: a signal, or an exit status other than 0.
    RuntimeError,
    /// `OLE`: too much output.
    OutputLimit,
    /// `CE`: the solution does not compile.
    CompileError,
    /// `SKIP`: the solver declines the subtask, or it has no test.
    Skipped,
}

impl Verdict {
    /// Whether it is neither `AC` nor `SKIP`.
    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Accepted | Self::Skipped)
    }

    /// The code spelled out, such as "wrong answer".
    pub fn meaning(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Accepted => ("AC", "accepted"),
            Self::WrongAnswer => ("WA", "wrong answer"),
            Self::TimeLimit => ("TLE", "time limit exceeded"),
            Self::MemoryLimit => ("MLE", "memory limit exceeded"),
            Self::RuntimeError => ("RE", "runtime error"),
            Self::OutputLimit => ("OLE", "output limit exceeded"),
            Self::CompileError => ("CE", "compile error"),
            Self::Skipped => ("SKIP", "skipped"),
        }
    }

    pub(crate) fn breaks_a_limit(self) -> bool {
        matches!(self, Self::TimeLimit | Self::MemoryLimit | Self::OutputLimit)
    }

    /// Shrinking would take a limit's worth of time or memory at each step, so it is kept for these.
    pub(crate) fn is_shrinkable(self) -> bool {
        matches!(self, Self::WrongAnswer | Self::RuntimeError)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.words().0)
    }
}
