//! Plans, counterexamples and warnings, for a person to read.

use std::io::{self, Write};

use boxes_core::{Instance, Section, Subtask, counted, grouped, listed};
use boxes_harness::is_printable;
use boxes_judge::{CompileError, Counterexample, Fault, Origin, Verdict, Warning};
use itertools::Itertools;

use crate::console::{ADVICE, WARNING, elapsed, megabytes, printable, wrap};

/// The most characters of a list of sections. A longer one becomes a range and a count.
const LONGEST_LIST: usize = 40;
/// A longer plan is left out of a report, which is to fit one screen.
const MAX_TRIPS: usize = 8;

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
    for (index, trip) in crate::plan(instance).enumerate() {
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

/// An input and what was `said` about it. Of a large input, it gives only the size and the `source`.
fn input_and(instance: &Instance<'_>, source: &str, said: &str) -> String {
    if is_printable(instance) {
        return format!("{}\n\n{said}", indented(&instance.to_text()));
    }
    format!("    {source}\n\nteams:    {}\n{said}", grouped(instance.header().teams()))
}

/// An input, what was `said` about it, and its optimal plan if that is short.
pub fn case(instance: &Instance<'_>, source: &str, said: &str) -> String {
    let text = input_and(instance, source, said);
    if !is_printable(instance) || crate::plan(instance).count() > MAX_TRIPS {
        return text;
    }
    let mut plan = Vec::new();
    write_plan(instance, &mut plan).expect("writing to memory succeeds");
    format!("{text}\n\nAn optimal plan:\n{}", indented(&String::from_utf8_lossy(&plan)))
}

/// Why a solution does not compile, or cannot be called.
pub fn compile_error(name: &str, CompileError { words, fault, .. }: &CompileError) -> String {
    if *fault == Fault::Uncallable {
        return wrap(&format!("{} cannot be run: {words}.", printable(name)), "  ");
    }
    format!("{} does not compile:\n\n{}", printable(name), indented(words))
}

/// An input, the right answer, and what a solution did; and any command that does that `again`.
pub fn counterexample(found: &Counterexample, again: Option<&str>) -> String {
    let trial = &found.trial;
    // One short line fits behind `got:`.
    let is_answer = matches!(trial.verdict, Verdict::Accepted | Verdict::WrongAnswer);
    let fits = |stdout: &str| stdout.is_empty() || is_answer && stdout.trim() == trial.output;
    let stdout = trial.whole_stdout.as_deref().filter(|stdout| !fits(stdout));
    let got = match (trial.verdict, &trial.crash) {
        (_, Some(crash)) => crash.clone(),
        (Verdict::TimeLimit, _) if trial.was_waiting => {
            format!("stopped after {}: it was waiting, not computing", elapsed(trial.elapsed))
        }
        (Verdict::TimeLimit, _) => format!("stopped after {} of CPU time", elapsed(trial.cpu_time)),
        (Verdict::MemoryLimit, _) => format!("out of memory, at {}", megabytes(trial.memory_bytes)),
        (Verdict::OutputLimit, _) => "too much output".to_owned(),
        _ if trial.output.is_empty() => "nothing".to_owned(),
        _ if stdout.is_some() => "the output below".to_owned(),
        _ => trial.output.clone(),
    };
    let mut said = format!("expected: {}\ngot:      {got}", found.expected);
    let source = source(&found.origin).unwrap_or("your input".into());
    if matches!(found.origin, Origin::File(_)) && is_printable(&found.instance) {
        let label = if found.is_shrunk { "input:    shrunk from" } else { "from:    " };
        said += &format!("\n{label} {source}");
    }
    if let Some(command) = again {
        said += &format!("\nagain:    {command}");
    }
    if let Some(stdout) = stdout {
        said += &format!("\n\nIts standard output:\n{}", indented(stdout));
    }
    let is_cut_off = matches!(trial.verdict, Verdict::TimeLimit | Verdict::OutputLimit);
    let stderr = trial.whole_stderr.as_ref().or((!is_cut_off).then_some(&trial.stderr));
    if let Some(stderr) = stderr.filter(|stderr| !stderr.is_empty()) {
        said += &format!("\n\nIts standard error:\n{}", indented(stderr));
    }
    // A plan explains only a wrong number.
    let is_wrong_number =
        trial.verdict == Verdict::WrongAnswer && trial.output.parse::<i128>().is_ok();
    (if is_wrong_number { case } else { input_and })(&found.instance, &source, &said)
}

/// A line of advice.
pub fn help(text: &str) -> String {
    wrap(&format!("{ADVICE}help:{ADVICE:#} {}", printable(text)), "  ")
}

/// A warning, with its line and its input under it.
pub fn warning(warning: &Warning) -> String {
    let mut text =
        wrap(&format!("{WARNING}warning:{WARNING:#} {}", printable(&warning.message)), "  ");
    if let Some(line) = &warning.line {
        text += &format!("\n{:>7} | {}", line.number, line.text);
    }
    if let Some(input) =
        warning.input.as_ref().map(one_line).or(warning.origin.as_ref().and_then(source))
    {
        text += &format!("\n  input: {input}");
    }
    text
}

/// A small input on one line, such as `3 2 8 / 1 2 5`.
pub fn one_line(instance: &Instance<'_>) -> String {
    instance.to_text().lines().join(" / ")
}

/// The command or the file that gives a test again, unless it is a tiny listed one.
pub fn source(origin: &Origin) -> Option<String> {
    match origin {
        Origin::Generated(recipe) => Some(recipe.to_string()),
        Origin::File(path) => Some(printable(path.display())),
        Origin::Listed => None,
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
