//! Writes an input in the statement's format.
//!
//! Sorted positions seldom differ in more than their last four digits. So the digits above those
//! are spelled out once for a whole stretch, and the last four come from a table.

use std::io::{self, Write};

use crate::{Header, Section};

/// The positions that are written at once.
const BATCH: usize = 1 << 14;
/// A space and ten digits, and room to copy a whole [`Prefix`].
const ROOM: usize = 12;

/// "0000" to "9999".
static LAST_FOUR: [[u8; 4]; 10_000] = {
    let (mut table, mut index) = ([[0; 4]; 10_000], 0);
    while index < 4 * table.len() {
        let (number, place) = (index / 4, index % 4);
        table[number][place] = b'0' + (number / 10_usize.pow(3 - place as u32) % 10) as u8;
        index += 1;
    }
    table
};

/// Writes two lines, with single spaces. There is at least one position, and they are sorted.
pub(crate) fn statement_format(
    header: Header,
    positions: &[Section],
    out: &mut dyn Write,
) -> io::Result<()> {
    write!(out, "{header}\n{}", positions[0])?;
    let mut text = vec![0; ROOM * BATCH.min(positions.len())];
    for batch in positions[1..].chunks(BATCH) {
        let len = spell(batch, &mut text);
        out.write_all(&text[..len])?;
    }
    out.write_all(b"\n")
}

/// Puts a space and the digits of each position into `text`, and returns their length.
fn spell(positions: &[Section], text: &mut [u8]) -> usize {
    let (mut len, mut prefix) = (0, Prefix::of(0));
    for &position in positions {
        let (high, low) = (position / 10_000, (position % 10_000) as usize);
        if high != prefix.value {
            prefix = Prefix::of(high);
        }
        let zeros = if high == 0 { 3 - low.max(1).ilog10() } else { 0 };
        let last = u32::from_le_bytes(LAST_FOUR[low]) >> (8 * zeros);
        let room = &mut text[len..len + ROOM];
        room[..8].copy_from_slice(&prefix.text);
        room[prefix.len..][..4].copy_from_slice(&last.to_le_bytes());
        len += prefix.len + 4 - zeros as usize;
    }
    len
}

/// A space, and the digits of a position above its last four.
struct Prefix {
    value: u32,
    text: [u8; 8],
    len: usize,
}

impl Prefix {
    fn of(value: u32) -> Self {
        let mut buffer = itoa::Buffer::new();
        let digits = if value == 0 { "" } else { buffer.format(value) };
        let mut text = [b' '; 8];
        text[1..=digits.len()].copy_from_slice(digits.as_bytes());
        Self { value, text, len: 1 + digits.len() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_width_is_written_as_format_writes_it() {
        let edges = (4..10).flat_map(|zeros| [1, 2].map(|lead| lead * 10_u32.pow(zeros)));
        let edges = edges.flat_map(|edge| edge - 2..edge + 2).chain([(1 << 31) - 2]);
        let mut positions: Vec<u32> = (0..40_000).chain(edges).collect();
        positions.sort_unstable();
        let (header, mut text) = (Header::new(positions.len(), 3, (1 << 31) - 1).unwrap(), vec![]);
        statement_format(header, &positions, &mut text).unwrap();
        let words: Vec<_> = positions.iter().map(u32::to_string).collect();
        assert!(text == format!("{header}\n{}\n", words.join(" ")).as_bytes());
    }
}
