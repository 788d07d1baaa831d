//! `boxes judge` takes each language, in both forms.

use std::fs;

use crate::{Desk, has, judge::verdicts, workspace};

/// One language's solutions.
struct Samples {
    extension: &'static str,
    /// Right, in the function form.
    function: &'static str,
    /// A whole program that prints 10.
    whole: &'static str,
}

fn check(Samples { extension, function, whole }: Samples) {
    let desk = Desk::with_example();
    // The answer is past 32 bits, and the input is longer than any grader's buffer.
    desk.write("tests/large.in", format!("20000 1 1000000000\n{}", "400000000 ".repeat(20_000)));
    // One team leaves the shrinker little to do.
    desk.write("one/a.in", "1 1 10\n5\n");
    let saved = format!("student 7.{}", extension.to_uppercase());
    desk.write(&saved, format!("\u{FEFF}{}", function.replace('\n', "\r\n")));
    let card = desk.card(&format!("'{saved}' --tests tests"));
    assert_eq!(verdicts(&card), "SKIP SKIP AC AC AC AC", "{card}");
    assert_eq!(
        (card["help"].to_string(), card["warnings"].to_string()),
        ("[]".into(), "[]".into())
    );

    let file = format!("whole.{extension}");
    let card = desk.write(&file, whole).card(&format!("{file} --tests one --subtask 3"));
    assert_eq!(verdicts(&card), "AC", "{card}");
    starter_compiles(&desk, extension);
}

fn starter_compiles(desk: &Desk, extension: &str) {
    let name = format!("boxes.{extension}");
    desk.write(&name, fs::read(workspace().join("examples").join(&name)).unwrap());
    let card = desk.write("zero/a.in", "1 1 1\n0\n").card(&format!("{name} --tests zero"));
    assert_eq!(
        (&card["score"], card["warnings"].to_string()),
        (&100.into(), "[]".into()),
        "{card}"
    );
}

#[test]
fn c() {
    check(Samples {
        extension: "c",
        function: include_str!("solutions/boxes.c"),
        whole: "#include <math.h>\n#include <stdio.h>\nint main(void) { printf(\"%d\", (int)cbrt(951.5 + getchar())); }",
    });
    starter_compiles(&Desk::new(), "cpp");
}

#[test]
fn java() {
    if has("Java", "javac -version") {
        check(Samples {
            extension: "java",
            function: include_str!("solutions/boxes.java"),
            whole: "package my.code; // public class Not\nclass A { public class B {} }\npublic final class Anything { public static void main(String[] a) { System.out.println(10); } }",
        });
    }
}

#[test]
fn javas_heap_and_stack_follow_the_memory_limit() {
    if has("Java", "javac -version") {
        let desk = Desk::with_example();
        let solution = |body: &str| {
            format!(
                "class boxes {{ int down(int d) {{ return d == 0 ? 0 : down(d - 1) + 1; }} long delivery(int n, int k, int l, int[] p) {{ {body} }} }}"
            )
        };
        desk.write("hog.java", solution("return new long[50_000_000].length / 5_000_000;"));
        desk.write("deep.java", solution("return down(1_000_000) / 100_000;"));
        let judge = |files: &str, limit: &str| {
            let cards =
                desk.cards(&format!("{files} --tests - --subtask 3 --memory-limit {limit}"));
            cards.iter().map(verdicts).collect::<Vec<_>>()
        };
        assert_eq!(judge("hog.java deep.java", "1G"), ["AC", "AC"]);
        assert_eq!(judge("hog.java", "256MB"), ["MLE"]);
    }
}

#[test]
fn pascal() {
    if has("Free Pascal", "fpc -iV") {
        // Another unit of the same name, in the working folder, is not taken for this one.
        let desk = Desk::with_example();
        desk.write("boxes.pas", fs::read(workspace().join("examples/boxes.pas")).unwrap());
        desk.write("mine.pas", include_str!("solutions/boxes.pas"));
        assert_eq!(verdicts(&desk.card("mine.pas --tests tests --subtask 3")), "AC");
        check(Samples {
            extension: "pas",
            function: include_str!("solutions/boxes.pas"),
            whole: "{ unit not; }\nprogram p; begin writeln(10) end.",
        });
    }
}

#[test]
fn python() {
    check(Samples {
        extension: "py",
        function: include_str!("solutions/function.py"),
        whole: "def delivery(n, k, l, p): return 9\nif __name__ == '__main__': print(10)",
    });
}

#[test]
fn a_python_function_may_recurse_deeply_and_keep_its_own_checks() {
    let desk = Desk::with_example();
    let code = "def down(d): return d and down(d - 1)\ndef delivery(n, k, l, p): return 10 + down(5000)\nif __name__ == '__main__': assert down(9) == 0";
    assert_eq!(verdicts(&desk.write("my.py", code).card("my.py --tests tests --subtask 3")), "AC");
}

#[test]
fn a_python_helper_may_be_named_solution() {
    let desk = Desk::with_example();
    desk.write("solution.py", "def solve(): return 10");
    desk.write("my.py", "from solution import solve\ndef delivery(n, k, l, p): return solve()");
    assert_eq!(verdicts(&desk.card("my.py --with solution.py --tests tests --subtask 3")), "AC");
}

#[test]
fn a_first_line_that_names_pypy3_gets_it() {
    if has("PyPy", "pypy3 -V") {
        let desk = Desk::with_example();
        desk.write(
            "my.py",
            "#!/usr/bin/env pypy3\nimport __pypy__\ndef delivery(n, k, l, p): return l + p[1]",
        );
        assert_eq!(verdicts(&desk.card("my.py --tests tests --subtask 3")), "AC");
    }
}

#[test]
fn rust() {
    check(Samples {
        extension: "rs",
        function: include_str!("solutions/boxes.rs"),
        whole: "fn main() { println!(\"10\") }",
    });
}

#[test]
fn rust_is_tried_in_both_editions() {
    let desk = Desk::with_example();
    let judge = |body: &str, status: i32, phrase: &str| {
        let code =
            format!("fn delivery(_: usize, _: usize, l: u32, p: &[u32]) -> u64 {{ {body} }}");
        let run = desk.write("my.rs", code).judge("my.rs --tests tests --subtask 3");
        run.says(status, &[phrase]);
        run.stdout + &run.stderr
    };
    let note = "my.rs does not compile as Rust 2021, so it was built as Rust 2024";
    let chain = "if let [_, x, ..] = p && l > 1 { return (l + x) as u64; }";
    assert!(judge(&format!("{chain} 0"), 0, "15 of 15").contains(note));
    assert!(!judge("let gen = 10; gen", 0, "15 of 15").contains("2024"));
    // The errors are those of the edition that the solution is written in.
    assert!(!judge(&format!("{chain} typo"), 1, "`typo`").contains("2024"));
    assert!(!judge("let gen = 10; typo", 1, "`typo`").contains("keyword"));
}

#[test]
fn a_missing_compiler_names_its_package_and_cc_and_cflags_are_honoured() {
    let desk = Desk::with_example();
    for (file, package) in [("a.c", "gcc"), ("a.java", "default-jdk"), ("a.pas", "fp-compiler")] {
        let script = format!("PATH=/nowhere '{}' judge {file}", crate::desk::BOXES);
        desk.write(file, "").shell(&format!("unset CC; {script}")).refuses(&[package]);
    }
    desk.write("my.c", "long long delivery(int n, int k, int l, int p[]) { return FOUR + SIX; }");
    let judge = "boxes judge my.c --tests tests --time-limit 120";
    desk.shell(&format!("CC='cc -DFOUR=4' CFLAGS=-DSIX=6 {judge}")).says(0, &["80 of 80"]);
}
