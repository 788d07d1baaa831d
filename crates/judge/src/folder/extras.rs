//! Reads the files that go beside a solution: those of `--with`, and the rest of a Kattis solution's folder.

use std::path::{Path, PathBuf};

use boxes_core::{Error, ErrorKind, grouped, path_name};
use boxes_languages::{Private, SavedFile};
use walkdir::{DirEntry, WalkDir};

use super::{is_hidden, walk};

/// Each solution gets its own copy, so one file or folder may have this much at most.
const MOST_FILES: usize = 5_000;
const MOST_BYTES: u64 = 100 << 20;

/// The files and folders of `--with`, each under its own name.
pub(crate) fn named(paths: &[PathBuf], private: &Private) -> Result<Vec<SavedFile>, Error> {
    let (mut files, mut names) = (Vec::new(), Vec::new());
    for path in paths {
        let refuse = |why: &str| {
            Err(Error::new(ErrorKind::Usage, format!("--with {}: {why}", path_name(path))))
        };
        let real = path
            .canonicalize()
            .map_err(|error| Error::io(format_args!("cannot open {}", path_name(path)), &error))?;
        let name = PathBuf::from(path.file_name().or(real.file_name()).unwrap_or_default());
        if real.is_dir() && private.is_in(&real) {
            return refuse(
                "this folder holds a solution, a test or your home folder; name only the files that are needed",
            );
        } else if !real.is_dir() && !real.is_file() {
            return refuse("this is no file or folder");
        } else if names.iter().any(|(other, place)| *other == name && *place != real) {
            return refuse("an earlier --with has the same name");
        }
        files.extend(within(path, &name, |_| true)?);
        names.push((name, real));
    }
    Ok(files)
}

/// A file, or the files in and below a folder that are not hidden. `path` is called `name` in the copy.
/// It leaves out a link that it is not to follow.
pub(crate) fn within(
    path: &Path,
    name: &Path,
    follows: impl Fn(&Path) -> bool,
) -> Result<Vec<SavedFile>, Error> {
    let (mut files, mut bytes) = (Vec::new(), 0);
    let is_wanted = |entry: &DirEntry| {
        entry.depth() == 0
            || !is_hidden(entry.file_name()) && (!entry.path_is_symlink() || follows(entry.path()))
    };
    let entries = WalkDir::new(path).follow_links(true).into_iter();
    for (count, entry) in entries.filter_entry(is_wanted).enumerate() {
        let entry = match entry {
            // A link that is broken, or that loops.
            Err(error) if error.path().is_some_and(Path::is_symlink) => continue,
            entry => entry.map_err(|error| walk::unreadable(path, error))?,
        };
        bytes += entry.metadata().map_or(0, |about| about.len());
        if count > MOST_FILES || bytes > MOST_BYTES {
            let (path, files, megabytes) = (path_name(path), grouped(MOST_FILES), MOST_BYTES >> 20);
            let cause =
                format!("{path} is too large to copy: over {files} files or {megabytes} MB");
            return Err(Error::new(ErrorKind::Usage, cause)
                .with_help("name a large library with -I in CXXFLAGS, or with PYTHONPATH"));
        }
        files.extend(entry.file_type().is_file().then(|| entry.into_path()));
    }
    let read = |file: &PathBuf| {
        SavedFile::read(file, name.iter().chain(file.strip_prefix(path).unwrap_or(file)).collect())
    };
    files.iter().map(read).collect()
}
