//! Where an input comes from. None holds its positions, so only one input is in memory at a time.

use std::{collections::BTreeSet, fmt};

use boxes_core::{Error, Header, Solver, Subtask, grouped};
use boxes_harness::generate::{Recipe, Request, Shape};

use crate::{
    args::{CompareArgs, JUDGE_SEED},
    values::Axis,
};

/// The first values of N in a scan. They are close together, for a method that is exponential.
const FIRST_TEAMS: [usize; 6] = [2, 4, 8, 12, 16, 20];
/// In a scan of N, K stops growing at the limit of subtask 5.
const MOST_CAPACITY: usize = 3_000;

pub(super) enum Input {
    /// A user's input, and its name.
    File(String, Header),
    /// The input that stands for a subtask.
    Subtask(Subtask, Recipe),
    /// One step of a scan.
    Step(Recipe),
}

/// The inputs of `--grow`. It displays as the rule for the number that does not grow.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    pub(super) axis: Axis,
    /// N, or the largest N if that grows.
    teams: usize,
    /// The same for K, if the user has chosen it.
    capacity: Option<usize>,
    /// K is then never above N, as in the judge's tests.
    is_for_solutions: bool,
}

impl Input {
    /// It has the largest N, and the K nearest to N/2, which is the hardest.
    pub(super) fn of_subtask(subtask: Subtask) -> Result<Self, Error> {
        let teams = subtask.max_teams();
        let (least, most) = subtask.capacities(teams).into_inner();
        Ok(Self::Subtask(subtask, uniform(teams, (teams / 2).clamp(least, most), Some(subtask))?))
    }

    pub(super) fn header(&self) -> Header {
        match self {
            Self::File(_, header) => *header,
            Self::Subtask(_, recipe) | Self::Step(recipe) => recipe.header(),
        }
    }

    pub(super) fn subtask(&self) -> Option<Subtask> {
        if let Self::Subtask(subtask, _) = self { Some(*subtask) } else { None }
    }

    pub(super) fn recipe(&self) -> Option<Recipe> {
        match self {
            Self::File(..) => None,
            Self::Subtask(_, recipe) | Self::Step(recipe) => Some(*recipe),
        }
    }

    /// What a sentence calls it.
    pub(super) fn label(&self) -> String {
        match self {
            Self::File(name, _) => name.clone(),
            Self::Subtask(subtask, _) => format!("subtask {subtask}"),
            Self::Step(recipe) => {
                let (teams, capacity) = (recipe.header().teams(), recipe.header().capacity());
                format!("N = {} and K = {}", grouped(teams), grouped(capacity))
            }
        }
    }

    /// Why a solver does not accept it. For a subtask, a solver must accept every K.
    pub(super) fn refusal(&self, solver: &dyn Solver) -> Option<String> {
        let header = self.header();
        solver.refusal(header).or_else(|| {
            let (least, most) = self.subtask()?.capacities(header.teams()).into_inner();
            let with_k = |k: usize| Header::new(header.teams(), k, header.sections());
            [least, most].into_iter().flat_map(with_k).find_map(|header| solver.refusal(header))
        })
    }
}

impl Axis {
    pub(super) fn of(self, input: &Input) -> usize {
        if self == Self::N { input.header().teams() } else { input.header().capacity() }
    }
}

impl Scan {
    pub(super) fn new(axis: Axis, args: &CompareArgs) -> Self {
        let teams = args.teams.unwrap_or(if axis == Axis::N { 10_000_000 } else { 100_000 });
        let is_for_solutions = !args.inputs.is_empty();
        let capacity = args.capacity.map(|k| if is_for_solutions { k.min(teams) } else { k });
        Self { axis, teams, capacity, is_for_solutions }
    }

    pub(super) fn inputs(self) -> Result<Vec<Input>, Error> {
        let mut sizes: BTreeSet<usize> = match self.axis {
            Axis::N => FIRST_TEAMS.into_iter().chain(decades(&[30, 100])).collect(),
            Axis::K => decades(&[1, 2, 5]).collect(),
        };
        sizes.retain(|&size| size < self.last());
        sizes.extend(self.subtasks().map(|(size, _)| size).chain([self.last()]));
        sizes.into_iter().map(|size| self.at(size).map(Input::Step)).collect()
    }

    fn last(self) -> usize {
        self.capacity.filter(|_| self.axis == Axis::K).unwrap_or(self.teams)
    }

    /// The subtasks whose [hardest input](Input::of_subtask) it has, each with the size of that input.
    pub(super) fn subtasks(self) -> impl Iterator<Item = (usize, Subtask)> {
        Subtask::ALL.into_iter().filter_map(move |subtask| {
            let hardest = Input::of_subtask(subtask).ok()?;
            let size = Some(self.axis.of(&hardest)).filter(|&size| size <= self.last())?;
            (self.at(size).ok()?.header() == hardest.header()).then_some((size, subtask))
        })
    }

    /// The input whose N or K has this size.
    pub(super) fn at(self, size: usize) -> Result<Recipe, Error> {
        let (teams, capacity) = match self.axis {
            Axis::N => (size, self.capacity.unwrap_or((size / 2).clamp(1, MOST_CAPACITY))),
            Axis::K => (self.teams, size),
        };
        uniform(teams, if self.is_for_solutions { capacity.min(teams) } else { capacity }, None)
    }

    /// A flag with which this solver would accept every input of the scan.
    pub(super) fn flag_for(self, solver: &dyn Solver) -> Option<String> {
        let with_k =
            [1, self.teams].map(|k| (format!("-k {k}"), Self { capacity: Some(k), ..self }));
        let with_n = FIRST_TEAMS.map(|n| (format!("-n {n}"), Self { teams: n, ..self }));
        let mut choices = with_k.into_iter().chain(with_n.into_iter().rev());
        let accepts =
            |inputs: Vec<Input>| inputs.iter().all(|input| input.refusal(solver).is_none());
        choices.find(|(_, scan)| scan.inputs().is_ok_and(accepts)).map(|(flag, _)| flag)
    }
}

impl fmt::Display for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.axis, self.capacity) {
            (Axis::N, None) => write!(f, "K = min(N/2, {})", grouped(MOST_CAPACITY)),
            (Axis::N, Some(most @ 2..)) if self.is_for_solutions => {
                write!(f, "K = min(N, {})", grouped(most))
            }
            (Axis::N, Some(capacity)) => write!(f, "K = {}", grouped(capacity)),
            (Axis::K, _) => write!(f, "N = {}", grouped(self.teams)),
        }
    }
}

/// These numbers, then ten times each, and so on up to the largest N.
fn decades(first: &[usize]) -> impl Iterator<Item = usize> {
    (0..9).flat_map(move |power| {
        first.iter().map(move |size| size.saturating_mul(10_usize.pow(power)))
    })
}

/// Teams anywhere in the largest hall, from a fixed seed.
fn uniform(teams: usize, capacity: usize, subtask: Option<Subtask>) -> Result<Recipe, Error> {
    let mut request = Request::new(Shape::Uniform, JUDGE_SEED);
    (request.teams, request.capacity) = (Some(teams), Some(capacity));
    (request.subtask, request.sections) = (subtask, Some(Subtask::MAX_SECTIONS));
    request.resolve()
}
