//! `boxes judge` on a folder of solutions, and its tables.

use itertools::Itertools;
use regex_lite::Regex;
use unicode_width::UnicodeWidthStr;

use crate::Desk;

fn class() -> Desk {
    let desk = Desk::with_example();
    for name in ["2.py", "10.py", "=sum(1,2).py", "学生/一个非常非常非常非常非常非常长的名字.py"]
    {
        desk.write(&format!("class/{name}"), "print(10)");
    }
    desk.write("class/crash.py", "raise SystemExit(3)").write("class/kotlin.kt", "fun main() {}");
    for ignored in ["boxes.h", ".hidden.py", "__MACOSX/._2.py", "notes.txt"] {
        desk.write(&format!("class/{ignored}"), "");
    }
    desk
}

#[test]
fn a_class_gets_a_row_a_solution_within_80_columns() {
    let run = class().write("class/mirror.py", "def (").judge("class --tests tests");
    run.says(2, &["class/mirror.py: CE, invalid syntax"]);
    let rows = [
        "2.py SKIP SKIP AC AC AC AC 80/80 10.py SKIP",
        "crash.py SKIP SKIP RE RE RE RE 0/80 crash: exit status 3",
        "kotlin.kt - - - - - - - the judge knows no such kind of file",
        "mirror.py CE CE CE CE CE CE 0/80 invalid syntax",
    ];
    run.says(2, &rows);
    run.says(
        2,
        &[
            "class/crash.py: RE in subtask 3 on 1 1 1 / 0, shrunk from tests/example.in",
            "left out 4 files",
        ],
    );
    assert!(run.stdout.lines().all(|line| line.width() <= 80), "{}", run.stdout);
}

#[test]
fn a_file_that_cannot_be_judged_has_an_error_in_json() {
    let desk = class();
    desk.shell("printf '#!/no/such/shell\\n' > lost; chmod +x lost").prints("");
    let cards = desk.cards("class/kotlin.kt missing.cpp lost class/2.py --tests tests");
    let errors: Vec<_> = cards.iter().map(|card| card["error"].is_string()).collect();
    assert_eq!((errors, &cards[3]["score"]), (vec![true, true, true, false], &80.into()));
}

#[test]
fn two_or_three_solutions_keep_times_memory_and_full_reports() {
    let run = class().judge("class/crash.py class/学生 --algo dp-linear --tests tests");
    run.says(1, &[" s ", " MB ", "expected: 0", "exit status 3"]);
    let table = run.stdout.split("\n\n").next().unwrap();
    assert!(table.lines().all(|line| line.width() <= 80), "{}", run.stdout);
}

#[test]
fn csv_has_every_reason_and_no_formula() {
    let desk = class();
    desk.write("class/index.py", "[].pop()").write("class/typo.py", "def (");
    desk.write("class/sum.rs", "compile_error!(\"=1+2\");");
    let files = "'=sum(1,2).py' 学生 kotlin.kt crash.py index.py typo.py sum.rs";
    let run =
        desk.shell(&format!("cd class; boxes judge {files} --tests ../tests --subtask 3 --csv"));
    let text = run.stdout.strip_prefix('\u{FEFF}').unwrap();
    let without_time = |row: &str| {
        let cells: Vec<_> = row.rsplitn(3, ',').collect();
        format!("{} {}", cells[2], cells[0])
    };
    let expected = [
        "solution,score,subtask 3 verdict,subtask 3 points why",
        "\"'=sum(1,2).py\",15,AC,15 ",
        "学生/一个非常非常非常非常非常非常长的名字.py,15,AC,15 ",
        "kotlin.kt,,error, the judge knows no such kind of file",
        "crash.py,0,RE,0 exit status 3",
        "index.py,0,RE,0 IndexError",
        "typo.py,0,CE,0 invalid syntax",
        "sum.rs,0,CE,0 '=1+2",
    ];
    assert_eq!(text.split_terminator("\r\n").map(without_time).collect::<Vec<_>>(), expected);
    assert_eq!(run.status, Some(2));
}

#[test]
fn a_failure_names_its_test_file_even_when_it_was_shrunk() {
    let desk = Desk::with_example();
    let found = desk.script("s", "exit 1").card("s --tests tests")["counterexample"].take();
    assert_eq!(
        (&found["input"], &found["file"]),
        (&"1 1 1\n0\n".into(), &"tests/example.in".into())
    );
    desk.judge("s --tests tests").says(1, &["shrunk from tests/example.in"]);
}

#[test]
fn an_exported_suite_gives_the_same_scores() {
    let desk = Desk::new().without_sandbox();
    desk.boxes("gen --suite out --subtask 2", "").says(0, &["wrote"]);
    let validated = desk.boxes("validate out/subtask2 --subtask 2", "");
    validated.says(0, &["001.in valid"]);
    assert!(!validated.stderr.contains("warning"), "{}", validated.stderr);
    desk.boxes("gen --suite out --subtask 2", "").refuses(&["out is not empty"]);
    desk.script("rare", "grep -q '^3 3 4$' boxes.in && exit 1; boxes");
    for tests in ["", "--tests out"] {
        let cards = desk.cards(&format!("rare --algo one-trip --subtask 2 {tests}"));
        assert_eq!([&cards[0]["score"], &cards[1]["score"]], [0, 10]);
    }
    desk.shell("boxes gen --suite other --subtask 2 --seed 7 2>&1; diff -rq out other")
        .says(1, &["differ"]);
    let cut_short = "trap '' XFSZ; ulimit -f 4; boxes gen --suite cut --subtask 2";
    desk.shell(cut_short).refuses(&["cannot write cut/subtask2/"]);
    assert!(!desk.path("cut").exists());
}

#[test]
fn a_suite_may_be_exported_for_several_subtasks() {
    let desk = Desk::new();
    desk.shell("boxes gen --suite t --subtask 1-2 --subtask 3 2> log; ls t")
        .prints("subtask1\nsubtask2\nsubtask3\n");
    desk.boxes("gen --subtask 1-4", "").refuses(&["several subtasks only with --suite"]);
}

#[test]
fn every_students_folder_gets_a_row_and_no_grader_or_generated_file_does() {
    let desk = Desk::with_example();
    for file in ["ana/main.py.txt", "bob/main.py(2)", "cem/main.py - Copy", "dev/sol.py"] {
        desk.write(&format!("export/task/{file}"), "print(10)");
    }
    desk.write("export/task/dev/grader.cpp", "int main() { return delivery(1, 1, 1, 0); }");
    for file in [
        "dev/cmake-build-debug/CMakeFiles/3/CMakeCXXCompilerId.cpp",
        "eva/answer.txt",
        "fay/work.zip",
        "gus/.keep",
    ] {
        desk.write(&format!("export/task/{file}"), "");
    }
    let run = desk.judge("export --tests tests --subtask 3");
    let reasons = [
        "eva - - no solution, only answer.txt",
        "fay - - no solution; unpack work.zip",
        "gus - - no solution; the folder is empty",
    ];
    run.says(2, &reasons);
    run.says(2, &["grader.cpp (a grader)", "CompilerId.cpp (made by a build tool)"]);
    assert_eq!((run.stdout.matches(" AC ").count(), run.stdout.matches("export/").count()), (4, 7));
    desk.judge("export/task/fay/work.zip").refuses(&["unpack it first"]);
}

#[test]
fn reports_writes_the_marks_and_the_report_that_each_solution_gets_alone() {
    let desk = Desk::with_example();
    desk.write("class/ana/boxes.py", "print(10)").write("class/bob/boxes.py", "def (");
    desk.write("class/cem.py", "[].pop()").write("class/dev/answer.txt", "10");
    let flags = "--tests tests --subtask 3 --time-limit 120";
    let run = desk.shell(&format!("CLICOLOR_FORCE=1 boxes judge class {flags} --reports out/1"));
    assert!(
        run.stdout.ends_with("each full report to out/1\n") && run.status == Some(2),
        "{run:?}"
    );
    desk.shell("ls out/1")
        .prints("ana-boxes-py.txt\nbob-boxes-py.txt\ncem-py.txt\ndev.txt\nmarks.csv\n");
    let without_usage = |report: &str| {
        Regex::new(r" +[\d.]+ s +\d+ MB").unwrap().replace_all(report, "").into_owned()
    };
    for (solution, file) in [("bob/boxes.py", "bob-boxes-py.txt"), ("cem.py", "cem-py.txt")] {
        let alone = desk.judge(&format!("class/{solution} {flags}")).stdout;
        assert_eq!(without_usage(&desk.read(&format!("out/1/{file}"))), without_usage(&alone));
    }
    assert!(
        desk.read("out/1/dev.txt").starts_with("error: class/dev: no solution, only answer.txt")
    );
    assert!(desk.read("out/1/marks.csv").contains("\r\nclass/ana/boxes.py,15,AC,15,"));
}

#[test]
fn a_folder_for_reports_is_checked_first_and_is_written_whole_or_not_at_all() {
    let desk = Desk::with_example().without_sandbox();
    desk.script("s", &format!("touch '{}'; echo 10", desk.path("ran").display()));
    desk.write("full/mine", "")
        .judge("s --tests tests --reports full")
        .refuses(&["full is not empty"]);
    desk.judge("s --tests tests --reports full/mine").refuses(&["cannot write full/mine"]);
    assert!(!desk.path("ran").exists());
    desk.script(
        "takes-the-name",
        &format!("mkdir -p '{}'; echo 10", desk.path("out/takes-the-name.txt").display()),
    );
    desk.judge("takes-the-name --tests tests --reports out")
        .says(2, &["80 of 80", "cannot write out/takes"]);
    desk.shell("ls out").prints("takes-the-name.txt\n");
}

#[test]
fn a_folder_that_cannot_be_used_leaves_every_file_and_link_as_it_was() {
    let desk = Desk::with_example();
    desk.script("s", "echo 10").write("notes.txt", "mine").shell("ln -s gone/usb usb").prints("");
    let before = desk.shell("find . | sort").stdout;
    for (folder, why) in [
        ("new/../notes.txt", "cannot write"),
        ("new/../tests", "is not empty"),
        ("usb", "usb is a broken link"),
        ("new/../usb/out", "usb is a broken link"),
    ] {
        desk.judge(&format!("s --tests tests --reports {folder}")).refuses(&[why]);
        desk.boxes(&format!("gen --subtask 1 --suite {folder}"), "").refuses(&[why]);
        desk.shell("find . | sort").prints(&before);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_broken_link_and_a_name_that_is_not_utf8_each_get_a_row_of_their_own() {
    let desk = Desk::with_example();
    let class = r"mkdir -p class/bob; cd class; ln -s gone ana.c; ln -s gone bob/a.c; ln -s gone cem
                  echo 'print(10)' > $'Jos\xe9.py'; echo 'print(None)' > $'Jos\xe8.py'";
    desk.shell(class).prints("");
    let rows = [
        r"class/Jos\xe9.py AC 15/15",
        r"class/Jos\xe8.py WA 0/15",
        "class/ana.c - - this is a broken link",
        "class/bob/a.c - - this is a broken link",
        "class/cem - - this is a broken link",
    ];
    desk.judge("class --tests tests --subtask 3 --reports out").says(2, &rows);
    let report = desk.read("out/Jos-xe8-py.txt");
    let again = report.lines().find_map(|line| line.strip_prefix("again:")).unwrap();
    desk.shell(again).says(1, &["got: None"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_name_that_is_not_utf8_stays_one_word_in_the_command_that_runs_it_again() {
    let desk = Desk::with_example();
    let judge =
        r"echo 'print(None)' > $'a\\\'; touch ran; #\xe9.py'; boxes judge *.py --tests tests";
    let report = desk.shell(judge).stdout;
    let again = report.lines().find_map(|line| line.strip_prefix("again:")).unwrap();
    desk.shell(again).says(1, &["got: None"]);
    assert!(!desk.path("ran").exists());
}

#[test]
fn reports_inside_the_class_are_no_student_and_each_has_its_notes_and_its_row() {
    let desk = Desk::with_example();
    desk.write("class/task/a;b.py", "print(10)").write("class/task/eva/answer.txt", "");
    desk.write("class/task/old.c", "int main() { __builtin_printf(\"10\"); }");
    desk.script("cc", "case \"$*\" in *gnu17*|*gnu2x*) exit 1;; esac; exec gcc \"$@\"");
    let judge = "CC=./cc boxes judge class --tests tests --subtask 3 --csv";
    let run = desk.shell(&format!("{judge} --reports class/out/1"));
    let cells = |row: &str| {
        format!("{} {}", &row[..row.find(',').unwrap()], row.rsplit(',').next().unwrap())
    };
    let rows = run.stdout.lines().map(cells).collect::<Vec<_>>();
    let expected = [
        "\u{FEFF}solution report",
        "\"class/task/a;b.py\" a-b-py.txt",
        "class/task/eva eva.txt",
        "class/task/old.c old-c.txt",
    ];
    assert_eq!(
        (rows, &run.stdout),
        (expected.map(String::from).into(), &desk.read("class/out/1/marks.csv"))
    );
    let note = "note: class/task/old.c does not compile as C17, so it was built as C11\n";
    assert!(desk.read("class/out/1/old-c.txt").starts_with(note));
    assert!(!desk.read("class/out/1/a-b-py.txt").contains("note:"));
    let again = desk.shell(judge).stdout;
    assert!(again.lines().count() == 4 && again.contains("task/eva"), "{again}");
}

#[test]
fn what_windows_and_macos_add_to_a_folder_costs_and_adds_no_row() {
    let desk = Desk::with_example();
    for added in ["class/ana.py:Zone.Identifier", "class/Thumbs.db", "class/desktop.ini"] {
        desk.write(added, "[ZoneTransfer]");
    }
    desk.write("tests/example.in:Zone.Identifier", "[ZoneTransfer]").write("out/.DS_Store", "mine");
    desk.write("class/ana.py", "print(10)").write("class/bob", "int main() {}");
    desk.write("class/cem", "#!/usr/bin/env python3\nprint(10)").script("class/run.sh", "");
    desk.shell("cp /bin/sh class/built").prints("");
    let run = desk.shell("chmod +x class/*; boxes judge class --tests tests --csv --reports out");
    let rows = run.stdout.lines().skip(1).map(|row| row.split(',').take(2).join(" "));
    assert_eq!(rows.collect_vec(), ["class/ana.py 80", "class/bob ", "class/cem "]);
    assert_eq!(desk.read("out/.DS_Store"), "mine");
}

#[test]
fn a_student_with_no_source_keeps_the_row_whatever_else_is_in_the_class() {
    let grader = std::fs::read_to_string(crate::workspace().join("examples/grader.cpp")).unwrap();
    for (extra, text, more_rows) in [
        (&["notes.txt"][..], "", &[][..]),
        (&["last week/marks.csv", "last week/marks.xlsx", "last week/ana.txt"], "solution,", &[]),
        (&["export/ana/grader.cpp"], &grader, &[]),
        (&["roster.pdf"], "", &["class/roster.pdf"]),
        (&["new-week.py"], "print(10)", &["class/new-week.py"]),
        (
            &["group 2/bob/src/a.py", "group 2/bob/pictures/a.png"],
            "print(10)",
            &["class/group 2/bob/src/a.py"],
        ),
    ] {
        let desk = Desk::with_example();
        desk.write("class/export/ana/a.py", "print(10)").write("class/export/eva/answer.txt", "10");
        for name in extra {
            desk.write(&format!("class/{name}"), text);
        }
        let run = desk.judge("class --tests tests --csv");
        let rows = run.stdout.lines().skip(1).flat_map(|row| row.split(',').next()).collect_vec();
        let expected = [&["class/export/ana/a.py", "class/export/eva"], more_rows].concat();
        assert_eq!((rows, run.status), (expected, Some(2)));
    }
}
