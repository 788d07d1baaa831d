//! The table as text, with the sentences under it.

use boxes_cli::{
    console::{self, BAD, GOOD, printable, wrap},
    explain::{self, subtask_list},
};
use boxes_core::{Solver, Subtask, counted, grouped};
use itertools::Itertools;

use super::{
    inputs::{Input, Scan},
    results::{Cell, Column, Row, Table},
};
use crate::{names::short_names, values::Axis};

/// A solver is called the fastest only if the next one takes this many times as long. Between runs on
/// a busy machine, a time can change by a factor of two.
const CLEAR_LEAD: u32 = 3;
const TIMES: &str = "Each time is the best of several runs, with the input already in memory.";
const WHOLE_RUNS: &str = "Each time is the CPU time of a whole run, with the reading of the input.";
/// A longer name of a column loses its middle.
const WIDEST_NAME: usize = 20;
/// The cells of a solver that does not accept an input, and what they mean.
const SLOW: (&str, &str) = ("slow", "is beyond a solver's limit");
const UNFIT: (&str, &str) = ("-", "is where its method does not apply");

/// A row for each solver.
pub(super) fn one_input(row: &Row) -> String {
    let by_time = row.answers().sorted_by_key(|&(.., time)| time).collect_vec();
    let cells = |(column, cell): &(Column, Cell)| {
        let mut cells =
            vec![column.name.clone(), column.solver.map_or("", Solver::complexity).to_owned()];
        if let Cell::Answered(seconds, time) = cell {
            let relative = match time.div_duration_f64(by_time[0].2) {
                ratio if ratio < 100.0 => format!("{ratio:.1}×"),
                ratio => format!("{}×", grouped(ratio.round() as u64)),
            };
            cells.extend([seconds.to_string(), console::elapsed(*time), relative]);
        } else {
            cells.push("skipped".to_owned());
        }
        cells
    };
    let verdict = match by_time[..] {
        [(fastest, _, time), (.., next), ..] if row.agrees() && next >= CLEAR_LEAD * time => {
            format!("{}, and {fastest} is the fastest", agreement(row))
        }
        _ => agreement(row),
    };
    let headings = ["solver", "complexity", ">answer", ">time", ">relative"];
    let table = console::table(&headings, row.cells.iter().map(cells));
    with_notes(&table, TIMES, row.reasons().chain([verdict]))
}

/// Whether the solvers agree on one input.
pub(super) fn agreement(row: &Row) -> String {
    match row.answers().collect_vec()[..] {
        [(only, seconds, _)] => format!("only {only} ran, so {seconds} is unchecked"),
        ref all @ [(_, seconds, _), ..] if row.agrees() => {
            format!("{GOOD}{} agree{GOOD:#} on {seconds}", counted(all.len(), "solver"))
        }
        _ => format!("{BAD}the solvers disagree{BAD:#}: this is a bug in boxes"),
    }
}

/// A column for each subtask. `estimate` is given a solver's index, and an input that it refuses.
pub(super) fn subtasks(
    table: &Table,
    estimate: impl Fn(usize, &Input) -> Option<String>,
) -> String {
    let mut headings = vec!["subtask\nN\nK".to_owned()];
    for Row { input, .. } in &table.rows {
        let [n, k] = [input.header().teams(), input.header().capacity()].map(short_count);
        headings.push(format!(">{}\n{n}\n{k}", input.subtask().iter().join("")));
    }
    headings.push(">points".to_owned());
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    for (index, solver) in table.solvers() {
        let (name, points) = (solver.name(), table.points(index).to_string());
        let times = table.column(index).map(|(input, cell)| time(Some(solver), input, cell));
        rows.push([name.to_owned()].into_iter().chain(times).chain([points]).collect());
        notes.extend(table.column(index).find_map(|(input, cell)| {
            let Cell::Refused(why) = cell else { return None };
            let (label, complexity) = (input.label(), solver.complexity());
            Some(match (solver.right_only_if(), estimate(index, input)) {
                (Some(condition), _) => format!("{name} is right only if {condition}."),
                (_, Some(cost)) => {
                    format!("{name} is {complexity}: {label} would take about {cost}.")
                }
                _ => wrap(&format!("In {label}, {name} {why}."), "  "),
            })
        }));
    }
    let notes = notes.into_iter().chain(failures(table)).chain([verdict(table)]);
    with_notes(&console::table(&headings, rows), TIMES, notes)
}

/// A row for each file.
pub(super) fn files(table: &Table) -> String {
    by_input(table, true, Vec::new())
}

/// A row for each step. A solver that accepts none gets a line under the table.
pub(super) fn scan(table: &Table, scan: Scan) -> String {
    let absent = table.solvers().filter(|&(index, _)| !table.accepts_any(index));
    let notes = absent.map(|(_, solver)| {
        let why = match solver.right_only_if() {
            Some(condition) => format!("is right only if {condition}"),
            None => format!("is {}, and N is too large for it", solver.complexity()),
        };
        let flag = scan.flag_for(solver).map(|flag| format!(" To include it, use {flag}."));
        format!("{} {why}.{}", solver.name(), flag.unwrap_or_default())
    });
    let mut cells = table.rows.iter().flat_map(|row| &row.cells);
    let is_wrong =
        cells.any(|(_, cell)| matches!(cell, Cell::Rejected(_)) && !cell.broke_a_limit());
    let capacity = (is_wrong && scan.axis == Axis::N)
        .then(|| format!("The scan used {scan}. -k changes it: -k 1, or -k 1e7 for K = N."));
    by_input(table, false, notes.chain([verdict(table)]).chain(capacity).collect())
}

fn by_input(table: &Table, are_files: bool, notes: Vec<String>) -> String {
    let shown = (0..table.columns.len()).filter(|&index| are_files || table.accepts_any(index));
    let shown = shown.collect_vec();
    let sizes = ["file", ">N", ">K"].into_iter().skip(usize::from(!are_files)).map(str::to_owned);
    let names = shown.iter().map(|&index| printable(&table.columns[index].name)).collect();
    let names = short_names(names, WIDEST_NAME).into_iter().map(|name| format!(">{name}"));
    let rows = table.rows.iter().map(|Row { input, cells }| {
        let sizes = [input.header().teams(), input.header().capacity()].map(grouped);
        let times = shown.iter().map(|&index| time(cells[index].0.solver, input, &cells[index].1));
        are_files.then(|| printable(input.label())).into_iter().chain(sizes).chain(times).collect()
    });
    let rows: Vec<Vec<String>> = rows.collect();
    let used = [SLOW, UNFIT]
        .into_iter()
        .filter(|(word, _)| rows.iter().flatten().any(|cell| cell == word));
    let key = used.map(|(word, meaning)| format!("\"{word}\" {meaning}.")).join(" ");
    let notes =
        Some(key).filter(|key| !key.is_empty()).into_iter().chain(failures(table)).chain(notes);
    let times = if table.has_solutions() { WHOLE_RUNS } else { TIMES };
    with_notes(&console::table(&sizes.chain(names).collect_vec(), rows), times, notes)
}

/// Whether the solvers agree on every input; or how each solution's column ends.
pub(super) fn verdict(table: &Table) -> String {
    if table.has_solutions() {
        return (0..table.columns.len()).filter_map(|index| ending(table, index)).join("\n");
    } else if !table.agrees() {
        return table.rows.iter().filter(|row| !row.agrees()).map(disagreement).join("\n");
    } else if table.is_checked() {
        return format!("{GOOD}The solvers agree{GOOD:#} on every input.");
    }
    let unchecked = table.rows.iter().filter(|row| !row.is_checked()).collect_vec();
    let subtasks: Option<Vec<Subtask>> = unchecked.iter().map(|row| row.input.subtask()).collect();
    let inputs = subtasks.map_or(counted(unchecked.len(), "input"), subtask_list);
    format!("Not checked, as fewer than two solvers ran: {inputs}.")
}

/// The verdict that ends a column, with the command that explains it. Or else that all was right.
fn ending(table: &Table, index: usize) -> Option<String> {
    let Column { name, arguments: solution, .. } = &table.columns[index];
    let name = printable(name);
    let (input, cell) = table
        .column(index)
        .filter(|(_, cell)| cell.time().is_some() || cell.ends_a_column())
        .last()?;
    let (label, why) = (input.label(), printable(cell.reason().unwrap_or_default()));
    let help = |advice: &str| format!("\n{}", explain::help(advice));
    Some(match cell {
        Cell::Answered(..) => format!("{name} is {GOOD}right{GOOD:#} on each input that it ran."),
        Cell::Unbuilt(_, advice) => format!(
            "{name} {BAD}does not compile{BAD:#}:\n  {why}\nTo see why:\n  boxes judge {solution}{}",
            advice.iter().map(|advice| help(advice)).join("")
        ),
        Cell::Rejected(_) if cell.broke_a_limit() => format!("{name}: {why} on {label}."),
        Cell::Rejected(trial) => {
            let hint = trial.obstacle.map(|it| help(it.advice())).unwrap_or_default();
            let command = format!("{} | boxes judge {solution} --tests -", input.recipe()?);
            format!("{name}: {BAD}{why}{BAD:#} on {label}. To see why:\n  {command}{hint}")
        }
        Cell::Failed(_) | Cell::Refused(_) | Cell::Ended => return None,
    })
}

fn disagreement(row: &Row) -> String {
    let recipe = row.input.recipe().map(|recipe| format!(" To get its input:\n  {recipe}"));
    let (label, recipe) = (printable(row.input.label()), recipe.unwrap_or_default());
    let answers = row.answers().map(|(name, seconds, _)| format!("\n  {name} says {seconds}"));
    format!("{BAD}The solvers disagree{BAD:#} on {label}.{recipe}{}", answers.format(""))
}

fn with_notes(table: &str, times: &str, notes: impl IntoIterator<Item = String>) -> String {
    format!("{table}\n\n{}", [times.to_owned()].into_iter().chain(notes).join("\n"))
}

/// A line for each solver's first error.
fn failures(table: &Table) -> impl Iterator<Item = String> {
    table.solvers().filter_map(|(index, solver)| {
        table.column(index).find_map(|(input, cell)| {
            let Cell::Failed(why) = cell else { return None };
            Some(wrap(
                &printable(format!("{} failed on {}: {why}.", solver.name(), input.label())),
                "  ",
            ))
        })
    })
}

fn time(solver: Option<&dyn Solver>, input: &Input, cell: &Cell) -> String {
    let is_slow = solver
        .is_some_and(|it| it.right_only_if().is_none() && it.log10_steps(input.header()).is_some());
    match cell {
        Cell::Answered(_, time) => console::elapsed(*time),
        Cell::Refused(_) => if is_slow { SLOW.0 } else { UNFIT.0 }.to_owned(),
        Cell::Failed(_) => "error".to_owned(),
        Cell::Unbuilt(..) | Cell::Rejected(_) | Cell::Ended => cell.verdict().iter().join(""),
    }
}

/// `3,000`, `10^6` or `5·10^6`.
fn short_count(count: usize) -> String {
    let (power, unit) = (count.ilog10(), 10_usize.pow(count.ilog10()));
    match count / unit {
        _ if power < 5 || !count.is_multiple_of(unit) => grouped(count),
        1 => format!("10^{power}"),
        digit => format!("{digit}·10^{power}"),
    }
}
