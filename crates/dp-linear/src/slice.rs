//! The [column form](crate::columns) over positions that are in memory.
//!
//! The columns are independent, so they are summed a tile at a time. The tile stays in the
//! second-level cache, and a large K needs no table of K sums.
//!
//! The time goes on fetching the positions from memory. Comparing each with the next on the way is
//! free, and saves [`delivery`](crate::delivery) a second pass that would double its time.

use boxes_core::{Cpu, Header, Seconds, Section};

use crate::{
    kernels::{Side, compare},
    row::{Minimum, WIDEST_ROW, count_near, exact_column, row_width, summed_columns},
};

/// The columns of a tile. Each row of a tile is a jump in memory, after which the processor's
/// prefetcher starts afresh. So long rows pay, even though they outgrow the first-level cache.
const TILE: usize = 1 << 16;

// A widened row is folded in one piece.
const _: () = assert!(TILE >= WIDEST_ROW);

/// What one pass over the positions finds.
pub(crate) struct Pass {
    pub(crate) sorted: bool,
    /// The answer, if they are sorted.
    pub(crate) seconds: Seconds,
}

/// Takes N positions, the last of which is below L.
pub(crate) fn pass(header: Header, positions: &[Section], cpu: Cpu) -> Pass {
    let (sections, width, summed) = (header.sections(), row_width(header), summed_columns(header));
    let halves @ (near, far) = positions.split_at(count_near(positions, sections));
    // Each side, with its first team, the cut that this team belongs to, and its number of teams.
    let sides = [
        (Side::Near, 0, 1, near.len()),
        (Side::Far { sections }, near.len(), near.len(), far.len()),
    ];

    let exact = |column: usize| exact_column(halves, sections, column, width);
    let mut minimum = Minimum::new(header, near.len(), exact(0));
    let mut tile = vec![0; TILE.min(summed)];
    let mut sorted = true;
    for first_column in (0..summed).step_by(TILE) {
        let sums = &mut tile[..TILE.min(summed - first_column)];
        sums.fill(0);
        for row in (first_column..=positions.len()).step_by(width) {
            for (side, first_team, first_cut, teams) in sides {
                let (from, to) = (row.max(first_cut), (row + sums.len()).min(first_cut + teams));
                if from < to {
                    let rest = &positions[first_team + from - first_cut..];
                    sorted &= side.add_and_compare(&mut sums[from - row..to - row], rest, cpu);
                }
            }
        }
        minimum.include_sums(first_column, sums, cpu);
    }

    if (summed..width).contains(&near.len()) {
        minimum.include(near.len(), exact(near.len()));
    }
    sorted &= compare(&positions[summed - 1..positions.len().min(width + 1)], cpu);
    Pass { sorted, seconds: minimum.answer() }
}
