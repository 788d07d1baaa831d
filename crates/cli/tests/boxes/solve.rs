//! `boxes [INPUT]`: its answers, its choice of solver and its refusals.

use std::fs;

use boxes_core::{Cpu, Reader};
use serde_json::json;
use walkdir::WalkDir;

use crate::{Desk, EXAMPLE, Outcome, boxes, workspace};

#[test]
fn the_answer_is_a_number_and_a_newline() {
    boxes("", EXAMPLE).prints("10\n");
    boxes("-", EXAMPLE).prints("10\n");
    Desk::new().write("in", EXAMPLE).boxes("in", "").prints("10\n");
}

#[test]
fn every_pair_of_testdata_is_solved_by_every_solver_that_accepts_it() {
    let files =
        WalkDir::new(workspace().join("testdata")).into_iter().map(|e| e.unwrap().into_path());
    let inputs: Vec<_> = files.filter(|path| path.extension().is_some_and(|e| e == "in")).collect();
    assert!(inputs.len() > 30);
    let desk = Desk::new();
    for input in inputs {
        let answer = fs::read_to_string(input.with_extension("out")).unwrap();
        let header =
            Reader::new("", fs::File::open(&input).unwrap(), Cpu::PORTABLE).unwrap().header();
        for solver in boxes_cli::solvers().filter(|solver| solver.accepts(header)) {
            Outcome::of(desk.command("--algo").arg(solver.name()).arg(&input)).prints(&answer);
        }
    }
}

#[test]
fn json_names_the_solver_and_the_subtasks() {
    let expected = json!({
        "n": 3, "k": 2, "l": 8, "algo": "dp-linear", "seconds": 10, "subtasks": [3, 4, 5, 6],
    });
    assert_eq!(boxes("--json", EXAMPLE).json(), expected);
}

#[test]
fn a_subtask_chooses_its_solver_unless_algo_names_one() {
    for (flags, input, algo) in [
        ("--subtask 1", "1 1 8 5", "one-by-one"),
        ("--subtask 2", "1 1 8 5", "one-trip"),
        ("--subtask 5", EXAMPLE, "dp-nk"),
        ("--subtask 3 --algo dp-tables", EXAMPLE, "dp-tables"),
        ("--subtask auto", EXAMPLE, "naive"),
        ("--subtask auto", "1 2 8 5", "dp-nk"),
        ("--subtask auto", "1 1 2000000000 5", "dp-linear"),
    ] {
        assert_eq!(boxes(&format!("--json {flags}"), input).json()["algo"], algo, "{flags}");
    }
    boxes("--subtask 1 --algo naive", EXAMPLE).refuses(&["needs K = 1", "subtasks 3, 4, 5 and 6"]);
}

#[test]
fn a_solver_refuses_from_the_first_line_and_names_the_others() {
    let words = ["naive handles at most 16 teams", "dp-nk, dp-tables and dp-linear accept it"];
    boxes("--algo naive", "1000 5 8\nnot read").refuses(&words);
}

#[test]
fn verbose_tells_the_solver_the_reason_and_the_path() {
    let desk = Desk::new();
    let run = Outcome::of(
        desk.command("-v --subtask auto").env("BOXES_SIMD", "off").write_stdin(EXAMPLE),
    );
    assert_eq!(run.stdout, "10\n");
    run.says(0, &["naive", "subtask 3", "CPU path: portable", "time:"]);
}

#[test]
fn boxes_simd_caps_the_path() {
    let desk = Desk::new();
    let paths = Cpu::available().iter().map(Cpu::to_string);
    for path in paths.filter(|path| ["SSE4.2", "AVX2"].contains(&path.as_str())) {
        Outcome::of(desk.command("-v").env("BOXES_SIMD", path.to_lowercase()).write_stdin(EXAMPLE))
            .says(0, &[&format!("CPU path: {path}")]);
    }
}

#[test]
fn unsorted_positions_need_sort_in_every_command() {
    let unsorted = "3 2 8\n1 5 2\n";
    for command in ["", "plan", "compare"] {
        boxes(command, unsorted).refuses(&["error: <stdin>:2:5: position 2", "help: pass --sort"]);
        boxes(&format!("{command} --sort --json"), unsorted).says(0, &["\"seconds\":10"]);
    }
}

#[test]
fn a_title_is_skipped_with_a_note() {
    let run = boxes("", "Sample Input 1\n3 2 8\n1 2 5\n");
    assert_eq!(run.stdout, "10\n");
    run.says(0, &["note: <stdin>: skipped 1 title"]);
}

#[test]
fn a_missing_file_a_folder_and_a_mistyped_subcommand_are_told_apart() {
    boxes("teams.txt", "").refuses(&["teams.txt: cannot open it"]);
    boxes("tmp", "").refuses(&["tmp: this is a folder"]);
    boxes("plna", "").refuses(&["`boxes plan`"]);
    boxes("jugde my.cpp --subtask 3", "").refuses(&["`boxes judge`"]);
    boxes("generate -n 5", "").refuses(&["`boxes gen`"]);
    boxes("--json plan in", "").refuses(&["before any flag"]);
    Desk::new().write("plna", EXAMPLE).boxes("plna", "").prints("10\n");
}

#[test]
fn a_files_name_cannot_steer_the_terminal() {
    boxes("'a\x1B[2Jb'", "").refuses(&[r"a\u{1b}[2Jb"]);
}

#[cfg(unix)]
#[test]
fn endless_input_stops_by_itself() {
    Desk::new().shell("boxes /dev/zero").refuses(&["/dev/zero:1:1:"]);
    Desk::new().shell("yes | boxes").refuses(&["<stdin>:11:1:"]);
}

#[cfg(target_os = "linux")]
#[test]
fn memory_follows_the_data_and_running_out_is_a_message() {
    let desk = Desk::new();
    for command in ["", "--sort", "plan", "compare"] {
        let script =
            format!("ulimit -v 524288; echo 1000000000 500000000 8 1 2 5 | boxes {command}");
        desk.shell(&script).refuses(&["only 3 positions"]);
        let script =
            format!("ulimit -v 65536; (echo 1000000000 500000000 8; yes 1) | boxes {command}");
        desk.shell(&script).refuses(&["out of memory"]);
    }
}

#[cfg(unix)]
#[test]
fn a_large_file_gives_one_answer_however_it_arrives() {
    // Positions 1,000 to 999,999 all lie in the near half, so each trip costs twice its last.
    let positions: Vec<String> = (1_000..1_000_000).map(|p| p.to_string()).collect();
    let answer: u64 = (1_000..1_000_000).rev().step_by(7).map(|p| 2 * p).sum();
    let desk = Desk::new();
    desk.write("in", format!("999000 7 2000000\n{}\n", positions.join(" ")));
    for script in ["boxes in", "boxes < in", "cat in | boxes", "BOXES_SIMD=off boxes in"] {
        desk.shell(script).prints(&format!("{answer}\n"));
    }
}
