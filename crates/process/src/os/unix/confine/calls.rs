//! The system calls that the sandbox refuses, with seccomp.

use std::{
    collections::BTreeMap,
    sync::{Mutex, PoisonError},
};

use libc::*;
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen::Dword, SeccompCmpOp::*,
    SeccompCondition, SeccompFilter, SeccompRule,
};

use crate::sandbox::Calls;

/// The network; other ways to make a system call or to open a file; and the user's keys.
/// Landlock's first two versions also leave `truncate` open.
#[rustfmt::skip]
const REFUSED: &[c_long] = &[
    SYS_socket, SYS_io_uring_setup, SYS_openat2, SYS_keyctl, SYS_add_key, SYS_request_key, SYS_truncate,
];

/// The calls that change a file's mode, owner, times or attributes. In a run they do nothing and report
/// success, so a solution can still copy a file of its own. The numbers are too new to have names in
/// `libc`: `fchmodat2`, `setxattrat`, `removexattrat` and `file_setattr`.
#[rustfmt::skip]
const IGNORED: &[&[c_long]] = &[
    &[SYS_fchmod, SYS_fchmodat, SYS_fchown, SYS_fchownat, SYS_utimensat, 452, 463, 466, 469],
    &[SYS_setxattr, SYS_lsetxattr, SYS_fsetxattr, SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr],
    #[cfg(target_arch = "x86_64")]
    &[SYS_chmod, SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat],
];
/// x86-64 may offer each call again, with this bit in its number.
const X32: c_long = 1 << 30;
const FS_IOC_FSSETXATTR: u64 = 0x401C_5820;

/// Limits this supervisor itself, and so its jobs. To install a filter takes as long as a tiny run.
pub(super) fn limit(calls: Calls) -> Result<(), seccompiler::Error> {
    static ALLOWED: Mutex<Calls> = Mutex::new(Calls::All);
    let mut allowed = ALLOWED.lock().unwrap_or_else(PoisonError::into_inner);
    if *allowed == Calls::All {
        seccompiler::apply_filter(&filter(refused()?, EACCES)?)?;
    }
    // A linker must make its output executable.
    if *allowed < calls && calls == Calls::OfRun {
        let ignored = IGNORED.concat().into_iter().map(|call| (call, Vec::new()));
        seccompiler::apply_filter(&filter(ignored.collect(), 0)?)?;
    }
    *allowed = calls;
    Ok(())
}

fn refused() -> Result<BTreeMap<c_long, Vec<SeccompRule>>, BackendError> {
    let when = |argument, test, value: u64| {
        SeccompRule::new(vec![SeccompCondition::new(argument, Dword, test, value)?])
    };
    // Those versions of Landlock also let a file be emptied by an `open` that is not for writing.
    let empties = |flags: u8| {
        let rule =
            |mode| when(flags, MaskedEq((O_ACCMODE | O_TRUNC) as u64), (mode | O_TRUNC) as u64);
        Ok::<_, BackendError>(vec![rule(O_RDONLY)?, rule(O_ACCMODE)?])
    };
    #[allow(clippy::unnecessary_cast, reason = "musl has another type")]
    let requests = [TIOCSTI as u64, FS_IOC_SETFLAGS as u64, FS_IOC_FSSETXATTR];
    let mut refused = BTreeMap::from([
        #[cfg(target_arch = "x86_64")]
        (SYS_open, empties(1)?),
        (SYS_openat, empties(2)?),
        // A pair of datagram sockets can send to any other.
        (SYS_socketpair, vec![when(1, MaskedEq(0xE), SOCK_DGRAM as u64)?]),
        // The limits of another process.
        (SYS_prlimit64, vec![when(0, Ne, 0)?]),
        (SYS_ioctl, requests.into_iter().map(|it| when(1, Eq, it)).collect::<Result<_, _>>()?),
    ]);
    refused.extend(REFUSED.iter().map(|&call| (call, Vec::new())));
    Ok(refused)
}

/// Makes these `calls` return at once, with this error number. A call with no rules always does.
fn filter(
    mut calls: BTreeMap<c_long, Vec<SeccompRule>>,
    error: c_int,
) -> Result<BpfProgram, BackendError> {
    calls.extend(calls.clone().into_iter().map(|(call, rules)| (call | X32, rules)));
    let (action, machine) =
        (SeccompAction::Errno(error as u32), std::env::consts::ARCH.try_into()?);
    SeccompFilter::new(calls, SeccompAction::Allow, action, machine)?.try_into()
}
