//! Writes a suite to a folder, for use on another judge.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind, Solver, Subtask};

use super::{progress::Progress, suite::Suite};
use crate::{agreed_answer, interrupt};

impl Suite {
    /// Writes each test as `subtaskS/NNN.in`, in every subtask that it counts in, with the answer
    /// that `references` agree on in `NNN.out`. Returns the number of different tests.
    ///
    /// # Errors
    ///
    /// If `folder` is not empty, if a write fails, or on Ctrl-C. What was written is then removed.
    pub fn export(
        &self,
        folder: &Path,
        references: &[&dyn Solver],
        progress: impl FnMut(Progress<'_>),
    ) -> Result<usize, Error> {
        let is_new = match fs::read_dir(folder).map(|mut entries| entries.next()) {
            Ok(None) => false,
            Ok(Some(_)) => {
                let cause = format!("{} is not empty", folder.display());
                return Err(
                    Error::new(ErrorKind::Usage, cause).with_help("name a new or empty folder")
                );
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => true,
            Err(error) => return Err(cannot_write(folder, &error)),
        };
        let written = self.write_tests(folder, references, progress);
        if written.is_err() {
            // Half a suite would pass for a whole one. Only the first error is worth reporting.
            for &subtask in &self.subtasks {
                let _ = fs::remove_dir_all(subfolder(folder, subtask));
            }
            if is_new {
                let _ = fs::remove_dir(folder);
            }
        }
        written.map(|()| self.tests.len())
    }

    fn write_tests(
        &self,
        folder: &Path,
        references: &[&dyn Solver],
        mut progress: impl FnMut(Progress<'_>),
    ) -> Result<(), Error> {
        let mut counts = vec![0; self.subtasks.len()];
        for (index, test) in self.tests.iter().enumerate() {
            interrupt::check()?;
            progress(self.progress_at(index));
            let instance = test.instance()?;
            let answer = agreed_answer(references, &instance)?;
            let subtasks = self.subtasks.iter().zip(&mut counts);
            for (&subtask, count) in subtasks.filter(|(subtask, _)| subtask.fits(test.header)) {
                *count += 1;
                let subfolder = subfolder(folder, subtask);
                let input = subfolder.join(format!("{count:03}.in"));
                fs::create_dir_all(&subfolder)
                    .and_then(|()| instance.write_to(File::create_new(&input)?))
                    .and_then(|()| fs::write(input.with_extension("out"), format!("{answer}\n")))
                    .map_err(|error| cannot_write(&input, &error))?;
            }
        }
        Ok(())
    }
}

fn subfolder(folder: &Path, subtask: Subtask) -> PathBuf {
    folder.join(format!("subtask{subtask}"))
}

fn cannot_write(path: &Path, reason: &io::Error) -> Error {
    Error::io(format_args!("cannot write {}", path.display()), reason)
}
