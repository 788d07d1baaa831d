//! Subtasks 4 and 5 of IOI 2015 "Boxes with Souvenirs", in O(NK).
//!
//! **Trips can serve consecutive teams.** A clockwise trip costs twice its last position, a
//! counter-clockwise one twice the distance back to its first, and a circle costs L whomever it
//! serves. Line the trips up: the clockwise ones from short to long, the circles, then the
//! counter-clockwise ones from long to short. Keep each trip's load, and deal the teams out again
//! in sorted order. No trip has to go farther than before.
//!
//! **The recurrence.** Let `best[i]` be the fewest seconds to serve the first `i` teams, and `p`
//! their positions. The last trip serves teams `j` to `i − 1`, for one of the last K values of `j`:
//!
//! ```text
//! best[i] = min over i − K ≤ j < i of  best[j] + min(2·p[i − 1], 2·(L − p[j]), L)
//! ```
//!
//! This solver scans all K choices for each team. `dp-tables` is what comes of noticing that one
//! choice is enough.
//!
//! **Making it fit 2 s.** Subtask 5 has 3·10^9 choices, so the scan must be a vector loop, and 32-bit
//! lanes hold twice as many as 64-bit ones. The table keeps only the low 32 bits. That is enough:
//! `best` never decreases, and one circle serves any K teams, so the entries that one scan reads
//! exceed the oldest of them by L at most. Adding a trip keeps that difference within 2L < 2^32.

use boxes_core::{Cpu, Error, Header, Instance, Seconds, Section, Solver, grouped, zeroed_table};

const MOST_CHOICES: u64 = 4_000_000_000;

/// The low 32 bits of a time.
type Wrapped = u32;

/// Tries every load for the last trip. It needs N × min(K, N) ≤ 4·10^9.
#[derive(Clone, Copy, Debug)]
pub struct DpNk;

impl Solver for DpNk {
    fn name(&self) -> &'static str {
        "dp-nk"
    }

    fn complexity(&self) -> &'static str {
        "O(NK)"
    }

    fn refusal(&self, header: Header) -> Option<String> {
        let choices = header.teams() as u64 * header.useful_capacity() as u64;
        (choices > MOST_CHOICES).then(|| {
            let (most, choices) = (grouped(MOST_CHOICES), grouped(choices));
            format!("handles N × K up to {most}, and this input has {choices}")
        })
    }

    fn solve(&self, instance: &Instance<'_>, cpu: Cpu) -> Result<Seconds, Error> {
        let (header, positions) = (instance.header(), instance.positions());
        let mut best = zeroed_table::<Wrapped>(header.teams() + 1)?;
        Ok(cpu.vectorize(
            #[inline(always)]
            move || {
                let mut total = 0;
                for i in 1..=header.teams() {
                    let choices = i.saturating_sub(header.capacity())..i;
                    best[i] = scan(&best[choices.clone()], &positions[choices], header.sections());
                    total += Seconds::from(best[i].wrapping_sub(best[i - 1]));
                }
                total
            },
        ))
    }
}

/// The recurrence for one team. `best` and `positions` hold the entries of each choice of `j`.
#[inline(always)]
fn scan(best: &[Wrapped], positions: &[Section], sections: u32) -> Wrapped {
    let oldest = best[0];
    let clockwise_or_circle = sections.min(2 * positions[positions.len() - 1]);
    let mut fewest = u32::MAX;
    for (&before, &first) in best.iter().zip(positions) {
        let trip = clockwise_or_circle.min(2 * (sections - first));
        fewest = fewest.min(before.wrapping_sub(oldest) + trip);
    }
    oldest.wrapping_add(fewest)
}

/// The fewest seconds to serve `n` teams at `positions`, `k` at a time, in a hall of `l` sections.
///
/// # Errors
///
/// Unless 1 ≤ `n` ≤ 10^9, `k` ≥ 1, `n` × min(`k`, `n`) ≤ 4·10^9, 1 ≤ `l` < 2^31, and `positions`
/// holds `n` sections below `l` in non-decreasing order; or if memory runs out.
///
/// # Complexity
///
/// O(NK) time and O(N) memory.
///
/// # Example
///
/// ```
/// assert_eq!(boxes_dp_nk::delivery(3, 2, 8, &[1, 2, 5])?, 10);
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> Result<u64, Error> {
    DpNk.delivery(n, k, l, positions)
}
