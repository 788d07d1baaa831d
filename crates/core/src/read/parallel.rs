//! Reads the middle of a large regular file on two cores.
//!
//! The file is cut into chunks. A thread claims the next chunk, copies it out of the page cache
//! and scans it, which is nearly all of the work. When the chunk's turn comes, the thread hands
//! its positions over. So the sink sees them in order, and one solver state serves both threads.
//!
//! The threads stop at the first chunk that is not plain and valid, and before the end of the
//! file. The ordinary reader goes on from there, and finds what it would have found alone.

use std::{
    collections::VecDeque,
    hint,
    ops::Range,
    sync::{
        Mutex,
        atomic::{AtomicU64, Ordering},
    },
    thread,
    time::Duration,
};

use super::{
    Sink,
    input::RegularFile,
    lexer::LONGEST_GAP,
    scan::{Block, is_number_end},
    second_core,
    tally::Tally,
    text::{Extent, Text},
};
use crate::{Cpu, Error, zeroed_table};

/// How far past the edge of a chunk to look for the end of a number.
const SEAM: usize = 128;
/// The most chunks that a thread scans ahead of their turn. With one, the faster core would wait
/// for the slower at every chunk.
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
    pub(super) const DEFAULT: Self = Self { chunk: 1 << 18, smallest_file: 1 << 22 };
}

const _: () = assert!((Split::DEFAULT.chunk + SEAM) as u64 <= LONGEST_GAP);

/// Consumes as much of `text` as two threads can, which may be nothing.
pub(super) fn read(
    text: &mut Text<'_>,
    tally: &mut Tally,
    split: Split,
    cpu: Cpu,
    sink: &mut Sink<'_>,
) -> Result<(), Error> {
    let Some((file, start)) = text.file() else { return Ok(()) };
    if file.len.saturating_sub(start) < split.smallest_file || !second_core::is_available() {
        return Ok(());
    }
    let first = start / split.chunk as u64;
    let done = Mutex::new(Done { tally, sink, extent: Extent::default() });
    let (claimed, turn) = (first.into(), first.into());
    let job = Job { file, start, chunk: split.chunk, cpu, claimed, turn, done };
    second_core::share(|| job.work())?;
    let extent = job.done.into_inner().expect("no thread panicked").extent;
    text.skip_in_file(extent);
    Ok(())
}

struct Job<'a, 's> {
    file: &'a RegularFile,
    /// The offset in the file at which the positions start.
    start: u64,
    chunk: usize,
    cpu: Cpu,
    /// The first chunk that no thread has claimed.
    claimed: AtomicU64,
    /// The chunk to hand over next.
    turn: AtomicU64,
    done: Mutex<Done<'a, 's>>,
}

/// What has been handed over. Only the thread whose turn it is touches this.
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
        // However this thread leaves, the other must not wait for it.
        let _stop = StopOnDrop(&self.turn);
        let mut pages: Vec<u8> = zeroed_table(PAGE + self.chunk + SEAM)?;
        let padding = pages.as_ptr().addr().wrapping_neg() % PAGE;
        let buffer = &mut pages[padding..][..self.chunk + SEAM];
        let (mut ready, mut spare) = (VecDeque::new(), Vec::new());
        loop {
            ready.push_back(self.scan_next(buffer, spare.pop().unwrap_or_default())?);
            while let Some(&Chunk { index, .. }) = ready.front()
                && (ready.len() == AHEAD || self.turn.load(Ordering::Relaxed) >= index)
            {
                if !self.wait_for_turn(index) || !self.hand_over(&mut ready[0])? {
                    return Ok(());
                }
                spare.extend(ready.pop_front().map(|chunk| chunk.block));
            }
        }
    }

    /// Claims the next chunk, and scans it into `block`.
    fn scan_next(&self, buffer: &mut [u8], mut block: Block) -> Result<Chunk, Error> {
        let index = self.claimed.fetch_add(1, Ordering::Relaxed);
        let offset = index * self.chunk as u64;
        let numbers = self.load(offset, buffer).unwrap_or_default();
        let start = offset + numbers.start as u64;
        let plain = block.scan(&buffer[numbers], self.cpu)?;
        Ok(Chunk { index, start: plain.then_some(start), block })
    }

    /// Gives the sink the chunk whose turn it is. Returns `false` unless it is plain and valid.
    fn hand_over(&self, chunk: &mut Chunk) -> Result<bool, Error> {
        let Ok(mut done) = self.done.lock() else { return Ok(false) };
        // The two sides of a seam can differ only if somebody is rewriting the file.
        let joins_up = chunk.start == Some(self.start + done.extent.bytes);
        if !joins_up || !done.tally.admit_block(&mut chunk.block) {
            return Ok(false);
        }
        (done.sink)(chunk.block.values())?;
        done.extent = done.extent.then(chunk.block.extent());
        drop(done);
        self.turn.fetch_max(chunk.index + 1, Ordering::Release);
        Ok(true)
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

    /// Returns `false` if the threads are to stop. A turn comes within microseconds, sooner than
    /// a sleeping thread would wake, so this spins first and sleeps only if the disk is slow.
    fn wait_for_turn(&self, index: u64) -> bool {
        let mut tries = 0_u32;
        loop {
            match (self.turn.load(Ordering::Acquire), tries) {
                (turn, _) if turn >= index => return turn == index,
                (_, ..200) => hint::spin_loop(),
                (_, ..2_000) => thread::yield_now(),
                _ => thread::sleep(Duration::from_micros(50)),
            }
            tries = tries.saturating_add(1);
        }
    }
}

struct StopOnDrop<'a>(&'a AtomicU64);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(STOPPED, Ordering::Release);
    }
}
