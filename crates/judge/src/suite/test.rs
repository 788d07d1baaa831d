//! A test, as the recipe or the file from which its input is made when it is needed.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
    sync::Arc,
};

use boxes_core::{Cpu, Error, ErrorKind, Header, Input, Instance, Reader, Seconds};
use boxes_harness::generate::Recipe;

use crate::{
    folder::TestFile,
    run::test_case::{Oracle, TestCase},
};

/// A user's test of up to this many teams stays in memory. A larger one is read again.
const MAX_KEPT_TEAMS: usize = 100_000;

/// Where a test comes from, which is how to get it again.
#[derive(Clone, Debug)]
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
    File(Arc<UsersTest>),
}

/// A user's test, as it was when the judge started.
#[derive(Debug)]
pub(super) struct UsersTest {
    pub(super) path: PathBuf,
    /// The number in its answer file, if it has one.
    pub(super) answer: Option<Seconds>,
    pub(super) fingerprint: u64,
    /// The input, unless it is too large to keep.
    kept: Option<Instance<'static>>,
}

impl UsersTest {
    /// Reads both files at once, so that they belong together.
    pub(super) fn read(file: TestFile) -> Result<(Header, Self), Error> {
        let (input, fingerprint) = read_input(&file.input)?;
        let (header, answer) = (input.header(), file.read_answer()?);
        let kept = (header.teams() <= MAX_KEPT_TEAMS).then_some(input);
        Ok((header, Self { path: file.input, answer, fingerprint, kept }))
    }

    fn instance(&self) -> Result<Instance<'static>, Error> {
        if let Some(input) = &self.kept {
            return Ok(input.clone());
        }
        let (input, fingerprint) = read_input(&self.path)?;
        if fingerprint != self.fingerprint {
            let cause = format!("{} has changed since the judge started", self.path.display());
            return Err(Error::new(ErrorKind::Io, cause).with_help("run the judge again"));
        }
        Ok(input)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Test {
    pub(super) source: Source,
    pub(crate) header: Header,
}

impl Test {
    /// A test that holds its own input.
    pub(crate) fn holding(instance: Instance<'static>, origin: Origin) -> Self {
        Self { header: instance.header(), source: Source::Listed(instance, origin) }
    }

    /// The input, if the test holds it.
    pub(crate) fn listed(&self) -> Option<&Instance<'static>> {
        if let Source::Listed(instance, _) = &self.source { Some(instance) } else { None }
    }

    pub(crate) fn instance(&self) -> Result<Instance<'static>, Error> {
        match &self.source {
            Source::Listed(instance, _) => Ok(instance.clone()),
            Source::Generated(recipe) => recipe.build(),
            Source::File(file) => file.instance(),
        }
    }

    /// Its input with its answer. A user's answer file overrules the solvers.
    pub(crate) fn case(&self, oracle: Oracle<'_>) -> Result<TestCase, Error> {
        let case = oracle.make(|| self.instance())?;
        let expected = self.given_answer().map_or(case.expected, |(_, given)| given);
        Ok(TestCase { expected, ..case })
    }

    pub(crate) fn origin(&self) -> Origin {
        match &self.source {
            Source::Listed(_, origin) => origin.clone(),
            Source::Generated(recipe) => Origin::Generated(*recipe),
            Source::File(file) => Origin::File(file.path.clone()),
        }
    }

    /// The user's file and the answer that came with it.
    pub(crate) fn given_answer(&self) -> Option<(&Path, Seconds)> {
        match &self.source {
            Source::File(file) => Some((&file.path, file.answer?)),
            _ => None,
        }
    }
}

/// An input, and a hash of its numbers.
fn read_input(path: &Path) -> Result<(Instance<'static>, u64), Error> {
    let input = Reader::start(Input::open(path)?, Cpu::detect())?.collect()?;
    let mut hasher = DefaultHasher::new();
    (input.header().to_string(), input.positions()).hash(&mut hasher);
    Ok((input, hasher.finish()))
}
