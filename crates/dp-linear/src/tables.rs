//! Subtask 6 by the textbook: a table of prefixes and a table of suffixes.
//!
//! Trips can serve consecutive teams, with the clockwise trips first and the counter-clockwise
//! ones last (`dp-nk` shows why). So there is a split: the teams before it are served clockwise
//! or by circles, and the teams after it counter-clockwise or by circles.
//!
//! On one side, a trip's time depends only on its farthest team. So that trip may as well serve the K
//! farthest teams. With positions `p`, `prefix[i]` is the time for the first `i` teams, and `suffix[i]`
//! the time for all the others:
//!
//! ```text
//! prefix[0] = suffix[N] = 0
//! prefix[i] = prefix[max(0, i − K)] + min(L, 2·p[i − 1])      for i = 1, 2, …, N
//! suffix[i] = suffix[min(N, i + K)] + min(L, 2·(L − p[i]))    for i = N − 1, N − 2, …, 0
//! answer    = min over 0 ≤ i ≤ N of prefix[i] + suffix[i]
//! ```

use boxes_core::{Cpu, Error, Header, Instance, Seconds, Solver, grouped, zeroed_table};

/// The two tables take 16 bytes a team.
const MOST_TEAMS: usize = 100_000_000;

/// The prefix and suffix tables. It needs N ≤ 10^8.
#[derive(Clone, Copy, Debug)]
pub struct DpTables;

impl Solver for DpTables {
    fn name(&self) -> &'static str {
        "dp-tables"
    }

    fn complexity(&self) -> &'static str {
        "O(N)"
    }

    fn summary(&self) -> &'static str {
        "the textbook method for subtask 6"
    }

    fn refusal(&self, header: Header) -> Option<String> {
        (header.teams() > MOST_TEAMS).then(|| {
            let (most, teams) = (grouped(MOST_TEAMS), grouped(header.teams()));
            format!("handles at most {most} teams, and this input has {teams}")
        })
    }

    fn solve(&self, instance: &Instance<'_>, _cpu: Cpu) -> Result<Seconds, Error> {
        let header = instance.header();
        let (teams, capacity) = (header.teams(), header.useful_capacity());
        let circle = Seconds::from(header.sections());
        let position = |team: usize| Seconds::from(instance.positions()[team]);

        let mut prefix = zeroed_table::<Seconds>(teams + 1)?;
        for i in 1..=teams {
            prefix[i] = prefix[i.saturating_sub(capacity)] + circle.min(2 * position(i - 1));
        }
        let mut suffix = zeroed_table::<Seconds>(teams + 1)?;
        for i in (0..teams).rev() {
            suffix[i] = suffix[teams.min(i + capacity)] + circle.min(2 * (circle - position(i)));
        }
        Ok((0..=teams).map(|i| prefix[i] + suffix[i]).fold(Seconds::MAX, Seconds::min))
    }
}
