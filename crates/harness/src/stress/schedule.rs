//! The order of a stress run's cases. It depends on the seed and the subtask, and never on the
//! clock, so `--cases` replays any run up to any point.

use std::iter;

use boxes_core::{Error, Instance, Subtask};

use crate::generate::{Purpose, Random, Recipe, Request, Seed, Shape, every_input};

/// The most teams of a tiny case.
const TINY_TEAMS: usize = 8;

/// A kind of case. The sweep comes first, and then rounds of the other three.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Every tiny input, in order.
    Sweep,
    /// Random inputs with N ≤ 8.
    Tiny,
    /// Random inputs with N up to 1,000, and now and then 20,000.
    Medium,
    /// A random input of each subtask's largest N.
    Full,
}

impl Stage {
    /// Its name in a table.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sweep => "every tiny input",
            Self::Tiny => "random, N ≤ 8",
            Self::Medium => "random, N ≤ 20,000",
            Self::Full => "random, full size",
        }
    }
}

/// How many cases each stage has.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    /// The largest N and L of the sweep.
    sweep: (usize, u32),
    tiny: usize,
    medium: usize,
}

impl Pace {
    pub(super) const SOLVERS: Self = Self { sweep: (5, 8), tiny: 100_000, medium: 1_000 };
    /// A case costs a process, which is about a thousand times as much.
    pub(super) const PROGRAM: Self = Self { sweep: (3, 5), tiny: 500, medium: 100 };
}

pub(super) struct Case {
    pub(super) stage: Stage,
    pub(super) recipe: Option<Recipe>,
    pub(super) instance: Instance<'static>,
}

/// An endless list of cases, of one subtask or of all. With `past_statement`, some have an L that
/// only the product's limits allow.
pub(super) fn cases(
    seed: Seed,
    only: Option<Subtask>,
    pace: Pace,
    past_statement: bool,
) -> impl Iterator<Item = Result<Case, Error>> {
    let subtasks = only.map_or(Subtask::ALL.to_vec(), |subtask| vec![subtask]);
    let sweep = every_input(pace.sweep.0, pace.sweep.1)
        .filter(move |instance| only.is_none_or(|subtask| subtask.fits(instance.header())))
        .map(|instance| Ok(Case { stage: Stage::Sweep, recipe: None, instance }));

    let turns = subtasks.clone().into_iter().cycle();
    let round = iter::repeat_n(Stage::Tiny, pace.tiny)
        .chain(iter::repeat_n(Stage::Medium, pace.medium))
        .chain(iter::repeat_n(Stage::Full, subtasks.len()));
    let mut random = Random::new(seed, Purpose::Schedule);
    sweep.chain(round.cycle().zip(turns).map(move |(stage, subtask)| {
        let mut request = Request::new(random.pick(Shape::ALL), random.seed());
        let teams = match stage {
            Stage::Sweep | Stage::Tiny => random.count(1..=TINY_TEAMS),
            Stage::Medium if random.one_in(10) => random.count(1..=20_000),
            Stage::Medium => TINY_TEAMS + random.any_magnitude(1_000) as usize,
            Stage::Full => subtask.max_teams(),
        };
        (request.subtask, request.teams) = (Some(subtask), Some(teams.min(subtask.max_teams())));
        if past_statement && stage != Stage::Full && random.one_in(10) {
            (request.subtask, request.sections) =
                (None, Some(i32::MAX as u32 - random.within(0..=1)));
        }
        let recipe = request.resolve()?;
        Ok(Case { stage, recipe: Some(recipe), instance: recipe.build()? })
    }))
}
