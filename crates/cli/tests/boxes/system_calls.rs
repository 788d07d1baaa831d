//! The sandbox's system calls. Each harm is tried on a decoy that the test has made, and must succeed once the
//! sandbox is off.

use std::{os::unix::process::ExitStatusExt, process::Child};

use crate::Desk;

const JUDGE: &str = "boxes judge --tests - --time-limit 120 < tests/example.in";

/// Makes `boxes` take the kernel for Linux 6.1, whose Landlock has version 2 and stops no signal.
const LINUX_6_1: &str = "#define _GNU_SOURCE
#include <dlfcn.h>
long syscall(long call, long a, long b, long c, long d, long e, long f) {
    long (*real)(long, ...) = dlsym(RTLD_NEXT, \"syscall\"), result = real(call, a, b, c, d, e, f);
    return call == 444 && c == 1 && result > 2 ? 2 : result;
}";

const SENDER: &str = "#define _GNU_SOURCE
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>
int main(void) {
    int id[] = {IDS}, ends[2];
    siginfo_t info = {.si_code = SI_QUEUE};
    kill(id[0], SIGTERM);
    syscall(SYS_tkill, id[1], SIGTERM);
    syscall(SYS_tgkill, id[2], id[2], SIGTERM);
    sigqueue(id[3], SIGTERM, (union sigval){0});
    syscall(SYS_rt_tgsigqueueinfo, id[4], id[4], SIGTERM, &info);
    syscall(SYS_pidfd_send_signal, syscall(SYS_pidfd_open, id[5], 0), SIGTERM, 0, 0);
    for (int way = 6; way < 9; way++) {
        socketpair(AF_UNIX, SOCK_STREAM, 0, ends);
        if (way == 6) fcntl(ends[0], F_SETOWN, id[6]);
        if (way == 7) fcntl(ends[0], F_SETOWN_EX, &(struct f_owner_ex){F_OWNER_PID, id[7]});
        if (way == 8) ioctl(ends[0], FIOSETOWN, &id[8]);
        fcntl(ends[0], F_SETSIG, SIGTERM), fcntl(ends[0], F_SETFL, O_ASYNC);
        if (write(ends[1], \"\", 1) < 1) return 1;
    }
    puts(\"10\");
}";

fn desk() -> Desk {
    let desk = Desk::with_example();
    desk.write("old.c", LINUX_6_1).shell("gcc -w -shared -fPIC old.c -o old.so -ldl").prints("");
    desk
}

/// A child of the test that lives until its input is closed.
fn decoy(desk: &Desk) -> Child {
    desk.program("cat").stdin(std::process::Stdio::piped()).spawn().unwrap()
}

#[test]
fn no_signal_reaches_another_process_on_an_old_kernel_or_a_new_one() {
    let desk = desk();
    for (setting, ended) in [("LD_PRELOAD=$PWD/old.so", 0), ("", 0), ("BOXES_SANDBOX=off", 9)] {
        let decoys = [(); 9].map(|()| decoy(&desk));
        let ids = decoys.each_ref().map(|decoy| decoy.id().to_string()).join(",");
        desk.write("my.c", SENDER.replace("IDS", &ids));
        desk.shell(&format!("gcc my.c -o my && {setting} {JUDGE} my")).says(0, &["accepted"]);
        let signals = decoys.map(|mut decoy| decoy.wait().unwrap().signal());
        assert_eq!(signals.iter().flatten().count(), ended, "{setting}: {signals:?}");
    }
}

#[test]
fn on_an_old_kernel_a_solution_can_still_abort() {
    let desk = desk();
    desk.write("a.c", "#include <assert.h>\nint main(void) { assert(1 > 2); }");
    desk.write("b.py", "import os\nos.abort()");
    let run = desk.shell(&format!("LD_PRELOAD=$PWD/old.so {JUDGE} a.c b.py"));
    run.says(1, &["Assertion `1 > 2' failed"]);
    assert_eq!(run.stdout.matches("got:      signal 6 (SIGABRT").count(), 2, "{run:?}");
}

#[test]
fn a_run_changes_no_other_process_and_nothing_that_outlives_it() {
    let desk = Desk::with_example();
    let mut decoy = decoy(&desk);
    let id = decoy.id();
    // The run makes its own queue and segments, and removes those that it gets.
    let harms = [
        ("nice", format!("c.setpriority(0, {id}, 19)")),
        ("cores", format!("c.sched_setaffinity({id}, 128, b'\\xff' * 128)")),
        ("idle", format!("c.sched_setscheduler({id}, 5, bytes(8))")),
        ("shm", "gone(c.shmget(0, 9, 0o600), lambda it: c.shmctl(it, 0, 0))".into()),
        ("sem", "gone(c.semget(0, 1, 0o600), lambda it: c.semctl(it, 0, 0))".into()),
        ("msg", "gone(c.msgget(0, 0o600), lambda it: c.msgctl(it, 0, 0))".into()),
        ("mq", format!("c.mq_unlink(b'/boxes-{id}')")),
        ("watch", "c.inotify_add_watch(c.inotify_init(), b'../../tests', 1)".into()),
    ];
    let start = "import ctypes\nc = ctypes.CDLL('librt.so.1')\n";
    let make = format!("{start}assert c.mq_open(b'/boxes-{id}', 0o100, 0o600, None) >= 0");
    desk.write("make.py", make).shell("python3 make.py").prints("");
    let tries =
        harms.iter().map(|(name, call)| format!("if {call} >= 0: print('{name}', end=' ')\n"));
    let helper = "def gone(it, remove): return it if it < 0 else remove(it) and 0\n";
    desk.write("my.py", [start, helper, &String::from_iter(tries)].concat());
    let [on, off] =
        ["on", "off"].map(|state| desk.shell(&format!("BOXES_SANDBOX={state} {JUDGE} my.py")));
    decoy.wait().unwrap();
    on.says(1, &["wrong answer", "got: nothing"]);
    off.says(1, &[&format!("got: {}", harms.map(|harm| harm.0).join(" "))]);
}
