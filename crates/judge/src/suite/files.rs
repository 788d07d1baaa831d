//! A user's tests: a folder, a file or one input.

use std::{collections::HashSet, path::Path};

use boxes_core::{Error, ErrorKind, Instance, Subtask};
use boxes_process::interrupt;

use super::{
    Scope, Suite,
    test::{Origin, Source, Test, UsersTest},
};
use crate::folder::find_tests;

impl Suite {
    /// The tests in and below `folder`, in any [layout](crate::folder). Copies of a test run once.
    ///
    /// # Errors
    ///
    /// If none fits any of `subtasks`, or an input or an answer file is invalid.
    pub fn from_folder(subtasks: &[Subtask], folder: &Path) -> Result<Self, Error> {
        let listing = find_tests(folder)?;
        let (mut tests, mut warnings, mut seen) = (Vec::new(), listing.warnings, HashSet::new());
        let answers = listing.tests.iter().filter_map(|test| test.answer.clone());
        let paths = answers.chain([folder.to_owned()]).collect();
        for file in listing.tests {
            interrupt::check()?;
            // A bad file is reported now, not after minutes of judging.
            let (header, test) = UsersTest::read(file)?;
            if Subtask::fitting(header).next().is_none() {
                warnings
                    .push(format!("{} fits no subtask, so it is not used", test.path.display()));
            }
            if seen.insert((test.fingerprint, test.answer)) {
                tests.push(Test { source: Source::File(test.into()), header });
            }
        }
        let scope = if folder.is_file() { Scope::OneTest } else { Scope::Many };
        let suite = Self::of_users_tests(
            subtasks,
            tests,
            format!("no test in {} fits any", folder.display()),
        )?;
        Ok(Self { warnings, note: Some(listing.note), scope, paths, ..suite })
    }

    /// One input, to be run as it is.
    ///
    /// # Errors
    ///
    /// If it fits none of `subtasks`.
    pub fn from_input(subtasks: &[Subtask], input: Instance<'static>) -> Result<Self, Error> {
        let tests = vec![Test::holding(input, Origin::Listed)];
        let suite = Self::of_users_tests(subtasks, tests, "the input fits no".to_owned())?;
        Ok(Self { scope: Scope::ThisInputOnly, ..suite })
    }

    /// `none_fits` starts the error for that.
    fn of_users_tests(
        subtasks: &[Subtask],
        tests: Vec<Test>,
        none_fits: String,
    ) -> Result<Self, Error> {
        let first = tests[0].header;
        let suite = Self::new(subtasks, tests);
        if suite.tests.is_empty() {
            let error =
                Error::new(ErrorKind::Usage, format!("{none_fits} subtask that is being scored"));
            let misfit = subtasks.last().and_then(|subtask| subtask.check(first).err());
            let help = misfit.map(|why| format!("for `{first}`, {why}"));
            return Err(help.into_iter().fold(error, Error::with_help));
        }
        Ok(suite)
    }
}
