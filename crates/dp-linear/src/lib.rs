//! Subtask 6 of IOI 2015 "Boxes with Souvenirs", in O(N).
//!
//! - [`tables`] is the textbook solution, and the one to read first.
//! - [`columns`] folds its two tables into K sums, which is what [`DpLinear`] computes.
//! - [`plan()`] recovers the trips behind the answer.

pub mod columns;
mod kernels;
mod plan;
mod rolling;
mod row;
mod slice;
mod slots;
mod stream;
pub mod tables;

use boxes_core::{Cpu, Error, Header, Instance, Plan, Reader, Seconds, Solver};
pub use plan::plan;
pub use rolling::DpRolling;
pub use tables::DpTables;

/// The [column form](columns): one vectorised pass that need not hold the positions. It accepts
/// every input.
#[derive(Clone, Copy, Debug)]
pub struct DpLinear;

impl Solver for DpLinear {
    fn name(&self) -> &'static str {
        "dp-linear"
    }

    fn complexity(&self) -> &'static str {
        "O(N)"
    }

    fn solve(&self, instance: &Instance<'_>, cpu: Cpu) -> Result<Seconds, Error> {
        Ok(slice::pass(instance.header(), instance.positions(), cpu).seconds)
    }

    fn streams(&self) -> bool {
        true
    }

    fn solve_stream(&self, reader: Reader<'_>) -> Result<Seconds, Error> {
        let mut stream = stream::Stream::new(reader.header(), reader.cpu())?;
        reader.for_each_batch(|batch| stream.push(batch))?;
        stream.answer()
    }

    fn plan<'a>(&self, instance: &'a Instance<'_>) -> Option<Plan<'a>> {
        Some(Box::new(plan(instance)))
    }
}

/// The fewest seconds to serve `n` teams at `positions`, `k` at a time, in a hall of `l` sections.
///
/// # Errors
///
/// Unless 1 ≤ `n` ≤ 10^9, `k` ≥ 1, 1 ≤ `l` < 2^31, and `positions` holds `n` sections below `l` in
/// non-decreasing order.
///
/// # Complexity
///
/// O(N) time and O(1) memory.
///
/// # Example
///
/// ```
/// assert_eq!(boxes_dp_linear::delivery(3, 2, 8, &[1, 2, 5])?, 10);
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> Result<u64, Error> {
    let header = Header::new(n, k, l)?;
    if positions.len() == n
        && positions[n - 1] < l
        && let slice::Pass { sorted: true, seconds } = slice::pass(header, positions, Cpu::detect())
    {
        return Ok(seconds);
    }
    // The usual checks say what is wrong.
    DpLinear.delivery(n, k, l, positions)
}
