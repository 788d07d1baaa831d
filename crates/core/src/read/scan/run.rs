//! Converts a vector of numbers a step, while they all look alike.
//!
//! Positions are sorted, so they come in long runs with one width, one separator, and the same
//! digits above the last eight. Within a run, every byte's role is known from its offset:
//!
//! ```text
//! text      _731004211_731004390_731004412
//! lowest    _700000000_700000000_700000000
//! leeway    009999999900999999990099999999
//! ```
//!
//! One subtraction checks a vector of bytes against that pattern, and the last eight digits of
//! each number sit at a fixed stride, ready for the vector form of `portable::join_digits`.

use fearless_simd::prelude::*;

use super::Progress;

/// The most bytes of a separator and a number. A step's numbers, and the separator that ends the
/// last of them, then fit in three vectors.
const LONGEST_STRIDE: usize = 11;
/// The bytes of the widest vector.
const WIDEST: usize = 64;

pub(super) struct Run<S: Simd> {
    simd: S,
    /// The bytes from one number to the next.
    stride: usize,
    /// How many of a number's digits vary: the last eight, or all of a shorter one.
    varying: usize,
    /// The value of the digits that do not.
    base: u32,
    lowest: [S::u8s; 3],
    leeway: [S::u8s; 3],
}

impl<S: Simd> Run<S> {
    /// The run of numbers that look like this one, and follow the same separator.
    #[inline(always)]
    pub(super) fn like(simd: S, separator: &[u8], number: &[u8]) -> Option<Self> {
        let stride = separator.len() + number.len();
        if separator.is_empty() || stride > LONGEST_STRIDE {
            return None;
        }
        let varying = number.len().min(8);
        let shared = &number[..number.len() - varying];
        let high = shared.iter().fold(0, |value, digit| 10 * value + u32::from(digit - b'0'));
        // The largest number of the run must fit 32 bits.
        (high + 1).checked_mul(100_000_000)?;

        let (mut lowest, mut leeway) = ([b'0'; 3 * WIDEST], [9; 3 * WIDEST]);
        for (role, &byte) in separator.iter().chain(shared).enumerate() {
            for at in (role..3 * S::u8s::LEN).step_by(stride) {
                (lowest[at], leeway[at]) = (byte, 0);
            }
        }
        let (lowest, leeway) = (three_vectors(simd, &lowest), three_vectors(simd, &leeway));
        Some(Self { simd, stride, varying, base: high * 100_000_000, lowest, leeway })
    }

    /// Scans whole steps for as long as the text follows the pattern.
    #[inline(always)]
    pub(super) fn scan(&self, bytes: &[u8], slots: &mut [u32], progress: &mut Progress) {
        let (simd, stride) = (self.simd, self.stride);
        let (lanes, half) = (S::u32s::LEN, S::u64s::LEN);
        let first_digit = stride - self.varying;
        let picks = S::u8s::from_fn(simd, |byte| (byte / 8 * stride + byte % 8) as u8);
        let Progress { mut at, mut count, .. } = *progress;
        while let Some(text) = bytes.get(at..at + 4 * S::u8s::LEN)
            && self.matches(text)
        {
            let low = self.fours(self.gather(&text[first_digit..], picks));
            let high = self.fours(self.gather(&text[first_digit + half * stride..], picks));
            let values = join_pairs::<S>(low.saturating_narrow(high), 10_000);
            (values.bitcast::<S::u32s>() + self.base).store_slice(&mut slots[count..count + lanes]);
            at += lanes * stride;
            count += lanes;
        }
        (progress.at, progress.count) = (at, count);
    }

    #[inline(always)]
    fn matches(&self, text: &[u8]) -> bool {
        let mut excess = S::u8s::splat(self.simd, 0);
        for (part, bytes) in three_vectors(self.simd, text).into_iter().enumerate() {
            excess |= (bytes - self.lowest[part]).saturating_sub(self.leeway[part]);
        }
        excess.simd_eq(0).all_true()
    }

    /// Eight bytes from each stride of `text`, one to a 64-bit lane. `picks` are their offsets.
    #[inline(always)]
    fn gather(&self, text: &[u8], picks: S::u8s) -> S::u64s {
        let len = S::u8s::LEN;
        if len == WIDEST {
            // One instruction with AVX-512. Narrower sets emulate it more slowly than they load.
            let front = S::u8s::from_slice(self.simd, &text[..len]);
            let back = S::u8s::from_slice(self.simd, &text[len..2 * len]);
            return front.concat_swizzle_dyn(back, picks).bitcast();
        }
        S::u64s::from_fn(
            self.simd,
            #[inline(always)]
            |lane| text[lane * self.stride..].first_chunk().map_or(0, |&b| u64::from_le_bytes(b)),
        )
    }

    /// Turns each lane's digits into two numbers of four digits.
    #[inline(always)]
    fn fours(&self, words: S::u64s) -> S::i32s {
        // The shift drops what follows a short number, and leaves zeros in front of it.
        let digits = (words << (64 - 8 * self.varying as u32)).bitcast::<S::u16s>() & 0x0F0F;
        let pairs = (digits * (1 + (10 << 8))) >> 8;
        join_pairs::<S>(pairs.bitcast(), 100)
    }
}

/// `scale × a + b` for each pair of neighbours `a`, `b`.
#[inline(always)]
fn join_pairs<S: Simd>(values: S::i16s, scale: i32) -> S::i32s {
    let weights = S::i32s::splat(values.token(), scale + (1 << 16));
    values.pairwise_dot_product(weights.bitcast::<S::i16s>())
}

#[inline(always)]
fn three_vectors<S: Simd>(simd: S, bytes: &[u8]) -> [S::u8s; 3] {
    let len = S::u8s::LEN;
    [
        S::u8s::from_slice(simd, &bytes[..len]),
        S::u8s::from_slice(simd, &bytes[len..2 * len]),
        S::u8s::from_slice(simd, &bytes[2 * len..3 * len]),
    ]
}
