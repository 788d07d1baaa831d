//! `boxes judge` says why a solution fails, and only what it has seen.

use serde_json::json;

use crate::{Desk, judge::warnings};

/// Right, but that its tables have 32 bits.
const NARROW: &str = "int *a = new int[n + 1](), *b = new int[n + 1]();
    for (int i = 1; i <= n; i++) a[i] = a[i - least(i, k)] + 2 * p[i - 1];
    for (int i = n - 1; i >= 0; i--) b[i] = b[least(n, i + k)] + 2 * (l - p[i]);
    Time best = a[n];
    for (int i = 0; i < n; i++) best = least(best, a[i] + least(b[i], Time(l) + b[least(n, i + k)]));
    return best;";

#[test]
fn sums_in_32_bits_are_named_with_their_line() {
    let desk = Desk::with_example();
    desk.contest_form("my.cpp", NARROW);
    let card = desk.card("my.cpp --subtask 3");
    assert_eq!(card["pattern"]["mistakes"], json!([]));
    assert_eq!(
        (&card["pattern"]["always"], warnings(&card).as_str()),
        (&json!(["large-values"]), "undefined-behaviour")
    );
    let warning = &card["warnings"][0];
    assert!(
        matches!(warning["line"].as_u64(), Some(5 | 6))
            && warning["message"].to_string().contains("overflows")
    );
}

#[test]
fn undefined_behaviour_that_does_no_harm_here_is_a_warning_with_its_line() {
    let desk = Desk::with_example();
    let right_after = |name: &str, line: &str| {
        desk.contest_form(name, &format!("\n{line}\nreturn textbook(n, k, l, p);"));
    };
    right_after(
        "past.cpp",
        "volatile int near = 0; while (p[near] <= l / 2 && near < n) near = near + 1;",
    );
    right_after(
        "vector.cpp",
        "std::vector<int> v(n); v.reserve(99); volatile int x = v[n]; (void)x;",
    );
    right_after("leaks.cpp", "int* volatile kept = new int[n]; kept = nullptr;");
    let run = desk.judge("past.cpp vector.cpp leaks.cpp --tests tests");
    run.says(
        0,
        &[
            "past.cpp:5 reads past the end of an array",
            "5 | volatile int near",
            "input:",
            "vector.cpp:5 uses an index outside",
        ],
    );
    assert_eq!(run.stdout.matches("warning:").count(), 2);
}

#[test]
fn missing_sanitisers_are_one_note() {
    let desk = Desk::with_example();
    desk.contest_form("a.cpp", "return 10;").contest_form("b.cpp", "return 10;");
    desk.script("plain", "case \"$*\" in *-fsanitize*) exit 1;; esac; exec g++ \"$@\"");
    let judge = "boxes judge a.cpp b.cpp --tests tests --time-limit 120";
    let mut hindrances = vec!["CXX=./plain"];
    // The address sanitiser reserves terabytes of addresses.
    hindrances.extend(cfg!(target_os = "linux").then_some("ulimit -v 8000000;"));
    for hindrance in hindrances {
        let run = desk.shell(&format!("{hindrance} {judge}"));
        run.says(0, &["sanitisers"]);
        assert_eq!(
            run.stderr.matches("undefined behaviour was not checked").count(),
            1,
            "{}",
            run.stderr
        );
    }
}

#[test]
fn the_users_own_sanitiser_shows_the_head_of_its_report_and_ignores_leaks() {
    let desk = Desk::with_example();
    desk.contest_form("past.cpp", "return p[n];")
        .contest_form("leaks.cpp", "int* volatile kept = new int; kept = 0; return 10;");
    let run = desk.shell("CXXFLAGS='-g -fsanitize=address' boxes judge past.cpp leaks.cpp --tests tests --subtask 3 --time-limit 120");
    run.says(1, &["leaks.cpp AC", "ERROR: AddressSanitizer: heap-buffer-overflow", "past.cpp:4"]);
    assert!(
        !run.stdout.contains("legend") && !run.stdout.contains("boxes-solution"),
        "{}",
        run.stdout
    );
}

#[cfg(target_os = "linux")]
#[test]
fn needing_more_than_the_usual_stack_is_a_warning() {
    let desk = Desk::with_example();
    desk.write("big/a.in", format!("2500000 7 8\n{}", "1 ".repeat(2_500_000)));
    desk.contest_form(
        "deep.cpp",
        "int teams[n]; for (int i = 0; i < n; i++) teams[i] = p[i]; return textbook(n, k, l, teams);",
    );
    let card = desk.card("deep.cpp --tests big --subtask 6");
    assert_eq!((crate::judge::verdicts(&card).as_str(), warnings(&card).as_str()), ("AC", "stack"));
}

#[test]
fn a_wrong_answer_shows_its_help_and_its_standard_error() {
    let desk = Desk::with_example();
    desk.script("silent", "echo thinking >&2")
        .judge("silent --subtask 3")
        .says(1, &["help:", "standard input", "standard error: thinking"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_class_table_says_what_to_teach_and_json_has_the_same() {
    let desk = Desk::with_example();
    desk.write("tests/far.in", "2 1 8\n4 4\n");
    desk.write("class/greedy.c", "long long delivery(int n, int k, int l, int p[]) { long long t = 0; for (int i = n - 1; i >= 0; i -= k) t += 2LL * p[i]; return t; }");
    desk.write("class/huge.c", "long long t[1000001][3001], u[9];\nlong long delivery(int n, int k, int l, int p[]) { t[n][k] = u[k] = l; return t[k][n] + u[n]; }");
    desk.write(
        "class/dives.py",
        "import sys\nsys.setrecursionlimit(10**9)\ndef f(i): return 1 + f(i + 1)\nprint(f(0))",
    );
    desk.write("class/dives.c", "long long f(volatile int i) { return f(i + 1) + i; }\nlong long delivery(int n, int k, int l, int p[]) { return f(n); }");
    desk.write("class/counts.c", "#include <stdio.h>\nint main() { int t, n, k, l, p; long long s = 0; scanf(\"%d %d %d %d\", &t, &n, &k, &l);\nwhile (n-- && scanf(\"%d\", &p) == 1) s += 2 * (p < l - p ? p : l - p); printf(\"%lld\", s); }");
    let flags = "--tests tests --subtask 3 --memory-limit 100 --time-limit 20";
    let run = desk.judge(&format!("class {flags}"));
    let why: Vec<_> =
        run.stdout.lines().skip(2).take(5).map(|row| row.rsplit("  ").next().unwrap()).collect();
    assert_eq!(
        why,
        ["test count", "recursion", "recursion", "one-direction", "huge arrays"],
        "{}",
        run.stdout
    );
    assert!(run.stdout.lines().all(|line| line.len() <= 100 || line.starts_with('─')));

    let cards = desk.cards(&format!("class/dives.c class/huge.c {flags}"));
    let overrun = json!({"limit": "memory", "cause": "recursion", "grows_as": null, "needs": null});
    assert_eq!((&cards[0]["overrun"], &cards[1]["overrun"]), (&overrun, &json!(null)));
    assert_eq!([&cards[0]["why"], &cards[1]["why"]], ["recursion", "huge arrays"]);
    assert!(cards[1]["help"].to_string().contains("22.4 GB"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_program_that_is_stopped_while_it_reads_is_told_how_far_it_came() {
    let desk = Desk::with_example();
    desk.write("big/a.in", format!("300000 1 999999999\n{}", "123456789 ".repeat(300_000)));
    desk.write("my.c", "#include <stdio.h>\nint main() { while (getchar() != EOF) for (volatile int i = 0; i < 2000; i++); }");
    desk.judge("my.c --tests big --time-limit 0.5")
        .says(1, &["reading the input", "had read only", "fread"]);
}
