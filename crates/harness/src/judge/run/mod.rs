//! One solution on one input. Nothing here knows about suites, scores or advice.

pub(crate) mod verdict;
