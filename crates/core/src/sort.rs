//! A radix sort on two cores, for `--sort` and the generator.
//!
//! It is our own because the crates are slower. On 10^7 uniform positions and one Zen 3 thread, the
//! median of five runs is 111 ms for `rdst`, 153 ms for `radsort`, 162 ms for `voracious_radix_sort`
//! and 270 ms for `sort_unstable`. Each is about as slow as the whole of `boxes --sort`, or slower.
//!
//! 1. The positions are cut into tiles, and each tile is dealt into buckets by its leading bits.
//! 2. Each bucket is collected from all tiles, and sorted by its remaining bits.
//!
//! A tile and a bucket both fit the cache, and neither depends on another.

use memmap2::MmapMut;

use crate::{Section, second_core};

/// Fewer positions are not worth a thread. More would need gigabytes for their second copy.
const RADIX_SIZES: std::ops::RangeInclusive<usize> = 1 << 17..=1 << 27;
const TILE: usize = 1 << 16;
/// A position's 32 bits are the bits that name its bucket, and two digits.
const BUCKET_BITS: u32 = 10;
const DIGIT_BITS: u32 = 11;
const BUCKETS: usize = 1 << BUCKET_BITS;
const DIGITS: usize = 1 << DIGIT_BITS;

/// Sorts positions. A long slice takes O(N) time if it is evenly spread, and as much memory again;
/// if the system has none, it is sorted in place.
///
/// ```
/// let mut positions = [5, 1, 2];
/// boxes_core::sort_positions(&mut positions);
/// assert_eq!(positions, [1, 2, 5]);
/// ```
pub fn sort_positions(positions: &mut [Section]) {
    if !RADIX_SIZES.contains(&positions.len()) {
        return positions.sort_unstable();
    }
    let Ok(mut pages) = MmapMut::map_anon(size_of_val(positions)) else {
        return positions.sort_unstable();
    };
    // Only advice, so a refusal is no error.
    #[cfg(target_os = "linux")]
    let _ = pages.advise(memmap2::Advice::HugePage);
    radix_sort(positions, bytemuck::cast_slice_mut(&mut pages));
}

/// A tile whose positions are grouped by bucket.
struct Tile<'a> {
    positions: &'a mut [Section],
    /// Where each bucket ends.
    ends: [u32; BUCKETS],
}

impl Tile<'_> {
    fn bucket(&self, bucket: usize) -> &[Section] {
        let start = bucket.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.positions[start as usize..self.ends[bucket] as usize]
    }
}

fn radix_sort(positions: &mut [Section], spare: &mut [Section]) {
    // The leading bits that all positions share tell nothing.
    let differing = positions.iter().fold(0, |bits, &position| bits | position ^ positions[0]);
    let low_bits = (Section::BITS - differing.leading_zeros()).saturating_sub(BUCKET_BITS);

    let empty = |positions| Tile { positions, ends: [0; BUCKETS] };
    let mut tiles: Vec<Tile<'_>> = spare.chunks_mut(TILE).map(empty).collect();
    second_core::for_each(positions.chunks(TILE).zip(&mut tiles), |(from, tile)| {
        tile.ends = deal(from, tile.positions, low_bits);
    });

    let (tiles, mut rest) = (&tiles, positions);
    let buckets = (0..BUCKETS).map(move |bucket| {
        let len: usize = tiles.iter().map(|tile| tile.bucket(bucket).len()).sum();
        (bucket, rest.split_off_mut(..len).expect("the buckets share the positions out"))
    });
    second_core::for_each(buckets, |(bucket, positions)| {
        let mut filled = 0;
        for part in tiles.iter().map(|tile| tile.bucket(bucket)) {
            positions[filled..][..part.len()].copy_from_slice(part);
            filled += part.len();
        }
        sort_bucket(positions, low_bits);
    });
}

/// Sorts positions that differ only in their `low_bits`.
fn sort_bucket(positions: &mut [Section], low_bits: u32) {
    if low_bits == 0 {
        return;
    }
    if !(BUCKETS..=4 * TILE).contains(&positions.len()) {
        return positions.sort_unstable();
    }
    let mut spare = vec![0; positions.len()];
    deal::<DIGITS>(positions, &mut spare, 0);
    deal::<DIGITS>(&spare, positions, DIGIT_BITS);
}

/// A stable counting sort by one digit: the bits from `shift` up. Returns where each pile ends.
fn deal<const PILES: usize>(from: &[Section], to: &mut [Section], shift: u32) -> [u32; PILES] {
    let pile = |position: Section| (position >> shift) as usize % PILES;
    let mut next = [0; PILES];
    for &position in from {
        next[pile(position)] += 1;
    }
    let mut start = 0;
    for count in &mut next {
        start += std::mem::replace(count, start);
    }
    for &position in from {
        let slot = &mut next[pile(position)];
        to[*slot as usize] = position;
        *slot += 1;
    }
    next
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spread_sorts_as_the_standard_sort_does() {
        let scattered =
            |i: u32| i.wrapping_mul(0x9E37_79B9).rotate_left(7).wrapping_mul(0x85EB_CA6B);
        let spreads: [fn(u32) -> u32; 7] = [
            |bits| bits,
            |bits| bits % 1_000_000_000,
            |bits| bits % 10,
            |bits| bits % 2_048,
            |bits| (1 << 29) - 1 + bits % 3,
            |bits| if bits % 3 == 0 { bits >> 1 } else { 0 },
            |_| 7,
        ];
        for (spread, len) in spreads.into_iter().flat_map(|s| [(s, 1 << 17), (s, 1_300_001)]) {
            let mut positions: Vec<u32> = (0..len).map(scattered).map(spread).collect();
            let mut expected = positions.clone();
            expected.sort_unstable();
            sort_positions(&mut positions);
            assert!(positions == expected);
        }
    }
}
