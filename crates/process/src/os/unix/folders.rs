//! Folders that belong to the user alone.

use std::{
    env,
    fs::{self, DirBuilder},
    io,
    os::unix::fs::{DirBuilderExt, MetadataExt, PermissionsExt},
    path::{Path, PathBuf},
};

const OWNER_ONLY: u32 = 0o700;
const OTHERS_MAY_READ: u32 = 0o004;
const OTHERS_MAY_WRITE: u32 = 0o022;
/// In a folder with this bit, such as `/tmp`, nobody can replace another user's file.
const STICKY: u32 = 0o1000;

/// Where the user's programs keep their caches. It may not exist yet.
pub fn cache() -> Option<PathBuf> {
    let named =
        |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = if cfg!(target_vendor = "apple") { "Library/Caches" } else { ".cache" };
    named("XDG_CACHE_HOME")
        .or_else(|| Some(named("HOME").filter(|home| home.is_dir())?.join(usual)))
}

/// Makes a folder and any that are missing above it, for this user alone.
pub fn make_private(folder: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).mode(OWNER_ONLY).create(folder)
}

/// Gives a file's owner every right to it, and others none, if that is allowed.
pub fn keep_for_owner(path: &Path) {
    let _ = fs::set_permissions(path, fs::Permissions::from_mode(OWNER_ONLY));
}

/// Whether its mode keeps other users from reading it.
pub fn is_secret(path: &Path) -> bool {
    path.metadata().is_ok_and(|about| about.mode() & OTHERS_MAY_READ == 0)
}

/// Whether only this user, or root, can change or replace a file. Its `path` must have no link.
pub fn is_private(path: &Path) -> bool {
    let user = rustix::process::geteuid().as_raw();
    path.ancestors().all(|part| {
        part.symlink_metadata().is_ok_and(|about| {
            let is_safe = about.mode() & OTHERS_MAY_WRITE == 0
                || about.is_dir() && about.mode() & STICKY != 0;
            is_safe && [user, 0].contains(&about.uid())
        })
    })
}
