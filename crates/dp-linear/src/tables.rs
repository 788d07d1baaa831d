//! Subtask 6 by the textbook: a table of prefixes and a table of suffixes.
//!
//! Trips can serve consecutive teams, with the clockwise trips first and the counter-clockwise
//! ones last (`dp-nk` shows why). So there is a split: the teams before it are served clockwise
//! or by circles, and the teams after it counter-clockwise or by circles.
//!
//! On either side, the trip to the farthest team costs the same whomever else it serves. It may as
//! well take the K farthest, since leaving fewer teams never costs more. With positions `p`:
//!
//! ```text
//! prefix[i] = prefix[i − K] + min(L, 2·p[i − 1])      the first i teams
//! suffix[i] = suffix[i + K] + min(L, 2·(L − p[i]))    all but the first i teams
//! answer    = min over i of prefix[i] + suffix[i]
//! ```
//!
//! An entry past the end of its table is 0.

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
