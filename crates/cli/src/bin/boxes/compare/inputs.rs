//! Where an input comes from. None holds its positions, so only one input is in memory at a time.

use boxes_core::{Error, Header, Solver, Subtask};
use boxes_harness::generate::{Recipe, Request, Shape};

use crate::args::JUDGE_SEED;

#[derive(Clone)]
pub(super) enum Input {
    /// A user's input, and its name.
    File(String, Header),
    /// The input that stands for a subtask.
    Subtask(Subtask, Recipe),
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
            Self::Subtask(_, recipe) => recipe.header(),
        }
    }

    pub(super) fn subtask(&self) -> Option<Subtask> {
        if let Self::Subtask(subtask, _) = self { Some(*subtask) } else { None }
    }

    pub(super) fn recipe(&self) -> Option<Recipe> {
        match self {
            Self::File(..) => None,
            Self::Subtask(_, recipe) => Some(*recipe),
        }
    }

    /// What a sentence calls it.
    pub(super) fn label(&self) -> String {
        match self {
            Self::File(name, _) => name.clone(),
            Self::Subtask(subtask, _) => format!("subtask {subtask}"),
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

/// Teams anywhere in the largest hall, from a fixed seed.
fn uniform(teams: usize, capacity: usize, subtask: Option<Subtask>) -> Result<Recipe, Error> {
    let mut request = Request::new(Shape::Uniform, JUDGE_SEED);
    (request.teams, request.capacity) = (Some(teams), Some(capacity));
    (request.subtask, request.sections) = (subtask, Some(Subtask::MAX_SECTIONS));
    request.resolve()
}
