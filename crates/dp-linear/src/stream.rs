//! The [column form](crate::columns) over positions that arrive in batches and are not kept.
//!
//! A column with a single cut can win only if that is the cut `m`, so it needs no slot. That leaves
//! min(K, N − K + 1) slots: half of N at worst.
//!
//! A column is finished with its last cut, and is looked at then, while it is still in the cache.

use boxes_core::{Cpu, Error, Header, Seconds, Section};

use crate::{
    kernels::Side,
    row::{Minimum, count_near, row_width, summed_columns},
    slots::Slots,
};

pub(crate) struct Stream {
    header: Header,
    cpu: Cpu,
    width: usize,
    slots: Slots,
    /// The exact value of the first slot.
    anchor: Seconds,
    /// The teams so far, and how many of them are near.
    teams: usize,
    near: usize,
    /// The distances of the two teams that share the cut `m`; 0 while there is none.
    last_near: u32,
    first_far: u32,
    /// The first of the columns' last cuts that has not been looked at, and the best before it.
    unfinished: usize,
    best: Seconds,
}

impl Stream {
    pub(crate) fn new(header: Header, cpu: Cpu) -> Result<Self, Error> {
        let width = row_width(header);
        Ok(Self {
            header,
            cpu,
            width,
            slots: Slots::new(summed_columns(header))?,
            anchor: 0,
            teams: 0,
            near: 0,
            last_near: 0,
            first_far: 0,
            unfinished: header.teams() + 1 - width,
            best: Seconds::MAX,
        })
    }

    /// Takes in the next positions.
    pub(crate) fn push(&mut self, batch: &[Section]) -> Result<(), Error> {
        let sections = self.header.sections();
        let (near, far) = batch.split_at(count_near(batch, sections));
        self.add(Side::Near, near, self.teams + 1)?;
        self.add(Side::Far { sections }, far, self.teams + near.len())?;
        self.last_near = near.last().copied().unwrap_or(self.last_near);
        self.first_far = self.first_far.max(far.first().map_or(0, |position| sections - position));
        self.near += near.len();
        self.teams += batch.len();
        if self.is_widened() { Ok(()) } else { self.finish_cuts_before(self.teams) }
    }

    fn is_widened(&self) -> bool {
        self.width > self.header.useful_capacity()
    }

    /// Adds teams of one side, the first of which belongs to `cut`.
    fn add(&mut self, side: Side, mut teams: &[Section], mut cut: usize) -> Result<(), Error> {
        while let Some(&first) = teams.first() {
            let column = cut % self.width;
            if column == 0 {
                self.anchor += Seconds::from(side.distance(first));
            }
            let taken;
            if column < self.slots.len() {
                let sums = self.slots.starting_at(column)?;
                taken = teams.len().min(sums.len());
                side.add(sums, teams, self.cpu);
            } else {
                taken = teams.len().min(self.width - column);
            }
            teams = &teams[taken..];
            cut += taken;
        }
        Ok(())
    }

    /// The teams so far are an input of their own, so the anchor as it stands serves for the high
    /// bits. If they are all near, the column with no circle is not among the finished ones.
    fn finish_cuts_before(&mut self, end: usize) -> Result<(), Error> {
        let mut minimum = Minimum::new(self.header, self.near, self.anchor);
        while self.unfinished < end {
            let column = self.unfinished % self.width;
            if column < self.slots.len() {
                let sums = self.slots.starting_at(column)?;
                let sums = &sums[..sums.len().min(end - self.unfinished)];
                minimum.include_sums(column, sums, self.cpu);
                self.unfinished += sums.len();
            } else {
                self.unfinished += self.width - column;
            }
        }
        self.best = self.best.min(minimum.answer());
        Ok(())
    }

    /// The answer, once every position has been pushed.
    pub(crate) fn answer(mut self) -> Result<Seconds, Error> {
        let mut minimum = Minimum::new(self.header, self.near, self.anchor);
        if self.is_widened() {
            minimum.include_sums(0, self.slots.starting_at(0)?, self.cpu);
        } else {
            self.finish_cuts_before(self.teams + 1)?;
        }
        if (self.slots.len()..self.width).contains(&self.near) {
            minimum.include(self.near, Seconds::from(self.last_near + self.first_far));
        }
        Ok(self.best.min(minimum.answer()))
    }
}

#[cfg(test)]
mod tests {
    use boxes_core::Solver;

    use super::*;
    use crate::DpTables;

    #[test]
    fn the_answer_does_not_depend_on_where_the_batches_end() {
        // Five seats in a hall so large that the sums wrap, and up to three teams on each.
        let (seats, sections) = ([1, 4, 5, 6, 9].map(|tenths| tenths * 214_000_000), 2_140_000_001);
        for counts in 1..4_usize.pow(5) {
            let teams = |seat: usize| vec![seats[seat]; counts >> (2 * seat) & 3];
            let positions: Vec<Section> = (0..5).flat_map(teams).collect();
            let n = positions.len();
            for (k, batch) in (1..=n).flat_map(|k| [(k, 1), (k, 2), (k, 5)]) {
                let header = Header::new(n, k, sections).unwrap();
                let mut stream = Stream::new(header, Cpu::detect()).unwrap();
                positions.chunks(batch).for_each(|batch| stream.push(batch).unwrap());
                let expected = DpTables.delivery(n, k, sections, &positions).unwrap();
                assert_eq!(stream.answer().unwrap(), expected, "{header} {positions:?}");
            }
        }
    }
}
