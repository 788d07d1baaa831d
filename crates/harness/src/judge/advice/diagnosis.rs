//! A cause that an experiment has singled out.

use std::fmt;

use itertools::Itertools;

use super::{Mistake, WarningKind};

/// Why the counterexample fails. It displays as the word or two of a class's table.
pub(in crate::judge) enum Diagnosis {
    Mistakes(Vec<Mistake>),
    HugeArrays,
    TestCount,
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
            Self::OutputFormat => f.pad("output format"),
            Self::ThirtyTwoBits => f.pad("32 bits"),
            Self::UndefinedBehaviour => WarningKind::UndefinedBehaviour.fmt(f),
        }
    }
}
