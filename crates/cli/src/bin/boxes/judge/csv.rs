//! The judge's results as CSV, for a spreadsheet.

use std::io::{self, Write};

use boxes_cli::console::printable;
use boxes_core::Subtask;
use csv::{Terminator, WriterBuilder};

use super::{Row, why};

pub(super) fn write(rows: &[Row], subtasks: &[Subtask], mut out: impl Write) -> io::Result<()> {
    // Without the byte-order mark, Excel reads the names in a local code page.
    let mut csv =
        WriterBuilder::new().terminator(Terminator::CRLF).from_writer(Vec::from("\u{FEFF}"));
    let columns = subtasks
        .iter()
        .flat_map(|s| ["verdict", "points", "time"].map(|what| format!("subtask {s} {what}")));
    let headings = ["solution", "score"].map(str::to_owned).into_iter().chain(columns);
    csv.write_record(headings.chain(["why".to_owned()]))?;
    for row in rows {
        let mut cells = vec![as_text(&row.name)];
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
            judged.compile_error_cause.clone().unwrap_or_else(|| why::in_brief(&judged.card))
        });
        cells.push(as_text(&why.or(row.reason()).unwrap_or_default()));
        csv.write_record(cells)?;
    }
    out.write_all(&csv.into_inner().map_err(|error| error.into_error())?)
}

/// An apostrophe keeps a spreadsheet from taking a student's words for a formula.
fn as_text(words: &str) -> String {
    let words = printable(words);
    if words.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{words}") } else { words }
}
