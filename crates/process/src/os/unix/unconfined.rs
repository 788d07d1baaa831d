//! What stands in for `confine/` on a system with no sandbox.

use std::io;

use crate::{Access, sandbox::Calls};

pub(crate) fn can_confine() -> bool {
    false
}

pub(super) type OpenPaths = Vec<std::os::fd::OwnedFd>;

pub(super) fn prepare(
    _: &Access,
    _: Calls,
    _: &mut OpenPaths,
) -> io::Result<fn() -> io::Result<()>> {
    Err(io::ErrorKind::Unsupported.into())
}
