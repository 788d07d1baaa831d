//! A solution is judged as it was at the start, whatever its neighbours and its editor do.

use crate::{Desk, judge::verdicts};

#[test]
fn what_is_saved_during_a_judging_makes_no_difference() {
    let desk = Desk::with_example();
    let files = ["whole.py", "function.py", "helper.py", "my.rs", "script"];
    let paths = files.map(|file| format!("'{}'", desk.path(file).display())).join(" ");
    // With one job, this compiler runs before any other solution is built.
    desk.script(
        "cc",
        &format!("for file in {paths}; do echo 'half (' > \"$file\"; done; exec gcc \"$@\""),
    );
    desk.write("first.c", "long long delivery(int n, int k, int l, int p[]) { return 10; }")
        .write("whole.py", "import helper\nprint(helper.TEN)")
        .write("helper.py", "TEN = 10")
        .write("function.py", "def delivery(n, k, l, p):\n    return p[n]")
        .write("my.rs", "fn main() { println!(\"10\") }")
        .script("script", "echo 10");
    let judge =
        "boxes judge first.c whole.py function.py my.rs script --tests - --jobs 1 --time-limit 120";
    let run = desk.shell(&format!("CC=./cc {judge} < tests/example.in"));
    run.says(
        1,
        &[
            "whole.py: accepted",
            "my.rs: accepted",
            "script: accepted",
            "function.py:2, `return p[n]`, with IndexError",
        ],
    );
    assert!(desk.read("whole.py").starts_with("half") && !run.stdout.contains("launcher"));
}

#[test]
fn a_neighbour_never_hides_the_standard_library_and_what_lies_beside_is_still_found() {
    let desk = Desk::with_example();
    for neighbour in ["fractions", "array", "inspect"] {
        desk.write(&format!("class/{neighbour}.py"), "raise SystemExit(3)");
    }
    desk.write("class/lib/ten.py", "from five import FIVE\nTEN = 2 * FIVE")
        .write("class/five.py", "FIVE = 5")
        .write("class/ten.txt", "10")
        .write("class/whole.py", "import fractions, sys\nfrom lib.ten import TEN\nprint(fractions.Fraction(TEN, len(sys.argv)))")
        .write("class/function.py", "import fractions\ndef delivery(n, k, l, p): return 2 * __import__('five').FIVE")
        .script("class/script", "cat \"$(dirname \"$0\")/../class/ten.txt\"");
    let cards =
        desk.cards("class/whole.py class/function.py class/script --tests tests --subtask 3");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["AC"; 3], "{cards:#?}");
}
