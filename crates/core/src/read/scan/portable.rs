//! The scan that any processor can run: eight digits at a time, in an ordinary 64-bit word.

use super::{Progress, TOO_LARGE, ends_line, is_plain_separator};

/// A 1 in each byte of a word.
const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);
/// Longer numbers are rare, and left to the lexer.
const MOST_DIGITS: usize = 15;

/// Scans the rest of a block into `slots`.
pub(super) fn scan(bytes: &[u8], slots: &mut [u32], mut progress: Progress) -> Option<Progress> {
    while progress.at < bytes.len() {
        step(bytes, slots, &mut progress)?;
    }
    Some(progress)
}

/// Scans the next separators and the number after them, and returns the offset of its first digit.
#[inline(always)]
pub(super) fn step(bytes: &[u8], slots: &mut [u32], progress: &mut Progress) -> Option<usize> {
    let (mut start, mut before) = (progress.at, b'0');
    while let separator = *bytes.get(start)?
        && !separator.is_ascii_digit()
    {
        if separator != b' ' {
            is_plain_separator(separator).then_some(())?;
            progress.line_ends += u64::from(ends_line(before, separator));
            progress.beyond_spaces = true;
        }
        (start, before) = (start + 1, separator);
    }
    (slots[progress.count], progress.at) = number(bytes, start)?;
    progress.count += 1;
    Some(start)
}

/// The number whose first digit is `bytes[start]`, and the offset just after it.
#[inline(always)]
fn number(bytes: &[u8], start: usize) -> Option<(u32, usize)> {
    let (mut value, mut end) = (0, start);
    if let Some(&word) = bytes[start..].first_chunk() {
        // A digit's byte is now its value. Any other has its top bit set, at once or after adding
        // 0x80 − 10.
        let word = u64::from_le_bytes(word) ^ (0x30 * EACH_BYTE);
        let others = (word | word.wrapping_add(0x76 * EACH_BYTE)) & (0x80 * EACH_BYTE);
        if others != 0 {
            let width = others.trailing_zeros() / 8;
            return Some((join_digits(word << (64 - 8 * width)) as u32, start + width as usize));
        }
        (value, end) = (join_digits(word), start + 8);
    }
    while let Some(&digit @ b'0'..=b'9') = bytes.get(end) {
        if end - start == MOST_DIGITS {
            return None;
        }
        value = 10 * value + u64::from(digit - b'0');
        end += 1;
    }
    (value < TOO_LARGE.into()).then_some((value as u32, end))
}

/// The value of eight digits, one to a byte with the leading digit lowest. Each multiplication
/// joins neighbours: digits into pairs, pairs into fours, fours into the whole.
#[inline(always)]
fn join_digits(digits: u64) -> u64 {
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_FFFF_0000_FFFF;
    fours.wrapping_mul(1 + (10_000 << 32)) >> 32
}
