//! Inputs from a seed and a shape.
//!
//! A released seed and shape must keep giving the same input. So nothing here may change what it
//! draws, or in what order: add a new [`Shape`] instead.
//!
//! ```
//! use boxes_harness::generate::{Request, Shape};
//!
//! let mut request = Request::new(Shape::TwoEnds, 7);
//! request.teams = Some(5);
//! let instance = request.resolve()?.build()?;
//! assert_eq!(instance.positions().len(), 5);
//! # Ok::<(), boxes_core::Error>(())
//! ```

mod random;
mod recipe;
mod shape;

use boxes_core::{Header, Instance};
use itertools::{Itertools, iproduct};
pub use random::{Purpose, Random, Seed, fresh_seed};
pub use recipe::{Recipe, Request};
pub use shape::Shape;

/// Every input with N and L up to these bounds and K ≤ N, by rising N and then L.
///
/// ```
/// assert_eq!(boxes_harness::generate::every_input(5, 8).count(), 13_014);
/// ```
pub fn every_input(teams: usize, sections: u32) -> impl Iterator<Item = Instance<'static>> {
    iproduct!(1..=teams, 1..=sections).flat_map(|(n, l)| {
        iproduct!((0..l).combinations_with_replacement(n), 1..=n).filter_map(
            move |(positions, k)| Instance::new(Header::new(n, k, l).ok()?, positions).ok(),
        )
    })
}
