//! The [columns](crate::columns), made fast: one row of 32-bit sums.
//!
//! Consecutive teams add to consecutive columns, so the whole solver is a vector addition.
//!
//! **32-bit sums are enough.** The near teams' distances rise from 0 to at most `L/2`, and the
//! columns take them in turn, so their shares of two columns differ by `L/2` at most. The same
//! goes for the far teams. Any two columns are thus within `L < 2^31` of each other, and one exact
//! column gives back the high bits of all the rest.
//!
//! **A small K gets a wider row.** With K = 7, each addition would be seven numbers long. Instead
//! the teams add to a row whose width is a multiple of K, and every K-th sum is added up at the
//! end. The row's sums are the columns of a larger capacity, so 32 bits are enough for them too.

use boxes_core::{Cpu, Header, Seconds, Section};

use crate::kernels::{self, Side, Wrapped};

/// The least width at which a row's set-up is small beside its additions.
const WIDE_ROW: usize = 2_048;
/// No widened row is longer than this.
pub(crate) const WIDEST_ROW: usize = 2 * WIDE_ROW;
/// A widened row has a sum for about this many teams, or more, so that adding up its sums costs little.
const TEAMS_PER_SUM: usize = 8;

/// The number of sums: K, or a multiple of it if K is small.
pub(crate) fn row_width(header: Header) -> usize {
    (header.teams() / TEAMS_PER_SUM).clamp(1, WIDE_ROW).next_multiple_of(header.useful_capacity())
}

/// How many of the row's sums, from the first, have more than one cut. Cuts run from 0 to N, so a
/// column past N − K has a single one. Unless that is the cut `m`, its circle has room for another
/// team, so it is no better than column 0 or column N − K.
pub(crate) fn summed_columns(header: Header) -> usize {
    let width = row_width(header);
    width.min(header.teams() - width + 1)
}

/// `m`: how many of these sorted positions are near.
pub(crate) fn count_near(positions: &[Section], sections: u32) -> usize {
    positions.partition_point(|&position| position <= sections / 2)
}

/// Works out the answer from the finished row, which it is shown a piece at a time.
pub(crate) struct Minimum {
    header: Header,
    /// The exact value of the row's first sum.
    anchor: Seconds,
    /// `m mod K`, the column with no circle.
    straight: usize,
    best: Seconds,
}

impl Minimum {
    pub(crate) fn new(header: Header, near: usize, anchor: Seconds) -> Self {
        Self { header, anchor, straight: near % header.useful_capacity(), best: Seconds::MAX }
    }

    /// Takes in the sums from index `first` on. A widened row must come in one piece.
    pub(crate) fn include_sums(&mut self, first: usize, sums: &[Wrapped], cpu: Cpu) {
        let (anchor, capacity) = (self.anchor, self.header.useful_capacity());
        let offset = |&sum: &Wrapped| kernels::offset(sum, anchor as Wrapped);
        let exact = |offset: i32| anchor.saturating_add_signed(offset.into());
        if sums.len() > capacity {
            for column in 0..capacity {
                let parts = sums[column..].iter().step_by(capacity);
                self.include(column, parts.map(offset).map(exact).sum());
            }
            return;
        }
        self.include_with_circle(exact(kernels::lowest_offset(sums, anchor as Wrapped, cpu)));
        if let Some(sum) = self.straight.checked_sub(first).and_then(|index| sums.get(index)) {
            self.include(self.straight, exact(offset(sum)));
        }
    }

    /// Takes in the exact sum of one column.
    pub(crate) fn include(&mut self, column: usize, sum: Seconds) {
        if column == self.straight {
            self.best = self.best.min(2 * sum);
        } else {
            self.include_with_circle(sum);
        }
    }

    /// Takes in the exact sum of a column, as a plan that goes round once.
    fn include_with_circle(&mut self, sum: Seconds) {
        self.best = self.best.min(Seconds::from(self.header.sections()) + 2 * sum);
    }

    pub(crate) fn answer(&self) -> Seconds {
        self.best
    }
}

/// The exact sum of one of `width` columns, straight from the definition.
pub(crate) fn exact_column(
    (near, far): (&[Section], &[Section]),
    sections: u32,
    column: usize,
    width: usize,
) -> Seconds {
    let first_near = (column + width - 1) % width;
    let first_far = (column + width - near.len() % width) % width;
    let near = near.iter().skip(first_near).step_by(width).copied();
    let far = far
        .iter()
        .skip(first_far)
        .step_by(width)
        .map(|&position| Side::Far { sections }.distance(position));
    near.chain(far).map(Seconds::from).sum()
}
