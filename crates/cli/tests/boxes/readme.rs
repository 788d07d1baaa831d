//! The examples of the README and the manual, run as written.

use std::{fs, path::PathBuf};

use crate::{Desk, EXAMPLE, boxes, workspace};

fn pages() -> impl Iterator<Item = PathBuf> {
    let files = [workspace(), workspace().join("docs")].map(|folder| fs::read_dir(folder).unwrap());
    let files = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    files.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
}

/// A `console` block is a transcript: each `$ ` line is run, and must print the lines under it.
/// Output with timings in it stands in `text` blocks, which are not run.
#[test]
fn every_transcript_is_what_its_commands_print() {
    let mut commands = 0;
    for page in pages() {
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
fn no_command_has_what_zsh_or_cmd_would_misread() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let blocks = text.split("```sh\n").skip(1).flat_map(|rest| rest.split("```").next());
        let typed = text.lines().filter(|line| line.starts_with("$ "));
        for command in blocks.chain(typed) {
            assert!(!command.contains(['#', '^']), "{}: {command}", page.display());
        }
    }
}

#[test]
fn the_readmes_picture_is_the_one_that_the_command_draws() {
    let committed = fs::read_to_string(workspace().join("docs/example.svg")).unwrap();
    boxes("plan --svg -", EXAMPLE).prints(&committed);
}
