//! The sandbox on Linux. Landlock limits files and signals, and seccomp refuses what that leaves open.

mod calls;

use std::{
    collections::HashMap,
    error,
    ffi::{OsStr, OsString},
    io, mem,
    os::fd::OwnedFd,
    sync::LazyLock,
};

use landlock::{
    ABI, Access as _, AccessFs, BitFlags, CompatLevel, Compatible, PathBeneath, Ruleset,
    RulesetAttr, RulesetCreated, RulesetCreatedAttr, RulesetStatus, Scope, make_bitflags,
};
use rustix::{
    fs::{self, Mode, OFlags},
    io::Errno,
    thread::{CapabilitySet, capabilities, set_capabilities},
};

use crate::{Access, sandbox::Calls};

/// The newest version of Landlock that we ask for. An older kernel gives what it has.
const LANDLOCK: ABI = ABI::V6;
const DEVICES: [&str; 4] = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"];

type Fault = Box<dyn error::Error + Send + Sync>;

/// Whether Landlock stops signals, as it does from Linux 6.12. Seccomp can do that too, but it cannot tell
/// the job's children from strangers.
static STOPS_SIGNALS: LazyLock<bool> = LazyLock::new(|| strict().scope(Scope::Signal).is_ok());

pub(crate) fn can_confine() -> bool {
    strict().handle_access(AccessFs::from_all(ABI::V1)).and_then(Ruleset::create).is_ok()
}

/// Rules that fail if the kernel lacks a feature.
fn strict() -> Ruleset {
    Ruleset::default().set_compatibility(CompatLevel::HardRequirement)
}

/// The paths of a job's rules. Landlock ties a rule to a file's inode. On WSL's Windows drives, a path
/// gets a new inode unless it is open. So keep this until the job has ended. The next job has mostly the
/// same paths, and need not open them again.
pub(super) type OpenPaths = HashMap<OsString, OwnedFd>;

/// Builds the rules, before the fork. The function that it returns applies them, after the fork.
pub(super) fn prepare(
    access: &Access,
    calls: Calls,
    open: &mut OpenPaths,
) -> io::Result<impl FnMut() -> io::Result<()> + Send + Sync + use<>> {
    let mut rules = Some(file_rules(access, open).map_err(io::Error::other)?);
    calls::limit(calls).map_err(io::Error::other)?;
    // Root keeps only its right to files, which Landlock limits. Others would get round the sandbox.
    let mut rights = capabilities(None)?;
    for set in [&mut rights.effective, &mut rights.permitted, &mut rights.inheritable] {
        *set &= CapabilitySet::DAC_OVERRIDE;
    }
    let stops_signals = *STOPS_SIGNALS;
    Ok(move || {
        set_capabilities(None, rights)?;
        if !stops_signals {
            calls::limit_signals().map_err(io::Error::other)?;
        }
        let mut rules = rules.take().ok_or(Errno::PERM)?;
        // The program inherits this path, and so keeps it open.
        let own = open_path("/proc/self".as_ref(), OFlags::empty());
        let own = allow(&mut rules, own, AccessFs::from_read(LANDLOCK));
        mem::forget(own.map_err(io::Error::other)?);
        match rules.restrict_self() {
            Ok(status) if status.ruleset != RulesetStatus::NotEnforced => Ok(()),
            _ => Err(Errno::PERM.into()),
        }
    })
}

fn file_rules(access: &Access, open: &mut OpenPaths) -> Result<RulesetCreated, Fault> {
    let all = AccessFs::from_all(LANDLOCK);
    // With a link, a run could make the judge read a file of the user's as its answer.
    let write = all & !make_bitflags!(AccessFs::{MakeSym | MakeChar | MakeBlock | MakeSock});
    let mut rules =
        Ruleset::default().handle_access(all)?.scope(Scope::from_all(LANDLOCK))?.create()?;
    let mut earlier = mem::take(open);
    for (paths, rights) in [
        (&access.read[..], AccessFs::from_read(LANDLOCK)),
        (&access.list, AccessFs::ReadDir.into()),
        (&access.write, write),
        (&DEVICES.map(Into::into), write),
    ] {
        for path in paths {
            let known = open.remove(path).or_else(|| earlier.remove(path));
            let file = known.map_or_else(|| open_path(path, OFlags::CLOEXEC), Ok);
            let file = allow(&mut rules, file, rights)
                .map_err(|it| format!("{}: {it}", path.display()))?;
            open.extend(file.map(|file| (path.clone(), file)));
        }
    }
    Ok(rules)
}

fn open_path(path: &OsStr, flags: OFlags) -> Result<OwnedFd, Errno> {
    fs::open(path, OFlags::PATH | flags, Mode::empty())
}

/// Adds the rule for an open path, and gives that back. Only a path that does not exist gets no rule.
fn allow(
    rules: &mut RulesetCreated,
    file: Result<OwnedFd, Errno>,
    rights: BitFlags<AccessFs>,
) -> Result<Option<OwnedFd>, Fault> {
    let file = match file {
        Err(Errno::NOENT) => return Ok(None),
        file => file?,
    };
    rules.add_rule(PathBeneath::new(&file, rights))?;
    Ok(Some(file))
}
