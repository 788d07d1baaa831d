//! One module for each check. Each has a function `check`, which `CHECKS` in `advice/mod.rs` lists.

pub(crate) mod compiler;
pub(crate) mod form;
pub(crate) mod k_above_n;
pub(crate) mod large_arrays;
pub(crate) mod near_limit;
pub(crate) mod overrun;
pub(crate) mod pattern;
pub(crate) mod repair;
pub(crate) mod stack;
pub(crate) mod test_count;
pub(crate) mod undefined;
pub(crate) mod unsteady;
