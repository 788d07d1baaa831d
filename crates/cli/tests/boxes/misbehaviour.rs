//! `boxes judge` against solutions that misbehave. Every run also checks that no scratch file is left.

use std::{process::Stdio, thread, time::Duration};

use crate::{Desk, judge::verdicts};

/// The verdict of a shell script on the example.
fn verdict(script: &str, flags: &str) -> String {
    verdicts(
        &Desk::with_example()
            .script("s", script)
            .card(&format!("s --tests tests --subtask 3 {flags}")),
    )
}

/// Starts a child in the background, notes both process ids in the desk's file `ids`, and waits.
fn lingering(desk: &Desk, launcher: &str) -> String {
    let [draft, ids] = ["ids.part", "ids"].map(|name| desk.path(name).display().to_string());
    format!(
        "{launcher} sleep 600 &\necho $$ $! > '{draft}'; mv '{draft}' '{ids}'; touch litter; sleep 600"
    )
}

#[track_caller]
fn assert_all_ended(desk: &Desk) {
    let ids = desk.read("ids");
    assert_eq!(ids.split_whitespace().count(), 2);
    for id in ids.split_whitespace() {
        assert_ne!(desk.shell(&format!("kill -0 {id}")).status, Some(0), "{id} is still running");
    }
}

#[test]
fn blank_space_round_the_number_is_fine() {
    assert_eq!(verdict(r"printf '\r\n  10 \t\r\n\n'", ""), "AC");
    assert_eq!(verdict("printf 10", ""), "AC");
}

#[test]
fn anything_but_the_number_is_wrong() {
    for script in ["echo 10 10", "echo answer: 10", "true", r"printf '10\377'", "echo 10.0"] {
        assert_eq!(verdict(script, ""), "WA", "{script}");
    }
}

#[test]
fn what_a_solution_printed_is_cut_short_and_escaped() {
    let desk = Desk::with_example();
    let run = desk.script("s", r"printf '\033[2J\377'; seq 5000").judge("s --tests tests");
    run.says(1, &[r"got: \u{1b}[2J\xff1\n2\n3", "…"]);
    assert!(run.stdout.len() < 2_000);
}

#[test]
fn sleeping_is_too_slow() {
    assert_eq!(verdict("echo 10; sleep 600", "--time-limit 0.2"), "TLE");
}

#[test]
fn endless_output_is_cut_off() {
    for script in ["yes", "yes >&2", "exec yes > boxes.out", "exec yes > litter"] {
        assert_eq!(verdict(script, ""), "OLE", "{script}");
    }
}

#[test]
fn debug_output_is_fine() {
    assert_eq!(verdict("seq 500000 >&2; echo 10", ""), "AC");
}

#[test]
fn ignoring_or_echoing_a_large_input_does_not_hang() {
    let desk = Desk::new();
    desk.write("tests/zeros.in", format!("2000000 1 8\n{}", "0 ".repeat(2_000_000)));
    desk.script("ignores", "echo 0").script("echoes", "cat");
    assert_eq!(verdicts(&desk.card("ignores --tests tests --subtask 6")), "AC");
    assert_eq!(verdicts(&desk.card("echoes --tests tests --subtask 6")), "OLE");
}

#[test]
fn spoiling_the_folder_does_not_affect_another_run() {
    let desk = Desk::with_example();
    desk.script("spoils", "echo 1 1 8 4 > boxes.in; echo 10 > boxes.out; mkdir -p a/b; chmod 0 a");
    desk.script("reads", "boxes boxes.in").script("silent", "true");
    let cards = desk.judge("--json --tests tests --subtask 3 spoils reads silent").json();
    assert_eq!([0, 1, 2].map(|i| verdicts(&cards["solutions"][i])), ["AC", "AC", "WA"]);
}

#[test]
fn a_time_out_leaves_no_process() {
    // On Linux, not even one that has left for a session of its own.
    let launcher = if cfg!(target_os = "linux") { "setsid" } else { "" };
    let desk = Desk::with_example();
    desk.script("s", &lingering(&desk, launcher));
    assert_eq!(verdicts(&desk.card("s --tests tests --subtask 3 --time-limit 3")), "TLE");
    assert_all_ended(&desk);
}

#[test]
fn ctrl_c_leaves_no_process_and_no_file() {
    let desk = Desk::with_example();
    desk.script("s", &lingering(&desk, ""));
    let mut command = desk.program(crate::BOXES);
    command.args(["judge", "s", "--time-limit", "600"]).stderr(Stdio::null());
    let mut judge = command.spawn().unwrap();
    while !desk.path("ids").exists() && judge.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(10));
    }
    desk.shell(&format!("kill -INT {}", judge.id())).prints("");
    assert_eq!(judge.wait().unwrap().code(), Some(130));
    assert_all_ended(&desk);
    desk.shell("ls -A tmp").prints("");
}
