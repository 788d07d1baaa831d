//! `cargo xtask stress`, as a process.

use std::process::Command;

fn stress(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.arg("stress").args(arguments).env_remove("CLICOLOR_FORCE");
    command
}

/// The exit status, and the output with single spaces.
fn outcome(mut command: Command) -> (Option<i32>, String) {
    let output = command.output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    (output.status.code(), text.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[test]
fn the_seed_comes_first_and_each_solvers_cases_last() {
    let (status, text) = outcome(stress(&["--seed", "7", "--cases", "3000", "--subtask", "1"]));
    assert_eq!(status, Some(0));
    assert!(text.starts_with("seed 7 ") && text.contains("one-by-one 3,000"), "{text}");
    assert!(text.contains("dp-linear 3,000 dp-rolling 3,000"), "{text}");
    assert!(text.ends_with("no failure in 3,000 cases"), "{text}");
}

#[test]
fn a_seed_replays_the_same_cases() {
    let counts = |seed| {
        let (_, text) = outcome(stress(&["--seed", seed, "--cases", "14000"]));
        text.split_once("cases checked").unwrap().1.to_owned()
    };
    let [first, again, other] = ["5", "5", "6"].map(counts);
    assert!(first == again && first != other, "{first}{other}");
}

#[cfg(unix)]
#[test]
fn a_wrong_solution_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    let solution = folder.path().join("always clockwise.py");
    let helper = folder.path().join("helper.py");
    std::fs::write(&helper, "input()\nprint(2 * sum(map(int, input().split())))").unwrap();
    std::fs::write(&solution, "import helper").unwrap();
    let [solution, helper] = [&solution, &helper].map(|path| path.to_str().unwrap());
    let (status, text) =
        outcome(stress(&["--seed", "7", "--solution", solution, "--with", helper]));
    assert_eq!(status, Some(1));
    assert!(text.contains("1 1 3 2 expected: 2 got: 4"), "{text}");
    assert!(
        text.ends_with(&format!("--cases 6 --solution '{solution}' --with {helper}")),
        "{text}"
    );
}

#[cfg(unix)]
#[test]
fn an_interruption_prints_the_summary_so_far() {
    use std::io::{BufRead, BufReader, read_to_string};

    let mut child =
        stress(&["--time", "600"]).stdout(std::process::Stdio::piped()).spawn().unwrap();
    let mut out = BufReader::new(child.stdout.take().unwrap());
    out.read_line(&mut String::new()).unwrap();
    // Not SIGINT, which is ignored if the tests run in the background.
    Command::new("bash").args(["-c", &format!("kill -TERM {}", child.id())]).status().unwrap();
    let summary = read_to_string(out).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(summary.contains("cases checked") && summary.contains("interrupted"), "{summary}");
}
