//! Reads the middle of a large regular file on two cores.
//!
//! The file is cut into chunks. A thread claims the next chunk, copies it out of the page cache
//! and scans it, which is nearly all of the work. When the chunk's turn comes, the thread hands
//! its positions over. So the sink sees them in order, and one solver state serves both threads.
//!
//! A thread does not wait for a chunk that is late: it scans that one too, and whichever copy
//! comes second is dropped. On a busy machine a thread can lose its core for milliseconds, and
//! waiting for it would make two threads much slower than one.
//!
//! The threads stop at the first chunk that is not plain and valid, and before the end of the
//! file. The ordinary reader goes on from there, and finds what it would have found alone.

use std::{
    collections::VecDeque,
    ops::Range,
    sync::{
        Mutex,
        atomic::{AtomicU64, Ordering},
    },
};

use super::{
    Sink,
    input::RegularFile,
    lexer::LONGEST_GAP,
    scan::{Block, is_number_end},
    tally::Tally,
    text::{Extent, Text},
};
use crate::{Cpu, Error, second_core, zeroed_table};

/// How far past the edge of a chunk to look for the end of a number.
const SEAM: usize = 128;
/// The most chunks that a thread scans ahead of their turn. With one, the faster core would find
/// the slower late at every chunk.
const AHEAD: usize = 3;
/// A chunk is copied to a multiple of this. On AMD processors the kernel's copy is far slower if
/// its target starts just past a page boundary, which is where `malloc` puts it.
const PAGE: usize = 4_096;
/// The turn once the threads are to stop.
const STOPPED: u64 = u64::MAX;

/// How to cut a file.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) chunk: usize,
    /// Below this many bytes, starting a thread costs more than it saves.
    pub(super) smallest_file: u64,
}

impl Split {
    /// A chunk and its positions stay in the second-level cache between the copy and the sink.
    pub(super) const DEFAULT: Self = Self { chunk: 96 << 10, smallest_file: 1 << 22 };
}

const _: () = assert!((Split::DEFAULT.chunk + SEAM) as u64 <= LONGEST_GAP);

/// Consumes as much of `text` as two threads can, and returns whether that was any.
pub(super) fn read(
    text: &mut Text<'_>,
    tally: &mut Tally,
    split: Split,
    cpu: Cpu,
    sink: &mut Sink<'_>,
) -> Result<bool, Error> {
    let Some((file, start)) = text.file() else { return Ok(false) };
    if file.len.saturating_sub(start) < split.smallest_file || !second_core::is_available() {
        return Ok(false);
    }
    let first = start / split.chunk as u64;
    let done = Mutex::new(Done { tally, sink, extent: Extent::default() });
    let (claimed, turn) = (first.into(), first.into());
    let job = Job { file, start, chunk: split.chunk, cpu, claimed, turn, done };
    second_core::share(|| job.work())?;
    let extent = job.done.into_inner().expect("no thread panicked").extent;
    text.skip_in_file(extent);
    Ok(extent.bytes > 0)
}

struct Job<'a, 's> {
    file: &'a RegularFile,
    /// The offset in the file at which the positions start.
    start: u64,
    chunk: usize,
    cpu: Cpu,
    /// The first chunk that no thread has claimed.
    claimed: AtomicU64,
    /// The chunk to hand over next. It moves on only while `done` is locked.
    turn: AtomicU64,
    done: Mutex<Done<'a, 's>>,
}

/// What has been handed over.
struct Done<'a, 's> {
    tally: &'a mut Tally,
    sink: &'a mut Sink<'s>,
    extent: Extent,
}

/// A chunk that has been scanned.
struct Chunk {
    index: u64,
    /// The offset in the file at which its numbers start; `None` unless they are plain.
    start: Option<u64>,
    block: Block,
}

impl Job<'_, '_> {
    fn work(&self) -> Result<(), Error> {
        // However this thread leaves, the other is to stop too.
        let _stop = StopOnDrop(self);
        let mut pages: Vec<u8> = zeroed_table(PAGE + self.chunk + SEAM)?;
        let padding = pages.as_ptr().addr().wrapping_neg() % PAGE;
        let buffer = &mut pages[padding..][..self.chunk + SEAM];
        let (mut ready, mut spare) = (VecDeque::<Chunk>::new(), Vec::new());
        loop {
            let turn = self.turn.load(Ordering::Relaxed);
            if turn == STOPPED {
                return Ok(());
            } else if let Some(chunk) = ready.front_mut().filter(|chunk| chunk.index <= turn) {
                self.hand_over(chunk)?;
                spare.extend(ready.pop_front().map(|chunk| chunk.block));
            } else if ready.len() < AHEAD {
                let next = self.claimed.fetch_add(1, Ordering::Relaxed);
                ready.push_back(self.scan(next, buffer, spare.pop().unwrap_or_default())?);
            } else {
                ready.push_front(self.scan(turn, buffer, spare.pop().unwrap_or_default())?);
            }
        }
    }

    /// Scans the chunk with this index into `block`.
    fn scan(&self, index: u64, buffer: &mut [u8], mut block: Block) -> Result<Chunk, Error> {
        let offset = index * self.chunk as u64;
        let numbers = self.load(offset, buffer).unwrap_or_default();
        let start = offset + numbers.start as u64;
        let plain = block.scan(&buffer[numbers], self.cpu)?;
        Ok(Chunk { index, start: plain.then_some(start), block })
    }

    /// Gives the sink a chunk whose turn has come, unless the other thread has done so. Stops the
    /// threads if the chunk is not plain and valid, or if the sink fails.
    fn hand_over(&self, chunk: &mut Chunk) -> Result<(), Error> {
        // If the other thread has panicked, it stops this one on its way out.
        let Ok(mut done) = self.done.lock() else { return Ok(()) };
        if self.turn.load(Ordering::Relaxed) != chunk.index {
            return Ok(());
        }
        // The two sides of a seam can differ only if somebody is rewriting the file.
        let joins_up = chunk.start == Some(self.start + done.extent.bytes);
        if !joins_up || !done.tally.admit_block(&mut chunk.block) {
            self.stop();
            return Ok(());
        }
        (done.sink)(chunk.block.values()).inspect_err(|_| self.stop())?;
        done.extent = done.extent.then(chunk.block.extent());
        self.turn.fetch_max(chunk.index + 1, Ordering::Relaxed);
        Ok(())
    }

    fn stop(&self) {
        self.turn.store(STOPPED, Ordering::Relaxed);
    }

    /// Reads the chunk at `offset`, and returns its share of the numbers: from the first end of a
    /// number after its start to the first after its end. So a number across an edge has one owner.
    fn load(&self, offset: u64, buffer: &mut [u8]) -> Option<Range<usize>> {
        if self.file.read_at(buffer, offset).ok()? < buffer.len() {
            return None;
        }
        let seam = |edge: usize| (edge + 1..edge + SEAM).find(|&at| is_number_end(buffer, at));
        let start = match self.start.checked_sub(offset) {
            Some(first_line) => first_line as usize,
            None => seam(0)?,
        };
        Some(start..seam(self.chunk)?)
    }
}

struct StopOnDrop<'j, 'a, 's>(&'j Job<'a, 's>);

impl Drop for StopOnDrop<'_, '_, '_> {
    fn drop(&mut self) {
        self.0.stop();
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;
    use crate::{Input, Reader};

    #[test]
    fn a_thread_does_not_wait_for_chunks_that_the_other_has_claimed() {
        let mut saved = tempfile::NamedTempFile::new().unwrap();
        let positions: Vec<u32> = (1_000..2_000).collect();
        let numbers: String = positions.iter().map(|position| format!(" {position}")).collect();
        write!(saved, "1000 7 2000{numbers}").unwrap();
        let mut reader = Reader::start(Input::open(saved.path()).unwrap(), Cpu::detect()).unwrap();

        let mut seen = Vec::new();
        let sink = &mut |batch: &[u32]| {
            seen.extend_from_slice(batch);
            Ok(())
        };
        let (file, start) = reader.lexer.text().file().unwrap();
        let done = Mutex::new(Done { tally: &mut reader.tally, sink, extent: Extent::default() });
        // The other thread has claimed the first three chunks, and never runs again.
        let (claimed, turn) = (3.into(), 0.into());
        Job { file, start, chunk: 100, cpu: reader.cpu, claimed, turn, done }.work().unwrap();

        // The last chunks, of 20 numbers each, are left to the ordinary reader.
        assert!(seen.len() > 940 && positions.starts_with(&seen));
    }
}
