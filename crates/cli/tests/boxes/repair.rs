//! `boxes judge` finds the one change that mends a solution, with real compilers.

use serde_json::json;

use crate::Desk;

/// Right for K = 1, but that it skips the first team.
const C: &str = "#define rep(i, from, to) for (int i = from; i < to; i++)
long long a[9];
long long b[9 + 1];
enum { ONE = 1 };
long long delivery(int n, int k, int l, int p[]) {
    long long total = 0;
    rep(i, 0, n) { a[0] = p[i] < l - p[i] ? p[i] : l - p[i]; if (i >= 1) total += 2 * a[0]; }
    return total; /* i < 1 */
}";

#[test]
fn a_slip_in_c_is_found_past_places_that_cannot_be_switched() {
    let desk = Desk::new();
    let code = C.replace('\n', "\r\n");
    let card = desk
        .write("my.c", &code)
        .write("tests/a.in", "1 1 8\n5\n")
        .card("my.c --tests tests --subtask 1");
    let before = code.lines().nth(6).unwrap();
    let after = before.replace("i >= 1", "i >= 0");
    assert_eq!(card["repair"], json!({"line": 7, "before": before, "after": after}));
    assert_eq!((&card["why"], desk.read("my.c")), (&json!("line 7"), code));
}

#[test]
fn a_variable_with_no_first_value_gets_one_in_modern_cpp() {
    let desk = Desk::new();
    let code = "struct Pair { int a; bool operator<(Pair other) const { return a < other.a; } };
template <class T, int N = 2> struct Row { T cells[N + 1]; };
constexpr int twice(int x) { return 2 * x; }
int* none() { return 0; } bool less(Pair x, Pair y) { return x < y; }
long long delivery(int n, int k, int l, int p[]) {
    static_assert(sizeof(Row<char, twice(1)>) == 3);
    auto nearer = [&](int i) { return p[i] < l - p[i] ? p[i] : l - p[i]; };
    volatile long long spoilt[1] = {7};
    long long total;
    if (l < 0) total = spoilt[0];
    for (int i = 0; i < n; i++) total += twice(nearer(i));
    return total;
}";
    desk.write("my.cpp", code).write("tests/a.in", "1 1 8\n5\n");
    let phrases = ["With this one change", "9 - long long total; 9 + long long total = 0;"];
    let run = desk.judge("my.cpp --tests tests --subtask 1");
    run.says(1, &phrases);
    assert!(!run.stdout.contains("uninitialized"), "{}", run.stdout);
}

#[test]
fn a_crash_in_python_is_mended() {
    let desk = Desk::new();
    let code = "def delivery(n, k, l, p):  # é\n\treturn sum(2 * min(p[i], l - p[i]) for i in range(n + 1))\n";
    desk.write("my.py", code).write("tests/a.in", "1 1 8\n5\n");
    let after = "\treturn sum(2 * min(p[i], l - p[i]) for i in range(n))";
    assert_eq!(desk.card("my.py --tests tests --subtask 1")["repair"]["after"], after);
}
