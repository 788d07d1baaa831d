//! The judge's results as CSV, for a spreadsheet.

use std::io::{self, Write};

use boxes_core::Subtask;

use super::{Row, why};
use crate::spreadsheet;

/// `reports` has the name of each row's report, if those are written.
pub(super) fn write(
    rows: &[Row],
    reports: Option<&[String]>,
    subtasks: &[Subtask],
    out: impl Write,
) -> io::Result<()> {
    let columns = subtasks
        .iter()
        .flat_map(|s| ["verdict", "points", "time"].map(|what| format!("subtask {s} {what}")));
    let headings = ["solution", "score"].map(str::to_owned).into_iter().chain(columns);
    let last = ["why"].into_iter().chain(reports.map(|_| "report"));
    let mut lines = vec![headings.chain(last.map(str::to_owned)).collect()];
    for (index, row) in rows.iter().enumerate() {
        let mut cells = vec![row.name.clone()];
        match &row.judged {
            Ok(judged) => {
                cells.push(judged.card.score().to_string());
                cells.extend(judged.card.marks.iter().flat_map(|mark| {
                    let time = format!("{:.3}", mark.cpu_time.as_secs_f64());
                    [mark.verdict.to_string(), mark.points().to_string(), time]
                }));
            }
            // A solution that was not judged has no score, which is not a score of 0.
            Err(_) => {
                cells.push(String::new());
                cells.extend(subtasks.iter().flat_map(|_| ["error", "", ""].map(str::to_owned)));
            }
        }
        let why = row.judged.as_ref().ok().map(|judged| {
            judged
                .compile_error
                .as_ref()
                .map_or_else(|| why::in_brief(&judged.card), |it| it.cause.clone())
        });
        cells.push(why.or(row.reason()).unwrap_or_default());
        cells.extend(reports.map(|names| names[index].clone()));
        lines.push(cells);
    }
    spreadsheet::write(lines, out)
}
