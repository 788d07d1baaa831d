//! One solution on one input. Nothing here knows about suites, scores or advice.

pub(crate) mod execute;
pub(crate) mod mode;
pub(crate) mod pool;
pub(crate) mod runner;
pub(crate) mod solution;
pub(crate) mod test_case;
pub(crate) mod trial;
pub(crate) mod verdict;
