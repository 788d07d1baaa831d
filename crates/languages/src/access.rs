//! What the sandbox lets a compiler or a solution read.

use std::{
    env,
    ffi::{OsStr, OsString},
    fs,
    path::{self, Path, PathBuf},
    sync::{Arc, LazyLock},
};

use boxes_process::folders;
use itertools::Itertools;
use regex_lite::Regex;
use walkdir::WalkDir;

use crate::regex;

/// The system is the parts of these, and the places below. People keep their work in the rest of `/usr`
/// and in `/opt`, and the rest of `/proc` shows their command lines.
const SYSTEM_PREFIXES: [&str; 4] = ["/", "/usr", "/usr/local", "/home/linuxbrew/.linuxbrew"];
#[rustfmt::skip]
const SYSTEM: &[&str] = &[
    "/usr/share", "/usr/local/share", "/nix/store", "/gnu/store", "/snap", "/home/linuxbrew/.linuxbrew/Cellar",
    "/proc/cpuinfo", "/proc/meminfo", "/proc/stat", "/proc/cgroups",
    "/sys/devices/system", "/sys/fs/cgroup", "/sys/kernel/mm", "/etc/ssl/openssl.cnf", "/etc/pki/tls/openssl.cnf",
];

/// The names of a toolchain's parts. The folder that holds them, such as `~/.local` or `~/.cargo`, may
/// hold secrets too.
static PARTS: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"^(s?bin|lib(32|64|exec)?|include|jre|pyvenv\.cfg|\w+(-\w+)?-linux(-\w+)?)$")
});
/// The same in its `etc`: the settings of the loader, of the C library, and of languages.
static SETTINGS: LazyLock<Regex> = LazyLock::new(|| {
    regex(
        r"(?x) ^(ld[.-]|java|jvm|fpc|python|pypy|perl|php|mono|clang|ccache\.) | [-_](release|version)$
         | ^(passwd|group|nsswitch\.conf|localtime|crypto-policies|env\.d|gentoo)$",
    )
});

/// The parts of [`SYSTEM_PREFIXES`], and the places of [`SYSTEM`].
static SYSTEM_PARTS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let parts = SYSTEM_PREFIXES.iter().flat_map(|prefix| parts(prefix.as_ref()));
    parts.chain(SYSTEM.iter().map(PathBuf::from)).collect()
});

/// The settings among them that only their owner may read. That may be root, who judges in Docker.
static SECRET_SETTINGS: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
    let settings = SYSTEM_PARTS.iter().filter(|part| part.iter().contains(OsStr::new("etc")));
    let all = settings.flat_map(WalkDir::new).flatten().map(|entry| entry.into_path());
    all.filter(|path| folders::is_secret(path)).collect()
});

/// What stays closed to every solution: the home folder, and the user's solutions and tests.
#[derive(Clone)]
pub struct Private(Arc<[PathBuf]>);

impl Private {
    /// The home folder, and these files and folders.
    pub fn new(paths: impl IntoIterator<Item = PathBuf>) -> Self {
        let always = SECRET_SETTINGS.iter().cloned().chain(env::home_dir());
        Self(real(paths.into_iter().unique().chain(always)).collect())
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

    /// The system, and those of `paths` that hold nothing private. None of the results is below another.
    pub(crate) fn readable(&self, paths: impl IntoIterator<Item = PathBuf>) -> Vec<OsString> {
        let system = SYSTEM_PARTS.iter().flat_map(|part| self.rest_of(part.clone()));
        let beside_work =
            ["/opt", "/usr/local"].into_iter().flat_map(|folder| entries(folder.as_ref()));
        let installed =
            beside_work.filter(|it| it.join("bin").is_dir()).flat_map(|it| self.parts_of(&it));
        let others = paths.into_iter().chain(installed).chain(self.search_path("LD_LIBRARY_PATH"));
        let all = real(system.chain(others.unique().filter(|path| !self.is_in(path)))).sorted();
        all.dedup_by(|above, path| path.starts_with(above)).map(OsString::from).collect()
    }

    /// The folder; or, if it holds something private, each of its other entries that is no link.
    fn rest_of(&self, folder: PathBuf) -> Vec<PathBuf> {
        if !self.is_in(&folder) {
            return vec![folder];
        }
        entries(&folder).filter(|entry| !entry.is_symlink() && !self.is_in(entry)).collect()
    }

    /// The parts of the toolchain that is installed in this folder, unless that stays closed.
    pub(crate) fn parts_of(&self, prefix: &Path) -> Vec<PathBuf> {
        if self.is_in(prefix) { Vec::new() } else { parts(prefix) }
    }

    /// A program or a folder of a toolchain, and the rest of that toolchain.
    pub(crate) fn toolchain_of(&self, path: &Path) -> Vec<PathBuf> {
        // The programs of a virtual environment are links that lead out of it.
        let environment = path.ancestors().nth(2).filter(|it| it.join("pyvenv.cfg").exists());
        let Ok(path) = path.canonicalize() else { return Vec::new() };
        let is_part =
            |above: &&Path| ["bin", "lib", "libexec"].iter().any(|it| above.ends_with(it));
        let prefixes =
            path.ancestors().find(is_part).and_then(Path::parent).into_iter().chain(environment);
        prefixes.flat_map(|prefix| self.parts_of(prefix)).chain([path.clone()]).collect()
    }

    /// The toolchain of every program of this name in `PATH`. The first may only start the next, as ccache does.
    pub(crate) fn toolchains_named(&self, program: impl Into<OsString>) -> Vec<PathBuf> {
        which::which_all(program.into())
            .into_iter()
            .flatten()
            .flat_map(|it| self.toolchain_of(&it))
            .collect()
    }
}

fn parts(prefix: &Path) -> Vec<PathBuf> {
    [named(prefix, &PARTS), named(&prefix.join("etc"), &SETTINGS)].concat()
}

/// The entries of a folder that have one of these `names`.
fn named(folder: &Path, names: &Regex) -> Vec<PathBuf> {
    let is_named =
        |entry: &PathBuf| names.is_match(&entry.file_name().unwrap_or_default().to_string_lossy());
    entries(folder).filter(is_named).collect()
}

/// The folders that a variable such as `PATH` lists.
pub(crate) fn folders_in(variable: &str) -> Vec<PathBuf> {
    env::var_os(variable).iter().flat_map(env::split_paths).collect()
}

pub(crate) fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path())
}

fn real(paths: impl Iterator<Item = PathBuf>) -> impl Iterator<Item = PathBuf> {
    paths.filter_map(|path| path.canonicalize().ok())
}
