//! A [run](super::run) with AVX2's own instructions, for the widths that large inputs have.
//!
//! The portable steps of a run are its twin, and take whatever is left. This is faster in four
//! ways: the stride is a constant, so no address is worked out; words reach their lanes by
//! overlapping loads, with no shuffle; one instruction joins pairs of digits; and the order is
//! checked while the numbers are still in registers.

use std::{arch::x86_64::*, hint::black_box};

use bytemuck::{cast, pod_read_unaligned};
use fearless_simd::Avx2;

use super::pattern::{Pattern, WORD};

/// The numbers of a vector, and the vectors of a step. Bytes are checked once a step.
const LANES: usize = 8;
const VECTORS: usize = 4;
/// What the last vector of a step may read beyond its numbers.
const BEYOND: usize = WORD + 32;

/// Converts whole steps while `text`, less its first word, follows the pattern and its numbers do
/// not decrease. Returns how many numbers that was.
#[inline(always)]
pub(super) fn scan(avx2: Avx2, pattern: &Pattern, text: &[u8], slots: &mut [u32]) -> usize {
    match pattern.stride {
        7 => steps::<7>(avx2, pattern, text, slots),
        8 => steps::<8>(avx2, pattern, text, slots),
        9 => steps::<9>(avx2, pattern, text, slots),
        10 => steps::<10>(avx2, pattern, text, slots),
        11 => steps::<11>(avx2, pattern, text, slots),
        _ => 0,
    }
}

fearless_simd::kernel!(
    fn steps<const STRIDE: usize>(
        _avx2: Avx2,
        pattern: &Pattern,
        text: &[u8],
        slots: &mut [u32],
    ) -> usize {
        let whole = |bytes: &[u8], at: usize| pod_read_unaligned::<__m256i>(&bytes[at..at + 32]);
        let half = |bytes: &[u8], at: usize| pod_read_unaligned::<__m128i>(&bytes[at..at + 16]);
        let varying = _mm256_set1_epi64x(pattern.varying.cast_signed());
        // The numbers 0, 1, 4 and 5 from `at` on, each as two values of four digits.
        let fours = |even: &[u8], odd: &[u8], at: usize| {
            let pair = |text: &[u8], at: usize| {
                _mm256_set_m128i(half(text, at + 4 * STRIDE), half(text, at))
            };
            let (even, odd) = (pair(even, at + STRIDE), pair(odd, at + 2 * STRIDE - WORD));
            let digits = _mm256_and_si256(_mm256_blend_epi32::<0b1100_1100>(even, odd), varying);
            let pairs = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 + (1 << 8)));
            _mm256_madd_epi16(pairs, _mm256_set1_epi32(100 + (1 << 16)))
        };
        // The separator after a vector's last number is checked with it.
        let parts = (LANES * STRIDE + 1).div_ceil(32);
        let lowest =
            [whole(&pattern.lowest, 0), whole(&pattern.lowest, 32), whole(&pattern.lowest, 64)];
        // If the compiler saw that the loads overlap, it would shift bytes between registers
        // instead, at twice the cost.
        let (even, odd) = black_box((text, text));

        let (mut found, mut last) = (0, _mm256_setzero_si256());
        for slots in slots.as_chunks_mut::<LANES>().0.as_chunks_mut::<VECTORS>().0 {
            let (start, len) = (found * STRIDE, VECTORS * LANES * STRIDE + BEYOND);
            if start + len > text.len() {
                break;
            }
            let (bytes, even, odd) =
                (&text[start..][..len], &even[start..][..len], &odd[start..][..len]);
            let (mut highest, mut faults) = ([_mm256_setzero_si256(); 3], _mm256_setzero_si256());
            // Each stage is a loop of its own: as one long chain, they would wait for each other.
            let mut values = [_mm256_setzero_si256(); VECTORS];
            for (index, values) in values.iter_mut().enumerate() {
                let at = index * LANES * STRIDE;
                *values =
                    _mm256_packus_epi32(fours(even, odd, at), fours(even, odd, at + 2 * STRIDE));
            }
            for (index, values) in values.iter_mut().enumerate() {
                *values = _mm256_madd_epi16(*values, _mm256_set1_epi32(10_000 + (1 << 16)));
                for part in 0..parts {
                    let above = _mm256_sub_epi8(
                        whole(bytes, index * LANES * STRIDE + WORD + 32 * part),
                        lowest[part],
                    );
                    highest[part] = _mm256_max_epu8(highest[part], above);
                }
            }
            for (slots, values) in slots.iter_mut().zip(values) {
                let before = _mm256_alignr_epi8::<12>(
                    values,
                    _mm256_permute2x128_si256::<0x21>(last, values),
                );
                (faults, last) =
                    (_mm256_or_si256(faults, _mm256_cmpgt_epi32(before, values)), values);
                *slots =
                    cast(_mm256_add_epi32(values, _mm256_set1_epi32(pattern.base.cast_signed())));
            }
            for (part, highest) in highest.into_iter().enumerate() {
                let excess = _mm256_subs_epu8(highest, whole(&pattern.leeway, 32 * part));
                faults = _mm256_or_si256(faults, excess);
            }
            if _mm256_testz_si256(faults, faults) == 0 {
                break;
            }
            found += VECTORS * LANES;
        }
        found
    }
);
