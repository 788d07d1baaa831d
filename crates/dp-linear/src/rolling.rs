//! The recurrence of the [tables](crate::tables), with no tables: the judge's second opinion.
//!
//! From the split `i − K` to the split `i`, one trip changes sides. So with `total[i]` for
//! `prefix[i] + suffix[i]`,
//!
//! ```text
//! total[i] = total[i − K] + min(L, 2·p[i − 1]) − min(L, 2·(L − p[i − K]))
//! ```
//!
//! and only the last K totals need be kept. Clearing two tables of N entries for every test would
//! be much of the judge's own work.

use boxes_core::{Cpu, Error, Instance, Seconds, Section, Solver, zeroed_table};

/// The prefix and suffix tables, as K running totals. It accepts every input.
#[derive(Clone, Copy, Debug)]
pub struct DpRolling;

impl Solver for DpRolling {
    fn name(&self) -> &'static str {
        "dp-rolling"
    }

    fn complexity(&self) -> &'static str {
        "O(N)"
    }

    fn solve(&self, instance: &Instance<'_>, _cpu: Cpu) -> Result<Seconds, Error> {
        let (positions, capacity) = (instance.positions(), instance.header().useful_capacity());
        let circle = Seconds::from(instance.header().sections());
        let out = |position: Section| circle.min(2 * Seconds::from(position));
        let back = |position: Section| circle.min(2 * (circle - Seconds::from(position)));

        // The splits 0 to K − 1 have one clockwise trip at most.
        let mut totals = zeroed_table::<Seconds>(capacity)?;
        for (total, &last) in totals[1..].iter_mut().zip(positions) {
            *total = out(last);
        }
        for (index, &first) in (0..capacity).cycle().zip(positions) {
            totals[index] += back(first);
        }
        let mut best = totals.iter().copied().fold(Seconds::MAX, Seconds::min);
        for (index, trip) in (0..capacity).cycle().zip(positions.windows(capacity)) {
            totals[index] = totals[index] + out(trip[capacity - 1]) - back(trip[0]);
            best = best.min(totals[index]);
        }
        Ok(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DpTables;

    #[test]
    fn the_totals_are_those_of_the_tables() {
        for (teams, sections) in
            (1..40).flat_map(|n| [1, 2, 7, 12, 1_000, (1 << 31) - 1].map(|l| (n, l)))
        {
            let scattered =
                |i: u32| (i + 99 * teams).wrapping_mul(0x9E37_79B9).rotate_left(7) % sections;
            let mut positions: Vec<u32> = (0..teams).map(scattered).collect();
            positions.sort_unstable();
            for capacity in 1..=positions.len() + 1 {
                let answer = |solver: &dyn Solver| {
                    solver.delivery(positions.len(), capacity, sections, &positions).unwrap()
                };
                assert_eq!(
                    answer(&DpRolling),
                    answer(&DpTables),
                    "{capacity} {sections} {positions:?}"
                );
            }
        }
    }
}
