//! The scan with vector instructions: whole [`Run`]s where there are any, and
//! [windows](super::window) elsewhere.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::{
    Progress, portable,
    run::Run,
    window::{Queue, REACH},
};

/// Setting up a run costs about as much as scanning this many bytes without one.
const SHORTEST_PAUSE: usize = 256;

/// Scans a block into `slots`. It may find a stretch of them to be `in_order`.
#[inline(always)]
pub(super) fn scan<S: Simd>(
    simd: S,
    bytes: &[u8],
    slots: &mut [u32],
    in_order: &mut Range<usize>,
) -> Option<Progress> {
    let (mut progress, mut queue) = (Progress::default(), Queue::EMPTY);
    let mut pause = SHORTEST_PAUSE;
    while progress.at + SHORTEST_PAUSE <= bytes.len() {
        let gap = progress.at;
        let digits = portable::step(bytes, slots, &mut progress)?;
        let before = progress.at;
        if before < REACH {
            continue;
        }
        if let Some(run) = Run::like(simd, &bytes[gap..digits], &bytes[digits..before]) {
            run.scan(bytes, slots, &mut progress, in_order);
        }
        // Where separators vary, runs never come. Doubling the pause after each miss keeps the
        // cost of trying small.
        pause = if progress.at - before >= SHORTEST_PAUSE { SHORTEST_PAUSE } else { 2 * pause };
        queue.scan(simd, bytes, progress.at + pause, slots, &mut progress)?;
    }
    portable::scan(bytes, slots, progress)
}
