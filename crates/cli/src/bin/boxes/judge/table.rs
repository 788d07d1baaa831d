//! The judge's tables. Each fits 80 columns, unless that would leave too little room for its text.

use boxes_cli::console::{self, BAD, GOOD, megabytes, printable};
use boxes_core::Subtask;
use boxes_judge::{Mark, Verdict};
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Judged, Row, why};
use crate::names::short_names;

const COLUMNS: usize = 80;
/// No name is cut shorter than this, and no reason is wrapped narrower.
const NARROWEST: usize = 16;
/// Names are cut to leave this much room for the reasons.
const ROOM_FOR_WHY: usize = 28;
const GAP: usize = 2;

/// One solution's row.
struct Line {
    name: String,
    /// A cell for each subtask, and then the score if there is one.
    results: Vec<String>,
    why: String,
}

/// One solution, with a row for each subtask.
pub(super) fn by_subtask(marks: &[Mark]) -> String {
    let rows = marks.iter().map(|mark| {
        let points = format!("{}/{}", mark.points(), mark.subtask.points());
        [mark.subtask.to_string(), verdict(mark), points].into_iter().chain(usage(mark)).collect()
    });
    console::table(&[">subtask", "verdict", ">points", ">CPU time", ">peak memory"], rows)
}

/// A row for each solution, with its score out of `most_points`. `with_usage`, the time and the memory
/// stand under each verdict, and the full reports below the table say why.
pub(super) fn by_solution(
    rows: &[Row],
    subtasks: &[Subtask],
    most_points: u32,
    with_usage: bool,
) -> String {
    let cell = |mark: &Mark| {
        let below = if with_usage { usage(mark) } else { Vec::new() };
        [verdict(mark)].into_iter().chain(below).join("\n")
    };
    let line = |row: &Row| {
        let (results, why) = match &row.judged {
            Ok(Judged { card, compile_error, .. }) => {
                let score = format!("{}/{most_points}", card.score());
                // A known cause, such as huge arrays, says more than the linker's error does.
                let error = compile_error.as_ref().filter(|_| card.cause.is_none());
                let why = error.map_or_else(|| why::in_words(card), |error| error.cause.clone());
                (
                    card.marks.iter().map(cell).chain([score]).collect(),
                    Some(why).filter(|_| !with_usage),
                )
            }
            Err(_) => (vec!["-".to_owned(); subtasks.len() + 1], row.reason()),
        };
        Line { name: printable(&row.name), results, why: why.unwrap_or_default() }
    };
    lay_out(rows.iter().map(line).collect(), subtasks, Some("score"))
}

/// A row for each name, with the marks that are final and a dash for each other subtask.
pub(super) fn so_far<'a>(
    rows: impl Iterator<Item = (&'a str, &'a Vec<Mark>)>,
    subtasks: &[Subtask],
) -> String {
    let line = |(name, marks): (&str, &Vec<Mark>)| {
        let find = |subtask: &Subtask| marks.iter().find(|mark| mark.subtask == *subtask);
        let results = subtasks.iter().map(|subtask| find(subtask).map_or("-".into(), verdict));
        Line { name: printable(name), results: results.collect(), why: String::new() }
    };
    lay_out(rows.map(line).collect(), subtasks, None)
}

/// The names and the reasons share the room that the results leave. If that is little, the subtasks
/// are headed by their numbers alone.
fn lay_out(lines: Vec<Line>, subtasks: &[Subtask], last_heading: Option<&str>) -> String {
    let headings = |prefix: &str| {
        let numbered = subtasks.iter().map(|subtask| format!("{prefix}{subtask}"));
        numbered.chain(last_heading.map(str::to_owned)).collect_vec()
    };
    let room = |headings: &[String]| {
        let widths = headings.iter().enumerate().map(|(column, heading)| {
            let cells = lines.iter().flat_map(|line| line.results[column].lines());
            GAP + cells.map(::console::measure_text_width).fold(heading.len(), usize::max)
        });
        COLUMNS.saturating_sub(widths.sum())
    };
    let widest_why = lines.iter().map(|line| line.why.width()).max().unwrap_or(0);
    let for_why = if widest_why > 0 { GAP + widest_why.min(ROOM_FOR_WHY) } else { 0 };
    let has_room = room(&headings("sub ")) >= NARROWEST + for_why;
    let headings = headings(if has_room { "sub " } else { "" });
    let room = room(&headings);

    let names = lines.iter().map(|line| line.name.clone()).collect();
    let names = short_names(names, room.saturating_sub(for_why).max(NARROWEST));
    let for_names = names.iter().map(|name| name.width()).fold("solution".len(), usize::max);
    let why_width = room.saturating_sub(for_names + GAP).max(NARROWEST);
    let rows = names.into_iter().zip(lines).map(|(name, line)| {
        [vec![name], line.results, vec![textwrap::fill(&line.why, why_width)]].concat()
    });
    let headings = headings.iter().map(|heading| format!(">{heading}"));
    let last = (widest_why > 0).then(|| "why".to_owned());
    console::table(
        &["solution".to_owned()].into_iter().chain(headings).chain(last).collect_vec(),
        rows,
    )
}

fn verdict(Mark { verdict, .. }: &Mark) -> String {
    match verdict {
        Verdict::Skipped => verdict.to_string(),
        Verdict::Accepted => format!("{GOOD}{verdict}{GOOD:#}"),
        _ => format!("{BAD}{verdict}{BAD:#}"),
    }
}

/// The most CPU time and the peak memory, if anything ran.
fn usage(mark: &Mark) -> Vec<String> {
    let time = format!("{:.2} s", mark.cpu_time.as_secs_f64());
    if mark.elapsed.is_zero() { Vec::new() } else { vec![time, megabytes(mark.memory_bytes)] }
}
