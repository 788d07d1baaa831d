//! The judge's tests. A suite holds only what it takes to make each one when its turn comes.

pub(crate) mod export;
mod files;
pub(super) mod generated;
mod test;

use std::path::PathBuf;

use boxes_core::{Error, Subtask};
use boxes_harness::generate::Seed;
pub use test::Origin;
pub(super) use test::Test;

/// How much a suite asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scope {
    Many,
    /// A single file.
    OneTest,
    /// An input that the user is debugging, so it is not shrunk and no pattern is looked for.
    ThisInputOnly,
}

/// One pool of tests, and the subtasks to score with it. A test counts in each that it fits.
#[derive(Debug)]
pub struct Suite {
    pub(super) subtasks: Vec<Subtask>,
    /// By rising N, so that the first failure is already a simple one.
    pub(super) tests: Vec<Test>,
    pub(super) warnings: Vec<String>,
    /// The seed of generated tests. A user's have none.
    pub(super) seed: Option<Seed>,
    note: Option<String>,
    /// The folder of a user's tests, and their answer files.
    pub paths: Vec<PathBuf>,
    pub(super) scope: Scope,
}

impl Suite {
    /// Our own tests for these subtasks: every tiny input, random small ones, and every shape up to
    /// the largest N. K is never above N. A subtask's tests do not depend on which others are chosen.
    ///
    /// # Errors
    ///
    /// None in practice: every request that it makes of the generator fits its subtask.
    pub fn generate(subtasks: &[Subtask], seed: Seed) -> Result<Self, Error> {
        Ok(Self { seed: Some(seed), ..Self::new(subtasks, generated::pool(seed)?) })
    }

    fn new(subtasks: &[Subtask], mut tests: Vec<Test>) -> Self {
        tests.retain(|test| subtasks.iter().any(|subtask| subtask.fits(test.header)));
        tests.sort_by_key(|test| test.header.teams());
        Self {
            subtasks: subtasks.to_vec(),
            tests,
            warnings: Vec::new(),
            seed: None,
            note: None,
            paths: Vec::new(),
            scope: Scope::Many,
        }
    }

    /// Whether we generated its tests.
    pub(super) fn is_ours(&self) -> bool {
        self.seed.is_some()
    }

    /// Whether it is a single input, and so too little for a score.
    pub fn is_one_input(&self) -> bool {
        self.scope != Scope::Many
    }

    /// How many of its tests count in a subtask.
    pub fn tests_in(&self, subtask: Subtask) -> usize {
        self.tests.iter().filter(|test| subtask.fits(test.header)).count()
    }

    /// The largest N of a user's tests. Ours reach the largest N of each subtask.
    pub fn users_largest_n(&self) -> Option<usize> {
        self.tests.last().filter(|_| !self.is_ours()).map(|test| test.header.teams())
    }

    /// For a user's tests, how many there are, and which files were not used.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }
}
