//! The first line of an input, and the limits on it.

use std::fmt;

use crate::{Error, ErrorKind, Section, grouped};

/// N, K and L, within the product's limits: 1 ≤ N ≤ 10^9, K ≥ 1 and 1 ≤ L ≤ 2^31 − 1.
///
/// It displays as the first line of an input does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    teams: usize,
    capacity: usize,
    sections: u32,
}

impl Header {
    /// Checks N, K and L.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Range`] if one is outside the limits.
    pub fn new(teams: usize, capacity: usize, sections: u32) -> Result<Self, Error> {
        Field::Teams.check(teams as u64)?;
        Field::Capacity.check(capacity as u64)?;
        Field::Sections.check(sections.into())?;
        Ok(Self { teams, capacity, sections })
    }

    /// N, the number of teams.
    pub fn teams(self) -> usize {
        self.teams
    }

    /// K, the most souvenirs that the courier can carry. It may exceed N.
    pub fn capacity(self) -> usize {
        self.capacity
    }

    /// min(K, N): nobody needs more souvenirs than there are teams.
    pub fn useful_capacity(self) -> usize {
        self.capacity.min(self.teams)
    }

    /// L, the number of sections.
    pub fn sections(self) -> u32 {
        self.sections
    }

    /// Checks that `position` is a section of this hall.
    pub(crate) fn section(self, position: u64) -> Result<Section, Error> {
        let sections = u64::from(self.sections);
        if position < sections {
            return Ok(position as Section);
        }
        let cause = format!("position {position} is outside the hall, as L is {sections}");
        let help = if position == sections {
            format!("sections count from 0, so the last one is {}", sections - 1)
        } else {
            format!("positions go from 0 to {}; the first line is N K L", sections - 1)
        };
        Err(Error::new(ErrorKind::Range, cause).with_help(help))
    }
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.teams, self.capacity, self.sections)
    }
}

/// One of the three numbers of the first line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Teams,
    Capacity,
    Sections,
}

impl Field {
    /// In the order of the first line.
    pub(crate) const ALL: [Self; 3] = [Self::Teams, Self::Capacity, Self::Sections];

    pub(crate) fn letter(self) -> char {
        match self {
            Self::Teams => 'N',
            Self::Capacity => 'K',
            Self::Sections => 'L',
        }
    }

    /// Checks `value` against the product's limits.
    pub(crate) fn check(self, value: u64) -> Result<(), Error> {
        let (meaning, most) = match self {
            Self::Teams => ("the number of teams", 1_000_000_000),
            Self::Capacity => ("the capacity", usize::MAX as u64),
            Self::Sections => ("the number of sections", i32::MAX as u64),
        };
        let rule = match value {
            0 => "at least 1".to_owned(),
            _ if value > most => format!("at most {}", grouped(most)),
            _ => return Ok(()),
        };
        let (letter, value) = (self.letter(), grouped(value));
        let cause = format!("{letter} is {value}, but {meaning} must be {rule}");
        Err(Error::new(ErrorKind::Range, cause))
    }
}
