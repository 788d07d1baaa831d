//! The judge's tests. A suite holds only what it takes to make each one when its turn comes.

mod export;
mod files;
pub(super) mod generated;

use std::{
    cmp::Reverse,
    path::{Path, PathBuf},
};

use boxes_core::{Error, Header, Instance, Seconds, Subtask};

use super::{Progress, counterexample::work};
use crate::generate::{Recipe, Seed};

/// Where a test comes from, which is how to get it again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Origin {
    /// A tiny input, which is quickest to type.
    Listed,
    /// The generator.
    Generated(Recipe),
    /// A user's file.
    File(PathBuf),
}

#[derive(Clone, Debug)]
enum Source {
    /// With the test that it was shrunk from, if it was.
    Listed(Instance<'static>, Origin),
    Generated(Recipe),
    /// With its answer, if a file gives one.
    File(PathBuf, Option<Seconds>),
}

#[derive(Clone, Debug)]
pub(super) struct Test {
    source: Source,
    pub(super) header: Header,
}

impl Test {
    /// A test that holds its own input.
    pub(super) fn holding(instance: Instance<'static>, origin: Origin) -> Self {
        Self { header: instance.header(), source: Source::Listed(instance, origin) }
    }

    /// Orders tests by how deep a recursion goes on them: most with many teams and a small K.
    pub(super) fn depth(&self) -> (usize, Reverse<usize>) {
        (self.header.teams(), Reverse(self.header.capacity()))
    }

    /// The input, if the test holds it.
    pub(super) fn listed(&self) -> Option<&Instance<'static>> {
        if let Source::Listed(instance, _) = &self.source { Some(instance) } else { None }
    }

    pub(super) fn instance(&self) -> Result<Instance<'static>, Error> {
        match &self.source {
            Source::Listed(instance, _) => Ok(instance.clone()),
            Source::Generated(recipe) => recipe.build(),
            Source::File(path, _) => files::open(path)?.collect(),
        }
    }

    pub(super) fn origin(&self) -> Origin {
        match &self.source {
            Source::Listed(_, origin) => origin.clone(),
            Source::Generated(recipe) => Origin::Generated(*recipe),
            Source::File(path, _) => Origin::File(path.clone()),
        }
    }

    /// The user's file and the answer that came with it.
    pub(super) fn given_answer(&self) -> Option<(&Path, Seconds)> {
        match &self.source {
            Source::File(path, answer) => Some((path, (*answer)?)),
            _ => None,
        }
    }
}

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
            scope: Scope::Many,
        }
    }

    /// Whether it is a single input, and so too little for a score.
    pub fn is_one_input(&self) -> bool {
        self.scope != Scope::Many
    }

    /// How many of its tests count in a subtask.
    pub fn tests_in(&self, subtask: Subtask) -> usize {
        self.tests.iter().filter(|test| subtask.fits(test.header)).count()
    }

    /// For a user's tests, how many there are, and which files were not used.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// How far the work has come when the test with this index is reached.
    pub(super) fn progress_at(&self, index: usize) -> Progress<'static> {
        let total = |tests: &[Test]| tests.iter().map(|test| work(test.header) as f64).sum::<f64>();
        let subtask = self.subtasks.iter().find(|subtask| subtask.fits(self.tests[index].header));
        let subtask = *subtask.expect("every test fits a subtask of its suite");
        Progress::Testing(total(&self.tests[..index]) / total(&self.tests), subtask)
    }
}
