//! `boxes`, `validate` and `compare` on several inputs, and the layouts of a folder of tests.

use serde_json::Value;

use crate::{Desk, EXAMPLE, Outcome};

fn lines(run: &Outcome) -> Vec<Value> {
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_layout_pairs_an_input_with_its_own_answer() {
    let pairs = [
        ("a.in", "a.out"),
        ("b.INP", "B.Ans"),
        ("c.in", "c.sol"),
        ("01", "01.a"),
        ("01.in", "01.out"),
        ("input0.txt", "OUTPUT0.txt"),
        ("in/a.in", "out/a.out"),
        ("in/02", "out/02"),
        ("in/d.txt", "out/d.txt"),
        ("cms/Input/input0.txt", "cms/Output/output0.txt"),
        ("input/group/e.in", "output/group/e.ans"),
        ("input.003", "output.003"),
        ("boxes.in.2b", "boxes.out.2b"),
        ("007.dat", "007.ans"),
        ("ex_input2.txt", "ex_output2.txt"),
        ("in/f.dat", "out/f.dat"),
    ];
    let desk = Desk::new();
    for ((input, answer), section) in pairs.into_iter().zip(1..) {
        desk.write(&format!("t/{input}"), format!("1 1 99\n{section}\n"));
        desk.write(&format!("t/{answer}"), format!("{}\n", 2 * section));
    }
    let run = desk.boxes("compare t --json", "");
    run.says(0, &["t: 16 tests, 16 answer files"]);
    assert!(lines(&run).iter().all(|line| line["expected"] == line["solvers"][5]["seconds"]));
    // A file that is named finds its answer too.
    let named = lines(&desk.boxes("compare t/in/a.in t/01 --json", ""));
    assert_eq!([&named[0]["expected"], &named[1]["expected"]], [8, 14]);
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_nothing_is_skipped_in_silence() {
    let desk = Desk::new();
    for file in [
        "t/a.in",
        "elsewhere/b.in",
        "t/__MACOSX/._a.in",
        "t/.c.in",
        "t/lone.out",
        "t/more.zip",
        "t/notes.txt",
    ] {
        desk.write(file, EXAMPLE);
    }
    desk.shell("ln -s ../elsewhere t/linked; ln -s gone t/dangling.in; ln -s . t/loop").prints("");
    let run = desk.boxes("t", "");
    assert_eq!(run.stdout, "t/a.in         10\nt/linked/b.in  10\n");
    run.says(
        0,
        &[
            "2 tests, 0 answer files",
            "left out 7 files",
            "dangling.in (a broken link)",
            "loop (a link that loops)",
        ],
    );
    run.says(0, &["lone.out", "more.zip (an archive: unpack it first)", "notes.txt", "__MACOSX"]);
    desk.boxes("judge --tests t/more.zip", "").refuses(&["unpack it first"]);
}

#[test]
fn several_inputs_come_in_natural_order_past_a_bad_one() {
    let desk = Desk::new();
    desk.write("10.in", EXAMPLE).write("2.in", "1 1 8\n5\n").write("3.in", "3 2 8\n1 2\n");
    let run = desk.boxes("10.in 2.in 3.in", "");
    assert_eq!(run.stdout, "2.in   6\n3.in   error\n10.in  10\n");
    run.says(2, &["error: 3.in:2:4:"]);
    let json = lines(&desk.boxes("10.in 2.in 3.in --json", ""));
    assert_eq!((&json[0]["file"], &json[0]["seconds"]), (&"2.in".into(), &6.into()));
    assert!(json[1]["error"].is_string() && json.len() == 3);
    desk.boxes("10.in 2.in --subtask 1", "")
        .says(2, &["2.in 6", "error: 10.in: subtask 1 needs K = 1"]);

    desk.boxes("10.in 2.in -o all", "").prints("");
    desk.boxes("2.in 3.in -o all", "").refuses(&["all was not written"]);
    assert_eq!(desk.read("all"), "2.in   6\n10.in  10\n");
}

#[test]
fn validate_counts_the_tests_of_each_subtask_and_exits_with_the_worst() {
    let desk = Desk::new();
    desk.write("t/a.in", EXAMPLE).write("t/b.in", "1 1 8\n5\n").write("t/c.in", "1 1 8\n5");
    desk.boxes("validate t", "")
        .says(1, &["c.in invalid", "valid: 2 of 3", "1 1 2 1 3 2 4 2 5 2 6 2"]);
    desk.boxes("validate t missing.in", "").says(2, &["missing.in error", "valid: 2 of 4"]);
    let valid: Vec<_> =
        lines(&desk.boxes("validate t --json", "")).iter().map(|l| l["valid"].clone()).collect();
    assert_eq!(valid, [true, true, false]);
}

#[test]
fn compare_holds_the_solvers_to_an_answer_file_and_times_them_on_each_file() {
    let desk = Desk::new();
    desk.write("t/a.in", EXAMPLE).write("t/a.out", "9\n").write("t/b.in", "1 1 8\n5\n");
    let phrases = [
        "the answer file says 9, but the solvers say 10",
        "6 solvers agree on 6",
        "file N K one-by-one one-trip naive dp-nk dp-tables dp-linear",
        "a.in 3 2 - - ",
        "b.in 1 1 ",
    ];
    desk.boxes("compare t", "").says(1, &phrases);
    desk.boxes("compare t/a.in", "").says(0, &["4 solvers agree on 10"]);
}

#[test]
fn a_packages_own_tests_are_left_out_and_ans_wins_over_out() {
    let desk = Desk::new();
    desk.write("polygon/tests/01", EXAMPLE)
        .write("polygon/tests/01.a", "10")
        .write("polygon/problem.xml", "");
    desk.write("polygon/files/tests/validator-tests/01", "0 0")
        .write("polygon/files/tests/checker-tests/01", "?");
    desk.boxes("compare polygon", "").says(0, &["1 test, 1 answer file", "validator-tests"]);
    for kind in ["invalid_input", "invalid_answer", "invalid_output", "valid_output"] {
        desk.write(&format!("kattis/data/{kind}/1.in"), "?");
    }
    desk.write("kattis/data/secret/1.in", EXAMPLE)
        .write("kattis/data/secret/1.ans", "10")
        .write("kattis/data/secret/1.out", "9");
    desk.boxes("compare kattis", "").says(0, &["1 test, 1 answer file", "1.out differs from"]);
    let agreeing = desk.write("kattis/data/secret/1.out", "10\n").boxes("compare kattis", "");
    assert!(!agreeing.stderr.contains("warning"));
}

#[test]
fn validate_warns_of_a_test_in_the_wrong_subtask_and_of_copies() {
    let desk = Desk::new();
    desk.write("t/subtask1/a.in", EXAMPLE).write("t/Subtask-03/b.in", "3 2 8\n1 2 6\n");
    desk.write("t/Subtask-03/c.in", "3 2 8\n1 2 6\n").write("t/Subtask-03/d.in", "3 2 8\n1 2 7\n");
    for subtask in 3..=4 {
        desk.write(&format!("t/subtask{subtask}/in-two-that-it-fits.in"), "3 2 9\n1 2 5\n");
    }
    let run = desk.boxes("validate t", "");
    run.says(
        0,
        &["a.in does not fit the subtask of its folder: subtask 1 needs K = 1", "c.in are copies"],
    );
    assert_eq!(run.stderr.matches("warning:").count(), 2);
}
