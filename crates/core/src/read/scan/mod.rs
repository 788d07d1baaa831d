//! Converts a block of plain digits and ASCII separators at once, or gives up on it.
//!
//! A block starts where a number has just ended, and ends where another ends. [`portable`] is the
//! plain loop, and [`vector`] its twin for processors with vector instructions.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod digits;
mod pattern;
mod portable;
mod run;
#[cfg(test)]
mod tests;
mod vector;
mod window;

use fearless_simd::dispatch;

use super::text::Extent;
use crate::{Cpu, Error, Section, kernels::is_sorted, zeroed_table};

/// No hall has this section or a higher one, so a scan gives up on such a number.
const TOO_LARGE: u32 = 1 << 31;
/// A scan writes whole vectors, so it needs this many slots beyond its numbers.
const SPARE_SLOTS: usize = 16;

#[inline(always)]
pub(super) const fn is_plain_separator(byte: u8) -> bool {
    matches!(
        byte,
        b' ' | b'\t' | b'\n' | b'\r' | b',' | b';' | b'[' | b']' | b'{' | b'}' | b'(' | b')'
    )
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
    line_ends: u64,
    /// Whether a separator other than a space has been seen.
    beyond_spaces: bool,
}

/// The numbers of the last block scanned. It is reused, because new memory is slow to get.
#[derive(Default)]
pub(super) struct Block {
    slots: Vec<u32>,
    count: usize,
    sorted: bool,
    beyond_spaces: bool,
    extent: Extent,
}

impl Block {
    /// Scans `bytes`, and returns whether they were one or more plain numbers below 2^31.
    pub(super) fn scan(&mut self, bytes: &[u8], cpu: Cpu) -> Result<bool, Error> {
        if bytes.is_empty() {
            return Ok(false);
        }
        // Every number takes two bytes or more. A little extra room serves the next block too.
        let most = bytes.len().div_ceil(2) + SPARE_SLOTS;
        if self.slots.len() < most {
            self.slots = zeroed_table(most + most / 8)?;
        }
        let (slots, mut in_order) = (&mut self.slots[..], 0..1);
        let scanned = match cpu.level() {
            Some(level) => {
                dispatch!(level, simd => vector::scan(simd, bytes, slots, &mut in_order))
            }
            None => portable::scan(bytes, slots, Progress::default()),
        };
        let Some(progress) = scanned else { return Ok(false) };
        (self.count, self.beyond_spaces) = (progress.count, progress.beyond_spaces);
        let (before, after) =
            (&self.values()[..=in_order.start], &self.values()[in_order.end - 1..]);
        self.sorted = is_sorted(before, cpu) && is_sorted(after, cpu);
        let last_line = match progress.line_ends {
            0 => bytes.len(),
            _ => bytes.iter().rev().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count(),
        } as u64;
        self.extent =
            Extent { bytes: bytes.len() as u64, line_ends: progress.line_ends, last_line };
        Ok(true)
    }

    /// Turns differences into positions, and returns whether they all fit 32 bits.
    pub(super) fn accumulate(&mut self, start: Section) -> bool {
        let mut position = u64::from(start);
        for slot in &mut self.slots[..self.count] {
            position += u64::from(*slot);
            *slot = position as Section;
        }
        self.sorted = true;
        position <= Section::MAX.into()
    }

    /// Whether the numbers are sorted, and each has one space before it and no leading zero. If
    /// every separator is a space, that is so just when the text is as short as it can be.
    pub(super) fn is_strict(&self) -> bool {
        let values = self.values();
        let with_digit =
            |place: u32| self.count - values.partition_point(|&v| v < 10_u32.pow(place));
        let shortest = 2 * self.count + (1..10).map(with_digit).sum::<usize>();
        self.sorted && !self.beyond_spaces && self.extent.bytes == shortest as u64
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

/// A CRLF is one line end, and counts at its CR.
#[inline(always)]
fn ends_line(before: u8, byte: u8) -> bool {
    byte == b'\r' || byte == b'\n' && before != b'\r'
}

/// The line ends of a few bytes that follow a number.
fn count_line_ends(bytes: &[u8]) -> u64 {
    let pairs = [b'0'].iter().chain(bytes).zip(bytes);
    pairs.filter(|&(&before, &byte)| ends_line(before, byte)).count() as u64
}
