//! `plan`, `gen`, `validate`, `completions` and `--help`.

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
