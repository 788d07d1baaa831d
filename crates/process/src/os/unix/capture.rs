//! Drains one of a program's output streams, in bounded memory.

use std::{
    io::Read,
    mem,
    sync::{Arc, Mutex, PoisonError, mpsc},
    thread,
    time::Duration,
};

/// Enough for a sanitiser's whole report.
const TAIL: usize = 16 << 10;

#[derive(Default)]
pub(super) struct Captured {
    pub(super) total: u64,
    head: Vec<u8>,
    /// The last of the bytes that follow the head.
    tail: Vec<u8>,
}

impl Captured {
    /// All that was written, or its start and its end with a line of `…` between them.
    pub(super) fn into_bytes(self) -> Vec<u8> {
        let is_whole = (self.head.len() + self.tail.len()) as u64 == self.total;
        [&self.head, if is_whole { "" } else { "\n…\n" }.as_bytes(), &self.tail].concat()
    }
}

pub(super) struct Capture {
    captured: Arc<Mutex<Captured>>,
    closed: mpsc::Receiver<()>,
}

impl Capture {
    /// Keeps the first `head` bytes and the last few, and calls `flooded` past `limit` bytes.
    pub(super) fn start(
        stream: Option<impl Read + Send + 'static>,
        head: u64,
        limit: u64,
        flooded: impl Fn() + Send + 'static,
    ) -> Self {
        let (still_open, closed) = mpsc::channel();
        let captured = Arc::new(Mutex::new(Captured::default()));
        let shared = Arc::clone(&captured);
        thread::spawn(move || {
            let (_still_open, Some(mut stream)) = (still_open, stream) else { return };
            let mut buffer = vec![0; 1 << 16];
            while let Ok(count @ 1..) = stream.read(&mut buffer) {
                let mut kept = shared.lock().unwrap_or_else(PoisonError::into_inner);
                let room = head.saturating_sub(kept.total) as usize;
                let (for_head, for_tail) = buffer[..count].split_at(count.min(room));
                kept.head.extend_from_slice(for_head);
                kept.tail.extend_from_slice(for_tail);
                let excess = kept.tail.len().saturating_sub(TAIL);
                kept.tail.drain(..excess);
                kept.total += count as u64;
                if kept.total > limit {
                    return flooded();
                }
            }
        });
        Self { captured, closed }
    }

    /// What was written. It waits only briefly for the stream to close: outside Linux, a process
    /// that left its group may hold it open.
    pub(super) fn finish(self) -> Captured {
        let _ = self.closed.recv_timeout(Duration::from_secs(1));
        mem::take(&mut self.captured.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
