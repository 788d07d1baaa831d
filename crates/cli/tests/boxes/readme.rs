//! The examples of the README and the manual, run as written.

use std::fs;

use crate::{Desk, EXAMPLE, boxes, workspace};

/// A `console` block is a transcript: each `$ ` line is run, and must print the lines under it.
/// Output with timings in it stands in `text` blocks, which are not run.
#[test]
fn every_transcript_is_what_its_commands_print() {
    let manual = fs::read_dir(workspace().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = manual.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let mut commands = 0;
    for page in pages.chain([workspace().join("README.md")]) {
        let desk = Desk::new();
        for folder in ["testdata", "examples"] {
            std::os::unix::fs::symlink(workspace().join(folder), desk.path(folder)).unwrap();
        }
        let text = fs::read_to_string(&page).unwrap();
        for block in
            text.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap())
        {
            for step in block.split("\n$ ").skip(1) {
                let (command, expected) = step.split_once('\n').unwrap_or((step, ""));
                let script = command.replace("cargo run --release --", "boxes");
                let printed = desk.shell(&format!("exec 2>&1; {script}")).stdout;
                assert_eq!(
                    printed.trim_end(),
                    expected.trim_end(),
                    "{}: {command}",
                    page.display()
                );
                commands += 1;
            }
        }
    }
    assert!(commands >= 10);
}

#[test]
fn the_readmes_picture_is_the_one_that_the_command_draws() {
    let committed = fs::read_to_string(workspace().join("docs/example.svg")).unwrap();
    boxes("plan --svg -", EXAMPLE).prints(&committed);
}
