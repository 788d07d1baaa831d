//! Turns vectors of digits into numbers: the vector form of `portable::join_digits`.

use fearless_simd::prelude::*;

/// The value of each 64-bit lane of two vectors. A lane holds eight digits from 0 to 9, one to a
/// byte, with the leading digit lowest.
#[inline(always)]
pub(super) fn join<S: Simd>([front, back]: [S::u64s; 2]) -> S::u32s {
    join_pairs::<S>(fours::<S>(front).saturating_narrow(fours::<S>(back)), 10_000).bitcast()
}

/// Turns each lane into two numbers of four digits.
#[inline(always)]
fn fours<S: Simd>(digits: S::u64s) -> S::i32s {
    let pairs = (digits.bitcast::<S::u16s>() * (1 + (10 << 8))) >> 8;
    join_pairs::<S>(pairs.bitcast(), 100)
}

/// `scale × a + b` for each pair of neighbours `a`, `b`.
#[inline(always)]
fn join_pairs<S: Simd>(values: S::i16s, scale: i32) -> S::i32s {
    let weights = S::i32s::splat(values.token(), scale + (1 << 16));
    values.pairwise_dot_product(weights.bitcast::<S::i16s>())
}
