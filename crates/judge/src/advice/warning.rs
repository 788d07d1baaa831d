//! A finding that changes neither the score nor the exit status.

use std::fmt;

use boxes_core::Instance;
use boxes_harness::is_printable;

use crate::{run::runner::SourceLine, suite::Origin};

/// What a [`Warning`] is about. It displays as its name in JSON, such as `k-above-n`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningKind {
    /// It fails when K is above N.
    KAboveN,
    /// It uses over 75% of the time or memory limit.
    NearLimit,
    /// The same input gives different results.
    Unsteady,
    /// The sanitisers caught it.
    UndefinedBehaviour,
    /// It needs more stack than some systems give.
    Stack,
    /// The compiler suspects a fault.
    Compiler,
    /// It may have failed because the system limits the memory that a program may reserve.
    MemoryCap,
}

impl fmt::Display for WarningKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::KAboveN => "k-above-n",
            Self::NearLimit => "near-limit",
            Self::Unsteady => "unsteady",
            Self::UndefinedBehaviour => "undefined-behaviour",
            Self::Stack => "stack",
            Self::Compiler => "compiler",
            Self::MemoryCap => "memory-cap",
        })
    }
}

/// A finding that changes neither the score nor the exit status.
#[derive(Clone, Debug)]
pub struct Warning {
    /// What it is about.
    pub kind: WarningKind,
    /// What was observed, as a sentence that starts with the solution's name; then what that means.
    pub message: String,
    /// An input that shows it, if one is [printable](is_printable).
    pub input: Option<Instance<'static>>,
    /// Otherwise the test that shows it, if there is one.
    pub origin: Option<Origin>,
    /// The line that it happens on.
    pub line: Option<SourceLine>,
    /// Whether it happens on the counterexample.
    pub is_on_counterexample: bool,
    /// For undefined behaviour, its kind and place, such as "overflow, line 8".
    pub brief: String,
}

impl Warning {
    pub(crate) fn new(kind: WarningKind, message: String) -> Self {
        Self {
            kind,
            message,
            input: None,
            origin: None,
            line: None,
            is_on_counterexample: false,
            brief: String::new(),
        }
    }

    /// Adds the input, or if that is large, where it comes from.
    pub(super) fn shown_by(mut self, instance: &Instance<'static>, origin: Origin) -> Self {
        if is_printable(instance) {
            self.input = Some(instance.clone());
        } else {
            self.origin = Some(origin);
        }
        self
    }
}
