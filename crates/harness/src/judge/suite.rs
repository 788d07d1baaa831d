//! The judge's tests. A suite holds only what it takes to make each one when its turn comes.

use std::path::{Path, PathBuf};

use boxes_core::{Cpu, Error, ErrorKind, Header, Input, Instance, Reader, Seconds, Subtask};
use walkdir::WalkDir;

use super::{excerpt, solution::read_answer_file};
use crate::generate::{Purpose, Random, Recipe, Request, Seed, Shape, every_input};

/// The example, then the smallest input that shows each mistake of public solutions: K, L and the
/// positions. With these listed, no seed lets such a mistake through.
const KNOWN_TRAPS: [(usize, u32, &[u32]); 5] = [
    (2, 8, &[1, 2, 5]),
    (1, 2, &[1, 1]),
    (1, 3, &[1, 2]),
    (2, 5, &[2, 3, 4]),
    (2, 3, &[0, 1, 1, 2]),
];
const TINY_TESTS: usize = 80;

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

#[derive(Debug)]
enum Source {
    Listed(Instance<'static>),
    Generated(Recipe),
    /// With its answer, if a file gives one.
    File(PathBuf, Option<Seconds>),
}

#[derive(Debug)]
pub(super) struct Test {
    source: Source,
    pub(super) header: Header,
    /// The subtasks that it counts in.
    pub(super) subtasks: Vec<Subtask>,
}

impl Test {
    pub(super) fn instance(&self) -> Result<Instance<'static>, Error> {
        match &self.source {
            Source::Listed(instance) => Ok(instance.clone()),
            Source::Generated(recipe) => recipe.build(),
            Source::File(path, _) => open(path)?.collect(),
        }
    }

    pub(super) fn origin(&self) -> Origin {
        match &self.source {
            Source::Listed(_) => Origin::Listed,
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

/// Tests, and the subtasks to score with them.
#[derive(Debug)]
pub struct Suite {
    pub(super) subtasks: Vec<Subtask>,
    pub(super) tests: Vec<Test>,
    pub(super) warnings: Vec<String>,
}

impl Suite {
    /// Our own tests for these subtasks: tiny inputs, every shape, and the largest N with several K.
    /// A subtask's tests do not depend on which others are chosen.
    ///
    /// # Errors
    ///
    /// None in practice: every request that it makes of the generator fits its subtask.
    pub fn generate(subtasks: &[Subtask], seed: Seed) -> Result<Self, Error> {
        let mut seeds = Random::new(seed, Purpose::Schedule);
        let mut tests = Vec::new();
        for (subtask, seed) in Subtask::ALL.map(|subtask| (subtask, seeds.seed())) {
            if subtasks.contains(&subtask) {
                let mut add = |header: Header, source: Source| {
                    tests.push(Test { source, header, subtasks: vec![subtask] });
                };
                for instance in listed()?.filter(|instance| subtask.fits(instance.header())) {
                    add(instance.header(), Source::Listed(instance));
                }
                for request in requests(subtask, seed) {
                    let recipe = request.resolve()?;
                    add(recipe.header(), Source::Generated(recipe));
                }
            }
        }
        Ok(Self { subtasks: subtasks.to_vec(), tests, warnings: Vec::new() })
    }

    /// The `.in` files in and below `folder`, each counted in those of `subtasks` that it fits.
    ///
    /// # Errors
    ///
    /// If there is none, or an input or an answer file is invalid.
    pub fn from_folder(subtasks: &[Subtask], folder: &Path) -> Result<Self, Error> {
        let (mut tests, mut warnings) = (Vec::new(), Vec::new());
        for entry in WalkDir::new(folder).sort_by_file_name() {
            let path = entry.map_err(unreadable)?.into_path();
            if path.extension().is_none_or(|extension| extension != "in") || !path.is_file() {
                continue;
            }
            let reader = open(&path)?;
            let header = reader.header();
            // A bad file is reported now, not after minutes of judging.
            reader.for_each_batch(|_| Ok(()))?;
            if Subtask::fitting(header).next().is_none() {
                warnings.push(format!("{} fits no subtask, so it is not used", path.display()));
            }
            let subtasks =
                subtasks.iter().copied().filter(|subtask| subtask.fits(header)).collect();
            let answer = answer_beside(&path)?;
            tests.push(Test { source: Source::File(path, answer), header, subtasks });
        }
        if tests.is_empty() {
            let cause = format!("{} has no .in files", folder.display());
            return Err(Error::new(ErrorKind::Usage, cause).with_help(
                "a test is NAME.in, with its answer in NAME.out or NAME.ans if you have it",
            ));
        }
        tests.sort_by_key(|test| test.header.teams());
        Ok(Self { subtasks: subtasks.to_vec(), tests, warnings })
    }
}

fn listed() -> Result<impl Iterator<Item = Instance<'static>>, Error> {
    let traps = KNOWN_TRAPS
        .map(|(k, l, positions)| Instance::new(Header::new(positions.len(), k, l)?, positions));
    Ok(every_input(2, 4).chain(traps.into_iter().collect::<Result<Vec<_>, _>>()?))
}

/// From small to large, so that the first failure is already a simple one.
fn requests(subtask: Subtask, seed: Seed) -> Vec<Request> {
    let mut random = Random::new(seed, Purpose::Schedule);
    let (largest, mut requests) = (subtask.max_teams(), Vec::new());
    let request = |shape: Shape, teams: usize, random: &mut Random| Request {
        subtask: Some(subtask),
        teams: Some(teams.min(largest)),
        ..Request::new(shape, random.seed())
    };
    for index in 0..TINY_TESTS {
        let shape = if index % 2 == 0 { Shape::Uniform } else { random.pick(Shape::ALL) };
        let tiny = request(shape, 3 + index * 6 / TINY_TESTS, &mut random);
        requests.push(Request { sections: Some(random.within(2..=12)), ..tiny });
    }
    for teams in [10, 1_000, 20_000] {
        requests.extend(Shape::ALL.iter().map(|&shape| request(shape, teams, &mut random)));
    }
    let allowed = subtask.capacities(largest);
    let most = *allowed.end();
    for (shape, capacity) in [
        (Shape::MaxAnswer, 1),
        (Shape::Uniform, 7),
        (Shape::FarSide, most.isqrt()),
        (Shape::Uniform, most / 2),
        (Shape::FarSide, most - 1),
        (Shape::Uniform, most),
    ] {
        let capacity = Some(capacity.clamp(*allowed.start(), most));
        let sections = Some(Subtask::MAX_SECTIONS);
        requests.push(Request { capacity, sections, ..request(shape, largest, &mut random) });
    }
    requests
}

fn open(path: &Path) -> Result<Reader<'static>, Error> {
    Reader::start(Input::open(path)?, Cpu::detect())
}

fn unreadable(error: walkdir::Error) -> Error {
    let action =
        format!("cannot read {}", error.path().unwrap_or(Path::new("the tests")).display());
    Error::io(action, &error.into_io_error().unwrap_or(std::io::ErrorKind::Other.into()))
}

fn answer_beside(input: &Path) -> Result<Option<Seconds>, Error> {
    let files = ["out", "ans"].map(|extension| input.with_extension(extension));
    let Some(file) = files.iter().find(|file| file.is_file()) else { return Ok(None) };
    let bytes = read_answer_file(file);
    // PowerShell saves UTF-16, and some editors add a byte-order mark to UTF-8.
    let mut text = String::new();
    let mut decoder = encoding_rs_io::DecodeReaderBytes::new(bytes.as_slice());
    let _ = std::io::Read::read_to_string(&mut decoder, &mut text);
    let padding = |c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\x1A');
    text.trim_matches(padding).parse().map(Some).map_err(|_| {
        let (file, found) = (file.display(), excerpt::answer(&bytes));
        Error::new(
            ErrorKind::Syntax,
            format!("{file}: expected one whole number, but found \"{found}\""),
        )
    })
}
