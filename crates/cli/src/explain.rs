//! Plans and counterexamples, for a person to read.

use std::io::{self, Write};

use boxes_core::{Instance, Section, Subtask, counted, grouped, listed};
use boxes_harness::{
    is_printable,
    judge::{Counterexample, Origin, Solution, Verdict},
};
use itertools::Itertools;

use crate::console::{elapsed, megabytes, printable};

/// The most characters of a list of sections. A longer one becomes a range and a count.
const LONGEST_LIST: usize = 40;

/// Writes an optimal plan as a table, a trip at a time.
///
/// # Errors
///
/// If `out` fails.
pub fn write_plan(instance: &Instance<'_>, mut out: impl Write) -> io::Result<()> {
    // There may be too many rows to measure, so the widths come from the first line.
    let header = instance.header();
    let (teams, capacity, last) = (header.teams(), header.useful_capacity(), header.sections() - 1);
    let most_listed = LONGEST_LIST / format!("{last}, ").len();
    let list = vec![last; capacity.min(most_listed)].iter().join(", ");
    let ranged =
        if capacity > most_listed { range(last - last.min(1), last, capacity).len() } else { 0 };
    let sections = list.len().max(ranged).max("sections".len());
    let most_trips = teams / capacity + 2;
    let number = most_trips.to_string().len().max("total".len());
    let load = teams.to_string().len().max("load".len());
    let most_seconds = most_trips as u64 * u64::from(header.sections());
    let seconds = most_seconds.to_string().len().max("seconds".len());

    let mut row = |cells: [&dyn std::fmt::Display; 5]| {
        let [a, b, c, d, e] = cells;
        writeln!(out, "{a:>number$}  {b:16}  {c:sections$}  {d:>load$}  {e:>seconds$}")
    };
    row([&"trip", &"direction", &"sections", &"load", &"seconds"])?;
    let mut total = 0;
    for (index, trip) in boxes_dp_linear::plan(instance).enumerate() {
        let served = match &instance.positions()[trip.teams()] {
            [first, .., last] if trip.count > most_listed => range(*first, *last, trip.count),
            stops => stops.iter().join(", "),
        };
        row([&(index + 1), &trip.direction.name(), &served, &trip.count, &trip.seconds])?;
        total += trip.seconds;
    }
    row([&"total", &"", &"", &teams, &total])
}

fn range(first: Section, last: Section, teams: usize) -> String {
    let teams = counted(teams, "team");
    if first == last {
        format!("{first} ({teams})")
    } else {
        format!("{first} to {last} ({teams})")
    }
}

/// An input, what was `said` about it, and its optimal plan. Of a large input, it gives only the
/// size and the `source`.
pub fn case(instance: &Instance<'_>, source: &str, said: &str) -> String {
    if !is_printable(instance) {
        let teams = grouped(instance.header().teams());
        return format!("    {source}\n\nteams:    {teams}\n{said}");
    }
    let mut plan = Vec::new();
    write_plan(instance, &mut plan).expect("writing to memory succeeds");
    let (input, plan) = (indented(&instance.to_text()), indented(&String::from_utf8_lossy(&plan)));
    format!("{input}\n\n{said}\n\nAn optimal plan:\n\n{plan}")
}

/// The compiler's words, if a solution does not compile.
pub fn compile_error(solution: &Solution) -> Option<String> {
    let (name, words) = (printable(solution.name()), indented(solution.compile_error()?));
    Some(format!("{name} does not compile:\n\n{words}"))
}

/// The input on which a solution fails, the right answer, and what the solution did.
pub fn counterexample(found: &Counterexample) -> String {
    let trial = &found.trial;
    let got = match (trial.verdict, &trial.crash) {
        (_, Some(crash)) => crash.clone(),
        (Verdict::TimeLimit, _) => format!("still running after {}", elapsed(trial.elapsed)),
        (Verdict::MemoryLimit, _) => format!("stopped at {}", megabytes(trial.memory_bytes)),
        (Verdict::OutputLimit, _) => "too much output".to_owned(),
        _ if trial.output.is_empty() => "nothing, on standard output or in boxes.out".to_owned(),
        _ => trial.output.clone(),
    };
    let mut said = format!("expected: {}\ngot:      {got}", found.expected);
    if trial.crash.is_some() && !trial.stderr.is_empty() {
        said += &format!("\n\nIts standard error ends:\n\n{}", indented(&trial.stderr));
    }
    case(&found.instance, &source(&found.origin).unwrap_or_default(), &said)
}

/// The command or the file that gives a test again, unless it is a tiny listed one.
pub fn source(origin: &Origin) -> Option<String> {
    match origin {
        Origin::Generated(recipe) => Some(recipe.to_string()),
        Origin::File(path) => Some(printable(path.display())),
        _ => None,
    }
}

/// "no subtask", "subtask 6" or "subtasks 4, 5 and 6".
pub fn subtask_list(subtasks: impl IntoIterator<Item = Subtask>) -> String {
    match subtasks.into_iter().collect_vec().as_slice() {
        [] => "no subtask".to_owned(),
        [one] => format!("subtask {one}"),
        many => format!("subtasks {}", listed(many)),
    }
}

/// Sets text off by four spaces.
pub fn indented(text: &str) -> String {
    text.lines().map(|line| format!("    {line}").trim_end().to_owned()).join("\n")
}
