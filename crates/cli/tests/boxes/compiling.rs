//! `boxes judge` compiles C++ as the judges do, and reports what the compiler said.

use crate::{Desk, has, judge::warnings};

const JUDGE: &str = "boxes judge --tests tests --subtask 3 --time-limit 120";

#[test]
fn eval_and_online_judge_are_defined_unless_cxxflags_undoes_them() {
    let desk = Desk::with_example();
    let guarded = "#include <cstdio>\nint main() {\n#ifndef ONLINE_JUDGE\nreturn 1;\n#endif\n#ifndef EVAL\nputs(\"trace\");\n#endif\nputs(\"10\"); }";
    desk.write("my.cpp", guarded).shell(&format!("{JUDGE} my.cpp")).says(0, &["15 of 15"]);
    desk.shell(&format!("CXXFLAGS=-UONLINE_JUDGE {JUDGE} my.cpp")).says(1, &["3 RE"]);
}

#[test]
fn the_standards_are_tried_in_turn() {
    let desk = Desk::with_example();
    let with_global = |header: &str, name: &str| {
        format!(
            "#include <{header}>\nusing namespace std;\nint {name} = 10;\nlong long delivery(int, int, int, int*) {{ return {name}; }}"
        )
    };
    desk.write("modern.cpp", "#include <span>\nlong long delivery(int n, int, int, int* p) { return 7 + std::ssize(std::span(p, n)); }");
    desk.write("midpoint.cpp", with_global("numeric", "midpoint"))
        .write("size.cpp", with_global("vector", "size"));
    let run = desk.shell(&format!("{JUDGE} modern.cpp midpoint.cpp size.cpp"));
    run.says(
        0,
        &[
            "midpoint.cpp does not compile as C++20, so it was built as C++17",
            "size.cpp does not compile as C++20, so it was built as C++14",
        ],
    );
    assert!(!run.stderr.contains("modern.cpp"));

    desk.write("typo.cpp", "#include <span>\nstd::span<int> fine;\nint broken = typo;");
    let errors = desk.card("typo.cpp --tests tests")["compile_error"].to_string();
    assert!(errors.contains("typo.cpp:3:") && !errors.contains("span"), "{errors}");
}

#[test]
fn bits_stdc_is_supplied_where_the_compiler_has_none() {
    if has(
        "clang++ with libc++",
        "echo '#include <vector>' | clang++ -stdlib=libc++ -fsyntax-only -xc++ -",
    ) {
        let desk = Desk::with_example();
        // The macro spares the test the cache, which would take longer to fill.
        desk.write("my.cpp", "#define NO_CACHE\n#include <bits/stdc++.h>\nlong long delivery(int, int, int, int*) { return std::set<int>{10}.size() * 10; }");
        desk.script("cxx", "case \"$*\" in *-fsanitize*) echo no -fsanitize; exit 1;; esac; exec clang++ -stdlib=libc++ \"$@\"");
        desk.shell(&format!("CXX=./cxx {JUDGE} my.cpp")).says(0, &["15 of 15"]);
    }
}

#[test]
fn a_compile_error_starts_at_the_first_error_and_names_the_users_file() {
    let desk = Desk::with_example();
    let noise: String = (0..400).map(|i| format!("int f{i}() {{ return 1 / 0; }}\n")).collect();
    desk.write("a\x1Bb.cpp", noise + "int broken = typo;");
    let card = desk.card("'a\x1Bb.cpp' --tests tests");
    let errors = card["compile_error"].as_str().unwrap();
    assert!(errors.starts_with(r"a\u{1b}b.cpp:401:") && !errors.contains("boxes-"), "{errors}");
}

#[test]
fn warnings_of_faults_are_shown_and_those_of_style_are_not() {
    let desk = Desk::with_example();
    desk.write("fault.cpp", "#include <cstdio>\nint main() {\nif (getchar() == 0) printf(\"%I64d\", 1LL);\nputs(\"10\"); }");
    desk.write("style.cpp", "#include <cstdio>\nint main() { int unused; char* s = \"10\"; for (int i = 0; i < sizeof(char); i++) puts(s); }");
    desk.write("maybe.cpp", "long long delivery(int n, int k, int l, int p[]) { long long t[n]; for (int i = 0; i < n; i++) t[i] = 10; return t[0]; }");
    let cards = desk.cards("fault.cpp style.cpp maybe.cpp --tests tests --subtask 3");
    assert_eq!(cards.iter().map(warnings).collect::<Vec<_>>(), ["compiler", "", ""]);
    assert!(
        cards[0]["warnings"][0]["line"] == 3 && cards[0].to_string().contains("Print with %lld")
    );
}

#[test]
fn the_grader_compiles_under_strict_flags_and_grader_h_is_boxes_h() {
    let desk = Desk::with_example();
    desk.write(
        "my.cpp",
        "#include \"grader.h\"\nlong long delivery(int, int, int, int*) { return 10; }",
    );
    let strict = "-Wall -Wextra -Wconversion -Wshadow -Wold-style-cast -pedantic-errors -Werror";
    desk.shell(&format!("CXXFLAGS='{strict}' {JUDGE} my.cpp")).says(0, &["15 of 15"]);
}

#[test]
fn the_examples_have_the_judges_own_grader_and_it_builds_by_hand() {
    let read = |path: &str| std::fs::read_to_string(crate::workspace().join(path)).unwrap();
    for (example, ours) in [("grader.c", "grader.c"), ("boxes.h", "boxes.h")] {
        assert_eq!(
            read(&format!("examples/{example}")),
            read(&format!("crates/languages/src/c_family/{ours}"))
        );
    }
    let examples = crate::workspace().join("examples").display().to_string();
    let script = format!(
        "g++ '{examples}/almost.cpp' '{examples}/grader.cpp' && printf ' 3 2  8\\r\\n1 2 5' | ./a.out"
    );
    Desk::new().shell(&script).prints("10\n");
}

#[test]
fn a_warning_quotes_its_line_whatever_the_line_ends_are() {
    let desk = Desk::with_example();
    let lines =
        ["long long delivery(int n, int k, int l, int p[]) {", "", "return k ? 10 : 1 / 0; }"];
    desk.write("doubled.c", lines.join("\r\r\n")).write("bare.c", lines.join("\r"));
    let run = desk.shell(&format!("{JUDGE} doubled.c bare.c"));
    run.says(0, &["doubled.c:3 makes the compiler warn", "bare.c:3 makes the compiler warn"]);
    assert_eq!(run.stdout.matches("3 | return k ? 10").count(), 2, "{}", run.stdout);
}

#[test]
fn what_a_newer_library_has_dropped_is_supplied_and_nothing_else_is() {
    let desk = Desk::with_example();
    desk.write("new/bits/stdc++.h", "").write("new/bits/char_traits.h", "");
    let function = "long long delivery(int n, int, int, int*)";
    let uses_assert =
        format!("#include <bits/stdc++.h>\n{function} {{ assert(n != 3); return 10; }}");
    desk.write("on.cpp", &uses_assert).write("off.cpp", format!("#define NDEBUG\n{uses_assert}"));
    desk.write("none.cpp", format!("{function} {{ assert(n); return 10; }}"));
    desk.write(
        "wide.cpp",
        format!("#include <bits/char_traits.h>\n{function} {{ return int64_t(10); }}"),
    );
    let run = desk.shell(&format!("CXXFLAGS=-Inew {JUDGE} on.cpp off.cpp none.cpp wide.cpp"));
    run.says(1, &["on.cpp RE", "off.cpp AC", "none.cpp CE", "wide.cpp AC"]);
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
fn a_target_pragma_above_the_includes_does_not_reach_the_allocator_of_gcc_13() {
    let desk = Desk::with_example();
    desk.write(
        "new/bits/allocator.h",
        "__attribute__((always_inline)) inline int ten() { return 10; }",
    );
    // As that compiler's implicit destructors do, this function lacks the target.
    let code =
        "#pragma GCC target(\"avx2\")\n#include <bits/allocator.h>\n#pragma GCC reset_options
int main() { __builtin_printf(\"%d\", ten()); }";
    let flags = "-Inew -U__GNUC__ -D__GNUC__=13";
    desk.write("my.cpp", code);
    desk.shell(&format!("CXXFLAGS='{flags}' {JUDGE} my.cpp")).says(0, &["15 of 15"]);
}

#[test]
fn old_c_is_not_an_error_in_a_newer_compiler() {
    let desk = Desk::with_example();
    desk.write("my.c", "ten() { return 10; }\nint f(x);\nint g(void) { return; }\nvoid h(void) { return 0; }\nint main(void) { printf(\"%d\", ten()); }");
    // As GCC 14 does, it refuses this code unless the two new warnings are turned off.
    let refusal = "case \"$*\" in *-Wno-return-mismatch*-Wno-declaration-missing-parameter-type*) ;; *' -c '*) exit 1; esac";
    desk.script(
        "newer",
        &format!(
            "{refusal}; exec gcc -Werror=implicit-int -Werror=implicit-function-declaration \"$@\""
        ),
    );
    desk.shell(&format!("CC=./newer {JUDGE} my.c")).says(0, &["15 of 15"]);
    let typo =
        desk.write("typo.c", "int main(void) { return typo; }").shell(&format!("{JUDGE} typo.c"));
    assert!(
        typo.status == Some(1)
            && !typo.stdout.contains("-Wno")
            && !typo.stdout.contains("top level"),
        "{typo:?}"
    );
}
