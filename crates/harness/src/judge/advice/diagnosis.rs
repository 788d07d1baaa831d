//! A cause that an experiment has singled out.

use std::fmt;

use itertools::Itertools;

use super::{Mistake, WarningKind};

/// Why the counterexample fails. It displays as the word or two of a class's table.
pub(in crate::judge) enum Diagnosis {
    Mistakes(Vec<Mistake>),
    HugeArrays,
    TestCount,
    /// It prints more than the right number.
    OtherText,
    /// `delivery` prints the right number.
    NotReturned,
    /// It prints the right number, and exits with a failure.
    ExitStatus,
    /// It gives the same answer to every input.
    OneAnswer,
    /// It prints 32 bits of a 64-bit answer.
    OutputFormat,
    ThirtyTwoBits,
    UndefinedBehaviour,
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mistakes(mistakes) => mistakes.iter().map(|m| m.name).format(", ").fmt(f),
            Self::HugeArrays => f.pad("huge arrays"),
            Self::TestCount => f.pad("test count"),
            Self::OtherText => f.pad("extra output"),
            Self::NotReturned => f.pad("not returned"),
            Self::ExitStatus => f.pad("exit status"),
            Self::OneAnswer => f.pad("one answer"),
            Self::OutputFormat => f.pad("output format"),
            Self::ThirtyTwoBits => f.pad("32 bits"),
            Self::UndefinedBehaviour => WarningKind::UndefinedBehaviour.fmt(f),
        }
    }
}
