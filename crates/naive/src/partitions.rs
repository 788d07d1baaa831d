//! Subtask 3: N ≤ 10. Tries every way to share the teams out among trips.
//!
//! Cut the courier's walk wherever it is in section 0. Each piece, a *trip*, serves at most K
//! teams, and leaves and comes back on the same side or on opposite sides. So the cheapest trip
//! for a set of teams goes clockwise to the farthest and back, does the same counter-clockwise,
//! or goes round the circle.
//!
//! Let `best[S]` be the fewest seconds to serve the set `S`. Some trip serves the first team of
//! `S`, along with any others:
//!
//! ```text
//! best[S] = min over T ⊆ S that holds the first team of S, with |T| ≤ K, of trip[T] + best[S \ T]
//! ```
//!
//! A team is in `T`, in `S \ T` or outside `S`, which makes O(3^N) pairs. Nothing is assumed about
//! which teams travel together, so this checks the faster solvers, which do assume it.

use boxes_core::{Cpu, Error, Header, Instance, Seconds, Solver, grouped, zeroed_table};

const MOST_TEAMS: usize = 16;

/// A set of teams: bit `i` stands for team `i`.
type TeamSet = usize;

/// Tries every partition of the teams into trips. It needs N ≤ 16.
#[derive(Clone, Copy, Debug)]
pub struct Naive;

impl Solver for Naive {
    fn name(&self) -> &'static str {
        "naive"
    }

    fn complexity(&self) -> &'static str {
        "O(3^N)"
    }

    fn log10_steps(&self, header: Header) -> Option<f64> {
        // The first team of a set always goes on the trip, which halves the 3^N pairs.
        Some(header.teams() as f64 * 3_f64.log10() - 2_f64.log10())
    }

    fn refusal(&self, header: Header) -> Option<String> {
        (header.teams() > MOST_TEAMS).then(|| {
            let teams = grouped(header.teams());
            format!("handles at most {MOST_TEAMS} teams, and this input has {teams}")
        })
    }

    fn solve(&self, instance: &Instance<'_>, _cpu: Cpu) -> Result<Seconds, Error> {
        let everyone: TeamSet = (1 << instance.header().teams()) - 1;
        let mut trip = zeroed_table::<Seconds>(everyone + 1)?;
        let mut best = zeroed_table::<Seconds>(everyone + 1)?;
        for set in 1..=everyone {
            trip[set] = one_trip(instance, set);
            let others = set & (set - 1);
            // Try every subset of the others as the teams left for other trips.
            let (mut left, mut fewest) = (others, trip[set]);
            while left != 0 {
                fewest = fewest.min(trip[set ^ left].saturating_add(best[left]));
                left = (left - 1) & others;
            }
            best[set] = fewest;
        }
        Ok(best[everyone])
    }
}

/// The cheapest single trip that serves `set`, or `Seconds::MAX` if the set is too large for one.
fn one_trip(instance: &Instance<'_>, set: TeamSet) -> Seconds {
    if set.count_ones() as usize > instance.header().capacity() {
        return Seconds::MAX;
    }
    let circle = Seconds::from(instance.header().sections());
    let (mut clockwise, mut counterclockwise) = (0, 0);
    for (team, &position) in instance.positions().iter().enumerate() {
        // A team in section 0 takes no walking.
        if set & (1 << team) != 0 && position != 0 {
            clockwise = clockwise.max(Seconds::from(position));
            counterclockwise = counterclockwise.max(circle - Seconds::from(position));
        }
    }
    circle.min(2 * clockwise).min(2 * counterclockwise)
}
