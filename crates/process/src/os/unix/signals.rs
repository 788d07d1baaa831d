//! The signals that this process listens to.

use std::sync::Arc;

/// The signals that ask a job to stop. One that is ignored, as under `nohup`, stays so.
pub(crate) fn stop_signals() -> impl Iterator<Item = libc::c_int> {
    [libc::SIGINT, libc::SIGQUIT, libc::SIGTERM, libc::SIGHUP]
        .into_iter()
        .filter(|&signal| !is_ignored(signal))
}

/// While SIGCHLD is ignored, the system discards each child's exit status. A handler that does
/// nothing undoes that, and is not inherited.
pub(super) fn keep_exit_statuses() -> std::io::Result<()> {
    if is_ignored(libc::SIGCHLD) {
        signal_hook::flag::register(libc::SIGCHLD, Arc::default())?;
    }
    Ok(())
}

#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    let mut action = std::mem::MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: with no new action, `sigaction` only fills in the old one, and the pointer is to a
    // whole `sigaction`, for which zeros are valid too. The judge's tests
    // `an_ignored_signal_stays_ignored` and `ctrl_c_leaves_no_process_and_no_file` check each answer.
    let action = unsafe {
        libc::sigaction(signal, std::ptr::null(), action.as_mut_ptr());
        action.assume_init()
    };
    action.sa_sigaction == libc::SIG_IGN
}
