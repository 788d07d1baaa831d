//! The table of results: a row for each input, with a cell for each solver.

use std::time::Duration;

use boxes_core::{Error, Instance, Seconds, Solver};
use boxes_harness::timed_answer;
use itertools::Itertools;

use super::inputs::Input;

pub(super) struct Table {
    pub(super) solvers: Vec<&'static dyn Solver>,
    pub(super) rows: Vec<Row>,
}

pub(super) struct Row {
    pub(super) input: Input,
    /// In the order of the table's solvers.
    pub(super) cells: Vec<(&'static dyn Solver, Cell)>,
}

pub(super) enum Cell {
    /// The answer, and the time of one run.
    Answered(Seconds, Duration),
    /// Why the solver does not accept the input.
    Refused(String),
    /// The error that came instead of an answer, such as a lack of memory.
    Failed(String),
}

impl Table {
    /// Measures an input, and adds its row.
    pub(super) fn add(&mut self, input: Input, instance: Result<Instance<'_>, Error>) -> &Row {
        self.rows.push(Row::measure(&self.solvers, input, instance));
        &self.rows[self.rows.len() - 1]
    }

    /// The cells of the solver with this index.
    pub(super) fn column(&self, index: usize) -> impl Iterator<Item = (&Input, &Cell)> {
        self.rows.iter().map(move |row| (&row.input, &row.cells[index].1))
    }

    /// The points of the subtasks that the solver with this index has solved.
    pub(super) fn points(&self, index: usize) -> u32 {
        let solved = self.column(index).filter(|(_, cell)| cell.time().is_some());
        solved.filter_map(|(input, _)| Some(input.subtask()?.points())).sum()
    }

    pub(super) fn accepts_any(&self, index: usize) -> bool {
        self.column(index).any(|(_, cell)| !matches!(cell, Cell::Refused(_)))
    }

    pub(super) fn agrees(&self) -> bool {
        self.rows.iter().all(Row::agrees)
    }

    pub(super) fn is_checked(&self) -> bool {
        self.rows.iter().all(Row::is_checked)
    }
}

impl Row {
    /// Runs every solver that accepts the input. If its `instance` could not be made, each of them fails.
    pub(super) fn measure(
        solvers: &[&'static dyn Solver],
        input: Input,
        instance: Result<Instance<'_>, Error>,
    ) -> Self {
        let cell = |solver: &dyn Solver| {
            if let Some(reason) = input.refusal(solver) {
                return Cell::Refused(reason);
            }
            match instance.as_ref().map_err(Error::clone).and_then(|it| timed_answer(solver, it)) {
                Ok((seconds, time)) => Cell::Answered(seconds, time),
                Err(error) => Cell::Failed(error.to_string()),
            }
        };
        let cells = solvers.iter().map(|&solver| (solver, cell(solver))).collect();
        Self { input, cells }
    }

    /// The solvers that answered: name, answer and time.
    pub(super) fn answers(&self) -> impl Iterator<Item = (&'static str, Seconds, Duration)> {
        self.cells.iter().filter_map(|(solver, cell)| match *cell {
            Cell::Answered(seconds, time) => Some((solver.name(), seconds, time)),
            _ => None,
        })
    }

    /// Why each other solver did not.
    pub(super) fn reasons(&self) -> impl Iterator<Item = String> {
        self.cells.iter().filter_map(|(solver, cell)| match cell {
            Cell::Refused(why) | Cell::Failed(why) => Some(format!("{}: {why}", solver.name())),
            Cell::Answered(..) => None,
        })
    }

    /// Whether no two answers differ.
    pub(super) fn agrees(&self) -> bool {
        self.answers().map(|(_, seconds, _)| seconds).all_equal()
    }

    /// Whether there are two answers to compare.
    pub(super) fn is_checked(&self) -> bool {
        self.answers().count() >= 2
    }
}

impl Cell {
    pub(super) fn time(&self) -> Option<Duration> {
        if let Self::Answered(_, time) = self { Some(*time) } else { None }
    }
}
