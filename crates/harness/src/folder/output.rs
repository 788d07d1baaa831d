//! A folder of results, which is written whole or not at all.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind};

/// A folder that was new or empty. Unless it is kept, dropping it removes what was written.
pub struct OutputFolder {
    path: PathBuf,
    /// The files and folders that were made, in that order.
    made: Vec<PathBuf>,
}

impl OutputFolder {
    /// Makes the folder if it is not there.
    ///
    /// # Errors
    ///
    /// If it is not empty, or no file can be made in it.
    pub fn create(path: &Path) -> Result<Self, Error> {
        if fs::read_dir(path).is_ok_and(|mut entries| entries.next().is_some()) {
            let cause = format!("{} is not empty", path.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help("name a new or empty folder"));
        }
        let mut folder = Self { path: path.to_owned(), made: Vec::new() };
        let ready = folder.make_folders(path).and_then(|()| tempfile::tempfile_in(path));
        ready.map(|_| folder).map_err(|error| cannot_write(path, &error))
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
        self.made.push(path.clone());
        fill(file).map_err(|error| cannot_write(&path, &error))
    }

    /// Leaves all that was written in place.
    pub fn keep(mut self) {
        self.made.clear();
    }

    fn make_folders(&mut self, path: &Path) -> io::Result<()> {
        let missing: Vec<&Path> = path.ancestors().take_while(|part| !part.exists()).collect();
        self.made.extend(missing.into_iter().rev().map(Path::to_owned));
        fs::create_dir_all(path)
    }
}

impl Drop for OutputFolder {
    fn drop(&mut self) {
        for path in self.made.iter().rev() {
            let _ = if path.is_dir() { fs::remove_dir(path) } else { fs::remove_file(path) };
        }
    }
}

fn cannot_write(path: &Path, reason: &io::Error) -> Error {
    Error::io(format_args!("cannot write {}", path.display()), reason)
}
