//! Subtask 2: K = N.
//!
//! The courier never reloads, so the task is to find the shortest closed walk from section 0 that
//! visits every team. Section 0 and the teams cut the ring into gaps.
//!
//! - A walk that covers every gap takes at least `L`, and going round once takes exactly that.
//! - A walk that does not cover some gap moves on a line. It must reach both ends of the line and
//!   come back, so it takes every other step twice: `2 × (L − gap)`. The widest gap is best.

use boxes_core::{Cpu, Error, Header, Instance, Seconds, Solver, grouped};

/// Skips the widest gap between teams, or goes round. It needs K ≥ N.
#[derive(Clone, Copy, Debug)]
pub struct OneTrip;

impl Solver for OneTrip {
    fn name(&self) -> &'static str {
        "one-trip"
    }

    fn complexity(&self) -> &'static str {
        "O(N)"
    }

    fn right_only_if(&self) -> Option<&'static str> {
        Some("K ≥ N")
    }

    fn refusal(&self, header: Header) -> Option<String> {
        (header.capacity() < header.teams()).then(|| {
            let (capacity, teams) = (grouped(header.capacity()), grouped(header.teams()));
            format!("needs K ≥ N, and this input has K = {capacity} and N = {teams}")
        })
    }

    fn solve(&self, instance: &Instance<'_>, _cpu: Cpu) -> Result<Seconds, Error> {
        let sections = instance.header().sections();
        let (mut widest_gap, mut previous) = (0, 0);
        // The last gap ends at L, which is section 0 again.
        for &stop in instance.positions().iter().chain([&sections]) {
            widest_gap = widest_gap.max(stop - previous);
            previous = stop;
        }
        Ok(Seconds::from(sections).min(2 * Seconds::from(sections - widest_gap)))
    }
}
