//! Scratch folders, and the faults of the machine that show in them.

use std::{
    env, fmt,
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
};

use boxes_core::Error;
use tempfile::TempDir;

use crate::os;

/// A disk with less room than this is full.
const MIN_ROOM: usize = 64 << 10;

/// A fresh folder in `TMPDIR`. Dropping it removes it, whatever a program has left there.
pub struct Scratch(PathBuf);

impl Scratch {
    /// Makes one.
    pub fn new() -> Result<Self, Error> {
        let folder = TempDir::with_prefix("boxes-");
        Ok(Self(folder.map_err(|error| fault("cannot make a scratch folder", &error))?.keep()))
    }

    /// Its whole path.
    pub fn path(&self) -> &Path {
        &self.0
    }

    /// Writes a file at this relative path, and returns its whole path.
    pub fn write(
        &self,
        name: impl AsRef<Path>,
        contents: impl AsRef<[u8]>,
    ) -> Result<PathBuf, Error> {
        self.write_with(name, |mut file| file.write_all(contents.as_ref()))
    }

    /// Like [`write`](Self::write), with contents that `fill` writes.
    pub fn write_with(
        &self,
        name: impl AsRef<Path>,
        fill: impl FnOnce(File) -> io::Result<()>,
    ) -> Result<PathBuf, Error> {
        let file = self.0.join(name);
        let folder = file.parent().filter(|&folder| folder != self.0);
        let written =
            folder.map_or(Ok(()), fs::create_dir_all).and_then(|()| fill(File::create(&file)?));
        written.map_err(|error| fault("cannot write a scratch file", &error))?;
        Ok(file)
    }

    /// Makes a folder in it, and returns its whole path.
    pub fn folder(&self, name: &str) -> Result<PathBuf, Error> {
        let folder = self.0.join(name);
        fs::create_dir(&folder).map_err(|error| fault("cannot make a scratch folder", &error))?;
        Ok(folder)
    }

    /// Gives an ordinary `file` in it a second name, or else a copy, and returns that whole path.
    pub fn alias(&self, name: &str, file: &Path) -> Result<PathBuf, Error> {
        let alias = self.0.join(name);
        let made = fs::hard_link(file, &alias).or_else(|_| fs::copy(file, &alias).map(drop));
        made.map(|()| alias).map_err(|error| fault("cannot write a scratch file", &error))
    }

    /// Makes a link in it to a `file` or folder, under the same name, unless that name is taken.
    pub fn link(&self, file: &Path) -> Result<(), Error> {
        match os::symlink(file, self.0.join(file.file_name().unwrap_or_default())) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => Ok(()),
            made => made.map_err(|error| fault("cannot write a scratch file", &error)),
        }
    }

    /// Fails if the disk is full, which may then be why a program failed.
    pub fn check_room(&self) -> Result<(), Error> {
        match fs::write(self.0.join("boxes-room"), [1; MIN_ROOM]) {
            Err(error) if is_full(&error) => Err(fault("cannot write a scratch file", &error)),
            _ => Ok(()),
        }
    }

    /// The bytes of the largest file in and below it, other than `ours`.
    pub fn largest_file_but(&self, ours: &[PathBuf]) -> u64 {
        let entries = walkdir::WalkDir::new(&self.0).into_iter().flatten();
        let files =
            entries.filter(|e| e.file_type().is_file() && !ours.iter().any(|p| p == e.path()));
        files.filter_map(|file| Some(file.metadata().ok()?.len())).max().unwrap_or(0)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        os::remove_folder(&self.0);
    }
}

/// A fault of the disk that holds the scratch folders. It is never a verdict on a solution.
pub fn fault(action: impl fmt::Display, reason: &io::Error) -> Error {
    Error::io(format_args!("{action} in {}", env::temp_dir().display()), reason)
        .with_help("set TMPDIR to a folder that has room, and in which programs may run")
}

fn is_full(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded)
}
