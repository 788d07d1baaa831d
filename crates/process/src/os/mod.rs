//! All that depends on the system.

#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(not(unix), path = "unsupported.rs")]
mod system;

use std::{
    fs,
    path::Path,
    sync::{
        Arc, LazyLock,
        atomic::{AtomicBool, Ordering},
    },
};

pub use system::*;

use crate::{Limits, interrupt::INTERRUPTED};

impl Limits {
    /// The stack that a program gets: the memory limit, unless the system allows less.
    pub fn stack_bytes(self) -> u64 {
        largest_stack().unwrap_or(u64::MAX).min(self.memory_bytes)
    }
}

/// Whether a signal to stop ends the process, as it does by default.
static ENDS_AT_ONCE: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let flag = Arc::new(AtomicBool::new(true));
    for signal in stop_signals() {
        // Without a handler, the signal ends the process as usual.
        let _ = signal_hook::flag::register_conditional_default(signal, Arc::clone(&flag))
            .and_then(|_| signal_hook::flag::register(signal, Arc::clone(&INTERRUPTED)));
    }
    flag
});

/// Dropping it undoes [`catch_interrupts`], unless an earlier call still holds.
#[must_use]
pub struct Catching(bool);

/// Until the result is dropped, Ctrl-C, Ctrl-\\, a request to terminate and a hang-up only set
/// [`interrupted`](crate::interrupt::interrupted). A signal that is ignored, as under `nohup`, stays so.
pub fn catch_interrupts() -> Catching {
    Catching(ENDS_AT_ONCE.swap(false, Ordering::SeqCst))
}

impl Drop for Catching {
    fn drop(&mut self) {
        ENDS_AT_ONCE.store(self.0, Ordering::SeqCst);
    }
}

/// From now on, long jobs also stop, as on Ctrl-C, once nobody can read standard output. The flag that
/// is returned says whether that has happened.
pub fn interrupt_when_output_closes() -> Arc<AtomicBool> {
    let has_closed = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_closed);
    // If no thread can be started, the jobs just run to their end.
    let _ = std::thread::Builder::new().spawn(move || {
        if wait_until_output_closes() {
            flag.store(true, Ordering::SeqCst);
            INTERRUPTED.store(true, Ordering::SeqCst);
        }
    });
    has_closed
}

/// Removes a folder, even if a program has locked its owner out of it or of one below it.
pub(crate) fn remove_folder(folder: &Path) {
    if fs::remove_dir_all(folder).is_ok() {
        return;
    }
    let mut locked = vec![folder.to_owned()];
    while let Some(path) = locked.pop() {
        // A link is not followed: what it leads to is not ours.
        if path.symlink_metadata().is_ok_and(|about| about.is_dir()) {
            folders::keep_for_owner(&path);
            locked.extend(fs::read_dir(&path).into_iter().flatten().flatten().map(|e| e.path()));
        }
    }
    // Nothing more can be done for a folder that still will not go.
    let _ = fs::remove_dir_all(folder);
}
