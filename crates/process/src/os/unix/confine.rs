//! The sandbox on Linux. Landlock limits files and signals, and seccomp refuses what that leaves open.

use std::{
    collections::BTreeMap,
    io,
    sync::{Mutex, PoisonError},
};

use landlock::{
    ABI, Access as _, AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, RulesetError, RulesetStatus, Scope, make_bitflags, path_beneath_rules,
};
use libc::*;
use rustix::thread::{CapabilitySet, capabilities, set_capabilities};
use seccompiler::{
    BackendError, BpfProgram, SeccompAction, SeccompCmpArgLen::Dword, SeccompCmpOp::*,
    SeccompCondition, SeccompFilter, SeccompRule,
};

use crate::{Access, sandbox::Calls};

/// The newest version of Landlock that we ask for. An older kernel gives what it has.
const LANDLOCK: ABI = ABI::V6;
const DEVICES: [&str; 4] = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"];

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

pub(crate) fn can_confine() -> bool {
    let strict = Ruleset::default().set_compatibility(CompatLevel::HardRequirement);
    strict.handle_access(AccessFs::from_all(ABI::V1)).and_then(Ruleset::create).is_ok()
}

/// Builds the rules, before the fork. The function that it returns applies them, after the fork.
pub(super) fn prepare(
    access: &Access,
    calls: Calls,
) -> io::Result<impl FnMut() -> io::Result<()> + Send + Sync + use<>> {
    let mut files = Some(file_rules(access).map_err(io::Error::other)?);
    limit_calls(calls).map_err(io::Error::other)?;
    // Root keeps only its right to files, which Landlock limits. Others would get round the sandbox.
    let mut rights = capabilities(None)?;
    for set in [&mut rights.effective, &mut rights.permitted, &mut rights.inheritable] {
        *set &= CapabilitySet::DAC_OVERRIDE;
    }
    Ok(move || {
        set_capabilities(None, rights)?;
        match files.take().map(RulesetCreated::restrict_self) {
            Some(Ok(status)) if status.ruleset != RulesetStatus::NotEnforced => Ok(()),
            _ => Err(io::Error::from_raw_os_error(EPERM)),
        }
    })
}

fn file_rules(access: &Access) -> Result<RulesetCreated, RulesetError> {
    let all = AccessFs::from_all(LANDLOCK);
    // With a link, a run could make the judge read a file of the user's as its answer.
    let write = all & !make_bitflags!(AccessFs::{MakeSym | MakeChar | MakeBlock | MakeSock});
    let rules =
        Ruleset::default().handle_access(all)?.scope(Scope::from_all(LANDLOCK))?.create()?;
    rules
        .add_rules(path_beneath_rules(&access.read, AccessFs::from_read(LANDLOCK)))?
        .add_rules(path_beneath_rules(&access.list, AccessFs::ReadDir))?
        .add_rules(path_beneath_rules(&access.write, write))?
        .add_rules(path_beneath_rules(DEVICES, write))
}

/// Limits this supervisor itself, and so its jobs. To install a filter takes as long as a tiny run.
fn limit_calls(calls: Calls) -> Result<(), seccompiler::Error> {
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
