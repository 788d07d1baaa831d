//! The general vector scan: any widths and any plain separators, in windows of 64 bytes.
//!
//! It has two stages, and neither branches on a single number:
//!
//! 1. One bit mask gives the end of every number in a window. The 16 bytes before each end are
//!    copied to a queue, whatever they hold.
//! 2. The queue is converted a vector at a time. Whatever precedes a number's first digit is
//!    cleared first.

use fearless_simd::{prelude::*, u8x16, u8x64, u16x32};

use super::{Progress, TOO_LARGE, count_line_ends, digits, is_number_end, is_plain_separator};

const WINDOW: usize = 64;
/// How far back from its end a number is read. The scan needs this many bytes behind it.
pub(super) const REACH: usize = 16;
/// Ends are copied this many at once, and the surplus is overwritten. So the number of turns is
/// the same for most windows, and the processor predicts it.
const GROUP: usize = 8;
/// The queue is converted once it holds this many. It then still fits the first-level cache.
const BATCH: usize = 256;

/// The last eight bytes of each number that waits, and the eight before them.
pub(super) struct Queue {
    low: [u64; BATCH + WINDOW],
    high: [u64; BATCH + WINDOW],
}

impl Queue {
    pub(super) const EMPTY: Self = Self { low: [0; BATCH + WINDOW], high: [0; BATCH + WINDOW] };

    /// Scans the numbers that end in whole windows before the offset `until`.
    #[inline(always)]
    pub(super) fn scan<S: Simd>(
        &mut self,
        simd: S,
        bytes: &[u8],
        until: usize,
        slots: &mut [u32],
        progress: &mut Progress,
    ) -> Option<()> {
        let (mut origin, mut queued, mut marks) = (progress.at, 0, Marks::default());
        while origin < until
            && let Some(text) = bytes[origin - REACH..].first_chunk::<{ REACH + WINDOW }>()
        {
            let ends = marks.next(simd, &text[REACH..], progress)?;
            self.push(text, ends, queued);
            queued += ends.count_ones() as usize;
            origin += WINDOW;
            if queued >= BATCH {
                self.convert(simd, std::mem::take(&mut queued), slots, progress)?;
            }
        }
        self.convert(simd, queued, slots, progress)?;
        // What follows the last whole number will be scanned again.
        let last_end = (progress.at + 1..origin).rev().find(|&at| is_number_end(bytes, at));
        progress.at = last_end.unwrap_or(progress.at);
        progress.line_ends -= count_line_ends(&bytes[progress.at..origin]);
        Some(())
    }

    /// Queues the numbers that end at the set bits of `ends`, from index `first` on.
    #[inline(always)]
    fn push(&mut self, text: &[u8; REACH + WINDOW], mut ends: u64, mut first: usize) {
        while ends != 0 {
            let (low, high) = (&mut self.low[first..][..GROUP], &mut self.high[first..][..GROUP]);
            for index in 0..GROUP {
                let (words, _) = text[ends.trailing_zeros() as usize..][..REACH].as_chunks();
                high[index] = u64::from_le_bytes(words[0]);
                low[index] = u64::from_le_bytes(words[1]);
                ends &= ends.wrapping_sub(1);
            }
            first += GROUP;
        }
    }

    /// Converts the first `count` numbers of the queue, unless one is too long or too large.
    #[inline(always)]
    fn convert<S: Simd>(
        &mut self,
        simd: S,
        count: usize,
        slots: &mut [u32],
        progress: &mut Progress,
    ) -> Option<()> {
        let (lanes, half) = (S::u32s::LEN, S::u64s::LEN);
        // The last vector is filled up with numbers of no digits.
        self.low[count..][..lanes].fill(0);
        let slots =
            slots[progress.count..][..count.next_multiple_of(lanes)].chunks_exact_mut(lanes);
        let queue = self.low.chunks_exact(lanes).zip(self.high.chunks_exact(lanes));
        let none = S::u64s::splat(simd, 0);
        for (slots, (low, high)) in slots.zip(queue) {
            let front = Tail::<S>::of(simd, &low[..half], none);
            let back = Tail::<S>::of(simd, &low[half..], none);
            let mut values = digits::join::<S>([front.digits, back.digits]);
            if front.may_go_on() | back.may_go_on() {
                let front = Tail::<S>::of(simd, &high[..half], front.cleared << 56);
                let back = Tail::<S>::of(simd, &high[half..], back.cleared << 56);
                // Capped, so that a number that is too large cannot wrap round.
                let leading = digits::join::<S>([front.digits, back.digits]);
                values += leading.min(TOO_LARGE.div_ceil(100_000_000)) * 100_000_000;
                if front.may_go_on() | back.may_go_on() | values.simd_ge(TOO_LARGE).any_true() {
                    return None;
                }
            }
            values.store_slice(slots);
        }
        progress.count += count;
        Some(())
    }
}

/// The digits that each of a vector of words ends with.
struct Tail<S: Simd> {
    /// Their values, with 0 in every byte before them.
    digits: S::u64s,
    /// All ones in every byte before them.
    cleared: S::u64s,
}

impl<S: Simd> Tail<S> {
    /// The bytes that are set in `ended` count as no digits.
    #[inline(always)]
    fn of(simd: S, words: &[u64], ended: S::u64s) -> Self {
        let values = S::u64s::from_slice(simd, words).bitcast::<S::u8s>() - b'0';
        let mut cleared = values.simd_gt(9).to_vector().bitcast::<S::u64s>() | ended;
        cleared |= cleared >> 8;
        cleared |= cleared >> 16;
        cleared |= cleared >> 32;
        Self { digits: values.bitcast::<S::u64s>() & !cleared, cleared }
    }

    /// Whether some word is all digits, so that its number may have more.
    #[inline(always)]
    fn may_go_on(&self) -> bool {
        self.cleared.simd_eq(0).any_true()
    }
}

/// A bit for each digit and each CR of the last window.
#[derive(Default)]
struct Marks {
    digits: u64,
    returns: u64,
}

impl Marks {
    /// Takes in the next window, unless it has a byte that is not plain. Returns a bit for each
    /// byte that follows a number.
    #[inline(always)]
    fn next<S: Simd>(&mut self, simd: S, text: &[u8], progress: &mut Progress) -> Option<u64> {
        let window = u8x64::from_slice(simd, text);
        let digits = (window - b'0').simd_lt(10).to_bitmask();
        let (feeds, returns) = (marked(window, b'\n'), marked(window, b'\r'));
        let after_digit = digits << 1 | self.digits >> 63;
        let after_return = returns << 1 | self.returns >> 63;
        progress.line_ends += u64::from((returns | feeds & !after_return).count_ones());
        progress.beyond_spaces |= digits | marked(window, b' ') != u64::MAX;
        *self = Self { digits, returns };
        // No branch comes before this one: the compiler takes a mask apart, byte by byte, to carry
        // it past a branch.
        is_plain(simd, window).then_some(after_digit & !digits)
    }
}

/// Whether `window` is all digits and plain separators. A byte's low half picks a set of high
/// halves from a table, and its own high half must be in that set.
#[inline(always)]
fn is_plain<S: Simd>(simd: S, window: u8x64<S>) -> bool {
    const HALVES: [[u8; 16]; 2] = {
        let (mut sets, mut bits, mut byte) = ([0; 16], [0; 16], 0_u8);
        while byte.is_ascii() {
            bits[byte as usize / 16] = 1 << (byte / 16);
            if byte.is_ascii_digit() || is_plain_separator(byte) {
                sets[byte as usize % 16] |= 1 << (byte / 16);
            }
            byte += 1;
        }
        [sets, bits]
    };
    let sets = u8x64::block_splat(u8x16::from_slice(simd, &HALVES[0]));
    let bits = u8x64::block_splat(u8x16::from_slice(simd, &HALVES[1]));
    let high = (window.bitcast::<u16x32<S>>() >> 4).bitcast::<u8x64<S>>();
    let found =
        sets.swizzle_dyn_within_blocks(window & 15) & bits.swizzle_dyn_within_blocks(high & 15);
    !found.simd_eq(0).any_true()
}

/// A bit for each `byte` in `window`.
#[inline(always)]
fn marked<S: Simd>(window: u8x64<S>, byte: u8) -> u64 {
    window.simd_eq(byte).to_bitmask()
}
