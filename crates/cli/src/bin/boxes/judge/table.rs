//! The judge's tables. Each fits 80 columns, unless that would leave too little of a name.

use boxes_cli::console::{self, BAD, GOOD, megabytes, printable};
use boxes_core::Subtask;
use boxes_harness::judge::{Mark, Scorecard, Verdict};
use itertools::Itertools;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::{Row, why};

const COLUMNS: usize = 80;
/// No name is cut shorter than this.
const SHORTEST_NAME: usize = 20;
const GAP: usize = 2;
/// Holds the place of the reason why a solution was not judged, which runs across the columns.
const REASON: &str = "?";

/// One solution, with a row for each subtask.
pub(super) fn by_subtask(marks: &[Mark]) -> String {
    let rows = marks.iter().map(|mark| {
        let points = format!("{}/{}", mark.points(), mark.subtask.points());
        [mark.subtask.to_string(), verdict(mark), points].into_iter().chain(usage(mark)).collect()
    });
    console::table(&[">subtask", "verdict", ">points", ">CPU time", ">peak memory"], rows)
}

/// A row for each solution; `with_usage`, the time and the memory stand under each verdict.
pub(super) fn by_solution(rows: &[Row], subtasks: &[Subtask], with_usage: bool) -> String {
    let headings =
        subtasks.iter().map(|subtask| format!(">sub {subtask}")).chain([">score".into()]);
    let mut headings = ["solution".to_owned()].into_iter().chain(headings).collect_vec();
    let mut cards = rows.iter().flat_map(|row| &row.judged).map(|judged| &judged.card);
    if !with_usage && cards.any(|card| !why::in_brief(card).is_empty()) {
        headings.push("why".to_owned());
    }
    let layout = |names: &[String]| {
        let cells = rows.iter().zip(names).map(|(row, name)| {
            let results = row
                .judged
                .as_ref()
                .map_or(vec![REASON.into()], |judged| results(&judged.card, with_usage));
            [vec![name.clone()], results].concat()
        });
        console::table(&headings, cells)
    };
    // The names get the room that the other columns leave.
    let nameless = layout(&vec![String::new(); rows.len()]);
    let taken = nameless.lines().nth(1).map_or(0, str::width) - headings[0].len();
    let names = short_names(rows, COLUMNS.saturating_sub(taken).max(SHORTEST_NAME));
    let indent = names.iter().map(|name| name.width()).fold(headings[0].len(), usize::max) + GAP;

    let mut reasons = rows.iter().filter_map(Row::reason);
    let with_reason = |line: &str| match line.strip_suffix(REASON).map(str::trim_end) {
        Some(name) => {
            let reason =
                start_of(&reasons.next().unwrap_or_default(), COLUMNS.saturating_sub(indent));
            format!("{name}{}{BAD}{reason}{BAD:#}", " ".repeat(indent.saturating_sub(name.width())))
        }
        None => line.to_owned(),
    };
    layout(&names).lines().map(with_reason).join("\n")
}

/// The cells of each subtask, the score, and the cause, which shows only under a heading.
fn results(card: &Scorecard, with_usage: bool) -> Vec<String> {
    let cell = |mark: &Mark| {
        let below = if with_usage { usage(mark) } else { Vec::new() };
        [verdict(mark)].into_iter().chain(below).join("\n")
    };
    card.marks.iter().map(cell).chain([card.score().to_string(), why::in_brief(card)]).collect()
}

pub(super) fn verdict(Mark { verdict, .. }: &Mark) -> String {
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

/// If a name is too wide, all lose the folders that they share; and then it loses its middle.
fn short_names(rows: &[Row], width: usize) -> Vec<String> {
    let mut names = rows.iter().map(|row| printable(&row.name)).collect_vec();
    while names.iter().any(|name| name.width() > width)
        && let Some(slash) = names[0].find('/')
        && names.iter().map(|name| name.get(..=slash)).all_equal()
    {
        names.iter_mut().for_each(|name| name.replace_range(..=slash, ""));
    }
    for name in names.iter_mut().filter(|name| name.width() > width) {
        let start = start_of(name, width.div_ceil(2));
        let end = within(name.chars().rev(), width / 2).into_iter().rev();
        *name = start.chars().chain(end).collect();
    }
    names
}

/// `text` if it fits, and otherwise its start and `…`.
fn start_of(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    within(text.chars(), width.saturating_sub(1)).into_iter().chain(['…']).collect()
}

fn within(chars: impl Iterator<Item = char>, width: usize) -> Vec<char> {
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    chars.take_while(fits).collect()
}
