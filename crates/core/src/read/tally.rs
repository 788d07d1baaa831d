//! The rules for positions, applied to one at a time or to a whole block.

use super::scan::Block;
use crate::{Error, Header, Section, instance::decrease};

/// What the positions so far mean for the next.
pub(super) struct Tally {
    header: Header,
    compressed: bool,
    any_order: bool,
    /// Blocks must be in the statement's format, to the byte.
    strict: bool,
    count: usize,
    last: Section,
}

impl Tally {
    pub(super) fn new(header: Header, compressed: bool) -> Self {
        Self { header, compressed, any_order: false, strict: false, count: 0, last: 0 }
    }

    pub(super) fn strict(header: Header) -> Self {
        Self { strict: true, ..Self::new(header, false) }
    }

    pub(super) fn allow_any_order(&mut self) {
        self.any_order = true;
    }

    pub(super) fn header(&self) -> Header {
        self.header
    }

    pub(super) fn compressed(&self) -> bool {
        self.compressed
    }

    /// The number of positions admitted.
    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// The number of positions still to come.
    pub(super) fn missing(&self) -> usize {
        self.header.teams() - self.count
    }

    /// Turns the next number into a position, or says why it is none.
    pub(super) fn admit(&mut self, number: u64) -> Result<Section, Error> {
        let origin = if self.compressed { self.last.into() } else { 0 };
        let position = self.header.section(number.saturating_add(origin))?;
        if position < self.last && !self.any_order {
            return Err(decrease(self.last, position));
        }
        self.count += 1;
        self.last = position;
        Ok(position)
    }

    /// Turns a block's numbers into positions if [`admit`](Self::admit) would take them all.
    /// Otherwise it returns `false`, and the tally is as it was.
    pub(super) fn admit_block(&mut self, block: &mut Block) -> bool {
        if self.compressed && !block.accumulate(self.last) || self.strict && !block.is_strict() {
            return false;
        }
        let values = block.values();
        let (Some(&first), Some(&last)) = (values.first(), values.last()) else { return false };
        let sections = self.header.sections();
        let valid = if block.is_sorted() && first >= self.last {
            last < sections
        } else {
            self.any_order && values.iter().fold(0, |most, &value| value.max(most)) < sections
        };
        if !valid || values.len() > self.missing() {
            return false;
        }
        self.count += values.len();
        self.last = last;
        true
    }
}
