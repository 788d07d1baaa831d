//! The table and its views, with solvers that are wrong, fail, or have a given time.

use std::time::Duration;

use boxes_cli::DEFAULT_SOLVER;
use boxes_core::{Cpu, Header, Seconds, Subtask};
use serde_json::{json, to_value};

use super::*;

/// Always gives this answer, or runs out of memory.
struct Always(Option<Seconds>);

impl Solver for Always {
    fn name(&self) -> &'static str {
        "fake"
    }

    fn complexity(&self) -> &'static str {
        "O(1)"
    }

    fn solve(&self, _: &Instance<'_>, _: Cpu) -> Result<Seconds, Error> {
        self.0.ok_or(Error::new(ErrorKind::Io, "no memory"))
    }
}

fn subtask(number: u8) -> Input {
    Input::of_subtask(Subtask::new(number).unwrap()).unwrap()
}

fn beside_the_default(fake: &'static Always) -> Table {
    let mut table = Table::of([DEFAULT_SOLVER, fake]);
    generate(&mut table, vec![subtask(3)]);
    table
}

#[test]
fn a_solver_is_the_fastest_only_with_a_clear_lead() {
    let verdict = |nanoseconds: [u64; 2]| {
        let cells = solvers()
            .map(Into::into)
            .zip(nanoseconds.map(|n| Cell::Answered(10, Duration::from_nanos(n))));
        let input = Input::File("a".into(), Header::new(3, 2, 8).unwrap());
        text::one_input(&Row { input, cells: cells.collect() })
    };
    assert!(verdict([139, 250]).ends_with(" on 10"));
    assert!(verdict([900, 139]).ends_with(" on 10, and one-trip is the fastest"));
}

#[test]
fn a_disagreement_gives_the_command_for_its_input() {
    let table = beside_the_default(&Always(Some(9)));
    let (words, json) = (text::verdict(&table), to_value(json::subtasks(&table)).unwrap());
    let command = "boxes gen --subtask 3 --shape uniform --seed 2015 -n 10 -k 5 -l 1000000000";
    assert!(words.contains(command) && words.ends_with("fake says 9"), "{words}");
    assert_eq!([&json["agree"], &json["checked"]], [false, true]);
    assert_eq!(to_value(json::one_input(&table.rows[0])).unwrap()["agree"], false);
    assert!(text::one_input(&table.rows[0]).contains("disagree"));
}

#[test]
fn an_error_costs_one_cell_and_its_points() {
    let table = beside_the_default(&Always(None));
    let json = to_value(json::subtasks(&table)).unwrap();
    assert_eq!((&json["solvers"][0]["points"], &json["checked"]), (&json!(15), &json!(false)));
    let cells = json!([{"subtask": 3, "skipped": "no memory"}]);
    assert_eq!(json["solvers"][1], json!({"algo": "fake", "points": 0, "subtasks": cells}));
    let text = text::subtasks(&table, |_, _| None);
    assert!(text.contains(" error ") && text.contains("\nfake failed on subtask 3: no memory.\n"));
}

#[test]
fn an_estimate_is_the_steps_at_the_measured_rate() {
    // Subtask 5 has 3·10^9 steps, and subtask 6 has 12,500 times as many.
    let solver: &dyn Solver = &boxes_dp_nk::DpNk;
    let row = |number, cell| Row { input: subtask(number), cells: vec![(solver.into(), cell)] };
    let measured = row(5, Cell::Answered(0, Duration::from_secs(2)));
    let rows = vec![measured, row(6, Cell::Refused(String::new()))];
    let table = Table { rows, ..Table::of([solver]) };
    let text = text::subtasks(&table, |index, input| estimate::of(&table, index, input.header()));
    let line = "dp-nk is O(NK): subtask 6 would take about 7 hours on this computer.";
    assert!(text.lines().contains(&line), "{text}");
}
