//! Makes a failing input small: fewer teams, a smaller K and L, smaller positions.
//!
//! The search is greedy. It tries a simpler input, keeps it if it still fails, and goes on until
//! nothing simpler does. Every input that it keeps is smaller in (N, L, K, positions), so it ends.

use boxes_core::{Header, Instance, Section};
use itertools::Itertools;

use crate::generate::every_input;

/// An input of this size can be worked out on paper.
const PAPER_TEAMS: usize = 5;
const PAPER_SECTIONS: u32 = 12;
const PRINTABLE_TEAMS: usize = 40;
/// Above this, a number is not worth lowering in small steps.
const LARGE: usize = 1_000;

/// Whether an input is short enough to print: 40 teams at most.
pub fn is_printable(instance: &Instance<'_>) -> bool {
    instance.header().teams() <= PRINTABLE_TEAMS
}

/// Returns the simplest input found, until `spent` is true, for which `fails` is true. `failing` must be
/// one such input. The result is either that, or the last input for which `fails` returned true.
///
/// ```
/// use boxes_core::{Header, Instance};
///
/// let failing = Instance::new(Header::new(4, 3, 900)?, vec![5, 70, 70, 800])?;
/// let small = boxes_harness::shrink_until(failing, || false, |input| {
///     input.positions().windows(2).any(|pair| pair[0] == pair[1])
/// });
/// assert_eq!(small.to_text(), "2 1 1\n0 0\n");
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn shrink_until(
    failing: Instance<'static>,
    spent: impl Fn() -> bool,
    fails: impl FnMut(&Instance<'_>) -> bool,
) -> Instance<'static> {
    let mut search = Search { best: failing, fails, spent: &spent };
    search.descend();
    let header = search.best.header();
    let (few_teams, teams) = (header.teams() <= PAPER_TEAMS, header.teams());
    // A few teams in a huge hall is an overflow, and many teams is a table that is too short.
    // Anything else may be a logic error that the descent got stuck on.
    let small = few_teams && header.sections() <= PAPER_SECTIONS;
    let needs_size = teams > LARGE || few_teams && header.sections() as usize > LARGE;
    if !small && !needs_size && search.try_every_tiny_input() {
        search.descend();
    }
    search.best
}

struct Search<'a, F> {
    best: Instance<'static>,
    fails: F,
    spent: &'a dyn Fn() -> bool,
}

impl<F: FnMut(&Instance<'_>) -> bool> Search<'_, F> {
    fn descend(&mut self) {
        // Each pass runs in every round, whatever the one before it found.
        while self.fewer_teams() | self.smaller_hall() | self.smaller_load() | self.lower_teams() {}
    }

    fn out_of_time(&self) -> bool {
        (self.spent)()
    }

    /// Keeps this input if it is valid and fails.
    fn attempt(&mut self, capacity: usize, sections: u32, positions: &[Section]) -> bool {
        if self.out_of_time() {
            return false;
        }
        let header = Header::new(positions.len(), capacity, sections);
        let candidate = header.and_then(|header| Instance::new(header, positions.to_vec()));
        let failing = candidate.ok().filter(|candidate| (self.fails)(candidate));
        failing.map(|failing| self.best = failing).is_some()
    }

    /// Tries these teams with K as it is, with K less the teams dropped, and with K in proportion.
    /// A K above N is also tried above the new N.
    fn attempt_teams(&mut self, positions: &[Section]) -> bool {
        let header = self.best.header();
        let (before, after, capacity) = (header.teams(), positions.len(), header.useful_capacity());
        let scaled = (capacity as u64 * after as u64).div_ceil(before as u64) as usize;
        let capacities = [capacity.min(after), capacity.saturating_sub(before - after), scaled];
        let above =
            [after + 1, header.capacity()].into_iter().filter(|_| header.capacity() > before);
        capacities
            .into_iter()
            .chain(above)
            .unique()
            .any(|k| self.attempt(k, header.sections(), positions))
    }

    fn fewer_teams(&mut self) -> bool {
        let before = self.best.header().teams();
        // Dropping every other team keeps the shape of the input.
        while self.best.header().teams() > 1
            && self.attempt_teams(&self.best.positions().iter().copied().step_by(2).collect_vec())
        {
        }
        // Then stretches of teams, from long to short. K teams is a whole trip.
        let header = self.best.header();
        let halves = std::iter::successors(Some(header.teams() / 2), |len| Some(len / 2));
        for len in halves.take_while(|&len| len > 0).chain([2, header.useful_capacity()]) {
            let mut start = 0;
            while let teams = self.best.positions()
                && start + len <= teams.len()
                && (teams.len() <= LARGE || len >= teams.len() / 8)
                && !self.out_of_time()
            {
                let rest = [&teams[..start], &teams[start + len..]].concat();
                start += if self.attempt_teams(&rest) { 0 } else { len };
            }
        }
        self.best.header().teams() < before
    }

    fn smaller_load(&mut self) -> bool {
        let (header, positions) = (self.best.header(), self.best.positions().to_vec());
        let capacity = u32::try_from(header.capacity()).unwrap_or(u32::MAX);
        simpler(capacity).any(|k| self.attempt(k as usize, header.sections(), &positions))
    }

    fn smaller_hall(&mut self) -> bool {
        let (header, positions) = (self.best.header(), self.best.positions().to_vec());
        let old = header.sections();
        let tiny = 1..old.min(PAPER_SECTIONS + 1);
        let halls = tiny.chain(simpler(old).filter(|&new| new > PAPER_SECTIONS));
        halls.cartesian_product(RESEATINGS).any(|(new, reseat)| {
            if self.out_of_time() {
                return false;
            }
            let moved = positions.iter().map(|&p| reseat(p.into(), old.into(), new.into()));
            let moved = moved.map(|p| p.clamp(0, i64::from(new) - 1) as Section).sorted_unstable();
            self.attempt(header.capacity(), new, moved.as_slice())
        })
    }

    fn lower_teams(&mut self) -> bool {
        let header = self.best.header();
        let mut lowered = false;
        for team in (0..header.teams()).filter(|_| header.teams() <= LARGE) {
            let mut positions = self.best.positions().to_vec();
            let (position, floor) =
                (positions[team], team.checked_sub(1).map_or(0, |i| positions[i]));
            let lower = [floor].into_iter().chain(simpler(position).filter(|&p| p > floor));
            lowered |= lower.filter(|&p| p < position).any(|p| {
                positions[team] = p;
                self.attempt(header.capacity(), header.sections(), &positions)
            });
        }
        lowered
    }

    fn try_every_tiny_input(&mut self) -> bool {
        every_input(PAPER_TEAMS, 8).any(|tiny| {
            self.attempt(tiny.header().capacity(), tiny.header().sections(), tiny.positions())
        })
    }
}

/// Ways to move a position from a hall of `old` sections to one of `new`.
const RESEATINGS: [fn(i64, i64, i64) -> i64; 3] = [
    |position, old, new| position * new / old,
    |position, old, new| (position * new + old / 2) / old,
    // Mistakes live at section 0 and at the middle, so this keeps the distance to the nearer.
    |position, old, new| match 4 * position / old {
        0 => position.min(new / 4),
        3 => new - (old - position).min(new / 4),
        _ => new / 2 + (position - old / 2).clamp(-new / 4 - 1, new / 4 + 1),
    },
];

/// Smaller or rounder numbers to try in place of `value`, boldest first.
fn simpler(value: u32) -> impl Iterator<Item = u32> {
    let unit = 10_u32.pow(value.max(1).ilog10());
    let steps = [value - value / 4, value.saturating_sub(2), value.saturating_sub(1)];
    let bold = [1, 2, value / 16, value / 2, value / 2 + 1, value / unit * unit];
    let steps = steps.into_iter().filter(move |_| value as usize <= LARGE);
    bold.into_iter().chain(steps).filter(move |&new| 0 < new && new < value).unique()
}
