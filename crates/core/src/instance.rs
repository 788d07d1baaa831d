//! A whole, valid input.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use crate::{Cpu, Error, ErrorKind, Header, Section, counted, grouped, kernels::is_sorted, write};

/// An input that is valid by construction: N positions below L, in non-decreasing order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance<'a> {
    header: Header,
    positions: Cow<'a, [Section]>,
}

impl<'a> Instance<'a> {
    /// Checks the positions, which may be borrowed or owned, against `header`, in O(N).
    ///
    /// # Errors
    ///
    /// If there are not N positions, if one is L or more, or if they decrease.
    ///
    /// ```
    /// use boxes_core::{ErrorKind, Header, Instance};
    ///
    /// let header = Header::new(3, 2, 8)?;
    /// assert!(Instance::new(header, &[1, 2, 5]).is_ok());
    /// assert_eq!(Instance::new(header, &[1, 5, 2]).unwrap_err().kind(), ErrorKind::Order);
    /// # Ok::<(), boxes_core::Error>(())
    /// ```
    pub fn new(header: Header, positions: impl Into<Cow<'a, [Section]>>) -> Result<Self, Error> {
        let positions = positions.into();
        if positions.len() != header.teams() {
            return Err(wrong_count(header, &counted(positions.len(), "position")));
        }
        if !is_sorted(&positions, Cpu::detect())
            && let Some(pair) = positions.windows(2).find(|pair| pair[0] > pair[1])
        {
            return Err(decrease(pair[0], pair[1]));
        }
        header.section(positions[positions.len() - 1].into())?;
        Ok(Self { header, positions })
    }

    /// For the reader, which has checked every position on the way in.
    pub(crate) fn from_checked(header: Header, positions: Vec<Section>) -> Self {
        Self { header, positions: positions.into() }
    }

    /// N, K and L.
    pub fn header(&self) -> Header {
        self.header
    }

    /// Each team's section.
    pub fn positions(&self) -> &[Section] {
        &self.positions
    }

    /// Writes the input in the statement's format: two lines, with single spaces.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_to(&self, mut out: impl Write) -> io::Result<()> {
        write::statement_format(self.header, self.positions(), &mut out)
    }

    /// What [`write_to`](Self::write_to) writes, as a string.
    pub fn to_text(&self) -> String {
        let mut text = Vec::new();
        self.write_to(&mut text).expect("writing to memory succeeds");
        String::from_utf8(text).expect("digits and separators are ASCII")
    }
}

pub(crate) fn decrease(previous: Section, position: Section) -> Error {
    let cause =
        format!("position {position} comes after {previous}, but positions must not decrease");
    Error::new(ErrorKind::Order, cause)
}

/// `found` is a phrase such as "2 positions".
pub(crate) fn wrong_count(header: Header, found: &str) -> Error {
    let teams = grouped(header.teams());
    Error::new(ErrorKind::Count, format!("N is {teams}, but the input has {found}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_single_decrease_is_found_at_every_index_on_every_path() {
        let sorted: Vec<u32> = (1..200).map(|i| i * 20_000_000).collect();
        for &cpu in Cpu::available() {
            assert!(is_sorted(&sorted, cpu) && is_sorted(&[], cpu) && is_sorted(&[7; 99], cpu));
            for index in 1..sorted.len() {
                let mut values = sorted.clone();
                values[index] = values[index - 1] - 1;
                assert!(!is_sorted(&values, cpu), "index {index} on {cpu}");
            }
        }
    }
}
