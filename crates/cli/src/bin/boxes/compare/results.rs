//! The table of results: a row for each input, with a cell for each solver or solution.

use std::time::Duration;

use boxes_cli::{
    With,
    console::{Status, shell_word},
};
use boxes_core::{Error, Instance, Seconds, Solver};
use boxes_harness::timed_answer;
use boxes_judge::{Trial, Verdict};
use itertools::Itertools;

use super::inputs::Input;

pub(super) struct Table {
    pub(super) columns: Vec<Column>,
    pub(super) rows: Vec<Row>,
}

#[derive(Clone)]
pub(super) struct Column {
    pub(super) name: String,
    /// `None` for a user's solution.
    pub(super) solver: Option<&'static dyn Solver>,
    /// The arguments that name it to `boxes judge`.
    pub(super) arguments: String,
}

impl Column {
    pub(super) fn of_solution(name: String, with: &With) -> Self {
        Self { arguments: format!("{}{with}", shell_word(&name)), name, solver: None }
    }
}

impl From<&'static dyn Solver> for Column {
    fn from(solver: &'static dyn Solver) -> Self {
        let name = solver.name().to_owned();
        Self { arguments: format!("--algo {name}"), name, solver: Some(solver) }
    }
}

pub(super) struct Row {
    pub(super) input: Input,
    /// In the order of the table's columns.
    pub(super) cells: Vec<(Column, Cell)>,
}

pub(super) enum Cell {
    /// The answer, and the time of one run.
    Answered(Seconds, Duration),
    /// Why the solver does not accept the input.
    Refused(String),
    /// The error that came instead of an answer, such as a lack of memory.
    Failed(Error),
    /// The first error of a solution that does not compile, and any help.
    Unbuilt(String, Vec<String>),
    /// A run that the judge did not accept.
    Rejected(Box<Trial>),
    /// The program failed on an earlier input.
    Ended,
}

impl Table {
    pub(super) fn of(columns: impl IntoIterator<Item = impl Into<Column>>) -> Self {
        Self { columns: columns.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// Whether its times are those of whole runs, whose answers the judge has checked.
    pub(super) fn has_solutions(&self) -> bool {
        self.columns.iter().any(|column| column.solver.is_none())
    }

    /// The built-in solvers, each with the index of its column.
    pub(super) fn solvers(&self) -> impl Iterator<Item = (usize, &'static dyn Solver)> {
        self.columns.iter().enumerate().filter_map(|(index, column)| Some((index, column.solver?)))
    }

    /// A broken limit on time or memory is what a scan is for, and so is no failure.
    pub(super) fn status(&self) -> Status {
        let cells = self.rows.iter().flat_map(|row| &row.cells).map(|(_, cell)| match cell {
            Cell::Failed(_) if self.has_solutions() => Status::Failed,
            cell => Status::of(cell.verdict().is_none() || cell.broke_a_limit()),
        });
        cells.fold(Status::of(self.agrees()), Status::max)
    }

    /// Measures an input, and adds its row.
    pub(super) fn add(&mut self, input: Input, instance: Result<Instance<'_>, Error>) -> &Row {
        let solvers = self.solvers().map(|(_, solver)| solver).collect_vec();
        self.rows.push(Row::measure(&solvers, input, instance));
        &self.rows[self.rows.len() - 1]
    }

    /// The cells of the column with this index.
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
        self.has_solutions() || self.rows.iter().all(Row::is_checked)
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
                Err(error) => Cell::Failed(error),
            }
        };
        let cells = solvers.iter().map(|&solver| (solver.into(), cell(solver))).collect();
        Self { input, cells }
    }

    /// The solvers that answered: name, answer and time.
    pub(super) fn answers(&self) -> impl Iterator<Item = (&str, Seconds, Duration)> {
        self.cells.iter().filter_map(|(column, cell)| match *cell {
            Cell::Answered(seconds, time) => Some((&*column.name, seconds, time)),
            _ => None,
        })
    }

    /// Why each other solver did not.
    pub(super) fn reasons(&self) -> impl Iterator<Item = String> {
        self.cells
            .iter()
            .filter_map(|(column, cell)| Some(format!("{}: {}", column.name, cell.reason()?)))
    }

    /// Whether no two answers differ.
    pub(super) fn agrees(&self) -> bool {
        self.answers().map(|(_, seconds, _)| seconds).all_equal()
            && self.cells.iter().all(|(_, cell)| cell.verdict() != Some(Verdict::WrongAnswer))
    }

    /// Whether there are two answers to compare.
    pub(super) fn is_checked(&self) -> bool {
        self.answers().count() >= 2
    }
}

impl Cell {
    /// Why it has no answer.
    pub(super) fn reason(&self) -> Option<String> {
        match self {
            Self::Answered(..) => None,
            Self::Refused(why) | Self::Unbuilt(why, _) => Some(why.clone()),
            Self::Failed(error) => Some(error.to_string()),
            Self::Rejected(trial) => Some(trial.verdict.meaning().to_owned()),
            Self::Ended => Some("it failed on a smaller input".to_owned()),
        }
    }

    /// The judge's verdict, if that is a failure.
    pub(super) fn verdict(&self) -> Option<Verdict> {
        match self {
            Self::Unbuilt(..) => Some(Verdict::CompileError),
            Self::Rejected(trial) => Some(trial.verdict),
            Self::Answered(..) | Self::Refused(_) | Self::Failed(_) | Self::Ended => None,
        }
    }

    pub(super) fn broke_a_limit(&self) -> bool {
        matches!(self.verdict(), Some(Verdict::TimeLimit | Verdict::MemoryLimit))
    }

    pub(super) fn ends_a_column(&self) -> bool {
        self.verdict().is_some() || matches!(self, Self::Failed(_))
    }

    pub(super) fn time(&self) -> Option<Duration> {
        if let Self::Answered(_, time) = self { Some(*time) } else { None }
    }
}
