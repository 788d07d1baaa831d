//! The [column form](crate::columns) over positions that are in memory.
//!
//! The columns are independent, so they are summed a tile at a time. The tile stays in the
//! first-level cache, and a large K needs no table of K sums.

use boxes_core::{Cpu, Instance, Seconds};

use crate::columns::{
    Minimum, Side, WIDEST_ROW, count_near, exact_column, row_width, summed_columns,
};

const TILE: usize = WIDEST_ROW;

pub(crate) fn solve(instance: &Instance<'_>, cpu: Cpu) -> Seconds {
    let (header, positions) = (instance.header(), instance.positions());
    let (sections, width) = (header.sections(), row_width(header));
    let (near, far) = positions.split_at(count_near(positions, sections));
    // Each side, with the cut that its first team belongs to.
    let sides = [(Side::Near, near, 1), (Side::Far { sections }, far, near.len())];

    let exact = |column: usize| exact_column((near, far), sections, column, width);
    let mut minimum = Minimum::new(header, near.len(), exact(0));
    let summed = summed_columns(header);
    let mut tile = vec![0; TILE.min(summed)];
    for first_column in (0..summed).step_by(TILE) {
        let sums = &mut tile[..TILE.min(summed - first_column)];
        sums.fill(0);
        for row in (first_column..=positions.len()).step_by(width) {
            for (side, teams, first_cut) in sides {
                let from = row.max(first_cut);
                let to = (row + sums.len()).min(first_cut + teams.len());
                if from < to {
                    side.add(
                        &mut sums[from - row..],
                        &teams[from - first_cut..to - first_cut],
                        cpu,
                    );
                }
            }
        }
        minimum.include_sums(first_column, sums, cpu);
    }
    // The other columns rise up to the cut `m` and fall after it, so only three can win.
    for column in [summed, near.len(), width - 1] {
        if (summed..width).contains(&column) {
            minimum.include(column, exact(column));
        }
    }
    minimum.answer()
}
