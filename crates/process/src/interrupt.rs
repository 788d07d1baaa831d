//! Ctrl-C as a flag, so that long jobs can clean up and report before they end.

use std::sync::{
    Arc, LazyLock,
    atomic::{AtomicBool, Ordering},
};

use boxes_core::{Error, ErrorKind};

use crate::os;

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on, Ctrl-C, a request to terminate and a hang-up make this crate's long jobs stop in
/// good order, and no longer end the process. A signal that is ignored, as under `nohup`, stays so.
///
/// # Errors
///
/// If a handler cannot be installed.
pub fn catch_interrupts() -> Result<(), Error> {
    for signal in os::stop_signals() {
        signal_hook::flag::register(signal, Arc::clone(&INTERRUPTED))
            .map_err(|error| Error::io("cannot catch Ctrl-C", &error))?;
    }
    Ok(())
}

/// From now on, long jobs also stop, as on Ctrl-C, once nobody can read standard output. The flag that
/// is returned says whether that has happened.
pub fn interrupt_when_output_closes() -> Arc<AtomicBool> {
    let has_closed = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&has_closed);
    // If no thread can be started, the jobs just run to their end.
    let _ = std::thread::Builder::new().spawn(move || {
        if os::wait_until_output_closes() {
            flag.store(true, Ordering::SeqCst);
            INTERRUPTED.store(true, Ordering::SeqCst);
        }
    });
    has_closed
}

/// Whether one of those signals has come.
pub fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Fails if one of those signals has come.
pub fn check() -> Result<(), Error> {
    if interrupted() { Err(Error::new(ErrorKind::Interrupted, "interrupted")) } else { Ok(()) }
}
