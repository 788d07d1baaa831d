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
//! each number sit at a fixed stride.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::{
    Progress, TOO_LARGE, count_line_ends, digits,
    pattern::{Pattern, WIDEST, WORD},
};

/// The most bytes of a separator and a number. A step's numbers, and the separator that ends the
/// last of them, then fit in three vectors.
const LONGEST_STRIDE: usize = 11;
/// The vectors of numbers in a step. One is a long chain of instructions that wait for each other,
/// and several keep the processor busy.
const VECTORS: usize = 4;
pub(super) struct Run<S: Simd> {
    simd: S,
    pattern: Pattern,
    /// The line ends of one separator.
    line_ends: u64,
}

impl<S: Simd> Run<S> {
    /// The run of numbers that look like this one, and follow the same separator.
    #[inline(always)]
    pub(super) fn like(simd: S, separator: &[u8], number: &[u8]) -> Option<Self> {
        let stride = separator.len() + number.len();
        if separator.is_empty() || stride > LONGEST_STRIDE {
            return None;
        }
        let (shared, varying) = number.split_at(number.len().saturating_sub(WORD));
        let high = shared.iter().fold(0, |value, digit| 10 * value + u32::from(digit - b'0'));
        if high >= TOO_LARGE / 100_000_000 {
            return None;
        }

        let (mut lowest, mut leeway) = ([b'0'; 3 * WIDEST], [9; 3 * WIDEST]);
        for (role, &byte) in separator.iter().chain(shared).enumerate() {
            for at in (role..3 * S::u8s::LEN).step_by(stride) {
                (lowest[at], leeway[at]) = (byte, 0);
            }
        }
        let varying = 0x0F0F_0F0F_0F0F_0F0F << (8 * (WORD - varying.len()));
        Some(Self {
            simd,
            pattern: Pattern { stride, varying, base: high * 100_000_000, lowest, leeway },
            line_ends: count_line_ends(separator),
        })
    }

    /// Scans whole steps for as long as the text follows the pattern. A word must lie behind it.
    /// `in_order` is the longest stretch of slots that is known to be sorted.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    #[inline(always)]
    pub(super) fn scan(
        &self,
        bytes: &[u8],
        slots: &mut [u32],
        progress: &mut Progress,
        in_order: &mut Range<usize>,
    ) {
        // The bound is no news, but lets the compiler drop the checks of each word's range.
        let stride = self.pattern.stride.min(LONGEST_STRIDE);
        let (lanes, half) = (S::u32s::LEN, S::u64s::LEN);
        let (mut rest, mut found) = (&bytes[progress.at - WORD..], 0);
        #[cfg(target_arch = "x86_64")]
        if let fearless_simd::Level::Avx2(avx2) = self.simd.level() {
            found = super::avx2::scan(avx2, &self.pattern, rest, &mut slots[progress.count..]);
            rest = &rest[found * stride..];
            if found > in_order.len() {
                *in_order = progress.count..progress.count + found;
            }
        }
        for slots in slots[progress.count + found..].chunks_exact_mut(VECTORS * lanes) {
            let Some(step) = rest.get(..(3 * VECTORS + 1) * S::u8s::LEN) else { break };
            let mut excess = S::u8s::splat(self.simd, 0);
            let mut values = [S::u32s::splat(self.simd, self.pattern.base); VECTORS];
            for (index, values) in values.iter_mut().enumerate() {
                let text = &step[index * lanes * stride..];
                excess |= self.excess(&text[WORD..]);
                let front = self.gather(&text[stride..], stride);
                let back = self.gather(&text[(1 + half) * stride..], stride);
                *values += digits::join::<S>([front, back]);
            }
            if !excess.simd_eq(0).all_true() {
                break;
            }
            for (values, slots) in values.iter().zip(slots.chunks_exact_mut(lanes)) {
                values.store_slice(slots);
            }
            rest = &rest[VECTORS * lanes * stride..];
            found += VECTORS * lanes;
        }
        progress.at += found * stride;
        progress.count += found;
        progress.line_ends += found as u64 * self.line_ends;
    }

    /// How far each byte strays from the pattern: all zeros if the next numbers follow it.
    #[inline(always)]
    fn excess(&self, text: &[u8]) -> S::u8s {
        let mut excess = S::u8s::splat(self.simd, 0);
        let lowest = three_vectors(self.simd, &self.pattern.lowest);
        let leeway = three_vectors(self.simd, &self.pattern.leeway);
        for (part, bytes) in three_vectors(self.simd, text).into_iter().enumerate() {
            excess |= (bytes - lowest[part]).saturating_sub(leeway[part]);
        }
        excess
    }

    /// The varying digits of the word at each stride of `text`, one word to a lane.
    #[inline(always)]
    fn gather(&self, text: &[u8], stride: usize) -> S::u64s {
        let (simd, len) = (self.simd, S::u8s::LEN);
        let words = if len == WIDEST {
            // One instruction with AVX-512. Narrower sets emulate it more slowly than they load.
            let picks = S::u8s::from_fn(simd, |byte| (byte / WORD * stride + byte % WORD) as u8);
            let front = S::u8s::from_slice(simd, &text[..len]);
            front.concat_swizzle_dyn(S::u8s::from_slice(simd, &text[len..2 * len]), picks).bitcast()
        } else {
            S::u64s::from_fn(
                simd,
                #[inline(always)]
                |lane| u64::from_le_bytes(text[lane * stride..][..WORD].as_chunks().0[0]),
            )
        };
        words & self.pattern.varying
    }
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
