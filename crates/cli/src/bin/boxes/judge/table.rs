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
    let mut headings = [headings(subtasks), vec![">score".to_owned()]].concat();
    let mut cards = rows.iter().flat_map(|row| &row.judged).map(|judged| &judged.card);
    if !with_usage && cards.any(|card| !why::in_brief(card).is_empty()) {
        headings.push("why".to_owned());
    }
    let cells = rows.iter().map(|row| {
        let judged = row.judged.as_ref();
        (&*row.name, judged.map_or(vec![REASON.into()], |judged| results(&judged.card, with_usage)))
    });
    let (table, indent) = with_names(&headings, cells);

    let mut reasons = rows.iter().filter_map(Row::reason);
    let with_reason = |line: &str| match line.strip_suffix(REASON).map(str::trim_end) {
        Some(name) => {
            let reason =
                start_of(&reasons.next().unwrap_or_default(), COLUMNS.saturating_sub(indent));
            format!("{name}{}{BAD}{reason}{BAD:#}", " ".repeat(indent.saturating_sub(name.width())))
        }
        None => line.to_owned(),
    };
    table.lines().map(with_reason).join("\n")
}

/// A row for each name, with the marks that are settled and a dash for each other subtask.
pub(super) fn so_far<'a>(
    rows: impl Iterator<Item = (&'a str, &'a Vec<Mark>)>,
    subtasks: &[Subtask],
) -> String {
    let cells = rows.map(|(name, marks)| {
        let find = |subtask: &Subtask| marks.iter().find(|mark| mark.subtask == *subtask);
        (name, subtasks.iter().map(|subtask| find(subtask).map_or("-".into(), verdict)).collect())
    });
    with_names(&headings(subtasks), cells).0
}

fn headings(subtasks: &[Subtask]) -> Vec<String> {
    let each = subtasks.iter().map(|subtask| format!(">sub {subtask}"));
    ["solution".to_owned()].into_iter().chain(each).collect()
}

/// A table whose names get the room that the other columns leave, and where its second column starts.
/// If that is too little, the subtasks go by their numbers alone.
fn with_names<'a>(
    headings: &[String],
    rows: impl Iterator<Item = (&'a str, Vec<String>)>,
) -> (String, usize) {
    let (names, cells): (Vec<String>, Vec<Vec<String>>) =
        rows.map(|(name, cells)| (printable(name), cells)).unzip();
    let layout = |headings: &[String], names: Vec<String>| {
        let rows = names.into_iter().zip(&cells);
        console::table(headings, rows.map(|(name, cells)| [&[name], &cells[..]].concat()))
    };
    let room = |headings: &[String]| {
        let nameless = layout(headings, vec![String::new(); names.len()]);
        (COLUMNS + headings[0].len()).saturating_sub(nameless.lines().nth(1).map_or(0, str::width))
    };
    let needed = names.iter().map(|name| name.width().min(SHORTEST_NAME)).max().unwrap_or(0);
    let bare = headings.iter().map(|heading| heading.replace("sub ", "")).collect_vec();
    let headings = if room(headings) < needed { &bare } else { headings };
    let width = room(headings).max(SHORTEST_NAME);
    let names = short_names(names, width);
    let indent = names.iter().map(|name| name.width()).fold(headings[0].len(), usize::max) + GAP;
    (layout(headings, names), indent)
}

/// The cells of each subtask, the score, and the cause, which shows only under a heading.
fn results(card: &Scorecard, with_usage: bool) -> Vec<String> {
    let cell = |mark: &Mark| {
        let below = if with_usage { usage(mark) } else { Vec::new() };
        [verdict(mark)].into_iter().chain(below).join("\n")
    };
    card.marks.iter().map(cell).chain([card.score().to_string(), why::in_brief(card)]).collect()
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

/// If a name is too wide, all lose the folders that they share; and then it loses its middle.
fn short_names(mut names: Vec<String>, width: usize) -> Vec<String> {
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
