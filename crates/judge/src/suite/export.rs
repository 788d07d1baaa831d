//! Writes a suite to a folder, for use on another judge.

use std::{collections::HashSet, hash::BuildHasher, io::Write, path::Path};

use boxes_core::{Error, Solver};
use boxes_harness::agreed_answer;
use boxes_process::interrupt;

use super::Suite;
use crate::{Progress, folder::OutputFolder};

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
        mut progress: impl FnMut(Progress),
    ) -> Result<usize, Error> {
        let mut folder = OutputFolder::create(folder)?;
        let mut counts = vec![0; self.subtasks.len()];
        let mut written: HashSet<u64> = HashSet::new();
        for (index, test) in self.tests.iter().enumerate() {
            interrupt::check()?;
            progress(self.progress_at(index));
            let instance = test.instance()?;
            // Two small random tests can be the same.
            let hash = written.hasher().hash_one((test.header.to_string(), instance.positions()));
            if !written.insert(hash) {
                continue;
            }
            let answer = agreed_answer(references, &instance)?;
            let subtasks = self.subtasks.iter().zip(&mut counts);
            for (subtask, count) in subtasks.filter(|(subtask, _)| subtask.fits(test.header)) {
                *count += 1;
                let name = format!("subtask{subtask}/{count:03}");
                folder.write(&format!("{name}.in"), |file| instance.write_to(file))?;
                folder.write(&format!("{name}.out"), |mut file| writeln!(file, "{answer}"))?;
            }
        }
        folder.keep();
        Ok(written.len())
    }
}
