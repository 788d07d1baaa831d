//! Drains one of a program's output streams, in bounded memory.

use std::{
    fs::File,
    io::{self, Read},
    os::fd::OwnedFd,
};

/// Enough for a sanitiser's whole report.
const TAIL: usize = 16 << 10;

pub(super) struct Capture {
    /// `None` once it has closed.
    pub(super) stream: Option<File>,
    pub(super) total: u64,
    /// The bytes to keep from its start.
    most_head: u64,
    head: Vec<u8>,
    /// The last of the bytes that follow the head.
    tail: Vec<u8>,
}

impl Capture {
    pub(super) fn new(stream: Option<impl Into<OwnedFd>>, most_head: u64) -> Self {
        let stream = stream.map(|stream| File::from(stream.into()));
        Self { stream, total: 0, most_head, head: Vec::new(), tail: Vec::new() }
    }

    /// Reads once, which waits unless the stream is ready.
    pub(super) fn read(&mut self, buffer: &mut [u8]) {
        match self.stream.as_mut().map(|stream| stream.read(buffer)) {
            Some(Ok(count @ 1..)) => {
                let room = self.most_head.saturating_sub(self.total) as usize;
                let (for_head, for_tail) = buffer[..count].split_at(count.min(room));
                self.head.extend_from_slice(for_head);
                self.tail.extend_from_slice(for_tail);
                self.tail.drain(..self.tail.len().saturating_sub(TAIL));
                self.total += count as u64;
            }
            Some(Err(error)) if error.kind() == io::ErrorKind::Interrupted => {}
            _ => self.stream = None,
        }
    }

    /// All that was written, or its start and its end with a line of `…` between them.
    pub(super) fn into_bytes(self) -> Vec<u8> {
        let is_whole = (self.head.len() + self.tail.len()) as u64 == self.total;
        [&self.head, if is_whole { "" } else { "\n…\n" }.as_bytes(), &self.tail].concat()
    }
}
