//! `plan`, `compare`, `gen`, `validate`, `completions` and `--help`.

use itertools::Itertools;
use regex_lite::Regex;
use serde_json::json;

use crate::{Desk, EXAMPLE, boxes};

#[test]
fn a_plan_lists_its_trips_and_their_total() {
    let input = "3 2 5\n2 3 4\n";
    boxes("plan", input).says(0, &["1 circle 2, 3 2 5", "2 counterclockwise 4 1 2", "total 3 7"]);
    let trips = json!([
        {"direction": "circle", "first": 0, "count": 2, "seconds": 5},
        {"direction": "counterclockwise", "first": 2, "count": 1, "seconds": 2},
    ]);
    let expected = json!({"n": 3, "k": 2, "l": 5, "seconds": 7, "trips": trips});
    assert_eq!(boxes("plan --json", input).json(), expected);
}

#[test]
fn a_long_list_of_sections_becomes_a_range_and_a_count() {
    let input = format!("30 30 99\n3 {}20\n", "7 ".repeat(28));
    boxes("plan", &input).says(0, &["3 to 20 (30 teams) 30 40"]);
}

#[test]
fn the_columns_of_a_plan_line_up() {
    for flags in ["-n 500 -k 3 -l 1000000000", "-n 5000 -k 1200 -l 7", "-n 99 -k 14 -l 2"] {
        let plan = boxes("plan", &boxes(&format!("gen --seed 1 {flags}"), "").stdout).stdout;
        let width = plan.find('\n').unwrap();
        assert!(plan.lines().all(|line| line.len() == width), "{plan}");
    }
}

#[test]
fn compare_runs_or_skips_every_solver() {
    boxes("compare", EXAMPLE).says(0, &["naive O(3^N) 10", "needs K = 1", "4 solvers agree on 10"]);
    let result = boxes("compare --json", EXAMPLE).json();
    assert_eq!(result["agree"], true);
    let solvers = result["solvers"].as_array().unwrap();
    assert!(solvers[..2].iter().all(|solver| solver["skipped"].is_string()));
    assert!(
        solvers[2..].iter().all(|solver| solver["seconds"] == 10 && solver["elapsed"].is_f64())
    );
    assert_eq!(solvers.len(), 6);
}

#[test]
fn compare_has_a_column_for_each_subtask_and_says_why_a_solver_skips_one() {
    let solvers = "--algo naive --algo one-trip --algo dp-linear --algo one-by-one";
    let run = boxes(&format!("compare --subtask 4,1-2 --subtask 3 {solvers}"), "");
    assert!(run.stdout.lines().all(|line| line.chars().count() <= 80), "{}", run.stdout);
    let masked = Regex::new(r"[\d.]+ [nµm]?s\b").unwrap().replace_all(&run.stdout, "time");
    let lines: Vec<_> = masked.lines().map(|line| line.split_whitespace().join(" ")).collect();
    let expected = [
        "one-by-one time - - - 10",
        "one-trip - time - - 10",
        "naive slow slow time slow 15",
        "dp-linear time time time time 50",
        "",
        "Each time is the best of several runs, with the input already in memory.",
        "one-by-one is right only if K = 1.",
        "one-trip is right only if K ≥ N.",
        "naive is O(3^N): subtask 1 would take about 10^477 steps.",
        "Not checked, as fewer than two solvers ran: subtask 4.",
    ];
    assert_eq!(lines[..3], ["subtask 1 2 3 4 points", "N 1,000 1,000 10 1,000", "K 1 1,000 5 500"]);
    assert_eq!((&lines[4..], run.status), (&expected.map(String::from)[..], Some(0)));
}

#[test]
fn compare_on_a_subtask_has_json_and_takes_no_input() {
    let mut result = boxes("compare --subtask 1 --algo one-trip --algo dp-nk --json", "").json();
    assert!(result["solvers"][1]["subtasks"][0]["elapsed"].take().is_f64());
    let input = boxes("gen --subtask 1 --seed 2015 -l 1e9", "").stdout;
    let positions = input.split_whitespace().skip(3).map(|p| p.parse::<u64>().unwrap());
    let seconds: u64 = positions.map(|p| 2 * p.min(1_000_000_000 - p)).sum();
    let skipped = "needs K ≥ N, and this input has K = 1 and N = 1,000";
    let solvers = json!([
        {"algo": "one-trip", "points": 0, "subtasks": [{"subtask": 1, "skipped": skipped}]},
        {"algo": "dp-nk", "points": 10, "subtasks": [{"subtask": 1, "seconds": seconds, "elapsed": null}]},
    ]);
    assert_eq!(result, json!({"agree": true, "checked": false, "solvers": solvers}));
    boxes("compare a.in --subtask 1", "").refuses(&["leave out --subtask"]);
}

#[test]
fn compare_on_an_input_takes_the_named_solvers() {
    let result = boxes("compare --algo dp-nk --algo naive --json", EXAMPLE).json();
    let names = result["solvers"].as_array().unwrap().iter().map(|solver| &solver["algo"]);
    assert_eq!(names.collect_vec(), ["naive", "dp-nk"]);
    boxes("compare --algo one-trip", EXAMPLE).refuses(&["one-trip: needs K ≥ N"]);
}

#[test]
fn a_generated_input_is_valid_for_its_subtask() {
    let desk = Desk::new();
    for subtask in 1..=5 {
        desk.boxes(&format!("gen --subtask {subtask} --seed 9 -o in"), "").prints("");
        desk.boxes(&format!("validate in --subtask {subtask}"), "").says(0, &["valid"]);
    }
}

#[test]
fn gen_tells_the_seed_that_it_picked() {
    let first = boxes("gen --shape two-ends", "");
    let seed = first.stderr.strip_prefix("note: seed ").unwrap().split(';').next().unwrap();
    boxes(&format!("gen --shape two-ends --seed {seed}"), "").prints(&first.stdout);
    boxes(first.stderr.split_once("boxes ").unwrap().1, "").prints(&first.stdout);
}

#[test]
fn gen_refuses_flags_that_cannot_hold() {
    boxes("gen --subtask 3 -n 11", "").refuses(&["subtask 3 needs N ≤ 10"]);
    boxes("gen -n 0", "").refuses(&["N is 0"]);
    boxes("gen --shape spiral", "").refuses(&["far-side"]);
}

#[test]
fn validate_says_yes_no_or_cannot_tell() {
    boxes("validate", EXAMPLE).prints("valid: it fits subtasks 3, 4, 5 and 6\n");
    boxes("validate", "3 2 8\n1 2 5").says(1, &["<stdin>:2:6:"]);
    boxes("validate --subtask 2", EXAMPLE).says(1, &["<stdin>:1:3:"]);
    boxes("validate missing.in", "").refuses(&["missing.in"]);
}

#[test]
fn completions_know_the_subcommands_and_the_solvers() {
    for shell in ["bash", "zsh", "fish"] {
        boxes(&format!("completions {shell}"), "").says(0, &["judge", "dp-linear", "far-side"]);
    }
}

#[test]
fn help_has_the_example_and_the_solvers() {
    boxes("--help", "").says(
        0,
        &["3 2 8", "dp-nk O(NK) chosen for subtasks 4 and 5", "dp-tables O(N) the textbook method"],
    );
    boxes("judge --help", "").says(0, &["Pascal (.pas)"]);
}

#[test]
fn flags_may_be_typed_as_people_type_them() {
    let plain = boxes("gen --seed 1 -n 1000 -k 20 -l 1000000000 --shape far-side", "").stdout;
    boxes("gen --seed 1 -n 1e3 -k 2_0 -l 10^9 --shape Far_Side", "").prints(&plain);
    assert_eq!(boxes("--algo DP_TABLES --json", EXAMPLE).json()["algo"], "dp-tables");
    boxes("gen -n 1.5", "").refuses(&["expected a whole number"]);
    boxes("--algo dp-liner", "").refuses(&["dp-linear"]);
}

#[test]
fn numbers_in_place_of_a_file_are_told_to_be_piped_in() {
    for command in ["3 2 8 1 2 5", "'3 2 8 1 2 5'", "plan 3 2 8 1 2 5", "compare 3 2 8 1 2 5"] {
        boxes(command, "").refuses(&["echo 3 2 8 1 2 5 | boxes"]);
    }
    let desk = Desk::new();
    desk.write("1", EXAMPLE).write("2", EXAMPLE).write("3", EXAMPLE);
    desk.boxes("1 2 3", "").prints("1  10\n2  10\n3  10\n");
}

#[test]
fn a_solution_given_as_an_input_and_a_picture_that_is_no_svg_are_pointed_out() {
    let desk = Desk::new();
    desk.write("my.cpp", "#include <cstdio>\nint main() {\n}\n");
    for command in ["my.cpp", "my.cpp --tests in", "plan my.cpp"] {
        desk.boxes(command, "").refuses(&["boxes judge my.cpp"]);
    }
    desk.boxes("plan --svg route.png", EXAMPLE).says(0, &["--svg writes SVG"]);
    assert_eq!(desk.boxes("plan --svg route.svg", EXAMPLE).stderr, "");
}

#[cfg(windows)]
#[test]
fn windows_expands_a_pattern_and_sends_the_judge_to_wsl() {
    let desk = Desk::new();
    desk.write("a.in", EXAMPLE)
        .write("b.in", EXAMPLE)
        .boxes("*.in", "")
        .says(0, &["a.in 10 b.in 10"]);
    desk.boxes("judge missing.cpp", "").refuses(&["WSL"]);
}
