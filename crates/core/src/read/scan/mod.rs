//! Converts a block of plain digits and ASCII separators at once, or gives up on it.
//!
//! A block starts where a number has just ended, and ends where another ends. [`portable`] is the
//! plain loop, and [`vector`] its twin for processors with vector instructions.

mod portable;
mod run;
#[cfg(test)]
mod tests;
mod vector;

use fearless_simd::dispatch;

use super::text::Extent;
use crate::{Cpu, Error, Section, instance::is_sorted, zeroed_table};

const LINE_ENDS: [u8; 2] = *b"\n\r";
const OTHER_SEPARATORS: [u8; 6] = *b" \t,;[]";

#[inline(always)]
pub(super) fn is_plain_separator(byte: u8) -> bool {
    byte == b' ' || LINE_ENDS.contains(&byte) || OTHER_SEPARATORS.contains(&byte)
}

/// Whether a number ends just before `bytes[at]`.
pub(super) fn is_number_end(bytes: &[u8], at: usize) -> bool {
    bytes[at - 1].is_ascii_digit() && is_plain_separator(bytes[at])
}

/// The longest block at the start of `bytes`. A number at their very end may have more to come.
pub(super) fn whole_numbers(bytes: &[u8]) -> &[u8] {
    let end = (1..bytes.len()).rev().find(|&at| is_number_end(bytes, at));
    &bytes[..end.unwrap_or(0)]
}

/// How far a scan has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Progress {
    /// The offset just after the last number.
    at: usize,
    count: usize,
    saw_line_end: bool,
}

/// The numbers of the last block scanned. It is reused, as fresh pages are dear.
#[derive(Default)]
pub(super) struct Block {
    slots: Vec<u32>,
    count: usize,
    sorted: bool,
    extent: Extent,
}

impl Block {
    /// Scans `bytes`, and returns whether they were one or more plain numbers that fit 32 bits.
    pub(super) fn scan(&mut self, bytes: &[u8], cpu: Cpu) -> Result<bool, Error> {
        if bytes.is_empty() {
            return Ok(false);
        }
        // Every number takes two bytes or more. A little extra room serves the next block too.
        let most = bytes.len().div_ceil(2);
        if self.slots.len() < most {
            self.slots = zeroed_table(most + most / 8)?;
        }
        let slots = &mut self.slots[..];
        let scanned = match cpu.level() {
            Some(level) => dispatch!(level, simd => vector::scan(simd, bytes, slots)),
            None => portable::scan(bytes, slots, Progress::default()),
        };
        let Some(progress) = scanned else { return Ok(false) };
        self.count = progress.count;
        self.sorted = is_sorted(self.values(), cpu);
        let len = bytes.len() as u64;
        self.extent = Extent { bytes: len, line_ends: 0, last_line: len };
        if progress.saw_line_end {
            self.extent.line_ends = count_line_ends(bytes, cpu).into();
            let last_line = bytes.iter().rev().take_while(|byte| !LINE_ENDS.contains(byte));
            self.extent.last_line = last_line.count() as u64;
        }
        Ok(true)
    }

    /// Turns differences into positions. A sum that saturates is past any hall.
    pub(super) fn accumulate(&mut self, mut position: Section) {
        for slot in &mut self.slots[..self.count] {
            position = position.saturating_add(*slot);
            *slot = position;
        }
        self.sorted = true;
    }

    pub(super) fn values(&self) -> &[u32] {
        &self.slots[..self.count]
    }

    pub(super) fn is_sorted(&self) -> bool {
        self.sorted
    }

    pub(super) fn extent(&self) -> Extent {
        self.extent
    }
}

/// Counts each LF, and each CR that no LF follows. A block's last byte is a digit.
fn count_line_ends(block: &[u8], cpu: Cpu) -> u32 {
    let ends_line =
        |(&byte, &next): (&u8, &u8)| (byte == b'\n') | (byte == b'\r') & (next != b'\n');
    cpu.vectorize(
        #[inline(always)]
        || block.iter().zip(&block[1..]).map(ends_line).map(u32::from).sum(),
    )
}
