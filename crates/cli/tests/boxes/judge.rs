//! `boxes judge`: the forms of solution, scores and counterexamples.
//!
//! Limits are set far from what a run needs, so that no verdict depends on the machine's speed.

use serde_json::{Value, json};

use crate::{Desk, EXAMPLE, Outcome};

impl Desk {
    /// A desk whose folder `tests` holds the example, which counts in subtasks 3 to 6.
    pub(crate) fn with_example() -> Self {
        let desk = Self::new();
        desk.write("tests/example.in", EXAMPLE);
        desk
    }

    pub(crate) fn script(&self, name: &str, body: &str) -> &Self {
        // Written by a child: a file that this process had open for writing could not be run while
        // another test's fork still held it.
        let mut install = self.program("install");
        self.write("draft", format!("#!/bin/sh\n{body}\n"));
        assert!(install.args(["-m", "755", "--", "draft", name]).status().unwrap().success());
        self
    }

    /// A solution in the contest's form, whose function has this body.
    pub(crate) fn contest_form(&self, name: &str, body: &str) -> &Self {
        let header = if body.contains("std::vector") { "vector" } else { "cassert" };
        let textbook = include_str!("textbook.h");
        let includes = format!("#include <{header}>\n#include \"boxes.h\"\n{textbook}");
        self.write(
            name,
            format!("{includes}\nlong long delivery(int n, int k, int l, int p[]) {{ {body} }}"),
        )
    }

    /// For `--tests -`, the example is on standard input.
    pub(crate) fn judge(&self, arguments: &str) -> Outcome {
        let patience = if arguments.contains("--time-limit") { "" } else { "--time-limit 120" };
        let outcome = self.boxes(&format!("judge {patience} {arguments}"), EXAMPLE);
        assert_eq!(
            std::fs::read_dir(self.path("tmp")).unwrap().count(),
            0,
            "scratch files are left"
        );
        outcome
    }

    /// The JSON of each solution.
    pub(crate) fn cards(&self, arguments: &str) -> Vec<Value> {
        self.judge(&format!("--json {arguments}")).json()["solutions"].as_array().unwrap().clone()
    }

    /// The JSON of the first solution.
    pub(crate) fn card(&self, arguments: &str) -> Value {
        self.cards(arguments).remove(0)
    }
}

pub(crate) fn verdicts(card: &Value) -> String {
    let marks = card["subtasks"].as_array().unwrap().iter();
    marks.map(|mark| mark["verdict"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

/// The kinds of a solution's warnings.
pub(crate) fn warnings(card: &Value) -> String {
    let warnings = card["warnings"].as_array().unwrap().iter();
    warnings.map(|warning| warning["kind"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_built_in_solvers_earn_their_subtasks() {
    let desk = Desk::with_example();
    desk.write("tests/one.in", "1 1 8\n5\n")
        .write("tests/many.in", format!("17 2 8\n{}", "3 ".repeat(17)));
    let scores: Vec<_> =
        desk.cards("--tests tests").iter().map(|card| card["score"].clone()).collect();
    assert_eq!(scores, [20, 20, 35, 100, 100, 100]);
}

#[test]
fn the_whole_suite_is_judged_at_full_size() {
    Desk::new().judge("--algo dp-linear").says(0, &["100 of 100"]);
}

#[test]
fn every_form_of_solution_is_accepted() {
    let desk = Desk::with_example();
    desk.contest_form("contest.cpp", "return textbook(n, k, l, p);")
        .write("included.cc", "#include \"grader.cpp\"\nlong long delivery(int, int, int l, int* p) { return l + p[1]; }")
        .write("grader.cpp", "#error this one is not ours")
        .write("main.cpp", "#include <cstdio>\nint main() { std::puts(\"10\"); }")
        .write("both.cpp", "#include <cstdio>\nlong long delivery(int, int, int, int*) { return 9; }\nint main() { std::puts(\"10\"); }")
        .write("my solution.rs", "fn main() { println!(\"10\") }")
        .write("sum.py", "input()\nprint(2 + sum(map(int, input().split())))")
        .script("files", "grep -q 8 boxes.in && echo 10 > boxes.out");
    let names =
        "contest.cpp included.cc main.cpp both.cpp 'my solution.rs' sum.py files --algo naive";
    let run = desk.judge(&format!("--json --tests tests {names}"));
    let cards = run.json()["solutions"].take();
    let verdicts: Vec<_> = cards.as_array().unwrap().iter().map(verdicts).collect();
    assert_eq!(verdicts, ["SKIP SKIP AC AC AC AC"; 8], "{cards:#}");
}

#[test]
fn a_failure_that_stays_large_is_given_as_a_command() {
    let desk = Desk::with_example().without_sandbox();
    let card = desk
        .script("s", "read n rest; [ $n != 20000 ] && exec boxes boxes.in; exit 1")
        .card("s --subtask 5");
    let found = &card["counterexample"];
    assert_eq!((&found["input"], &found["verdict"]), (&Value::Null, &"RE".into()));
    let rebuild = format!("{} | boxes", found["command"].as_str().unwrap());
    desk.shell(&rebuild).prints(&format!("{}\n", found["expected"]));
}

#[test]
fn cxx_and_cxxflags_are_honoured() {
    let desk = Desk::with_example();
    desk.contest_form("my.cpp", "return ANSWER;");
    let judge = "boxes judge my.cpp --tests tests --time-limit 120";
    desk.shell(&format!("CXXFLAGS='-Wall \"-DANSWER=4 + 6\"' {judge}")).says(0, &["80 of 80"]);
    desk.shell(&format!("CXX=no-such-c++ {judge}")).refuses(&["no-such-c++", "install g++"]);
}

#[test]
fn the_users_tests_count_in_the_subtasks_that_they_fit() {
    let desk = Desk::with_example().without_sandbox();
    desk.write("tests/more/one.in", "1 1 8\n5\n").write("tests/more/one.ans", "6\r\n");
    // It fails wherever N is 3 and K is 2, and nowhere else.
    desk.script("six", "grep -q '^3 2 ' boxes.in && echo 6 || boxes");
    let card = desk.card("six --tests tests");
    assert_eq!((verdicts(&card).as_str(), &card["score"]), ("AC AC WA WA WA WA", &20.into()));

    desk.write("tests/example.out", "6\n");
    desk.judge("six --tests tests")
        .says(0, &["warning:", "says 6, but the solvers say 10", "100 of 100"]);
    desk.write("tests/example.out", "six\n").judge("six --tests tests").refuses(&["example.out"]);
    desk.write("bad/a.in", "3 2 8\n1 2\n").judge("six --tests bad").refuses(&["a.in:2:4:"]);
    desk.judge("six --tests tmp").refuses(&["no .in files"]);
}

#[test]
fn what_cannot_be_judged_is_an_error() {
    let desk = Desk::with_example();
    desk.judge("missing.cpp").refuses(&["missing.cpp"]);
    desk.write("notes.txt", "").judge("notes.txt").refuses(&["chmod +x"]);
    desk.judge("--algo naive --tests tests --subtask 1")
        .refuses(&["no test in tests fits", "K = 1"]);
    for flag in [
        "--time-limit 0",
        "--time-limit nan",
        "--memory-limit 0",
        "--memory-limit 9kB",
        "--subtask 7",
        "--subtask 4-2",
        "--jobs 0",
    ] {
        desk.judge(flag).refuses(&["invalid value"]);
    }
}

#[test]
fn odd_paths_stay_text() {
    let desk = Desk::with_example();
    desk.script("a.out", "echo 10").contest_form("-a $(touch gotcha); \"b\".cpp", "return 10;");
    let run = desk.judge("--json --tests tests -- a.out '-a $(touch gotcha); \"b\".cpp'");
    assert_eq!(run.json()["solutions"][1]["name"], "-a $(touch gotcha); \"b\".cpp");
    assert_eq!((run.status, desk.path("gotcha").exists()), (Some(0), false));
}

#[test]
fn memory_is_the_solutions_own() {
    // The judge holds this test as 8 MB of positions and 20 MB of text, beside 32 MB of tables.
    let desk = Desk::with_example();
    desk.write("big/a.in", desk.boxes("gen --seed 1 -n 2000000 -k 5 -l 1000000000", "").stdout);
    let megabytes = |arguments| {
        desk.card(&format!("--subtask 6 {arguments}"))["subtasks"][0]["memory_bytes"]
            .as_u64()
            .unwrap()
            >> 20
    };
    assert!(megabytes("--tests big --algo dp-linear") < 20);
    desk.write("hog.py", "hog = b'y' * (100 << 20)\nprint(10)");
    assert!((100..120).contains(&megabytes("--tests tests hog.py")));
    assert_eq!(verdicts(&desk.card("hog.py --tests tests --subtask 3 --memory-limit 64")), "MLE");
}

#[cfg(target_os = "linux")]
#[test]
fn the_system_enforces_the_stack_cpu_and_core_limits() {
    let desk = Desk::with_example();
    desk.script(
        "limits",
        "echo $(ulimit -s)/$(ulimit -H -t)/$(awk '/core/ { print $5 }' /proc/$$/limits)",
    );
    let judge = "boxes judge limits --tests tests --time-limit 2m --memory-limit 48MB";
    // No limit can be raised past the hard one.
    let core = if desk.shell("ulimit -H -c").stdout == "0\n" { 0 } else { 1 };
    desk.shell(judge).says(1, &[&format!("got: 49152/122/{core}")]);
    desk.shell(&format!("ulimit -s 8192; {judge}")).says(1, &["got: 8192/"]);
}

#[test]
fn a_limited_stack_is_mentioned_only_after_a_crash_that_it_may_explain() {
    let desk = Desk::with_example();
    desk.script("right", "echo 10").script("quits", "exit 3").script("falls", "kill -SEGV $$");
    let judge = "boxes judge right quits falls --tests tests --time-limit 120 --json";
    let limited = desk.shell(&format!("ulimit -s 4096; {judge}"));
    let cards = &limited.json()["solutions"];
    assert_eq!([0, 1, 2].map(|index| warnings(&cards[index])), ["", "", "stack"]);
    limited.says(1, &["the system limits the stack to 4 MB"]);
    assert!(!limited.stderr.contains("stack"));
}

#[test]
fn an_execute_bit_does_not_make_a_program() {
    let desk = Desk::with_example();
    desk.script("script.txt", "echo 10");
    let make = "for f in a.kt a.txt plain b.sh; do echo 'echo 10' > $f; chmod +x $f; done; cp $(which boxes) real.bin";
    desk.shell(make).prints("");
    for file in ["a.kt", "a.txt"] {
        desk.judge(file).refuses(&["C++ (.cpp)", "Java (.java)"]);
    }
    let cards = desk.cards("script.txt plain b.sh real.bin --tests tests --subtask 3");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["AC"; 4]);
}

#[test]
fn json_has_the_repair_the_pattern_the_overrun_and_the_reason() {
    let desk = Desk::new();
    let code = "long long delivery(int n, int k, int l, int p[]) {\r\n\tlong long sum = 0;\r
\tfor (int i = 1; i < n; i++) sum += 2 * (p[i] < l - p[i] ? p[i] : l - p[i]);\r\n\treturn sum; }";
    desk.write("my.c", code).write("tests/a.in", "1 1 8\n5\n");
    desk.write("dives.py", "def f(i): return 1 + f(i + 1)\nprint(f(0))");
    let card = desk.card("my.c --tests tests --subtask 1");
    let before = code.lines().nth(2).unwrap();
    let after = before.replace("i = 1", "i = 0");
    assert_eq!(card["repair"], json!({"line": 3, "before": before, "after": after}));
    assert_eq!((&card["why"], desk.read("my.c").as_str()), (&json!("line 3"), code));
    assert!(card["pattern"]["tried"] == 400 && card["pattern"]["too_high"] == 0, "{card}");

    let card = desk.card("dives.py --tests -");
    let overrun = json!({"limit": "memory", "cause": "recursion", "grows_as": null, "needs": null});
    assert_eq!((&card["overrun"], &card["why"]), (&overrun, &json!("RecursionError, recursion")));
}
