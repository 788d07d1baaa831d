//! The one reader behind every command. `docs/input.md` gives the forms that it accepts.
//!
//! Two ways of reading share the work:
//!
//! - [`lexer`] takes a character at a time. It knows every accepted form, and it alone reports
//!   errors.
//! - [`scan`] takes a block of plain digits and ASCII separators at once, or not at all.
//!
//! A block that is unusual or wrong in any way is left to the lexer, which reads it from its start.
//! So a clean file pays nothing for the leniency, and an error does not depend on the CPU path,
//! on how the bytes arrive or on the threads of [`parallel`].

mod diagnose;
mod encoding;
mod first_line;
mod input;
mod labels;
mod lexer;
mod parallel;
mod scan;
mod strict;
mod tally;
#[cfg(test)]
mod tests;
mod text;

use std::io::Read;

pub use input::Input;
use lexer::Lexer;
use parallel::Split;
use scan::Block;
pub use strict::validate;
use tally::Tally;
use text::Text;

use crate::{Cpu, Error, ErrorKind, Header, Instance, Section, memory, sort_positions};

/// Where checked positions go, batch by batch and in order.
type Sink<'s> = dyn FnMut(&[Section]) -> Result<(), Error> + Send + 's;

/// An input whose first line has been read, and whose positions are still to come.
pub struct Reader<'a> {
    name: String,
    lexer: Lexer<'a>,
    tally: Tally,
    titles: usize,
    /// N, K and L stood on a line each.
    is_spread: bool,
    cpu: Cpu,
    split: Split,
}

impl<'a> Reader<'a> {
    /// Reads the first line of any stream of bytes. Errors call the input `name`.
    ///
    /// # Errors
    ///
    /// As [`start`](Self::start).
    pub fn new(name: &str, bytes: impl Read + 'a, cpu: Cpu) -> Result<Self, Error> {
        Self::start(Input::stream(name, bytes), cpu)
    }

    /// Reads the first line of an input, and waits for nothing after it.
    ///
    /// # Errors
    ///
    /// If reading fails, or N, K and L are missing or outside the product's limits.
    pub fn start(input: Input<'a>, cpu: Cpu) -> Result<Self, Error> {
        let Input { name, source } = input;
        let mut lexer = Lexer::new(Text::new(source));
        let line = first_line::read(&mut lexer)
            .map_err(|error| encoding::or_not_text(error, lexer.text()).in_file(&name))?;
        let tally = Tally::new(line.header, line.compressed);
        Ok(Self {
            name,
            lexer,
            tally,
            titles: line.titles,
            is_spread: line.is_spread,
            cpu,
            split: Split::DEFAULT,
        })
    }

    /// N, K and L.
    pub fn header(&self) -> Header {
        self.tally.header()
    }

    /// The number of title or comment lines that stood above the numbers.
    pub fn titles(&self) -> usize {
        self.titles
    }

    /// The code path that it reads with.
    pub fn cpu(&self) -> Cpu {
        self.cpu
    }

    /// Hands the positions to `sink` in order, in batches of any size, and keeps none of them.
    ///
    /// What `sink` sees is valid so far, but only `Ok` says that the whole input was. On a large
    /// file, two threads take turns to call it.
    ///
    /// # Errors
    ///
    /// The first fault in the input, or the first error of `sink`.
    pub fn for_each_batch(
        mut self,
        mut sink: impl FnMut(&[Section]) -> Result<(), Error> + Send,
    ) -> Result<(), Error> {
        self.read_positions(&mut sink).map_err(|error| {
            // A count of tests above such an input is taken for N, and then the positions do not fit.
            let is_misfit = matches!(error.kind(), ErrorKind::Count | ErrorKind::Range);
            let error = if self.is_spread && is_misfit {
                error.with_help(first_line::TEST_COUNT)
            } else {
                error
            };
            error.in_file(&self.name)
        })
    }

    /// Reads the positions into memory.
    ///
    /// # Errors
    ///
    /// The first fault in the input, or memory running out.
    pub fn collect(self) -> Result<Instance<'static>, Error> {
        Ok(Instance::from_checked(self.header(), self.gather()?))
    }

    /// Like [`collect`](Self::collect), but takes the positions in any order and sorts them.
    ///
    /// # Errors
    ///
    /// The first other fault in the input, or memory running out.
    pub fn collect_sorted(mut self) -> Result<Instance<'static>, Error> {
        self.tally.allow_any_order();
        let (header, mut positions) = (self.header(), self.gather()?);
        sort_positions(&mut positions);
        Ok(Instance::from_checked(header, positions))
    }

    fn gather(self) -> Result<Vec<Section>, Error> {
        let teams = self.header().teams();
        let mut positions = Vec::new();
        self.for_each_batch(|batch| {
            // Memory follows the positions that have arrived: N may be a lie.
            let needed = positions.len() + batch.len();
            if needed > positions.capacity() {
                memory::reserve(&mut positions, teams.min(2 * needed))?;
            }
            positions.extend_from_slice(batch);
            Ok(())
        })?;
        Ok(positions)
    }

    fn read_positions(&mut self, sink: &mut Sink<'_>) -> Result<(), Error> {
        let (mut block, mut batch) = (Block::default(), Vec::new());
        while self.lexer.has_unread() && self.tally.missing() > 0 {
            self.lex_up_to(0, &mut batch)?;
            sink(&batch)?;
        }
        if parallel::read(self.lexer.text(), &mut self.tally, self.split, self.cpu, sink)? {
            self.lexer.mark_gap();
        }
        while self.tally.missing() > 0 {
            let text = self.lexer.text();
            let bytes = scan::whole_numbers(text.buffered());
            if block.scan(bytes, self.cpu)? && self.tally.admit_block(&mut block) {
                text.skip_buffered(block.extent());
                self.lexer.mark_gap();
                sink(block.values())?;
            } else {
                let end = text.offset() + bytes.len() as u64;
                self.lex_up_to(end, &mut batch)?;
                sink(&batch)?;
            }
        }
        diagnose::expect_end(&mut self.lexer, &self.tally)
    }

    /// Reads positions one by one up to the offset `end`, and at least one. That one is usually
    /// the number at the edge of the buffer, and reading it refills the buffer.
    fn lex_up_to(&mut self, end: u64, batch: &mut Vec<Section>) -> Result<(), Error> {
        batch.clear();
        loop {
            let Some(number) = self.lexer.number()? else {
                return Err(diagnose::too_few(&self.lexer, &self.tally));
            };
            match self.tally.admit(number.value) {
                Ok(position) => batch.push(position),
                Err(error) => {
                    let error = error.at(number.place);
                    return Err(diagnose::bad_position(error, &mut self.lexer, &self.tally));
                }
            }
            if self.lexer.text().offset() >= end || self.tally.missing() == 0 {
                return Ok(());
            }
        }
    }
}
