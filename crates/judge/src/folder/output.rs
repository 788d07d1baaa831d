//! A folder of results, which is written whole or not at all.

use std::{
    fs::{self, File},
    io,
    path::{Component, Path, PathBuf},
};

use boxes_core::{Error, ErrorKind};

use super::is_hidden;

/// A folder that was new, or had only hidden files. Unless it is kept, dropping it removes what was written.
pub struct OutputFolder {
    path: PathBuf,
    /// What this run has created, in that order. Nothing else is ever removed.
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl OutputFolder {
    /// Makes the folder if it is not there.
    ///
    /// # Errors
    ///
    /// If it is not empty, or no file can be made in it.
    pub fn create(path: &Path) -> Result<Self, Error> {
        let mut folder = Self { path: path.to_owned(), files: Vec::new(), folders: Vec::new() };
        // A path such as `new/../old` leads somewhere only once its folders exist.
        let entries = folder.make_folders(path).and_then(|()| fs::read_dir(path));
        let mut entries = entries.map_err(|error| cannot_write(path, &error))?;
        if !entries.all(|entry| entry.is_ok_and(|entry| is_hidden(&entry.file_name()))) {
            let cause = format!("{} is not empty", path.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help("name a new or empty folder"));
        }
        tempfile::tempfile_in(path).map(|_| folder).map_err(|error| cannot_write(path, &error))
    }

    /// Makes a new file at this relative path, and lets `fill` write it.
    ///
    /// # Errors
    ///
    /// If the file exists, or cannot be written.
    pub fn write(
        &mut self,
        name: &str,
        fill: impl FnOnce(File) -> io::Result<()>,
    ) -> Result<(), Error> {
        let path = self.path.join(name);
        let file = self
            .make_folders(path.parent().unwrap_or(&path))
            .and_then(|()| File::create_new(&path));
        let file = file.map_err(|error| cannot_write(&path, &error))?;
        self.files.push(path.clone());
        fill(file).map_err(|error| cannot_write(&path, &error))
    }

    /// Leaves all that was written in place.
    pub fn keep(mut self) {
        self.files.clear();
        self.folders.clear();
    }

    fn make_folders(&mut self, path: &Path) -> io::Result<()> {
        if path.is_dir() {
            return Ok(());
        }
        let mut folder = PathBuf::new();
        for part in path.components() {
            folder.push(part);
            match fs::create_dir(&folder) {
                Ok(()) => self.folders.push(folder.clone()),
                Err(_) if folder.exists() || matches!(part, Component::Prefix(_)) => {}
                Err(_) if folder.is_symlink() => {
                    return Err(io::Error::other(format!("{} is a broken link", folder.display())));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}

impl Drop for OutputFolder {
    fn drop(&mut self) {
        for file in &self.files {
            let _ = fs::remove_file(file);
        }
        for folder in self.folders.iter().rev() {
            let _ = fs::remove_dir(folder);
        }
    }
}

fn cannot_write(path: &Path, reason: &io::Error) -> Error {
    Error::io(format_args!("cannot write {}", path.display()), reason)
}
