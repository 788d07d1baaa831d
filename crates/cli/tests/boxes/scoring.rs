//! `boxes judge`: the limit on time.

use crate::{Desk, judge::verdicts};

/// Python that spins until it has had this much CPU time.
#[cfg(target_os = "linux")]
fn spin(seconds: f64) -> String {
    format!("import time\nwhile time.process_time() < {seconds}: pass\n")
}

#[cfg(target_os = "linux")]
#[test]
fn the_limit_is_on_cpu_time() {
    let desk = Desk::with_example();
    desk.write("naps.py", "import time\ntime.sleep(0.55)\nprint(10)");
    desk.write(
        "forks.py",
        format!("import os\nchild = os.fork()\n{}if child: os.wait(); print(10)", spin(0.3)),
    );
    desk.write("close.py", format!("{}print(10)", spin(0.385)));
    let cards = desk.cards("naps.py forks.py close.py --tests - --subtask 3 --time-limit 0.5");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["AC", "TLE", "AC"]);
    assert_eq!(
        cards.iter().map(crate::judge::warnings).collect::<Vec<_>>(),
        ["", "", "near-limit"]
    );
    let time = |index: usize, key: &str| cards[index]["subtasks"][0][key].as_f64().unwrap();
    assert!(
        time(0, "elapsed") >= 0.55 && time(0, "cpu_time") < 0.375 && time(2, "cpu_time") >= 0.385
    );
}

#[cfg(target_os = "linux")]
#[test]
fn waiting_for_a_core_on_a_busy_machine_is_no_time_out() {
    let desk = Desk::with_example();
    desk.write("my.py", format!("{}print(10)", spin(0.35)));
    // With a seventh of a core, it needs 2.5 s by the wall clock, where the cap is 2 s.
    let script = "core=$(awk '/Cpus_allowed_list/ { print $2 + 0 }' /proc/self/status)
                  for i in 1 2 3 4 5 6; do taskset -c $core yes > /dev/null & done
                  taskset -c $core boxes judge my.py --tests tests --time-limit 0.5; kill $(jobs -p)";
    desk.shell(script).says(0, &["80 of 80"]);
}

#[test]
fn pythons_form_is_found_under_the_users_limits() {
    let desk = Desk::with_example();
    desk.write("my.py", "import resource\nassert resource.getrlimit(resource.RLIMIT_CPU)[0] > 99\ndef delivery(n, k, l, p): return 10");
    assert_eq!(verdicts(&desk.card("my.py --tests tests --subtask 3")), "AC");
}

#[test]
fn a_compiler_or_a_probe_that_is_killed_in_company_is_run_again() {
    let desk = Desk::with_example().without_sandbox();
    let [probing, compiling] =
        ["probing", "compiling"].map(|name| desk.path(name).display().to_string());
    // The first time, each waits for the other, and then dies as if the memory had run out.
    desk.script("cc", &format!("[ -e '{compiling}' ] && exec gcc \"$@\"; touch '{compiling}'; until [ -e '{probing}' ]; do sleep 0.01; done; kill -9 $$"));
    desk.write("my.c", "long long delivery(int n, int k, int l, int p[]) { return 10; }");
    desk.write("my.py", format!("import os, time\nif not os.path.exists({probing:?}):\n    open({probing:?}, 'w')\n    while not os.path.exists({compiling:?}): time.sleep(0.01)\n    os.kill(os.getpid(), 9)\ndef delivery(n, k, l, p): return 10"));
    let judge = "boxes judge my.c my.py --tests tests --subtask 3 --time-limit 120 --jobs 2";
    desk.shell(&format!("CC=./cc {judge}")).says(0, &["my.c AC 15", "my.py AC 15"]);
}
