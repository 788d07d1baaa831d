//! `boxes judge` when the machine misbehaves: signals, a full disk, a binary that is replaced.

use std::{
    io::{BufRead, BufReader, Read},
    os::unix::process::CommandExt,
    process::{Child, Stdio},
    thread,
    time::Duration,
};

use crate::{Desk, judge::verdicts};

/// A solution that starts a child, and waits. Its standard error, and the file `ids` in its folder, get
/// the ids of its supervisor, itself and its child.
fn lingering(desk: &Desk, prefix: &str) {
    let note = "echo $PPID $$ $! | tee litter >&2; cp litter part; mv part ids";
    desk.script("s", &format!("{prefix} sleep 600 &\n{note}; exec sleep 600"));
}

#[track_caller]
fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    // Only a hang takes this long.
    for _ in 0..6_000 {
        if holds() {
            return;
        }
        thread::sleep(Duration::from_millis(10));
    }
    panic!("{what} never happened");
}

/// Python that sets what a signal does, and then becomes the program in its arguments.
fn launcher(signal: &str, action: &str) -> String {
    format!(
        "import os, signal, sys; signal.signal(signal.{signal}, signal.{action}); os.execvp(sys.argv[1], sys.argv[1:])"
    )
}

/// Starts the judge on a lingering solution, and returns it and the three ids.
fn start(desk: &Desk) -> (Child, Vec<String>) {
    lingering(desk, "");
    // If the tests run in the background, they have these signals ignored.
    let mut command = desk.program("python3");
    command.args(["-c", &launcher("SIGINT", "SIG_DFL")]);
    command.args(["python3", "-c", &launcher("SIGQUIT", "SIG_DFL"), "boxes"]);
    command.args(["judge", "s", "--tests", "tests", "--time-limit", "600"]).stderr(Stdio::null());
    // As at a terminal, the judge leads a process group.
    let judge = command.process_group(0).stdout(Stdio::piped()).spawn().unwrap();
    let ids = || desk.shell("cat tmp/*/ids").stdout;
    eventually("the start", || !ids().is_empty());
    (judge, ids().split_whitespace().map(str::to_owned).collect())
}

/// A process that nobody has reaped yet has ended too.
#[track_caller]
fn assert_ended(desk: &Desk, ids: &[String]) {
    for id in ids {
        let is_running = format!("kill -0 {id} && ! grep -qs ') Z' /proc/{id}/stat");
        eventually(&format!("the end of {id}"), || desk.shell(&is_running).status != Some(0));
    }
}

#[test]
fn a_time_out_leaves_no_process() {
    // On Linux, not even one that has left for a session of its own.
    let desk = Desk::with_example();
    lingering(&desk, if cfg!(target_os = "linux") { "setsid" } else { "" });
    let card = desk.card("s --tests tests --subtask 3 --time-limit 0.5");
    let ids = card["counterexample"]["stderr"].as_str().unwrap().split(' ').map(str::to_owned);
    let ids: Vec<_> = ids.collect();
    assert_eq!((&*verdicts(&card), ids.len()), ("TLE", 3));
    assert_ended(&desk, &ids);
}

#[test]
fn ctrl_c_leaves_no_process_and_no_file() {
    // To the judge alone, and to its whole group as a terminal sends Ctrl-C and Ctrl-\.
    for (signal, group) in [("INT", ""), ("INT", "-"), ("QUIT", "-")] {
        let desk = Desk::with_example();
        let (judge, ids) = start(&desk);
        desk.shell(&format!("kill -{signal} -- {group}{}", judge.id())).prints("");
        let ended = judge.wait_with_output().unwrap();
        let printed = String::from_utf8(ended.stdout).unwrap();
        assert_eq!(ended.status.code(), Some(130));
        assert!(
            ["RE", "TLE", "WA", "scores"].iter().all(|word| !printed.contains(word)),
            "{printed}"
        );
        assert_ended(&desk, &ids);
        desk.shell("ls -A tmp").prints("");
    }
}

#[test]
fn ctrl_c_while_a_file_is_written_leaves_the_old_file_and_no_draft() {
    let desk = Desk::new();
    let script = "boxes gen --subtask 6 --seed 1 -o out/a.in & cd out
                  until [ -e .boxes-* ] || ! kill -0 $!; do :; done; kill -TERM $!; wait $!";
    desk.write("out/a.in", "old\n").shell(script).says(130, &["interrupted"]);
    desk.shell("ls -A out; cat out/a.in").prints("a.in\nold\n");
}

#[test]
fn the_solution_ends_whichever_of_our_processes_dies() {
    // The signal, whether the judge and the supervisor get it, and the judge's exit status.
    for (signal, to_judge, to_supervisor, status) in [
        ("TERM", true, true, Some(130)),
        ("TERM", false, true, Some(2)),
        ("KILL", false, true, Some(2)),
        ("KILL", true, false, None),
    ] {
        let desk = Desk::with_example();
        let (mut judge, ids) = start(&desk);
        let targets =
            [to_judge.then(|| judge.id().to_string()), to_supervisor.then(|| ids[0].clone())];
        let targets: Vec<_> = targets.into_iter().flatten().collect();
        desk.shell(&format!("kill -{signal} {}", targets.join(" ")));
        assert_eq!(judge.wait().unwrap().code(), status, "{signal} {targets:?}");
        assert_ended(&desk, &ids);
        desk.shell(if status.is_some() { "ls -A tmp" } else { "find tmp -name litter" }).prints("");
    }
    if cfg!(target_os = "linux") {
        // With both frozen first, neither can act on the other's death.
        let desk = Desk::with_example();
        let (mut judge, ids) = start(&desk);
        desk.shell(&format!("kill -STOP {0} {1}; kill -KILL {1} {0}", judge.id(), ids[0]))
            .prints("");
        judge.wait().unwrap();
        assert_ended(&desk, &ids[..2]);
        desk.shell(&format!("kill {}", ids[2])).prints("");
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let desk = Desk::with_example().without_sandbox();
    desk.script(
        "s",
        &format!("kill -HUP $(cat '{}') $PPID; sleep 0.3; echo 10", desk.path("id").display()),
    );
    let judge = "exec boxes judge s --tests tests --time-limit 120";
    desk.shell(&format!("echo $$ > id; trap '' HUP; {judge}")).says(0, &["80 of 80"]);
}

#[test]
fn an_ignored_sigchld_does_not_break_a_run() {
    let desk = Desk::with_example();
    desk.contest_form("my.cpp", "return 10;");
    let launcher = launcher("SIGCHLD", "SIG_IGN");
    let judge = "boxes judge my.cpp --tests tests --time-limit 120";
    desk.shell(&format!("python3 -c \"{launcher}\" {judge}")).says(0, &["80 of 80"]);
}

#[cfg(target_os = "linux")]
#[test]
fn the_binary_may_be_replaced_during_a_run() {
    let desk = Desk::with_example().without_sandbox();
    let copy = desk.path("copy").display().to_string();
    desk.script("s", &format!("echo broken > '{copy}.new'; mv '{copy}.new' '{copy}'; echo 10"));
    let judge = "./copy judge s --algo naive --tests tests --subtask 3 --time-limit 120 --jobs 1";
    desk.shell(&format!("cp $(which boxes) copy; {judge}")).says(0, &["s AC 15", "naive AC 15"]);
    assert_eq!(desk.read("copy"), "broken\n");
}

#[test]
fn a_fault_of_the_scratch_folder_is_no_verdict() {
    let desk = Desk::with_example();
    desk.contest_form("my.cpp", "return 10;");
    let judge = "boxes judge my.cpp --tests tests";
    desk.shell(&format!("TMPDIR=/nowhere {judge}")).refuses(&["/nowhere", "TMPDIR"]);
    desk.script(
        "full",
        "echo \"Fatal error: can't write solution.o: No space left on device\" >&2; exit 1",
    );
    desk.shell(&format!("CXX=./full {judge}")).refuses(&["No space left", "TMPDIR"]);
    // A program with no execute bit is refused just as one on a `noexec` mount is.
    desk.script("noexec", "g++ \"$@\" || exit; for last; do :; done; chmod -x \"$last\"");
    desk.shell(&format!("CXX=./noexec {judge}")).refuses(&["noexec", "TMPDIR"]);
}

/// Python that runs its arguments in a pseudo-terminal, waits until the screen matches the first
/// argument, makes the terminal narrow, types Ctrl-C, and prints all that was shown and the exit status.
const TERMINAL: &str = "
import fcntl, os, pty, re, signal, struct, sys, termios
child, terminal = pty.fork()
if child == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack('4H', 30, 90, 0, 0))
    os.execvpe(sys.argv[2], sys.argv[2:], {**os.environ, 'TERM': 'xterm', 'NO_COLOR': '1'})
shown, typed = b'', False
try:
    while text := os.read(terminal, 4096):
        shown += text
        if not typed and re.search(sys.argv[1].encode(), shown, re.DOTALL):
            fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack('4H', 30, 30, 0, 0))
            typed = os.write(terminal, b'\\x03')
except OSError:
    pass
print(shown.decode(), 'status', os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
";

#[test]
fn a_terminal_sees_each_verdict_at_once_and_ctrl_c_leaves_a_partial_report() {
    let desk = Desk::with_example().without_sandbox();
    desk.write("tests/one.in", "1 1 8\n5\n").write("terminal.py", TERMINAL);
    desk.script("slow", "read n rest; [ $n = 3 ] && exec sleep 600; echo 6")
        .script("quick", "boxes");
    let flags = "--tests tests --time-limit 600 --jobs 1";
    let run = desk.shell(&format!("python3 terminal.py 'subtask 2 AC' boxes judge slow {flags}"));
    run.says(
        0,
        &[
            "subtask 1 AC",
            "2 AC 10/10",
            "partial, with subtasks 3, 4, 5 and 6 still open",
            "status 130",
        ],
    );
    assert!(!run.stdout.contains("scores") && !run.stdout.contains("RE"), "{}", run.stdout);

    let long = "x".repeat(70);
    let judge = format!("boxes judge quick slow {long} {flags}");
    let run = desk
        .script(&long, "boxes")
        .shell(&format!("python3 terminal.py 'slow: 1 AC, 2 AC' {judge}"));
    run.says(0, &["compiling 1 of 3", ": quick", "slow AC AC - - - -", "partial", "status 130"]);
    let rule = run.stdout.matches('─').count();
    assert!((60..=80).contains(&rule), "{}", run.stdout);
    desk.shell("ls -A tmp").prints("");
}

#[test]
fn the_clock_runs_during_a_long_step_and_a_resize_does_not_repeat_the_report() {
    let desk = Desk::with_example();
    // Only advice asks about ten teams.
    desk.script("s", "read n rest; [ $n = 10 ] && exec sleep 600; echo $((n + 20))");
    let judge = "boxes judge s --tests tests --subtask 3 --time-limit 600";
    let run = desk
        .write("terminal.py", TERMINAL)
        .shell(&format!("python3 terminal.py 'total.* [1-9][0-9]*s .*looking for' {judge}"));
    run.says(0, &["s scores 0 of 15", "status 130"]);
    assert_eq!(run.stdout.matches("expected:").count(), 1, "{}", run.stdout);
}

#[test]
fn a_pipe_gets_the_counterexample_before_the_advice_and_ctrl_c_then_gives_the_score() {
    let desk = Desk::with_example();
    // Only advice asks about ten teams.
    desk.script("s", "read n rest; [ $n = 10 ] && exec sleep 600; echo $((n + 20))");
    let mut command = desk.program("python3");
    command.args(["-c", &launcher("SIGINT", "SIG_DFL"), "boxes"]);
    command.args(["judge", "s", "--tests", "tests", "--subtask", "3", "--time-limit", "600"]);
    let mut judge = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let (mut output, mut head, mut rest) =
        (BufReader::new(judge.stdout.take().unwrap()), String::new(), String::new());
    while !head.contains("total") {
        assert!(output.read_line(&mut head).unwrap() > 0, "{head}");
    }
    assert!(head.contains("3  WA") && head.contains("got:      21"), "{head}");
    desk.shell(&format!("kill -INT {}", judge.id())).prints("");
    output.read_to_string(&mut rest).unwrap();
    assert_eq!(
        rest,
        "\nThe judge was stopped before it had finished its advice.\n\ns scores 0 of 15 on your tests, whose largest N is 3\n"
    );
    assert_eq!(judge.wait().unwrap().code(), Some(130));
}

#[test]
fn advice_stops_once_nobody_reads_it() {
    let desk = Desk::with_example();
    // Only advice asks about ten teams, and such a run would outlast the test's own limit.
    desk.script("s", "read n rest; [ $n = 10 ] && exec sleep 6000; echo $((n + 20))");
    let run = desk.shell("boxes judge s --tests tests --subtask 3 --time-limit 6000 | head -n 3");
    assert!(run.stdout.contains("3  WA") && run.stderr.lines().count() == 1, "{run:?}");
    assert_eq!(run.status, Some(1));
    desk.shell("ls -A tmp").prints("");
}

#[cfg(target_os = "linux")]
#[test]
fn a_soft_cap_on_memory_is_raised_and_a_hard_one_is_named_where_it_may_cost_points() {
    let desk = Desk::with_example();
    desk.write("wide.py", "import mmap\nmmap.mmap(-1, 1200 << 20, mmap.MAP_PRIVATE)\nprint(10)");
    let judge = |cap: &str, solutions: &str| {
        desk.shell(&format!("ulimit {cap} 1024000; boxes judge {solutions} --tests tests --jobs 1"))
    };
    judge("-S -v", "wide.py").says(0, &["80 of 80"]);
    judge("-d", "wide.py").says(1, &["reserve only 1,000 MB of memory. `ulimit"]);
    desk.script("right", "echo 10").script("crash", "exit 1");
    let class = judge("-v", "right right right wide.py");
    class.says(1, &["0/80 maybe the system's", "wide.py: warning, may have failed because of"]);
    assert_eq!(class.stdout.matches("ulimit").count(), 2, "{}", class.stdout);
    assert!(!judge("-v", "crash --memory-limit 900").stdout.contains("ulimit"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_few_processes_allowed_a_crash_beside_another_run_is_retried_alone() {
    let desk = Desk::with_example().without_sandbox();
    let [a, b] = ["a.ran", "b.ran"].map(|name| desk.path(name).display().to_string());
    // The first time, each waits for the other, and fails.
    let once = |me: &str, other: &str| {
        format!(
            "[ -e '{me}' ] && echo 10 && exit; : > '{me}'; until [ -e '{other}' ]; do :; done; exit 1"
        )
    };
    desk.script("a", &once(&a, &b)).script("b", &once(&b, &a));
    // The limit counts all of the user's threads, and a desktop may have more than this.
    if desk.shell("[ $(id -u) = 0 ] || [ $(ps -LU $(id -u) | wc -l) -lt 500 ]").status == Some(0) {
        let judge = "boxes judge a b --tests tests --subtask 3 --jobs 2 --time-limit 120";
        desk.shell(&format!("ulimit -u 999; {judge}")).says(0, &["a AC 15", "b AC 15"]);
    }
}
