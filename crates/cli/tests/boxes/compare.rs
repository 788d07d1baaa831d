//! `boxes compare`.

use itertools::Itertools;
use regex_lite::Regex;
use serde_json::json;

use crate::{Desk, EXAMPLE, boxes};

/// The lines of a table that fits 80 columns, with single spaces and with no times.
fn masked(table: &str) -> Vec<String> {
    assert!(table.lines().all(|line| line.chars().count() <= 80), "{table}");
    let masked = Regex::new(r"[\d.]+ [nµm]?s\b").unwrap().replace_all(table, "time");
    masked.lines().map(|line| line.split_whitespace().join(" ")).collect()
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
    let lines = masked(&run.stdout);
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
fn a_scan_of_n_has_a_row_for_each_size_and_names_the_flag_for_a_missing_solver() {
    let mut lines = masked(&boxes("compare --grow n -n 50", "").stdout);
    lines.remove(1);
    let expected = [
        "N K one-by-one naive dp-nk dp-tables dp-linear",
        "2 1 time time time time time",
        "4 2 - time time time time",
        "8 4 - time time time time",
        "12 6 - time time time time",
        "16 8 - time time time time",
        "30 15 - slow time time time",
        "50 25 - slow time time time",
        "",
        "Each time is the best of several runs, with the input already in memory.",
        r#""slow" is beyond a solver's limit. "-" is where its method does not apply."#,
        "one-trip is right only if K ≥ N. To include it, use -k 50.",
        "The solvers agree on every input.",
    ];
    assert_eq!(lines, expected);
    boxes("compare --grow n -n 9 -k 2", "").says(0, &["K = 1. To include it, use -k 1."]);
    let phrases = ["too large for it. To include it, use -n 16.", "two solvers ran: 5 inputs."];
    boxes("compare --grow k -n 20 --algo naive --algo dp-nk", "").says(0, &phrases);
}

#[test]
fn a_scan_of_k_holds_n_and_solves_the_inputs_of_the_fixed_seed() {
    let scan = boxes("compare --grow k -n 12 --algo one-by-one --algo dp-nk --json", "").json();
    let inputs = scan["inputs"].as_array().unwrap();
    let sizes = inputs.iter().map(|input| format!("{}/{}", input["n"], input["k"])).join(" ");
    assert_eq!(sizes, "12/1 12/2 12/5 12/10 12/12");
    assert_eq!([&scan["agree"], &scan["checked"]], [true, false]);
    let input = boxes("gen --seed 2015 -n 12 -k 5 -l 1e9", "").stdout;
    boxes("--algo naive", &input).prints(&format!("{}\n", inputs[2]["solvers"][1]["seconds"]));
    assert!(inputs[2]["solvers"][0]["skipped"].is_string());
}

#[test]
fn every_form_has_the_same_csv() {
    let desk = Desk::new();
    desk.write("=a,b.in", EXAMPLE).write("c.in", "1 1 8\n5\n").write("c.out", "7");
    for (arguments, rows, status) in [
        ("", "<stdin>,3,2,,t", 0),
        ("=a,b.in c.in", "\"'=a,b.in\",3,2,,t\r\nc.in,1,1,t,t", 1),
        ("--subtask 2-3", "2,1000,1000,t,t\r\n3,10,5,,t", 0),
        ("--grow n -n 3 -k 2", ",2,2,t,t\r\n,3,2,,t", 0),
    ] {
        let command = format!("compare {arguments} --csv --algo dp-nk --algo one-trip");
        let run = desk.boxes(&command, EXAMPLE);
        let csv = Regex::new(r"0\.\d+").unwrap().replace_all(&run.stdout, "t");
        assert_eq!(csv, format!("\u{FEFF}input,n,k,one-trip,dp-nk\r\n{rows}\r\n"));
        assert_eq!(run.status, Some(status));
        assert_eq!(run.stderr.contains("c.in: the answer file says 7"), status == 1);
    }
}

#[test]
fn a_plot_names_each_line_that_it_has() {
    let desk = Desk::new();
    desk.boxes("compare --grow k -n 30 --svg k.svg", "").says(0, &["The solvers agree"]);
    let picture = desk.read("k.svg");
    let picture = roxmltree::Document::parse(&picture).unwrap();
    let texts = picture.descendants().filter_map(|node| Some(node.text()?.trim())).collect_vec();
    for text in ["Time to solve as K grows, with N = 30", "one-trip", "dp-nk", "dp-linear"] {
        assert!(texts.contains(&text), "{text}");
    }
    assert!(!texts.contains(&"naive"));
    for odd in ["n -n 1", "k -n 30 --algo naive"] {
        let picture = desk.boxes(&format!("compare --svg - --grow {odd}"), "").stdout;
        assert!(roxmltree::Document::parse(&picture).is_ok() && !picture.contains("NaN"));
    }
}

#[test]
fn flags_that_do_not_go_together_say_what_to_do() {
    boxes("compare --grow n a.in", "").refuses(&["leave out --grow, or the file"]);
    boxes("compare --grow n --subtask 1", "").refuses(&["leave out --grow, or --subtask"]);
    for flag in ["--svg a.svg", "-n 5", "-k 5"] {
        boxes(&format!("compare {flag}"), EXAMPLE).refuses(&["use --grow n or --grow k"]);
    }
    boxes("compare --grow n -n 0", "").refuses(&["N is 0"]);
    boxes("compare --grow k -k 0", "").refuses(&["K is 0"]);
}
