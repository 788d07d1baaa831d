//! A solution is judged as it was at the start, whatever its editor does.

use crate::Desk;

#[test]
fn what_is_saved_during_a_judging_makes_no_difference() {
    let desk = Desk::with_example().without_sandbox();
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
    let judge = "boxes judge first.c whole.py function.py my.rs script --with helper.py --tests - --jobs 1 --time-limit 120";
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
