//! What it takes to make one test when its turn comes.

use std::path::{Path, PathBuf};

use boxes_core::{Cpu, Error, Header, Input, Instance, Reader, Seconds};

use crate::{
    generate::Recipe,
    judge::test_case::{Oracle, TestCase},
};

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
pub(super) enum Source {
    /// With the test that it was shrunk from, if it was.
    Listed(Instance<'static>, Origin),
    Generated(Recipe),
    /// With its answer, if a file gives one.
    File(PathBuf, Option<Seconds>),
}

#[derive(Clone, Debug)]
pub(in crate::judge) struct Test {
    pub(super) source: Source,
    pub(in crate::judge) header: Header,
}

impl Test {
    /// A test that holds its own input.
    pub(in crate::judge) fn holding(instance: Instance<'static>, origin: Origin) -> Self {
        Self { header: instance.header(), source: Source::Listed(instance, origin) }
    }

    /// The input, if the test holds it.
    pub(in crate::judge) fn listed(&self) -> Option<&Instance<'static>> {
        if let Source::Listed(instance, _) = &self.source { Some(instance) } else { None }
    }

    pub(in crate::judge) fn instance(&self) -> Result<Instance<'static>, Error> {
        match &self.source {
            Source::Listed(instance, _) => Ok(instance.clone()),
            Source::Generated(recipe) => recipe.build(),
            Source::File(path, _) => open(path)?.collect(),
        }
    }

    /// Its input with its answer. A user's answer file overrules the solvers.
    pub(in crate::judge) fn case(&self, oracle: Oracle<'_>) -> Result<TestCase, Error> {
        let case = oracle.make(|| self.instance())?;
        let expected = self.given_answer().map_or(case.expected, |(_, given)| given);
        Ok(TestCase { expected, ..case })
    }

    pub(in crate::judge) fn origin(&self) -> Origin {
        match &self.source {
            Source::Listed(_, origin) => origin.clone(),
            Source::Generated(recipe) => Origin::Generated(*recipe),
            Source::File(path, _) => Origin::File(path.clone()),
        }
    }

    /// The user's file and the answer that came with it.
    pub(in crate::judge) fn given_answer(&self) -> Option<(&Path, Seconds)> {
        match &self.source {
            Source::File(path, answer) => Some((path, (*answer)?)),
            _ => None,
        }
    }
}

pub(super) fn open(path: &Path) -> Result<Reader<'static>, Error> {
    Reader::start(Input::open(path)?, Cpu::detect())
}
