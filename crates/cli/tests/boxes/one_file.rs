//! A solution is one file. Its mark depends on that file and on what the user names, and on no neighbour.

use itertools::Itertools;

use crate::{Desk, Outcome, has, judge::verdicts};

const JUDGE: &str = "boxes judge --tests - --subtask 3 --time-limit 120 < $DESK/tests/example.in";

/// One language's files.
struct Samples {
    /// The extension of its solutions.
    extension: &'static str,
    /// A right solution, which uses the standard library and any files of ours.
    right: &'static str,
    /// The names of all that it uses.
    uses: &'static str,
    /// A solution that is right only with the `helpers`.
    needy: &'static str,
    helpers: &'static [(&'static str, &'static str)],
}

fn run(desk: &Desk, script: &str) -> Outcome {
    desk.shell(&format!("DESK=$PWD; chmod -R +x .; {script}"))
}

/// The verdict of each solution that a `script` judges.
fn judged(desk: &Desk, script: &str) -> String {
    let json = run(desk, &format!("{script} --json")).json();
    json["solutions"].as_array().unwrap().iter().map(verdicts).join(" ")
}

fn check(Samples { extension, right, uses, needy, helpers }: Samples) {
    let desk = Desk::with_example();
    let [right_file, needy_file] = ["right", "needy"].map(|name| format!("{name}.{extension}"));
    desk.write(&format!("alone/{right_file}"), right).write(&format!("class/{right_file}"), right);
    desk.write(&format!("class/{needy_file}"), needy);
    for name in uses.split(' ') {
        desk.write(&format!("class/{name}"), "#error )( is no code in any language");
    }
    for (name, text) in helpers {
        desk.write(&format!("class/{name}"), text);
    }
    let names = helpers.iter().flat_map(|(name, _)| name.split('/').next()).unique();
    let with = names.map(|name| format!("--with class/{name}")).join(" ");

    let script = format!("{JUDGE} alone/{right_file} class/{needy_file} {with}");
    assert_eq!(judged(&desk, &script), "AC AC");
    let paths = "CFLAGS='-I .' CXXFLAGS=-I../class CPATH=. PYTHONPATH=$PWD:";
    for state in ["on", "off"] {
        let files = format!("../class/{right_file} {needy_file}");
        let script = format!("cd class; {paths} BOXES_SANDBOX={state} {JUDGE} {files} --json");
        let run = run(&desk, &script);
        let cards = run.json()["solutions"].take();
        assert!(verdicts(&cards[0]) == "AC" && cards[1]["score"] == 0, "{run:?}");
        let lines = [0, 1].map(|index| cards[index]["help"].to_string().matches("--with").count());
        assert!(lines == [0, 1] && !run.stderr.contains("may be the cause"), "{run:?}");
    }
}

#[test]
fn c() {
    check(Samples {
        extension: "c",
        right: "#include \"stdio.h\"\n#if __has_include(\"debug.h\")\n#error\n#endif
                long long delivery(int n, int k, int l, int p[]) { return 10; }",
        uses: "boxes.h stdio.h stdlib.h grader.c debug.h libgcc_s.so.1 libm.so",
        needy: "#include \"search.h\"\n#include <lib/b.h>\nint main() { __builtin_printf(\"%d\", A + B); }",
        helpers: &[
            ("search.h", "#define A 4"),
            ("lib/b.h", "#include \"deep/c\""),
            ("lib/deep/c", "#define B 6"),
        ],
    });
}

#[test]
fn cpp() {
    check(Samples {
        extension: "cpp",
        right: "#include <cstdio>\n#include \"grader.h\"\n#include \"bits/char_traits.h\"
                long long delivery(int n, int k, int l, int p[]) { return 10; }",
        uses: "cstdio grader.h grader.cpp bits/char_traits.h",
        needy: "#include \"ten.cpp\"\n#include \"boxes.h\"
                long long delivery(int n, int k, int l, int p[]) { return ten; }",
        helpers: &[("ten.cpp", "int ten = 10;"), ("boxes.h", "#error ours wins")],
    });
}

#[test]
fn java() {
    if has("Java", "javac -version") {
        check(Samples {
            extension: "java",
            right: "class boxes { long delivery(int n, int k, int l, int[] p) { return Math.abs(10); } }",
            uses: "Math.java Math.class boxes.java BoxesGrader.java",
            needy: "class A { long delivery(int n, int k, int l, int[] p) { return Four.N + my.Six.N; } }",
            helpers: &[
                (
                    "Four.java",
                    "class Four { static int N = 4; public static void main(String[] a) {} }",
                ),
                ("my/Six.java", "package my; public class Six { public static int N = 6; }"),
            ],
        });
    }
}

#[test]
fn pascal() {
    if has("Free Pascal", "fpc -iV") {
        check(Samples {
            extension: "pas",
            right: "uses math; begin writeln(min(10, 11)) end.",
            uses: "math.pas math.pp math.ppu system.pas fpc.cfg",
            needy: "uses Mine; begin writeln(four + {$I six.inc}) end.",
            helpers: &[
                ("mine.pas", "unit mine; interface const four = 4; implementation end."),
                ("six.inc", "6"),
            ],
        });
    }
}

#[test]
fn python() {
    check(Samples {
        extension: "py",
        right: "import fractions\ntry: import debug\nexcept ImportError: pass\ndef delivery(n, k, l, p): return 10",
        uses: "fractions.py debug.py array.py inspect.py sitecustomize.py .python-version",
        needy: "from boxes import four\nimport lib.three\nprint(four + lib.three.N + int(open('three.txt').read()))",
        helpers: &[
            ("boxes.py", "four = 4"),
            (
                "lib/three.py",
                "import os\nN = int(open(os.path.dirname(__file__) + '/data').read())",
            ),
            ("lib/data", "3"),
            ("three.txt", "3"),
        ],
    });
}

#[test]
fn rust() {
    check(Samples {
        extension: "rs",
        right: "fn main() { std::println!(\"10\") }",
        uses: "std.rs boxes-grader.rs rust-toolchain.toml",
        needy: "mod four; mod six;
                fn delivery(_: usize, _: usize, _: u32, _: &[u32]) -> u64 { four::N + six::inner::N }",
        helpers: &[
            ("four.rs", "pub const N: u64 = 4;"),
            ("six/mod.rs", "pub mod inner;"),
            ("six/inner.rs", "pub const N: u64 = 6;"),
        ],
    });
}

#[test]
fn a_script() {
    check(Samples {
        extension: "sh",
        right: "#!/bin/sh\ncat \"${0%/*}/.env\" .env 2>/dev/null || echo 10",
        uses: ".env cat",
        needy: "#!/bin/sh\n./ten > /dev/null && \"${0%/*}/ten\"",
        helpers: &[("ten", "#!/bin/sh\necho 10")],
    });
}

#[test]
fn a_library_that_a_flag_or_a_variable_names_is_open() {
    let desk = Desk::with_example();
    desk.write("a/a.h", "#define A 1").write("b/b.h", "#define B 2").write("c/c.h", "#define C 3");
    desk.write("d.h", "#define D 4").write("c/ten.py", "print(10)").write("my.py", "import ten");
    let includes = "#include <a.h>\n#include <b.h>\n#include <c.h>";
    desk.write(
        "my.c",
        format!("{includes}\nint main() {{ __builtin_printf(\"%d\", A + B + C + D); }}"),
    );
    let flags = "CC='gcc -Ia' CFLAGS='-isystem b -include d.h -x c -x none' CPATH=c PYTHONPATH=c";
    assert_eq!(judged(&desk, &format!("{flags} {JUDGE} my.c my.py")), "AC AC");
}

#[test]
fn a_kattis_solution_gets_its_own_folder_and_no_other() {
    let desk = Desk::with_example();
    desk.write("p/problem.yaml", "").write("p/submissions/accepted/a/ten.py", "print(10)");
    for file in ["a/main.py", "b/main.py", "c.py"] {
        desk.write(&format!("p/submissions/accepted/{file}"), "import ten");
    }
    assert_eq!(judged(&desk, &format!("{JUDGE} p")), "AC RE RE");
    assert_eq!(judged(&desk, &format!("cd p/submissions/accepted/a; {JUDGE} main.py")), "AC");
}

#[test]
fn a_path_that_cannot_be_copied_is_an_error_before_any_run() {
    let desk = Desk::with_example();
    desk.write("class/my.py", "print(10)").write("a/x.h", "").write("b/x.h", "");
    std::fs::File::create(desk.path("b/huge")).unwrap().set_len(1 << 30).unwrap();
    for (paths, why) in [
        ("gone.h", "cannot open gone.h"),
        ("b", "b is too large to copy"),
        ("b/huge", "b/huge is too large to copy"),
        ("a/x.h --with b/x.h", "b/x.h: an earlier --with has the same name"),
        ("/dev/zero", "no file or folder"),
        ("class", "holds a solution, a test"),
        ("tests", "holds a solution, a test"),
        (".", "holds a solution, a test"),
    ] {
        desk.judge(&format!("class/my.py --tests tests --with {paths}")).refuses(&[why]);
    }
    desk.boxes("compare --grow n --with a", "").refuses(&["beside your own solutions"]);
}

#[test]
fn a_printed_command_repeats_the_files() {
    let desk = Desk::with_example();
    desk.write("my lib/seven.txt", "7").write("my.py", "print(open('my lib/seven.txt').read())");
    for command in ["judge --tests tests", "compare --grow n -n 2"] {
        let report = desk.boxes(&format!("{command} my.py --with 'my lib'"), "").stdout;
        let again = report.lines().find(|line| line.contains("| boxes judge")).unwrap();
        desk.shell(again.trim_start_matches("again:")).says(1, &["got: 7"]);
    }
}

#[test]
fn a_link_in_a_class_gets_a_row_with_no_score_until_it_is_named() {
    let desk = Desk::with_example();
    desk.write("model/main.py", "print(10)").write("class/ana.py", "print(10)");
    let links = "cd class; mkdir dan eva; ln -s ../model/main.py bob.py; ln -s ../model cem
                 ln -s ../../model dan/src; ln -s ../../model/main.py eva/a.py; ln -s .. fay";
    desk.shell(links).prints("");
    let run = desk.judge("class --tests tests --subtask 3 --csv");
    let rows = ["bob.py", "cem", "dan/src", "eva/a.py", "fay"]
        .map(|name| format!("class/{name},,error,,,\"this is a link; name it to judge it\""));
    assert_eq!(run.stdout.lines().skip(2).collect_vec(), rows);
    run.says(2, &["class/ana.py,15,AC"]);
    assert_eq!(judged(&desk, &format!("{JUDGE} class/bob.py class/cem")), "AC AC");
}

#[test]
fn a_package_keeps_its_links_but_one_that_is_handed_in_reaches_nothing_outside() {
    let desk = Desk::with_example();
    desk.write("ten.py", "print(10)").write("class/p/problem.yaml", "");
    desk.write("class/p/submissions/accepted/c/main.py", "import ten");
    desk.write("class/p/attachments/ten.py", "print(10)");
    let links = "p=$PWD; cd class/p/submissions/accepted
                 ln -s ../../attachments/ten.py a.py; ln -s $p/ten.py b.py; ln -s $p/ten.py c";
    desk.shell(links).prints("");
    for folder in ["class/p", "class/p/submissions"] {
        assert_eq!(judged(&desk, &format!("{JUDGE} {folder}")), "AC AC AC");
    }
    // The second has no verdict.
    assert_eq!(judged(&desk, &format!("{JUDGE} class")), "AC  RE");
}
