//! Prints the results in the chosen format. One solution's failure does not wait for its advice.

use std::collections::HashSet;

use boxes_cli::console;
use boxes_core::{Error, Subtask};
use boxes_harness::judge::Suite;

use super::{class, csv, json, report, row::Row};
use crate::{args::JudgeArgs, output};

/// Up to this many files are one student's attempts, and each gets a full report.
const MOST_IN_FULL: usize = 3;
const CUT_SHORT: &str = "The advice was cut short.";

pub(super) struct Printer<'a> {
    args: &'a JudgeArgs,
    suite: &'a Suite,
    subtasks: &'a [Subtask],
    is_class: bool,
    /// The start of the report, if that has been printed.
    head: String,
    notes: HashSet<String>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        args: &'a JudgeArgs,
        suite: &'a Suite,
        subtasks: &'a [Subtask],
        files: usize,
    ) -> Self {
        let is_class = files > MOST_IN_FULL && !suite.is_one_input();
        Self { args, suite, subtasks, is_class, head: String::new(), notes: HashSet::new() }
    }

    /// Prints as much of the report on the only solution as no advice can change.
    pub(super) fn begin(&mut self, row: &Row) -> Result<(), Error> {
        if !self.args.is_for_a_program() {
            self.print_notes(std::slice::from_ref(row));
            self.head = report::head(self.args, row, self.suite, self.subtasks);
        }
        if self.head.is_empty() { Ok(()) } else { console::print(&self.head) }
    }

    /// Prints whatever is still to be printed.
    pub(super) fn finish(mut self, rows: &[Row]) -> Result<(), Error> {
        self.print_notes(rows);
        if self.args.json {
            output::write_json(None, &json::of(rows))
        } else if self.args.csv {
            output::write(None, |out| csv::write(rows, self.subtasks, out))
        } else {
            self.rest(rows, "").map_or(Ok(()), console::print)
        }
    }

    /// The same after Ctrl-C, for rows that have their scores and no advice.
    pub(super) fn finish_early(mut self, rows: &[Row]) -> Result<(), Error> {
        self.print_notes(rows);
        self.print_partial(self.rest(rows, CUT_SHORT))
    }

    /// Half a result must not pass for a whole one with a program that reads it.
    pub(super) fn print_partial(&self, text: Option<String>) -> Result<(), Error> {
        if self.args.is_for_a_program() {
            text.into_iter().for_each(console::aside);
            return Ok(());
        }
        text.map_or(Ok(()), console::print)
    }

    /// The report less its head, with a `remark` at the end of the advice.
    fn rest(&self, rows: &[Row], remark: &str) -> Option<String> {
        let Self { args, suite, subtasks, .. } = *self;
        let whole = match self.is_class {
            true => class::of(rows, subtasks, &report::coverage(args, suite, subtasks), remark),
            false => report::of(args, rows, suite, subtasks, remark),
        };
        let rest = whole.strip_prefix(&self.head).unwrap_or(&whole);
        Some(rest.strip_prefix('\n').unwrap_or(rest).to_owned()).filter(|rest| !rest.is_empty())
    }

    fn print_notes(&mut self, rows: &[Row]) {
        let notes = rows.iter().flat_map(|row| &row.judged).flat_map(|judged| &judged.card.notes);
        notes.filter(|note| self.notes.insert(note.to_string())).for_each(console::note);
    }
}
