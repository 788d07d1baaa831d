//! What the sandbox lets a compiler or a solution read.

use std::{
    env,
    ffi::{OsStr, OsString},
    fs,
    path::{self, Path, PathBuf},
    sync::Arc,
};

use itertools::Itertools;

use crate::regex;

#[rustfmt::skip]
const SYSTEM: &[&str] = &[
    "/usr", "/usr/local/bin", "/usr/local/include", "/usr/local/lib", "/bin", "/sbin", "/lib", "/lib32",
    "/lib64", "/etc", "/opt", "/nix", "/gnu", "/snap", "/home/linuxbrew", "/proc", "/sys",
];

/// The names of a toolchain's parts. The folder that holds them, such as `~/.local` or `~/.cargo`, may
/// hold secrets too.
const PARTS: &str =
    r"^(bin|lib|lib32|lib64|libexec|include|etc|conf|jre|pyvenv\.cfg|\w+-.*linux.*)$";

/// What stays closed to every solution: the home folder, and the user's solutions and tests.
#[derive(Clone)]
pub struct Private(Arc<[PathBuf]>);

impl Private {
    /// The home folder, and these files and folders.
    pub fn new(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        Self(real(paths.into_iter().unique().chain(env::home_dir())).collect())
    }

    /// Whether one of them is this folder, or lies below it.
    pub fn is_in(&self, folder: &Path) -> bool {
        folder.canonicalize().is_ok_and(|folder| self.0.iter().any(|it| it.starts_with(&folder)))
    }

    /// The whole paths of the folders that a variable such as `CPATH` lists, less those that stay closed.
    pub(crate) fn search_path(&self, variable: &str) -> Vec<PathBuf> {
        let folders = folders_in(variable).into_iter().flat_map(path::absolute);
        folders.filter(|folder| !self.is_in(folder)).collect()
    }

    /// The folder; or, if it holds something private, each of its other entries that is no link.
    fn rest_of(&self, folder: &Path) -> Vec<PathBuf> {
        if !self.is_in(folder) {
            return vec![folder.to_owned()];
        }
        entries(folder).filter(|entry| !entry.is_symlink() && !self.is_in(entry)).collect()
    }

    /// The system, and those of `paths` that hold nothing private. None of the results is below another.
    pub(crate) fn readable(&self, paths: impl IntoIterator<Item = PathBuf>) -> Vec<OsString> {
        let system = SYSTEM.iter().flat_map(|folder| self.rest_of(folder.as_ref()));
        let others = paths.into_iter().chain(folders_in("LD_LIBRARY_PATH"));
        let all = real(system.chain(others.filter(|path| !self.is_in(path)))).sorted();
        all.dedup_by(|above, path| path.starts_with(above)).map(OsString::from).collect()
    }
}

/// The parts of the toolchain that is installed in this folder.
pub(crate) fn parts_of(prefix: &Path) -> Vec<PathBuf> {
    let part = regex(PARTS);
    let is_part = |name: &OsStr| part.is_match(&name.to_string_lossy());
    entries(prefix).filter(|entry| entry.file_name().is_some_and(is_part)).collect()
}

/// A program or a folder of a toolchain, and the rest of that toolchain.
pub(crate) fn toolchain_of(path: &Path) -> Vec<PathBuf> {
    let Ok(path) = path.canonicalize() else { return Vec::new() };
    let part = path
        .ancestors()
        .find(|above| ["bin", "lib", "libexec"].iter().any(|it| above.ends_with(it)));
    part.and_then(Path::parent).map(parts_of).into_iter().flatten().chain([path]).collect()
}

/// The toolchain of every program of this name in `PATH`. The first may only start the next, as ccache does.
pub(crate) fn toolchains_named(program: impl AsRef<OsStr>) -> Vec<PathBuf> {
    let mut all = Vec::new();
    for path in which::which_all(program).into_iter().flatten() {
        // The programs of a virtual environment are links that lead out of it.
        let virtual_environment =
            path.ancestors().nth(2).filter(|it| it.join("pyvenv.cfg").exists());
        all.extend(virtual_environment.into_iter().flat_map(parts_of).chain(toolchain_of(&path)));
    }
    all
}

/// The folders that a variable such as `CPATH` lists.
pub(crate) fn folders_in(variable: &str) -> Vec<PathBuf> {
    env::var_os(variable).iter().flat_map(env::split_paths).collect()
}

pub(crate) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn real(paths: impl Iterator<Item = PathBuf>) -> impl Iterator<Item = PathBuf> {
    paths.filter_map(|path| path.canonicalize().ok())
}
