//! The sandbox on Linux. Landlock limits files and signals, and seccomp refuses what that leaves open.

mod calls;

use std::io;

use landlock::{
    ABI, Access as _, AccessFs, CompatLevel, Compatible, Ruleset, RulesetAttr, RulesetCreated,
    RulesetCreatedAttr, RulesetError, RulesetStatus, Scope, make_bitflags, path_beneath_rules,
};
use rustix::thread::{CapabilitySet, capabilities, set_capabilities};

use crate::{Access, sandbox::Calls};

/// The newest version of Landlock that we ask for. An older kernel gives what it has.
const LANDLOCK: ABI = ABI::V6;
const DEVICES: [&str; 4] = ["/dev/null", "/dev/zero", "/dev/random", "/dev/urandom"];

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
    calls::limit(calls).map_err(io::Error::other)?;
    // Root keeps only its right to files, which Landlock limits. Others would get round the sandbox.
    let mut rights = capabilities(None)?;
    for set in [&mut rights.effective, &mut rights.permitted, &mut rights.inheritable] {
        *set &= CapabilitySet::DAC_OVERRIDE;
    }
    Ok(move || {
        set_capabilities(None, rights)?;
        match files.take().map(RulesetCreated::restrict_self) {
            Some(Ok(status)) if status.ruleset != RulesetStatus::NotEnforced => Ok(()),
            _ => Err(io::Error::from_raw_os_error(libc::EPERM)),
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
