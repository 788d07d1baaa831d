//! A user's folder of tests.

use std::{
    collections::HashSet,
    hash::{DefaultHasher, Hasher},
    path::Path,
};

use boxes_core::{Cpu, Error, ErrorKind, Input, Reader, Subtask};

use super::{Source, Suite, Test};
use crate::{folder::find_tests, interrupt};

impl Suite {
    /// The tests in and below `folder`, in any [layout](crate::folder). Copies of a test run once.
    ///
    /// # Errors
    ///
    /// If none fits any of `subtasks`, or an input or an answer file is invalid.
    pub fn from_folder(subtasks: &[Subtask], folder: &Path) -> Result<Self, Error> {
        let listing = find_tests(folder)?;
        let (mut tests, mut warnings, mut seen) = (Vec::new(), Vec::new(), HashSet::new());
        for file in listing.tests {
            interrupt::check()?;
            let (reader, mut positions) = (open(&file.input)?, DefaultHasher::new());
            let header = reader.header();
            // A bad file is reported now, not after minutes of judging.
            reader.for_each_batch(|batch| {
                positions.write(bytemuck::cast_slice(batch));
                Ok(())
            })?;
            if Subtask::fitting(header).next().is_none() {
                warnings
                    .push(format!("{} fits no subtask, so it is not used", file.input.display()));
            }
            let answer = file.read_answer()?;
            if seen.insert((header.to_string(), positions.finish(), answer)) {
                tests.push(Test { source: Source::File(file.input, answer), header });
            }
        }
        let first = tests[0].header;
        let suite = Self { warnings, note: Some(listing.note), ..Self::new(subtasks, tests) };
        if suite.tests.is_empty() {
            let cause =
                format!("no test in {} fits any subtask that is being scored", folder.display());
            let misfit = subtasks.last().and_then(|subtask| subtask.check(first).err());
            let help = misfit.map(|why| format!("for its first test, {why}"));
            return Err(help
                .into_iter()
                .fold(Error::new(ErrorKind::Usage, cause), Error::with_help));
        }
        Ok(suite)
    }
}

pub(super) fn open(path: &Path) -> Result<Reader<'static>, Error> {
    Reader::start(Input::open(path)?, Cpu::detect())
}
