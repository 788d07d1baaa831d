//! The table as CSV: a row for each input, with each column's time in seconds, or its verdict.

use std::io::{self, Write};

use itertools::{Itertools, chain};

use super::{
    inputs::Input,
    results::{Row, Table},
};
use crate::spreadsheet;

pub(super) fn write(table: &Table, out: impl Write) -> io::Result<()> {
    let headings = chain(["input", "n", "k"], table.columns.iter().map(|column| &*column.name));
    let rows = table.rows.iter().map(|Row { input, cells }| {
        let name = match input {
            Input::File(name, _) => name.clone(),
            _ => input.subtask().iter().join(""),
        };
        let (teams, capacity) = (input.header().teams(), input.header().capacity());
        let times = cells.iter().map(|(_, cell)| match cell.time() {
            Some(time) => time.as_secs_f64().to_string(),
            None => cell.verdict().iter().join(""),
        });
        chain([name, teams.to_string(), capacity.to_string()], times).collect()
    });
    spreadsheet::write(chain([headings.map(str::to_owned).collect()], rows), out)
}
