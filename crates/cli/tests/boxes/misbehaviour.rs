//! `boxes judge` against solutions that misbehave. Every run also checks that no scratch file is left.

use crate::{Desk, judge::verdicts};

/// The verdict of a shell script on the example.
fn verdict(script: &str, flags: &str) -> String {
    verdicts(
        &Desk::with_example()
            .script("s", script)
            .card(&format!("s --tests tests --subtask 3 {flags}")),
    )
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
    run.says(1, &[r"got: \u{1b}[2J�1\n2\n3", "…"]);
    assert!(run.stdout.len() < 2_000);
}

#[test]
fn endless_output_is_cut_off() {
    for script in ["yes", "yes >&2", "exec yes > boxes.out", "exec yes > litter"] {
        assert_eq!(verdict(script, ""), "OLE", "{script}");
    }
}

#[test]
fn an_endless_file_is_cut_off_in_a_language_that_ignores_the_signal() {
    let desk = Desk::with_example();
    desk.write("s.py", "file = open('litter', 'w')\nwhile True: file.write('y' * 10**6)");
    assert_eq!(verdicts(&desk.card("s.py --tests tests --subtask 3")), "OLE");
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
    let desk = Desk::with_example().without_sandbox();
    desk.script(
        "spoils",
        "echo 1 1 8 4 > boxes.in; echo 10 > boxes.out; mkdir -p a/b/c; chmod 0 a/b a",
    );
    assert_eq!(verdict("echo 10; chmod 0 .", ""), "AC");
    desk.script("reads", "boxes boxes.in").script("silent", "true");
    let cards = desk.judge("--json --tests tests --subtask 3 spoils reads silent").json();
    assert_eq!([0, 1, 2].map(|i| verdicts(&cards["solutions"][i])), ["AC", "AC", "WA"]);
}

#[test]
fn each_run_has_its_input_as_an_ordinary_file_of_its_own() {
    let desk = Desk::new().without_sandbox();
    desk.write("tests/large.in", format!("50000 1 8\n{}", "1 ".repeat(50_000)));
    // Each locks and spoils its input, and waits until the other has done so too.
    let code = |me: &str, other: &str| {
        let [me, other] = [me, other].map(|name| desk.path(name).display().to_string());
        format!(
            "import fcntl, os, pathlib, stat, time
try:
    for name in ['boxes.in', 'input.txt']:
        assert stat.S_ISREG(os.lstat(name).st_mode) and os.path.samestat(os.stat(name), os.stat('boxes.in'))
    file = pathlib.Path('input.txt').resolve().open('r+')
    fcntl.flock(0, fcntl.LOCK_EX | fcntl.LOCK_NB)
    print(2 * sum(map(int, file.read().split()[3:])))
    file.truncate(0)
    os.chmod('boxes.in', 0)
finally:
    open({me:?}, 'w')
while not os.path.exists({other:?}): time.sleep(0.01)"
        )
    };
    desk.write("a.py", code("a.done", "b.done")).write("b.py", code("b.done", "a.done"));
    let cards = desk.cards("a.py b.py --tests tests --subtask 5 --jobs 3");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["AC", "AC"]);
}
