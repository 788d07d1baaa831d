//! The ways in which a solution can be run.

use boxes_process::Limits;

/// How a solution is run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// As for its score, with a stack as large as the memory limit.
    Scored,
    /// The same, keeping all that it prints.
    Verbose,
    /// The same, at a terminal, where a program holds no line back in its buffer. Some programs then
    /// print other bytes, so no verdict may come from this.
    Terminal,
    /// With a stack of this many bytes.
    Stack(u64),
    /// The same, to end a recursion soon, even in a language that keeps its own stack.
    Shallow(u64),
    /// With a line `1` in front of the input.
    CountFirst,
    /// With many zeros in front of each position.
    LeadingZeros,
    /// In its build with the sanitisers.
    Sanitised,
    /// The same, going on after a finding, so that none hides the next.
    PastFindings,
    /// As if the edit with this index had been made.
    Edited(usize),
}

impl Mode {
    pub(crate) fn is_sanitised(self) -> bool {
        matches!(self, Self::Sanitised | Self::PastFindings)
    }

    pub(crate) fn stack_bytes(self, limits: Limits) -> u64 {
        if let Self::Stack(bytes) | Self::Shallow(bytes) = self {
            bytes
        } else {
            limits.memory_bytes
        }
    }
}
