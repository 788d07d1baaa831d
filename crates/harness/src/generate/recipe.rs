//! From what the user asked for to everything that decides an input.

use std::{fmt, ops::RangeInclusive};

use boxes_core::{Error, ErrorKind, Header, Instance, Subtask, sort_positions, zeroed_table};

use super::{Purpose, Random, Seed, Shape};

/// N when nothing else decides it: an input that can be read at a glance.
const DEFAULT_TEAMS: usize = 10;
const TINY_HALL: u32 = 12;

/// What to generate. Whatever is `None` is chosen to suit the rest.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// Where the teams sit.
    pub shape: Shape,
    /// Decides all that is left open.
    pub seed: Seed,
    /// The subtask that the input must fit.
    pub subtask: Option<Subtask>,
    /// N. By default the subtask's largest, or 10 with no subtask.
    pub teams: Option<usize>,
    /// K. By default drawn, favouring 1, 2, N − 1, N, and divisors of N and their neighbours.
    pub capacity: Option<usize>,
    /// L. By default drawn, favouring 10^9 and its odd neighbour.
    pub sections: Option<u32>,
}

impl Request {
    /// A request that leaves N, K and L open.
    pub fn new(shape: Shape, seed: Seed) -> Self {
        Self { shape, seed, subtask: None, teams: None, capacity: None, sections: None }
    }

    /// Chooses what was left open.
    ///
    /// # Errors
    ///
    /// If N, K or L is outside the product's limits or contradicts the subtask.
    pub fn resolve(self) -> Result<Recipe, Error> {
        let teams = self.teams.unwrap_or_else(|| self.default_teams());
        // Checks N before anything is drawn from it.
        Header::new(teams, 1, 1)?;
        let allowed = self.subtask.map_or(1..=teams, |subtask| subtask.capacities(teams));
        let capacity = self.capacity.unwrap_or_else(|| self.draw_capacity(teams, allowed));
        let sections = self.sections.unwrap_or_else(|| self.draw_sections());
        let header = Header::new(teams, capacity, sections)?;
        if let Some(Err(misfit)) = self.subtask.map(|subtask| subtask.check(header)) {
            return Err(Error::new(ErrorKind::Usage, misfit.to_string())
                .with_help("change -n, -k or -l to fit, or leave out --subtask"));
        }
        Ok(Recipe { shape: self.shape, seed: self.seed, subtask: self.subtask, header })
    }

    fn default_teams(self) -> usize {
        let capacity = self.capacity.filter(|&capacity| capacity > 0);
        match (self.subtask, capacity) {
            (Some(subtask), Some(capacity)) if subtask.number() == 2 => capacity,
            (Some(subtask), _) => subtask.max_teams(),
            (None, _) => capacity.unwrap_or(0).clamp(DEFAULT_TEAMS, Subtask::ALL[5].max_teams()),
        }
    }

    fn draw_capacity(self, teams: usize, allowed: RangeInclusive<usize>) -> usize {
        let mut random = Random::new(self.seed, Purpose::Capacity);
        let (least, most) = (*allowed.start(), *allowed.end());
        let capacity = match random.within(0..=9) {
            _ if self.shape == Shape::MaxAnswer => least,
            0 => 1,
            1 => 2,
            2 => teams - 1,
            3 => teams,
            4..=6 => {
                let small = (1..=teams.isqrt()).filter(|&divisor| teams.is_multiple_of(divisor));
                let divisors: Vec<usize> =
                    small.flat_map(|d| [d, teams / d]).filter(|&d| d <= most).collect();
                random.pick(&divisors) + random.count(0..=2) - 1
            }
            7 => random.any_magnitude(most as u32) as usize,
            8 => random.count(1..=teams.min(most)),
            _ => random.count(allowed),
        };
        capacity.clamp(least, most)
    }

    fn draw_sections(self) -> u32 {
        let mut random = Random::new(self.seed, Purpose::Sections);
        let most = Subtask::MAX_SECTIONS;
        match (self.shape, random.within(0..=3)) {
            (Shape::TinyL, _) => random.within(1..=TINY_HALL),
            (Shape::MaxAnswer, _) | (_, 0) => most,
            (_, 1) => most - 1,
            (_, 2) => random.within(1..=most),
            _ => random.any_magnitude(most),
        }
    }
}

/// Everything that decides an input. It displays as the `boxes gen` command that writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    shape: Shape,
    seed: Seed,
    subtask: Option<Subtask>,
    header: Header,
}

impl Recipe {
    /// N, K and L.
    pub fn header(self) -> Header {
        self.header
    }

    /// Makes the input, in O(N log N) at worst.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    pub fn build(self) -> Result<Instance<'static>, Error> {
        let mut positions = zeroed_table(self.header.teams())?;
        let mut random = Random::new(self.seed, Purpose::Positions);
        self.shape.seat(&mut positions, self.header.sections(), &mut random);
        sort_positions(&mut positions);
        Instance::new(self.header, positions)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("boxes gen")?;
        if let Some(subtask) = self.subtask {
            write!(f, " --subtask {subtask}")?;
        }
        let (n, k, l) = (self.header.teams(), self.header.capacity(), self.header.sections());
        write!(f, " --shape {} --seed {} -n {n} -k {k} -l {l}", self.shape, self.seed)
    }
}
