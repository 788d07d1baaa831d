//! Prints the results in the chosen format. One solution's failure does not wait for its advice.

use std::collections::HashSet;

use boxes_cli::console::{self, printable};
use boxes_core::{Error, Subtask};
use boxes_judge::{Suite, folder::OutputFolder};
use itertools::Itertools;

use super::{class, csv, files, json, report, row::Row};
use crate::{args::JudgeArgs, output};

/// Up to this many files are one student's attempts, and each gets a full report.
pub(super) const MAX_IN_FULL: usize = 3;
const ASK_FOR_REPORTS: &str = "To save the marks and each full report, add --reports DIR.";
const CUT_SHORT: &str = "The judge was stopped before it had finished its advice.";

pub(super) struct Printer<'a> {
    args: &'a JudgeArgs,
    suite: &'a Suite,
    subtasks: &'a [Subtask],
    is_class: bool,
    /// Whether the start of the report on the only solution has been printed.
    has_begun: bool,
    notes: HashSet<String>,
    /// The folder of `--reports`.
    folder: Option<OutputFolder>,
}

impl<'a> Printer<'a> {
    pub(super) fn new(
        args: &'a JudgeArgs,
        suite: &'a Suite,
        subtasks: &'a [Subtask],
        files: usize,
    ) -> Result<Self, Error> {
        let is_class = files > MAX_IN_FULL && !suite.is_one_input();
        let folder = args.reports.as_deref().map(OutputFolder::create).transpose()?;
        Ok(Self {
            args,
            suite,
            subtasks,
            is_class,
            has_begun: false,
            notes: HashSet::new(),
            folder,
        })
    }

    /// Prints as much of the report on the only solution as no advice can change.
    pub(super) fn begin(&mut self, row: &Row) -> Result<(), Error> {
        if self.args.is_for_a_program() {
            return Ok(());
        }
        self.print_notes(std::slice::from_ref(row));
        self.has_begun = true;
        console::print(report::head(self.args, row, self.suite, self.subtasks))
    }

    /// Prints whatever is still to be printed.
    pub(super) fn finish(mut self, rows: &[Row]) -> Result<(), Error> {
        self.print_notes(rows);
        let Self { args, suite, subtasks, .. } = self;
        let report = |row: &Row| match &row.judged {
            Ok(judged) => {
                let notes = judged
                    .card
                    .notes
                    .iter()
                    .map(|note| format!("note: {}\n", printable(note)))
                    .join("");
                notes + &report::of(args, std::slice::from_ref(row), suite, subtasks, "")
            }
            Err(error) => console::error_text(error),
        };
        let written = self
            .folder
            .take()
            .map(|folder| files::write(folder, rows, subtasks, report))
            .transpose();
        let printed = if args.json {
            output::write_json(None, &json::of(rows))
        } else if args.csv {
            let reports = written.as_ref().ok().and_then(Option::as_deref);
            output::write(None, |out| csv::write(rows, reports, subtasks, out))
        } else {
            let remark = match &args.reports {
                None if self.is_class => ASK_FOR_REPORTS.to_owned(),
                Some(folder) if self.is_class && written.is_ok() => {
                    format!(
                        "--reports has written the marks and each full report to {}",
                        printable(folder.display())
                    )
                }
                _ => String::new(),
            };
            self.rest(rows, &remark).map_or(Ok(()), console::print)
        };
        written.and(printed)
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
        let rest = match rows {
            [row] if self.has_begun => {
                let tail = report::tail(row, suite, subtasks, remark);
                if tail.is_empty() { tail } else { format!("\n{tail}") }
            }
            _ if self.is_class => class::of(args, rows, suite, subtasks, remark),
            _ => report::of(args, rows, suite, subtasks, remark),
        };
        Some(rest).filter(|rest| !rest.is_empty())
    }

    fn print_notes(&mut self, rows: &[Row]) {
        let notes = rows.iter().flat_map(|row| &row.judged).flat_map(|judged| &judged.card.notes);
        notes.filter(|note| self.notes.insert(note.to_string())).for_each(console::note);
    }
}
