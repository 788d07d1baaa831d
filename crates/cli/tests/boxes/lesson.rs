//! The programs of the lesson, judged as they stand on its page.

use std::fs;

use itertools::Itertools;

use crate::{Desk, workspace};

#[test]
fn each_program_of_the_lesson_passes_its_subtasks_and_no_others() {
    let page = fs::read_to_string(workspace().join("docs/algorithms.md")).unwrap();
    let programs = page.split("```cpp\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    // The lesson's reader may well save them beside the starting files.
    let desk = Desk::new();
    desk.shell(&format!("cp -R '{}' .", workspace().join("examples").display())).prints("");
    let passed = programs.map(|program| {
        // `head` keeps the table of verdicts, and the judge then skips the advice.
        let judge = "boxes judge examples/my.cpp --subtask 1-4 | head -n 6";
        let table = desk.write("examples/my.cpp", program).shell(judge).stdout;
        table.lines().filter(|row| row.contains(" AC ")).map(|row| &row.trim()[..1]).join(" ")
    });
    assert_eq!(passed.collect_vec(), ["1", "2", "3", "1 2 3 4", "1 2 3 4"]);
}
