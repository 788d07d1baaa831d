//! The [column form](crate::columns) over positions that arrive in batches and are not kept.
//!
//! A column with a single cut can win only if that is the cut `m`, so it needs no slot. That leaves
//! min(K, N − K + 1) slots: half of N at worst.

use boxes_core::{Cpu, Error, Header, Seconds, Section};

use crate::{
    columns::{Minimum, count_near, row_width, summed_columns},
    kernels::Side,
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
        Ok(())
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

    /// The answer, once every position has been pushed.
    pub(crate) fn answer(&self) -> Seconds {
        let mut minimum = Minimum::new(self.header, self.near, self.anchor);
        for (first, sums) in self.slots.pieces() {
            minimum.include_sums(first, sums, self.cpu);
        }
        if (self.slots.len()..self.width).contains(&self.near) {
            minimum.include(self.near, Seconds::from(self.last_near + self.first_far));
        }
        minimum.answer()
    }
}
