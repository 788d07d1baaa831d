//! Subtasks 4 and 5 of IOI 2015 "Boxes with Souvenirs", in O(NK).
//!
//! **Trips can serve consecutive teams.** A clockwise trip costs twice its last position, a
//! counter-clockwise one twice the distance back to its first, and a circle always costs L.
//! Sort the trips: the clockwise ones from short to long, the circles, then the
//! counter-clockwise ones from long to short. Keep each trip's load, and give the teams to the trips
//! again, in sorted order. No trip has to go farther than before.
//!
//! **The recurrence.** Let `best[i]` be the fewest seconds to serve the first `i` teams, and `p`
//! their positions. The last trip serves teams `j` to `i − 1`, for one of the last K values of `j`:
//!
//! ```text
//! best[0] = 0
//! best[i] = min over max(0, i − K) ≤ j < i of  best[j] + min(2·p[i − 1], 2·(L − p[j]), L)
//! answer  = best[N]
//! ```
//!
//! [`plain`] is just that, and the code to read first. `dp-tables` has a table for each direction,
//! and then needs no loop over `j`.

mod tuned;

use boxes_core::{Cpu, Error, Header, Instance, Seconds, Solver, grouped, zeroed_table};

const MOST_CHOICES: u64 = 4_000_000_000;

/// The recurrence as it stands, in O(NK) time. [`DpNk`] gives the same answers with a tuned scan.
///
/// # Errors
///
/// If memory runs out.
///
/// ```
/// use boxes_core::{Header, Instance};
///
/// let example = Instance::new(Header::new(3, 2, 8)?, &[1, 2, 5])?;
/// assert_eq!(boxes_dp_nk::plain(&example)?, 10);
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn plain(instance: &Instance<'_>) -> Result<Seconds, Error> {
    let (teams, capacity) = (instance.header().teams(), instance.header().capacity());
    let circle = Seconds::from(instance.header().sections());
    let position = |team: usize| Seconds::from(instance.positions()[team]);
    let mut best = zeroed_table::<Seconds>(teams + 1)?;
    for i in 1..=teams {
        best[i] = Seconds::MAX;
        for j in i.saturating_sub(capacity)..i {
            let trip = circle.min(2 * position(i - 1)).min(2 * (circle - position(j)));
            best[i] = best[i].min(best[j] + trip);
        }
    }
    Ok(best[teams])
}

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

    fn log10_steps(&self, header: Header) -> Option<f64> {
        // Each team has K choices, but the first K teams have only 1, 2, … K.
        let (teams, capacity) = (header.teams() as f64, header.useful_capacity() as f64);
        Some((teams * capacity - capacity * (capacity - 1.0) / 2.0).log10())
    }

    fn refusal(&self, header: Header) -> Option<String> {
        let choices = header.teams() as u64 * header.useful_capacity() as u64;
        (choices > MOST_CHOICES).then(|| {
            let (most, choices) = (grouped(MOST_CHOICES), grouped(choices));
            format!("handles N × K up to {most}, and this input has {choices}")
        })
    }

    fn solve(&self, instance: &Instance<'_>, cpu: Cpu) -> Result<Seconds, Error> {
        tuned::solve(instance, cpu)
    }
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
