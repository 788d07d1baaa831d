//! Output files are replaced whole or not at all.

use crate::{Desk, EXAMPLE};

#[test]
fn the_contests_files_work() {
    let desk = Desk::new();
    desk.write("boxes.in", EXAMPLE).write("boxes.out", "a longer, older answer\n");
    desk.boxes("boxes.in -o boxes.out", "").prints("");
    assert_eq!(desk.read("boxes.out"), "10\n");
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 3);
}

#[test]
fn a_failed_run_leaves_the_output_as_it_was() {
    let desk = Desk::new();
    desk.write("out", "old");
    for command in ["-o out", "plan --svg out", "gen --subtask 1 -k 2 -o out", "out -o ./out"] {
        desk.boxes(command, "3 2 8\n1 2\n").refuses(&["error:"]);
        assert_eq!(desk.read("out"), "old");
    }
    desk.boxes("-o nowhere/out", EXAMPLE).refuses(&["cannot write nowhere/out"]);
}

#[test]
fn the_input_is_never_replaced() {
    let desk = Desk::new();
    desk.write("in", EXAMPLE).boxes("in -o ./in", "").refuses(&["would replace the input"]);
    assert_eq!(desk.read("in"), EXAMPLE);
}

#[cfg(unix)]
#[test]
fn the_input_is_known_by_its_inode_however_it_is_named() {
    let desk = Desk::new();
    desk.write("x.in", EXAMPLE).shell("ln x.in hard; ln -s x.in soft").prints("");
    for command in [
        "-o x.in < x.in",
        "plan --svg x.in < x.in",
        "hard -o x.in",
        "x.in -o soft",
        "/dev/stdin -o hard < soft",
        "x.in >> hard",
        "soft x.in -o hard",
    ] {
        desk.shell(&format!("boxes {command}")).refuses(&["would replace the input"]);
        assert_eq!(desk.read("x.in"), EXAMPLE);
    }
}

#[cfg(unix)]
#[test]
fn a_file_in_a_read_only_folder_is_written_in_place_once_the_result_is_whole() {
    let desk = Desk::new();
    desk.write("in", EXAMPLE)
        .write("locked/out", "an old answer")
        .shell("chmod 555 locked")
        .prints("");
    let too_long = "trap '' XFSZ; ulimit -f 8; boxes gen --seed 1 -n 100000 -o locked/out";
    desk.shell(too_long).refuses(&["cannot write locked/out"]);
    assert_eq!(desk.read("locked/out"), "an old answer");
    desk.shell("boxes in -o locked/out; cat locked/out").prints("10\n");
    desk.shell("boxes gen --seed 1 -n 2 -k 1 -l 1 -o locked/out; cat locked/out; chmod 755 locked")
        .prints("2 1 1\n0 0\n");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_halfway_leaves_nothing_behind() {
    let desk = Desk::new();
    let script = "trap '' XFSZ; ulimit -f 8; boxes gen --seed 1 -n 100000 -o kept/out";
    desk.write("kept/out", "old").shell(script).refuses(&["cannot write kept/out"]);
    desk.shell("ls -A kept; cat kept/out").prints("out\nold");
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_a_file_keeps_its_mode() {
    let script = "echo old > real; chmod 640 real; ln -s real link; boxes in -o link
                  readlink link; cat real; ls -l real | cut -c 1-10";
    Desk::new().write("in", EXAMPLE).shell(script).prints("real\n10\n-rw-r-----\n");
}

#[cfg(unix)]
#[test]
fn devices_and_descriptors_are_written_in_place() {
    let desk = Desk::new();
    desk.write("in", EXAMPLE).shell("boxes in -o /dev/null").prints("");
    let script =
        "{ echo a; boxes in -o /dev/stdout; } > log; boxes in -o /dev/fd/3 3>> log; cat log";
    desk.shell(script).prints("a\n10\n10\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let desk = Desk::new();
    desk.write("in", EXAMPLE);
    for command in [
        "in -o",
        "in >",
        "plan in >",
        "compare in >",
        "validate in >",
        "completions zsh >",
        "--help >",
    ] {
        desk.shell(&format!("boxes {command} /dev/full")).refuses(&["No space left"]);
    }
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_ends_quietly() {
    let generate = "boxes gen --seed 1 -n 200000 -k 1 -l 999";
    Desk::new().shell(&format!("{generate} | head -c 6")).prints("200000");
    Desk::new().shell(&format!("{generate} | boxes plan --json | head -c 4")).prints("{\"n\"");
    Desk::new().shell(&format!("{generate} | boxes plan | head -c 6")).prints("  trip");
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_is_replaced_on_a_disk_that_refuses_chmod() {
    let desk = Desk::new();
    desk.write(
        "no.c",
        "#include <errno.h>\nint fchmod(int f, int m) { errno = EPERM; return -1; }",
    );
    desk.write("a.in", EXAMPLE).write("a.out", "old");
    desk.shell("gcc -shared -fPIC no.c -o no.so && LD_PRELOAD=./no.so boxes a.in -o a.out")
        .prints("");
    assert_eq!(desk.read("a.out"), "10\n");
}
