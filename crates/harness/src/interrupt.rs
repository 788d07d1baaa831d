//! Ctrl-C as a flag, so that long jobs can clean up and report before they end.

use std::sync::atomic::{AtomicBool, Ordering};

use boxes_core::{Error, ErrorKind};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C and a request to terminate make this crate's long jobs stop in good order,
/// and no longer end the process. Call it once.
///
/// # Errors
///
/// If the handler cannot be installed.
pub fn catch_interrupts() -> Result<(), Error> {
    ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed))
        .map_err(|error| Error::new(ErrorKind::Io, format!("cannot catch Ctrl-C: {error}")))
}

pub(crate) fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

pub(crate) fn check() -> Result<(), Error> {
    if interrupted() { Err(Error::new(ErrorKind::Interrupted, "interrupted")) } else { Ok(()) }
}
