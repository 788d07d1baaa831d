//! The ways in which time or memory can grow with the input.

use std::fmt;

/// How time or memory grows with the input. It displays as its name in JSON, such as `N^2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// As N.
    Linear,
    /// As N times K.
    TeamsTimesCapacity,
    /// As N squared.
    Quadratic,
    /// By a factor with each team.
    Exponential,
}

impl Growth {
    /// What follows "grows" in a sentence.
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Linear => "as N",
            Self::TeamsTimesCapacity => "as NK",
            Self::Quadratic => "as N^2",
            Self::Exponential => "exponentially with N",
        }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Exponential { "exponential" } else { &self.words()["as ".len()..] })
    }
}
