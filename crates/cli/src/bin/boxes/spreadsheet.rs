//! Writes CSV that Excel and LibreOffice open as it is meant.

use std::io::{self, Write};

use boxes_cli::console::printable;
use csv::{Terminator, WriterBuilder};

pub(crate) fn write(
    rows: impl IntoIterator<Item = Vec<String>>,
    mut out: impl Write,
) -> io::Result<()> {
    // Without the byte-order mark, Excel reads the names in a local code page.
    // LibreOffice splits a cell at a semicolon too. The writer quotes any cell with a comment sign.
    let mut csv = WriterBuilder::new()
        .terminator(Terminator::CRLF)
        .comment(Some(b';'))
        .from_writer(Vec::from("\u{FEFF}"));
    for row in rows {
        csv.write_record(row.iter().map(|cell| as_text(cell)))?;
    }
    out.write_all(&csv.into_inner().map_err(|error| error.into_error())?)
}

/// An apostrophe keeps a spreadsheet from taking a student's words for a formula.
fn as_text(words: &str) -> String {
    let words = printable(words);
    if words.trim_start().starts_with(['=', '+', '-', '@']) { format!("'{words}") } else { words }
}
