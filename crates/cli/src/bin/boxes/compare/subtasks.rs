//! `boxes compare --subtask`: one table that shows where each method stops being enough.

use std::time::Duration;

use boxes_cli::{
    console::{self, BAD, GOOD, Progress, Status},
    explain::subtask_list,
};
use boxes_core::{Error, Header, Seconds, Solver, Subtask, grouped};
use boxes_harness::{
    generate::{Recipe, Request, Shape},
    timed_answer,
};
use itertools::Itertools;
use serde::Serialize;

use crate::{args::JUDGE_SEED, output};

/// An estimate above this many seconds, which is about three years, is given in steps.
const LONGEST_ESTIMATE: f64 = 1e8;

/// One solver's results, with a cell for each subtask.
#[derive(Serialize)]
struct Row {
    #[serde(skip)]
    solver: &'static dyn Solver,
    algo: &'static str,
    points: u32,
    subtasks: Vec<Cell>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Cell {
    Ran { subtask: u8, seconds: Seconds, elapsed: f64 },
    Skipped { subtask: u8, skipped: String },
}

#[derive(Serialize)]
struct Comparison {
    agree: bool,
    solvers: Vec<Row>,
}

/// A subtask, and the input that stands for it.
type Column = (Subtask, Recipe);

pub(super) fn run(
    solvers: &[&'static dyn Solver],
    subtasks: &[Subtask],
    as_json: bool,
) -> Result<Status, Error> {
    let columns: Vec<Column> = subtasks.iter().copied().map(column).try_collect()?;
    let bar = Progress::start();
    let rows = measure(solvers, &columns, &bar)?;
    let (agree, verdict) = verdict(&rows, &columns);
    if as_json {
        drop(bar);
        output::write_json(None, &Comparison { agree, solvers: rows })?;
        if !agree {
            console::aside(verdict);
        }
        return Ok(Status::of(agree));
    }
    let mut lines = Vec::new();
    for row in &rows {
        lines.extend(why_skipped(row, &columns)?);
    }
    drop(bar);
    lines.push(verdict);
    console::print(format_args!("{}\n\n{}", table(&rows, &columns), lines.join("\n")))?;
    Ok(Status::of(agree))
}

/// The input has the largest N and L, and the K nearest to N/2, which is the hardest.
fn column(subtask: Subtask) -> Result<Column, Error> {
    let teams = subtask.max_teams();
    let (least, most) = subtask.capacities(teams).into_inner();
    let mut request = Request::new(Shape::Uniform, JUDGE_SEED);
    (request.subtask, request.sections) = (Some(subtask), Some(Subtask::MAX_SECTIONS));
    request.capacity = Some((teams / 2).clamp(least, most));
    Ok((subtask, request.resolve()?))
}

/// Why a solver does not accept the whole of a subtask.
fn refusal(solver: &dyn Solver, (subtask, recipe): Column) -> Option<String> {
    let header = recipe.header();
    let (least, most) = subtask.capacities(header.teams()).into_inner();
    let mut headers = [header.capacity(), least, most]
        .into_iter()
        .flat_map(|k| Header::new(header.teams(), k, header.sections()));
    headers.find_map(|header| solver.refusal(header))
}

fn measure(
    solvers: &[&'static dyn Solver],
    columns: &[Column],
    bar: &Progress,
) -> Result<Vec<Row>, Error> {
    let row = |&solver: &&'static dyn Solver| Row {
        solver,
        algo: solver.name(),
        points: 0,
        subtasks: Vec::new(),
    };
    let mut rows = solvers.iter().map(row).collect_vec();
    for (done, &(subtask, recipe)) in columns.iter().enumerate() {
        let share = done as f64 / columns.len() as f64;
        bar.show(share, format_args!("subtask {subtask}: making the input"));
        let input = recipe.build()?;
        for row in &mut rows {
            if let Some(skipped) = refusal(row.solver, (subtask, recipe)) {
                row.subtasks.push(Cell::Skipped { subtask: subtask.number(), skipped });
                continue;
            }
            bar.show(share, format_args!("subtask {subtask}: running {}", row.algo));
            let (seconds, time) = timed_answer(row.solver, &input)?;
            row.points += subtask.points();
            row.subtasks.push(Cell::Ran {
                subtask: subtask.number(),
                seconds,
                elapsed: time.as_secs_f64(),
            });
        }
    }
    Ok(rows)
}

/// Whether the solvers agree, and the words for that.
fn verdict(rows: &[Row], columns: &[Column]) -> (bool, String) {
    let (mut unchecked, mut disagreements) = (Vec::new(), Vec::new());
    for (index, &(subtask, recipe)) in columns.iter().enumerate() {
        let answer = |row: &Row| match row.subtasks[index] {
            Cell::Ran { seconds, .. } => Some((row.algo, seconds)),
            Cell::Skipped { .. } => None,
        };
        let answers = rows.iter().filter_map(answer).collect_vec();
        if answers.len() < 2 {
            unchecked.push(subtask);
        } else if !answers.iter().map(|(_, seconds)| seconds).all_equal() {
            let mut answers =
                answers.iter().map(|(name, seconds)| format!("\n  {name} says {seconds}"));
            disagreements.push(format!(
                "{BAD}The solvers disagree{BAD:#} on subtask {subtask}. To get its input:\n  {recipe}{}",
                answers.join("")
            ));
        }
    }
    if !disagreements.is_empty() {
        (false, disagreements.join("\n"))
    } else if unchecked.is_empty() {
        (true, format!("{GOOD}The solvers agree{GOOD:#} on every input."))
    } else {
        (true, format!("Not checked, as fewer than two solvers ran: {}.", subtask_list(unchecked)))
    }
}

fn is_too_slow(solver: &dyn Solver, header: Header) -> bool {
    solver.right_only_if().is_none() && solver.log10_steps(header).is_some()
}

fn table(rows: &[Row], columns: &[Column]) -> String {
    let mut headings = vec!["subtask\nN\nK".to_owned()];
    for (subtask, recipe) in columns {
        let (teams, capacity) = (recipe.header().teams(), recipe.header().capacity());
        headings.push(format!(">{subtask}\n{}\n{}", short_count(teams), short_count(capacity)));
    }
    headings.push(">points".to_owned());
    let cells = |row: &Row| {
        let times = row.subtasks.iter().zip(columns).map(|(cell, (_, recipe))| match cell {
            Cell::Ran { elapsed, .. } => console::elapsed(Duration::from_secs_f64(*elapsed)),
            Cell::Skipped { .. } if is_too_slow(row.solver, recipe.header()) => "slow".to_owned(),
            Cell::Skipped { .. } => "-".to_owned(),
        });
        [row.algo.to_owned()].into_iter().chain(times).chain([row.points.to_string()]).collect()
    };
    console::table(&headings, rows.iter().map(cells))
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

/// A line about the first subtask that a solver has skipped, if there is one.
fn why_skipped(row: &Row, columns: &[Column]) -> Result<Option<String>, Error> {
    let (solver, name) = (row.solver, row.algo);
    let refused = columns.iter().find_map(|&column| Some((column, refusal(solver, column)?)));
    let Some(((subtask, recipe), refusal)) = refused else { return Ok(None) };
    if let Some(condition) = solver.right_only_if() {
        return Ok(Some(format!("{name} is right only if {condition}.")));
    }
    let Some(steps) = solver.log10_steps(recipe.header()) else {
        return Ok(Some(console::wrap(&format!("Subtask {subtask}: {name} {refusal}."), "  ")));
    };
    let seconds = log10_seconds_a_step(row)?.map(|step| 10_f64.powf(steps + step));
    let estimate = match seconds.filter(|&seconds| seconds < LONGEST_ESTIMATE) {
        Some(seconds) => format!("{}, at the rate measured here", rough_time(seconds)),
        None => format!("10^{steps:.0} steps"),
    };
    Ok(Some(format!(
        "{name} is {}: subtask {subtask} would take about {estimate}.",
        solver.complexity()
    )))
}

/// The speed of a solver, on the subtask with the most steps that it accepts.
fn log10_seconds_a_step(row: &Row) -> Result<Option<f64>, Error> {
    let all: Vec<Column> = Subtask::ALL.into_iter().map(column).try_collect()?;
    let accepted = all.into_iter().filter(|&column| refusal(row.solver, column).is_none());
    let steps =
        accepted.filter_map(|column| Some((column, row.solver.log10_steps(column.1.header())?)));
    let Some(((hardest, recipe), steps)) = steps.max_by(|a, b| a.1.total_cmp(&b.1)) else {
        return Ok(None);
    };
    let in_table = row.subtasks.iter().find_map(|cell| match *cell {
        Cell::Ran { subtask, elapsed, .. } if subtask == hardest.number() => Some(elapsed),
        _ => None,
    });
    let elapsed = match in_table {
        Some(elapsed) => elapsed,
        None => timed_answer(row.solver, &recipe.build()?)?.1.as_secs_f64(),
    };
    Ok(Some(elapsed.log10() - steps))
}

/// To one figure, since an estimate is no more exact than that.
fn rough_time(seconds: f64) -> String {
    let units = [(86_400.0, "days"), (3_600.0, "hours"), (60.0, "minutes")];
    let (size, unit) =
        units.into_iter().find(|(size, _)| seconds >= 1.5 * size).unwrap_or((1.0, "s"));
    let step = 10_f64.powi((seconds / size).log10() as i32);
    format!("{} {unit}", (seconds / size / step).round() * step)
}

#[cfg(test)]
mod tests {
    use super::{super::tests::AlwaysNine, *};

    #[test]
    fn a_disagreement_gives_the_command_for_its_input() {
        let columns = [column(Subtask::ALL[2]).unwrap()];
        let rows = measure(&[boxes_cli::DEFAULT_SOLVER, &AlwaysNine], &columns, &Progress::start());
        let (agree, words) = verdict(&rows.unwrap(), &columns);
        let command = "boxes gen --subtask 3 --shape uniform --seed 2015 -n 10 -k 5 -l 1000000000";
        assert!(!agree && words.contains(command) && words.ends_with("nine says 9"), "{words}");
    }

    #[test]
    fn an_estimate_is_the_steps_at_the_measured_rate() {
        // Subtask 5 has 3·10^9 steps, and subtask 6 has 12,500 times as many.
        let solver = &boxes_dp_nk::DpNk;
        let subtasks = vec![Cell::Ran { subtask: 5, seconds: 0, elapsed: 2.0 }];
        let row = Row { solver, algo: "dp-nk", points: 0, subtasks };
        let line = why_skipped(&row, &[column(Subtask::ALL[5]).unwrap()]).unwrap().unwrap();
        assert_eq!(
            line,
            "dp-nk is O(NK): subtask 6 would take about 7 hours, at the rate measured here."
        );
    }
}
