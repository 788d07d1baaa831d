//! The system calls that the sandbox refuses, with seccomp.

use std::{
    collections::BTreeMap,
    sync::{Mutex, PoisonError},
};

use libc::*;
use seccompiler::{
    BackendError, BpfProgram, Error, SeccompAction,
    SeccompCmpArgLen::Dword,
    SeccompCmpOp::{self, *},
    SeccompCondition, SeccompFilter, SeccompRule, sock_filter,
};

use crate::sandbox::Calls;

/// The calls that Landlock leaves open, and that no solution needs. Any other call that changes the system
/// needs a capability, or the right to trace a process, and a job has neither.
#[rustfmt::skip]
const REFUSED: &[c_long] = &[
    // The network.
    SYS_socket, SYS_connect, SYS_bind,
    // Other ways to make a system call or to open a file. Landlock's first two versions leave `truncate` open.
    SYS_io_uring_setup, SYS_openat2, SYS_truncate, SYS_bpf,
    // What is shared with other programs, and outlives the run.
    SYS_keyctl, SYS_add_key, SYS_request_key, SYS_mq_open, SYS_mq_unlink,
    SYS_shmget, SYS_shmat, SYS_shmctl, SYS_semget, SYS_semop, SYS_semtimedop, SYS_semctl,
    SYS_msgget, SYS_msgsnd, SYS_msgrcv, SYS_msgctl,
    // What changes another process.
    SYS_pidfd_send_signal, SYS_ioprio_set, SYS_migrate_pages, SYS_move_pages, SYS_process_madvise,
    SYS_process_mrelease,
    // What watches the user's files, the user's processes or the kernel's log.
    SYS_inotify_add_watch, SYS_fanotify_init, SYS_perf_event_open, SYS_syslog,
];

/// These change the process that their first argument names. Only 0, the caller itself, is allowed.
#[rustfmt::skip]
const ONLY_FOR_ITSELF: [c_long; 5] =
    [SYS_prlimit64, SYS_sched_setaffinity, SYS_sched_setattr, SYS_sched_setparam, SYS_sched_setscheduler];

/// The same for a signal, with the job's own process id.
const SIGNALS: [c_long; 5] =
    [SYS_kill, SYS_tkill, SYS_tgkill, SYS_rt_sigqueueinfo, SYS_rt_tgsigqueueinfo];

/// The only `ioctl` requests that are allowed: those for terminals and pipes, and for copying a file.
#[rustfmt::skip]
const REQUESTS: &[Ioctl] = &[
    TCGETS, TCSETS, TCSETSW, TCSETSF, TCGETS2, TCSETS2, TCSETSW2, TCSETSF2, TIOCGWINSZ, TIOCGPGRP,
    TIOCSPTLCK, TIOCGPTPEER, FIONREAD, FIONBIO, FIOCLEX, FIONCLEX, FICLONE,
];

/// The calls that change a file's mode, owner or times, and all that use its extended attributes. In a run
/// they do nothing and report success, so a solution can still copy a file of its own. The numbers are too
/// new to have names in `libc`: `fchmodat2`, the four `xattrat` calls, and `file_setattr`.
#[rustfmt::skip]
const IGNORED: &[&[c_long]] = &[
    &[SYS_fchmod, SYS_fchmodat, SYS_fchown, SYS_fchownat, SYS_utimensat, 452, 463, 464, 465, 466, 469],
    &[SYS_setxattr, SYS_lsetxattr, SYS_fsetxattr, SYS_removexattr, SYS_lremovexattr, SYS_fremovexattr],
    &[SYS_getxattr, SYS_lgetxattr, SYS_listxattr, SYS_llistxattr],
    #[cfg(target_arch = "x86_64")]
    &[SYS_chmod, SYS_chown, SYS_lchown, SYS_utime, SYS_utimes, SYS_futimesat],
];
/// x86-64 may offer each call again, with a number from 2^30 on. These instructions refuse all of those.
const NO_X32: [(u32, u8, u32); 3] = [
    (BPF_LD | BPF_W | BPF_ABS, 0, 0),
    (BPF_JMP | BPF_JGE, 1, 1 << 30),
    (BPF_RET, 0, SECCOMP_RET_ERRNO | ENOSYS as u32),
];
const F_SETOWN_EX: c_int = 15;

/// For each call, the cases in which it is caught. A call with no rules always is.
type Rules = BTreeMap<c_long, Vec<SeccompRule>>;

/// Limits this supervisor itself, and so its jobs. To install a filter takes as long as a tiny run.
pub(super) fn limit(calls: Calls) -> Result<(), Error> {
    static ALLOWED: Mutex<Calls> = Mutex::new(Calls::All);
    let mut allowed = ALLOWED.lock().unwrap_or_else(PoisonError::into_inner);
    if *allowed == Calls::All {
        apply(refused()?, EACCES)?;
    }
    // A linker must make its output executable.
    if *allowed < calls && calls == Calls::OfRun {
        apply(IGNORED.concat().into_iter().map(|call| (call, Vec::new())).collect(), 0)?;
    }
    *allowed = calls;
    Ok(())
}

/// Lets this process and its children send a signal only to this process, or to its group.
pub(super) fn limit_signals() -> Result<(), Error> {
    let id = std::process::id();
    let to_another = all(0, Ne, &[id, id.wrapping_neg()])?;
    apply(SIGNALS.map(|call| (call, vec![to_another.clone()])).into(), EPERM)
}

#[allow(clippy::unnecessary_cast, reason = "musl has other types")]
fn refused() -> Result<Rules, BackendError> {
    let any = |argument: u8, test: SeccompCmpOp, values: &[c_int]| {
        let rules = values.iter().map(|&value| all(argument, test.clone(), &[value as u32]));
        rules.collect::<Result<Vec<_>, _>>()
    };
    // Those versions of Landlock also let a file be emptied by an `open` that is not for writing.
    let mode = MaskedEq((O_ACCMODE | O_TRUNC) as u64);
    let empties = |flags: u8| any(flags, mode.clone(), &[O_RDONLY | O_TRUNC, O_ACCMODE | O_TRUNC]);
    let requests: Vec<u32> = REQUESTS.iter().map(|&request| request as u32).collect();
    let mut refused = Rules::from([
        #[cfg(target_arch = "x86_64")]
        (SYS_open, empties(1)?),
        (SYS_openat, empties(2)?),
        // A pair of datagram sockets can send to any other.
        (SYS_socketpair, any(1, MaskedEq(0xE), &[SOCK_DGRAM])?),
        // The owner of a descriptor gets signals from it, and a lease holds up others who open the file.
        (SYS_fcntl, any(1, Eq, &[F_SETOWN, F_SETOWN_EX, F_SETLEASE])?),
        // A stopped process can bring a hang-up on a group that it has joined.
        (SYS_setpgid, any(1, Ne, &[0])?),
        (SYS_setpriority, [any(0, Ne, &[0])?, any(1, Ne, &[0])?].concat()),
        (SYS_ioctl, vec![all(1, Ne, &requests)?]),
    ]);
    for call in ONLY_FOR_ITSELF {
        refused.insert(call, any(0, Ne, &[0])?);
    }
    refused.extend(REFUSED.iter().map(|&call| (call, Vec::new())));
    Ok(refused)
}

/// Catches a call whose `argument` passes the `test` against all of these `values`.
fn all(argument: u8, test: SeccompCmpOp, values: &[u32]) -> Result<SeccompRule, BackendError> {
    let each = |&value: &u32| SeccompCondition::new(argument, Dword, test.clone(), value.into());
    SeccompRule::new(values.iter().map(each).collect::<Result<_, _>>()?)
}

/// From now on, the calls that are caught return at once, with this error number.
fn apply(calls: Rules, error: c_int) -> Result<(), Error> {
    let (action, machine) =
        (SeccompAction::Errno(error as u32), std::env::consts::ARCH.try_into()?);
    let filter = SeccompFilter::new(calls, SeccompAction::Allow, action, machine)?;
    let start = NO_X32.map(|(code, jf, k)| sock_filter { code: code as u16, jt: 0, jf, k });
    seccompiler::apply_filter(&[&start[..], &BpfProgram::try_from(filter)?].concat())
}
