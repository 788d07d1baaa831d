//! `boxes judge --tests -`, and the command that runs a counterexample again.

use crate::{Desk, EXAMPLE};

#[test]
fn an_input_from_standard_input_is_not_shrunk_and_one_from_a_file_is() {
    let desk = Desk::with_example();
    desk.script("s", "echo 7");
    let card = desk.boxes("judge s --tests - --json", EXAMPLE).json()["solutions"][0].take();
    assert_eq!((&card["counterexample"]["input"], &card["score"]), (&EXAMPLE.into(), &0.into()));
    let run = desk.judge("s --tests tests/example.in");
    run.says(1, &["3 2 8 1 2 5 expected: 10 got: 7", "this smaller input too: 1 1 1 0"]);
    assert!(!run.stdout.contains("scores"));
    desk.boxes("judge s --tests -", "3 2 8 1 2").refuses(&["<stdin>:1:10:"]);
    desk.boxes("judge s --tests - --subtask 1", EXAMPLE)
        .refuses(&["the input fits no subtask", "K = 1"]);
}

#[test]
fn the_command_under_a_counterexample_runs_it_again_with_the_users_limits() {
    let desk = Desk::with_example();
    desk.script("-it's $HOME", "exit 3");
    let run = desk.judge("--tests tests --time-limit 1m --memory-limit 300 -- \"-it's \\$HOME\"");
    run.says(
        1,
        &[
            "Number of tests in subtasks 3, 4, 5 and 6: 1, 1, 1 and 1.",
            "No test fits subtasks 1 and 2.",
        ],
    );
    let again = run.stdout.lines().find_map(|line| line.strip_prefix("again:")).unwrap();
    assert!(again.ends_with("--tests - --time-limit 60 --memory-limit 300"), "{again}");
    desk.shell(again).says(1, &["-it's $HOME: runtime error", "1 1 1 0"]);
}

#[test]
fn the_command_fails_again_after_a_stale_answer_file_or_the_users_flags() {
    let desk = Desk::with_example();
    desk.write("stale/input/a/1.in", "1 1 8\n5\n")
        .write("stale/output/a/1.out", "9")
        .script("right", "read n k l; read all; for p in $all; do t=$((t + 2 * (p < l - p ? p : l - p))); done; echo $t");
    desk.write("my.c", "#ifdef FAIL\n#define END FAIL\n#else\n#define END 0\n#endif\nint puts(const char*);\nint main() { puts(\"text\" + (END ? 0 : 4)); puts(\"0\"); }");
    desk.write("zero/a.in", "1 1 1\n0\n");
    for first in [
        "boxes judge right --tests stale --subtask 1",
        "CFLAGS='-O1 -DFAIL=\"1 + 1\"' boxes judge my.c --tests zero --subtask 3",
    ] {
        let run = desk.shell(&format!("{first} --time-limit 120 | sed '/^again:/q'"));
        let again = run.stdout.lines().find_map(|line| line.strip_prefix("again:")).unwrap();
        desk.shell(again).says(1, &["wrong answer"]);
    }
}

#[test]
fn a_mistyped_name_comes_before_the_input_and_no_help_names_a_flag_that_judge_lacks() {
    let desk = Desk::new();
    desk.boxes("judge my.cp --tests -", "no input").refuses(&["cannot open my.cp"]);
    desk.write("t/a.in", "3 2 8\n5 2 1\n").script("s", "true");
    for tests in ["t", "- < t/a.in"] {
        let run = desk.shell(&format!("boxes judge s --tests {tests}"));
        run.refuses(&[":2:3: position 2 comes after 5", "rising order"]);
        assert!(!run.stderr.contains("--sort"));
    }
}

#[test]
fn the_sanitisers_do_not_run_on_a_large_input_that_passes() {
    let desk = Desk::new();
    desk.write(
        "my.c",
        "long long delivery(int n, int k, int l, int p[]) { volatile int x = p[n]; return 0; }",
    );
    for (teams, is_checked) in [(1_000, true), (1_001, false)] {
        let run =
            desk.boxes("judge my.c --tests -", &format!("{teams} 1 8\n{}", "0 ".repeat(teams)));
        assert_eq!((run.status, run.stdout.contains("past the end")), (Some(0), is_checked));
    }
}

#[test]
fn an_input_among_the_solutions_is_sent_to_tests() {
    let desk = Desk::with_example();
    // On a Windows drive, every file has the execute bit.
    desk.write("in.txt", EXAMPLE).write("01", EXAMPLE).write("unsorted.txt", "2 1 8 5 3");
    desk.script("s", "echo 3 2 8 > log; echo 10").shell("chmod +x in.txt 01").prints("");
    for name in ["in.txt", "01", "unsorted.txt", "tests"] {
        desk.judge(&format!("s {name}"))
            .refuses(&["not a solution", &format!("write --tests {name}")]);
    }
    let cards = desk.cards("s in.txt --tests tests");
    assert!(cards[0]["score"] == 80 && cards[1]["error"].to_string().contains("--tests in.txt"));
}
