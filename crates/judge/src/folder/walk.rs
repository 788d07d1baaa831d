//! Lists the files in and below a folder, and keeps account of whatever is passed over.

use std::{
    ffi::OsStr,
    io,
    path::{Path, PathBuf},
};

use boxes_core::{Error, counted, path_name};
use itertools::Itertools;
use walkdir::{DirEntry, WalkDir};

use super::natural_order;

/// A note names this many files for each reason, and counts the rest.
const MAX_NAMED: usize = 8;

pub(crate) struct Walk {
    /// In natural order.
    pub(crate) files: Vec<PathBuf>,
    /// Those that are broken, or were not followed.
    pub(crate) links: Vec<PathBuf>,
    /// Whatever else is no file to use.
    pub(crate) left_out: LeftOut,
}

impl Walk {
    /// It `follows` only some of the links in the folder.
    pub(crate) fn of(folder: &Path, follows: impl Fn(&Path) -> bool) -> Result<Self, Error> {
        let (mut files, mut links, mut left_out) = (Vec::new(), Vec::new(), LeftOut::default());
        let mut entries = WalkDir::new(folder).follow_links(true).into_iter();
        while let Some(entry) = entries.next() {
            let path = entry.as_ref().map_or_else(|error| error.path(), |entry| Some(entry.path()));
            let path = path.unwrap_or(folder).to_owned();
            let is_inside = path != folder;
            let is_hidden = is_inside && path.file_name().is_some_and(is_hidden);
            let is_link = is_inside
                && entry.as_ref().map_or_else(|_| path.is_symlink(), DirEntry::path_is_symlink);
            match entry {
                _ if is_hidden || is_link && !(follows(&path) && path.exists()) => {
                    if entry.is_ok_and(|entry| entry.file_type().is_dir()) {
                        entries.skip_current_dir();
                    }
                    if is_hidden { left_out.add(path, "hidden") } else { links.push(path) }
                }
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) if entry.file_type().is_file() => files.push(path),
                Ok(_) => left_out.add(path, "not a regular file"),
                Err(error) if error.loop_ancestor().is_some() => {
                    left_out.add(path, "a link that loops");
                }
                Err(error) => return Err(unreadable(folder, error)),
            }
        }
        files.sort_by(|a, b| natural_order(a, b));
        Ok(Self { files, links, left_out })
    }
}

/// The error for what cannot be read in or below `folder`.
pub(super) fn unreadable(folder: &Path, error: walkdir::Error) -> Error {
    let action = format!("cannot read {}", error.path().unwrap_or(folder).display());
    Error::io(action, &error.into_io_error().unwrap_or(io::ErrorKind::Other.into()))
}

/// It includes what a system adds by itself. A Mac's archiver adds `__MACOSX`. Windows' Explorer adds
/// two files of settings, and `NAME:Zone.Identifier` beside a download that it copies into WSL.
pub(crate) fn is_hidden(name: &OsStr) -> bool {
    let name = name.to_string_lossy().to_ascii_lowercase();
    name.starts_with('.')
        || name.ends_with("zone.identifier")
        || ["__macosx", "desktop.ini", "thumbs.db"].contains(&name.as_str())
}

/// Files that were not used, each with the reason.
#[derive(Default)]
pub(crate) struct LeftOut(Vec<(&'static str, PathBuf)>);

impl LeftOut {
    pub(crate) fn add(&mut self, path: PathBuf, why: &'static str) {
        self.0.push((why, path));
    }

    /// Counts them, and names them as seen from `folder`.
    pub(crate) fn describe(&self, folder: &Path) -> Option<String> {
        let sorted = self.0.iter().sorted_by(|a, b| a.0.cmp(b.0).then(natural_order(&a.1, &b.1)));
        let by_reason = sorted.collect_vec();
        let mut groups = by_reason.chunk_by(|a, b| a.0 == b.0).map(|group| {
            let name = |path: &Path| path_name(path.strip_prefix(folder).unwrap_or(path));
            let names = group.iter().take(MAX_NAMED).map(|(_, path)| name(path)).join(", ");
            match group.len().saturating_sub(MAX_NAMED) {
                0 => format!("{names} ({})", group[0].0),
                more => format!("{names} and {more} more ({})", group[0].0),
            }
        });
        let count = counted(self.0.len(), "file");
        (!self.0.is_empty()).then(|| format!("left out {count}: {}", groups.join(", ")))
    }
}
