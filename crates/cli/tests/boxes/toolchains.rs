//! A right solution loses no points to the machine, and a wrong one gains none.

use crate::{Desk, has, judge::verdicts};

const JUDGE: &str = "boxes judge --tests - --time-limit 120 < tests/example.in";

/// Makes the JDK `jdk`, whose programs start the real ones after these commands.
fn jdk(desk: &Desk, javac: &str, java: &str) {
    desk.write("jdk/bin/.keep", "");
    let home = format!("java.home = {}", desk.path("jdk/jre").display());
    let ask = format!("case \"$*\" in *showSettings*) echo '{home}'; exit; esac");
    desk.script("jdk/bin/javac", &format!("{javac}\nPATH=${{PATH#*:}} exec javac \"$@\""));
    desk.script("jdk/bin/java", &format!("{ask}\n{java}\nPATH=${{PATH#*:}} exec java \"$@\""));
}

#[test]
fn java_may_be_behind_a_version_managers_script() {
    if has("Java", "javac -version") {
        let desk = Desk::with_example();
        desk.write(
            "my.java",
            "class boxes { long delivery(int n, int k, int l, int[] p) { return 10; } }",
        );
        desk.shell("mkdir shims; dirname $(command -v javac) > version").prints("");
        for name in ["java", "javac"] {
            desk.script(
                &format!("shims/{name}"),
                &format!("exec \"$(cat \"$MANAGER/version\")/{name}\" \"$@\""),
            );
        }
        desk.shell(&format!("MANAGER=$PWD PATH=$PWD/shims:$PATH {JUDGE} my.java"))
            .says(0, &["accepted"]);
    }
}

#[test]
fn javas_main_may_have_any_form_and_neither_its_variables_nor_an_old_javac_matter() {
    if has("Java", "javac -version") {
        let desk = Desk::with_example();
        desk.write("instance.java", "class A { int ten = 10; void main() { System.out.println(ten + (new long[9_000_000])[0]); } }");
        desk.write("thread.java", "class A { public static void main(String[] a) {\nnew Thread(() -> System.out.println(a[2])).start(); } }");
        // As JDK 8's, this javac does not make its folder.
        jdk(
            &desk,
            "for word; do [ \"$last\" = -d ] && [ ! -d \"$word\" ] && exit 2; last=$word; done",
            "",
        );
        let variables = "BOXES_SANDBOX=off PATH=$PWD/jdk/bin:$PATH _JAVA_OPTIONS=-Xmx16m JAVA_TOOL_OPTIONS=-XX:+UseSerialGC";
        let run = desk.shell(&format!("{variables} {JUDGE} instance.java thread.java"));
        run.says(
            1,
            &[
                "instance.java: accepted",
                "only Java 25",
                "thread.java: runtime error",
                "thread.java:2",
                "IndexOutOfBounds",
            ],
        );
    }
}

#[test]
fn the_main_that_runs_is_the_one_that_java_25_starts() {
    if has("Java", "javac -version") {
        let desk = Desk::with_example();
        let helper = "class A { public static void main(String[] a) { System.out.println(0); } }";
        desk.write("heir.java", format!("{helper} abstract class B {{ abstract int ten(); void main() {{ System.out.println(ten()); }} }} public class C extends B {{ int ten() {{ return 10; }} }}"));
        desk.write("first.java", format!("interface I {{ default void main() {{ System.out.println(10); }} }} class Z implements I {{}} {helper}"));
        desk.shell(&format!("{JUDGE} heir.java first.java"))
            .says(0, &["heir.java: accepted", "first.java: accepted"]);
    }
}

#[test]
fn the_jvms_own_warnings_are_no_part_of_the_answer() {
    if has("Java", "javac -version") {
        let desk = Desk::with_example();
        desk.write(
            "my.java",
            "class boxes { long delivery(int n, int k, int l, int[] p) { return 10; } }",
        );
        jdk(&desk, "", "set -- -XX:+UseLargePages -XX:NewSize=200m \"$@\"");
        desk.shell(&format!("BOXES_SANDBOX=off PATH=$PWD/jdk/bin:$PATH {JUDGE} my.java"))
            .says(0, &["accepted"]);
    }
}

#[test]
fn a_python_thread_that_crashes_is_no_function_form() {
    let desk = Desk::with_example();
    desk.write("my.py", "import threading\ndef delivery(n, k, l, p): return 10\ndef main(): assert delivery(q)\nif __name__ == '__main__': threading.Thread(target=main).start()");
    desk.shell(&format!("PYTHONOPTIMIZE=1 {JUDGE} my.py"))
        .says(1, &["runtime error", "my.py:3", "NameError"]);
}

#[test]
fn python_that_is_not_utf8_must_name_its_encoding() {
    let desk = Desk::with_example();
    desk.write("bare.py", b"print(10)\n# \xEF\xF0\xE8\n")
        .write("named.py", b"# coding: cp1251\nprint(10) # \xEF\xF0\n");
    let cards = desk.cards("bare.py named.py --tests tests --subtask 3");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["CE", "AC"]);
    assert!(
        cards[0]["compile_error"].to_string().contains("bare.py:2")
            && cards[0]["help"].to_string().contains("UTF-8")
    );
}

#[test]
fn what_links_only_when_optimised_is_checked_and_colour_hides_no_warning() {
    let desk = Desk::with_example();
    desk.write("my.c", "inline int ten(void) { return 10; }\nlong long delivery(int n, int k, int l, int p[]) {\nvolatile int beyond = p[n];\nreturn k ? ten() : 1 / 0; }");
    let run = desk.shell(&format!("CFLAGS=-fdiagnostics-color=always {JUDGE} my.c"));
    run.says(0, &["my.c:3 reads past the end", "my.c:4 makes the compiler warn"]);
}

#[test]
fn cpp23_is_tried_too() {
    let desk = Desk::with_example();
    desk.write("my.cpp", "static_assert(__cplusplus > 202002L, \"\");\nlong long delivery(int, int, int, int*) { return 10; }");
    desk.shell(&format!("{JUDGE} my.cpp")).says(0, &["built as C++23"]);
}

#[test]
fn a_broken_toolchain_is_no_compile_error() {
    let desk = Desk::with_example();
    desk.script("rustc", "echo 'error: no default toolchain' >&2; exit 1")
        .write("my.rs", "fn main() {}")
        .write("my.c", "");
    desk.shell(&format!("PATH=$PWD:$PATH {JUDGE} my.rs"))
        .refuses(&["rustc does not work: error: no default toolchain"]);
    desk.shell(&format!("CFLAGS=-fno-such-flag {JUDGE} my.c")).refuses(&["-fno-such-flag"]);
}

#[test]
fn input_txt_and_output_txt_serve_as_the_contests_files_do() {
    let desk = Desk::with_example();
    desk.script("s", "grep -q 8 input.txt && echo 10 > output.txt")
        .shell(&format!("{JUDGE} s"))
        .says(0, &["accepted"]);
}

#[test]
fn java_has_online_judge_and_numpy_gets_one_thread() {
    let desk = Desk::with_example();
    desk.write("my.py", "import os\nprint(10 * int(os.environ['OPENBLAS_NUM_THREADS']))");
    desk.shell(&format!("OPENBLAS_NUM_THREADS=8 {JUDGE} my.py")).says(0, &["accepted"]);
    if has("Java", "javac -version") {
        let answer = "System.getProperty(\"ONLINE_JUDGE\") == null ? 0 : 10";
        desk.write("my.java", format!("class boxes {{ long delivery(int n, int k, int l, int[] p) {{ return {answer}; }} }}"));
        desk.shell(&format!("{JUDGE} my.java")).says(0, &["accepted"]);
    }
}

#[test]
fn a_jvm_that_cannot_start_is_quoted_and_leaves_no_file() {
    let desk = Desk::with_example();
    desk.script("java", "touch hs_err.log; printf '#\\n# There is no memory.\\n'; exit 1")
        .script("javac", "");
    let run = desk
        .write("my.java", "")
        .shell(&format!("BOXES_SANDBOX=off PATH=$PWD:$PATH {JUDGE} my.java"));
    run.refuses(&["java does not work: There is no memory."]);
    assert!(!desk.path("hs_err.log").exists());
}

#[test]
fn python_finds_its_own_source_and_a_folder_for_numbas_cache() {
    let desk = Desk::with_example();
    let code = "import os\nassert 'this very text' in open(__file__).read()
os.makedirs(os.environ['NUMBA_CACHE_DIR'] + '/new')\nprint(10)";
    desk.write("my.py", code).shell(&format!("{JUDGE} my.py")).says(0, &["accepted"]);
}
