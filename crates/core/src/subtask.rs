//! The statement's six subtasks.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use crate::{Error, ErrorKind, Header, grouped, header::Field};

/// One of the statement's subtasks. It displays as its number, and parses from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Subtask(u8);

impl Subtask {
    /// Subtasks 1 to 6.
    pub const ALL: [Self; 6] = [Self(1), Self(2), Self(3), Self(4), Self(5), Self(6)];

    /// The largest L of every subtask.
    pub const MAX_SECTIONS: u32 = 1_000_000_000;

    /// The subtask with this number, from 1 to 6.
    pub fn new(number: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|subtask| subtask.0 == number)
    }

    /// The subtasks that an input fits, lowest first.
    pub fn fitting(header: Header) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |subtask| subtask.fits(header))
    }

    /// Its number, from 1 to 6.
    pub fn number(self) -> u8 {
        self.0
    }

    /// Its share of the 100 points.
    pub fn points(self) -> u32 {
        match self.0 {
            1 | 2 => 10,
            3 | 4 => 15,
            5 => 20,
            _ => 30,
        }
    }

    /// Its largest N.
    pub fn max_teams(self) -> usize {
        match self.0 {
            3 => 10,
            5 => 1_000_000,
            6 => 10_000_000,
            _ => 1_000,
        }
    }

    /// The values of K that it allows with this many teams.
    pub fn capacities(self, teams: usize) -> RangeInclusive<usize> {
        match self.0 {
            1 => 1..=1,
            2 => teams..=teams,
            5 => 1..=3_000,
            _ => 1..=teams,
        }
    }

    /// Whether an input is within its limits.
    pub fn fits(self, header: Header) -> bool {
        self.misfit(header).is_none()
    }

    /// Like [`fits`](Self::fits), with the reason.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Refused`], naming the first limit that is broken.
    pub fn check(self, header: Header) -> Result<(), Error> {
        self.misfit(header).map_or(Ok(()), |field| Err(self.explain(field, header)))
    }

    /// The first number of `header` that is outside the limits.
    pub(crate) fn misfit(self, header: Header) -> Option<Field> {
        Field::ALL.into_iter().find(|field| match field {
            Field::Teams => header.teams() > self.max_teams(),
            Field::Capacity => !self.capacities(header.teams()).contains(&header.capacity()),
            Field::Sections => header.sections() > Self::MAX_SECTIONS,
        })
    }

    pub(crate) fn explain(self, field: Field, header: Header) -> Error {
        let teams = grouped(header.teams());
        let (rule, value) = match field {
            Field::Teams => (format!("≤ {}", grouped(self.max_teams())), teams),
            Field::Capacity => {
                let rule = match self.0 {
                    1 => "= 1".to_owned(),
                    2 => format!("= N = {teams}"),
                    5 => "≤ 3,000".to_owned(),
                    _ => format!("≤ N = {teams}"),
                };
                (rule, grouped(header.capacity()))
            }
            Field::Sections => {
                (format!("≤ {}", grouped(Self::MAX_SECTIONS)), grouped(header.sections()))
            }
        };
        let letter = field.letter();
        let cause = format!("subtask {self} needs {letter} {rule}, but {letter} is {value}");
        Error::new(ErrorKind::Refused, cause)
    }
}

impl fmt::Display for Subtask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for Subtask {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let subtask = text.parse().ok().and_then(Self::new);
        subtask.ok_or_else(|| Error::new(ErrorKind::Usage, "subtasks are numbered 1 to 6"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_on_the_limits_fit_as_the_statement_says() {
        let cases: [(_, _, _, &[u8]); 10] = [
            (1, 1, 1, &[1, 2, 3, 4, 5, 6]),
            (10, 2, 1_000_000_000, &[3, 4, 5, 6]),
            (11, 11, 8, &[2, 4, 5, 6]),
            (1_000, 1, 8, &[1, 4, 5, 6]),
            (1_001, 1, 8, &[5, 6]),
            (3, 3_000, 8, &[5]),
            (1_000_000, 3_001, 8, &[6]),
            (1_000_001, 1, 8, &[6]),
            (10_000_001, 1, 8, &[]),
            (1, 1, 1_000_000_001, &[]),
        ];
        for (n, k, l, expected) in cases {
            let fitting = Subtask::fitting(Header::new(n, k, l).unwrap());
            assert_eq!(fitting.map(Subtask::number).collect::<Vec<_>>(), expected, "{n} {k} {l}");
        }
    }
}
