//! The scan with vector instructions: whole [`Run`]s where there are any, and windows of 64 bytes
//! elsewhere.

use fearless_simd::{prelude::*, u8x64};

use super::{LINE_ENDS, OTHER_SEPARATORS, Progress, portable, run::Run};

const WINDOW: usize = 64;
/// Setting up a run costs about as much as scanning this many bytes without one.
const SHORTEST_PAUSE: usize = 256;

/// Scans a block into `slots`.
#[inline(always)]
pub(super) fn scan<S: Simd>(simd: S, bytes: &[u8], slots: &mut [u32]) -> Option<Progress> {
    let mut progress = Progress::default();
    let mut pause = SHORTEST_PAUSE;
    while progress.at + SHORTEST_PAUSE <= bytes.len() {
        let gap = progress.at;
        let digits = portable::step(bytes, slots, &mut progress)?;
        let before = progress.at;
        if let Some(run) = Run::like(simd, &bytes[gap..digits], &bytes[digits..before]) {
            run.scan(bytes, slots, &mut progress);
        }
        // Where separators vary, runs never come. Doubling the pause after each miss keeps the
        // cost of trying small.
        pause = if progress.at - before >= SHORTEST_PAUSE { SHORTEST_PAUSE } else { 2 * pause };
        let resume = (progress.at + pause).min(bytes.len() - WINDOW);
        while progress.at < resume {
            scan_window(simd, bytes, slots, &mut progress)?;
        }
    }
    portable::scan(bytes, slots, progress)
}

/// Scans the numbers that start in the next 64 bytes. Their starts come from one bit mask, so no
/// number waits for the one before it, and no branch depends on a separator.
#[inline(always)]
fn scan_window<S: Simd>(
    simd: S,
    bytes: &[u8],
    slots: &mut [u32],
    progress: &mut Progress,
) -> Option<()> {
    let origin = progress.at;
    let window = u8x64::from_slice(simd, &bytes[origin..origin + WINDOW]);
    let digits = (window - b'0').simd_lt(10).to_bitmask();
    let line_ends = any_of(window, LINE_ENDS);
    if digits | line_ends | any_of(window, OTHER_SEPARATORS) != u64::MAX {
        return None;
    }
    progress.saw_line_end |= line_ends != 0;
    let mut starts = digits & !(digits << 1);
    if starts == 0 {
        portable::step(bytes, slots, progress)?;
    }
    while starts != 0 {
        let start = origin + starts.trailing_zeros() as usize;
        (slots[progress.count], progress.at) = portable::number(bytes, start)?;
        progress.count += 1;
        starts &= starts - 1;
    }
    Some(())
}

/// A bit for each byte of `window` that is in `set`.
#[inline(always)]
fn any_of<S: Simd, const LEN: usize>(window: u8x64<S>, set: [u8; LEN]) -> u64 {
    let mut found = window.simd_eq(set[0]);
    for &byte in &set[1..] {
        found |= window.simd_eq(byte);
    }
    found.to_bitmask()
}
