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
        "10 5 - time time time time",
        "12 6 - time time time time",
        "16 8 - time time time time",
        "20 10 - slow time time time",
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
    let texts = texts(&desk.read("k.svg"));
    let texts = texts.iter().map(String::as_str).collect_vec();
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

#[test]
fn a_bad_path_for_the_plot_does_not_lose_the_table() {
    boxes("compare --grow n -n 2 --svg no/such.svg", "")
        .says(2, &["The solvers agree", "cannot write no/such.svg"]);
}

/// The rows of text in a picture.
fn texts(picture: &str) -> Vec<String> {
    let picture = roxmltree::Document::parse(picture).unwrap();
    let texts = picture.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| node.text().unwrap().trim().to_owned()).collect()
}

#[test]
fn a_plot_marks_only_the_subtasks_whose_hardest_input_it_has() {
    for (flags, marks) in [
        ("n -n 1e7", "3 4 5"),
        ("n -n 999", "3"),
        ("n -n 1e6 -k 1", "1"),
        ("n -n 1e4 -k 1000", "2"),
        ("k", ""),
        ("k -n 1000", "1 2 4"),
        ("k -n 1e6 -k 5000", "5"),
        ("k -n 1e6 -k 2999", ""),
    ] {
        // This solver declines most inputs, which keeps the test quick.
        let texts =
            texts(&boxes(&format!("compare --svg - --algo one-trip --grow {flags}"), "").stdout);
        assert_eq!(texts.iter().filter_map(|text| text.strip_prefix("subtask ")).join(" "), marks);
        assert!(texts.contains(&"limit: 2 s".to_owned()), "{flags}");
    }
}

#[test]
fn a_plots_key_has_only_what_is_drawn() {
    let key =
        |flags: &str| texts(&boxes(&format!("compare --svg - --grow {flags}"), "").stdout).pop();
    let grid = "Each grid line is ten times the one before.";
    assert_eq!(
        key("n -n 20 --algo naive").unwrap(),
        format!("A dashed line is an estimate. {grid}")
    );
    assert_eq!(key("k -n 20 --algo dp-nk").unwrap(), grid);
}

#[cfg(target_os = "linux")]
#[test]
fn a_plot_names_every_file_with_its_verdict_and_joins_no_line_to_a_timeout() {
    let desk =
        desk_with(&[("slow.py", "any(iter(int, 1))"), ("typo.py", "("), ("right.py", "pass")]);
    desk.write("first.py", "print(1)");
    let picture =
        desk.boxes("compare --grow n -n 4 slow.py typo.py right.py first.py --svg -", "").stdout;
    let legend = "slow.py|TLE at N = 4|typo.py|CE: does not compile|right.py|right up to N = 4|first.py|WA at N = 2|An arrow";
    assert!(texts(&picture).join("|").contains(legend), "{picture}");
    // The first colour's only line with two ends is its sample in the legend, which is level.
    let lines = Regex::new(r##"<polyline[^>]*"#882255"[^>]*points="\d+,(\d+) \d+,(\d+)"##).unwrap();
    assert_eq!(lines.captures_iter(&picture).map(|ends| ends[1] == ends[2]).collect_vec(), [true]);
}

#[test]
fn a_solution_needs_grow_and_the_plot_may_not_replace_it() {
    let desk = Desk::new();
    desk.write("my.c", "mine");
    for flags in ["", "--subtask 1", "my.c"] {
        desk.boxes(&format!("compare my.c {flags}"), "")
            .refuses(&["boxes judge my.c", "--grow n my.c"]);
    }
    desk.boxes("compare --grow n my.c --svg ./my.c", "").refuses(&["would replace"]);
    desk.boxes("compare --grow n other.c", "").refuses(&["cannot open other.c"]);
    assert_eq!(desk.read("my.c"), "mine");
}

/// A desk with solutions that are right below 4 teams, and then do something else.
#[cfg(target_os = "linux")]
fn desk_with(solutions: &[(&str, &str)]) -> Desk {
    let desk = Desk::with_example();
    for (name, action) in solutions {
        let code = format!(
            "def delivery(n, k, l, p):
    if n >= 4: {action}
    best = [0]
    for i in range(n):
        trips = (best[j] + min(l, 2 * p[i], 2 * (l - p[j])) for j in range(max(0, i + 1 - k), i + 1))
        best.append(min(trips))
    return best[n]"
        );
        desk.write(name, code);
    }
    desk
}

#[cfg(target_os = "linux")]
#[test]
fn a_column_of_a_solution_ends_at_its_first_failure_and_the_others_go_on() {
    let desk = desk_with(&[("right.py", "pass"), ("wrong.py", "return -1"), ("typo.py", "(")]);
    let run = desk.boxes("compare --grow n -n 8 right.py wrong.py typo.py --algo naive", "");
    let mut lines = masked(&run.stdout.replace(" | ", "\n"));
    lines.remove(1);
    let error = lines.remove(12);
    let expected = [
        "N K right.py wrong.py typo.py naive",
        "2 1 time time CE time",
        "4 2 time WA time",
        "8 4 time time",
        "",
        "Each time is the CPU time of a whole run, with the reading of the input.",
        "right.py is right on each input that it ran.",
        "wrong.py: wrong answer on N = 4 and K = 2. To see why:",
        "boxes gen --shape uniform --seed 2015 -n 4 -k 2 -l 1000000000",
        "boxes judge wrong.py --tests -",
        "typo.py does not compile:",
        &lines[11].clone(),
        "boxes judge typo.py",
        "naive is right on each input that it ran.",
        "The scan used K = min(N/2, 3,000). -k changes it: -k 1, or -k 1e7 for K = N.",
    ];
    assert_eq!((run.status, &*error), (Some(1), "To see why:"));
    assert_eq!(lines, expected);
    assert!(lines[11].contains("syntax") || lines[11].contains("never closed"), "{}", lines[11]);
    desk.shell(&format!("{} | {}", lines[8], lines[9])).says(1, &["got: -1"]);
    for flags in ["n -n 2 wrong.py", "k -n 4 wrong.py"] {
        assert!(!desk.boxes(&format!("compare --grow {flags}"), "").stdout.contains("-k changes"));
    }
    let json = desk.boxes("compare --grow n -n 4 wrong.py --json", "").json();
    assert_eq!(
        json["inputs"][1]["solvers"],
        json!([{"algo": "wrong.py", "skipped": "wrong answer", "verdict": "WA"}])
    );
    assert_eq!([&json["agree"], &json["checked"]], [false, true]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_broken_limit_is_no_failure_and_a_name_stays_text() {
    let name = format!("=<b>&{}.py", "x".repeat(60));
    let desk = desk_with(&[(
        &name,
        "__import__('os').execlp('dd', 'dd', 'if=/dev/zero', 'bs=1600M', 'of=/dev/null', 'count=1')",
    )]);
    let run = desk.boxes(&format!("compare --grow n -n 8 -k 3 '{name}' --csv --svg a.svg"), "");
    let csv = Regex::new(r"0\.\d+").unwrap().replace_all(&run.stdout, "t").replace("TLE", "MLE");
    assert_eq!(csv, format!("\u{FEFF}input,n,k,'{name}\r\n,2,2,t\r\n,4,3,MLE\r\n"));
    assert_eq!((run.status, &*run.stderr), (Some(0), ""));
    let texts = texts(&desk.read("a.svg")).concat().replace("TLE", "MLE");
    assert!(texts.contains(&format!("{name}MLE at N = 4")), "{texts}");
}
