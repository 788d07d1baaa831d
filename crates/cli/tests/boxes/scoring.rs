//! `boxes judge`: one pool of tests, and the limit on time.

use crate::{
    Desk,
    judge::{first_line, verdicts, warnings},
};

#[test]
fn a_fault_on_one_tiny_input_fails_every_subtask_that_it_fits() {
    let desk = Desk::with_example();
    desk.contest_form("rare.cpp", "return textbook(n, k, l, p) + (n == 3 && k == 3 && l == 3);");
    let card = desk.card("rare.cpp");
    assert_eq!((verdicts(&card).as_str(), &card["score"]), ("AC WA WA WA WA WA", &10.into()));
    assert_eq!(card["pattern"]["always"].to_string(), "[]");
    assert_eq!(verdicts(&desk.card("rare.cpp --subtask 4")), "WA");
}

#[test]
fn a_failing_input_that_the_shrinker_meets_counts() {
    let desk = Desk::with_example();
    desk.write("tests/one.in", "1 1 8\n5\n").script("six", "echo 6");
    let card = desk.card("six --tests tests --subtask 1-2,4");
    assert_eq!((verdicts(&card).as_str(), first_line(&card)), ("WA WA WA", [1, 1, 1]));
}

#[test]
fn a_test_runs_once_however_many_subtasks_it_counts_in() {
    let desk = Desk::new();
    desk.script(
        "s",
        &format!(
            "read a; read b; echo $a/$b/ >> '{}'; exec boxes boxes.in",
            desk.path("log").display()
        ),
    );
    assert_eq!(verdicts(&desk.card("s --subtask 1-3 --jobs 1")), "AC AC AC");
    let log = desk.read("log");
    assert_eq!(log.lines().filter(|&line| line == "1 1 1/0/").count(), 1);
    // N = 3 and L = 5 have 35 seatings, and three values of K.
    let sweep: std::collections::HashSet<_> = log
        .lines()
        .filter(|line| (1..=3).any(|k| line.starts_with(&format!("3 {k} 5/"))))
        .collect();
    assert_eq!(sweep.len(), 105);
}

#[test]
fn one_half_of_the_hall_holds_nearly_all_the_teams_at_full_size() {
    let desk = Desk::with_example();
    let body = "std::vector<int> clockwise(6000000);
                for (int i = 0; i < n && 2LL * p[i] < l; i++) clockwise.at(i) = p[i];
                return textbook(n, k, l, p);";
    let card = desk.contest_form("half-table.cpp", body).card("half-table.cpp");
    assert_eq!((verdicts(&card).as_str(), &card["score"]), ("AC AC AC AC AC RE", &70.into()));
    assert!(card["help"].to_string().contains("half-table.cpp:5"), "{card}");
}

#[test]
fn time_quadratic_in_section_zero_fails_subtask_5() {
    // At a million teams, this takes about a minute.
    let body = "std::vector<int> teams(p, p + n);
                while (!teams.empty() && teams.front() == 0) teams.erase(teams.begin());
                return textbook(teams.size(), k, l, teams.data());";
    let desk = Desk::with_example();
    let card = desk.contest_form("erase.cpp", body).card("erase.cpp --time-limit 2 --jobs 1");
    assert_eq!(verdicts(&card), "AC AC AC AC TLE TLE");
}

#[test]
fn k_above_n_is_a_warning_unless_a_users_test_has_it() {
    let desk = Desk::with_example();
    desk.contest_form("my.cpp", "return textbook(n, k, l, p) + (k > n && n > 2);");
    let run = desk.judge("my.cpp --subtask 5 --json");
    let card = &run.json()["solutions"][0];
    assert_eq!(
        (run.status, &card["score"], warnings(card).as_str()),
        (Some(0), &20.into(), "k-above-n")
    );
    assert_eq!(card["warnings"][0]["input"], "3 4 1\n0 0 0\n");

    let card = desk.write("above/a.in", "5 9 8\n1 2 3 4 5\n").card("my.cpp --tests above");
    assert_eq!(
        (verdicts(&card).as_str(), first_line(&card)),
        ("SKIP SKIP SKIP SKIP WA SKIP", [3, 4, 1])
    );
}

#[test]
fn results_do_not_depend_on_the_number_of_jobs() {
    let desk = Desk::new();
    desk.script("a", "read n k l; [ $n -gt 2 ] && [ $k = 2 ] && exit 1; exec boxes boxes.in");
    desk.script(
        "b",
        "grep -q '^2 2 4' boxes.in && exit 1; grep -q '^3 1 ' boxes.in && echo 1 || boxes",
    );
    let results = |jobs: usize| {
        let cards = desk.cards(&format!("a b --subtask 1,3 --jobs {jobs}"));
        cards
            .iter()
            .map(|c| (verdicts(c), c["counterexample"].clone(), c["pattern"].clone()))
            .collect::<Vec<_>>()
    };
    let alone = results(1);
    assert_eq!([&alone[0].0, &alone[1].0], ["AC RE", "WA RE"]);
    assert_eq!(results(7), alone);
}

#[test]
fn an_unsteady_failure_stands_and_is_not_shrunk() {
    let desk = Desk::with_example();
    // It is wrong on its first run, and on every third after that.
    let runs = desk.path("runs").display().to_string();
    desk.script(
        "coin",
        &format!("echo >> '{runs}'; [ $(($(wc -l < '{runs}') % 3)) = 1 ] && echo 11 || boxes"),
    );
    let card = desk.card("coin --tests tests --subtask 3");
    assert_eq!((verdicts(&card).as_str(), warnings(&card).as_str()), ("WA", "unsteady"));
    assert_eq!(first_line(&card), [3, 2, 8]);
}

/// Python that spins until it has had this much CPU time.
fn spin(seconds: f64) -> String {
    format!("import time\nwhile time.process_time() < {seconds}: pass\n")
}

#[test]
fn the_limit_is_on_cpu_time() {
    let desk = Desk::with_example();
    desk.write("naps.py", "import time\ntime.sleep(2.2)\nprint(10)");
    desk.write(
        "forks.py",
        format!("import os\nchild = os.fork()\n{}if child: os.wait(); print(10)", spin(1.2)),
    );
    desk.write("close.py", format!("{}print(10)", spin(1.55)));
    let cards = desk.cards("naps.py forks.py close.py --tests tests --subtask 3 --time-limit 2");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["AC", "TLE", "AC"]);
    assert_eq!(cards.iter().map(warnings).collect::<Vec<_>>(), ["", "", "near-limit"]);
    let time = |index: usize, key: &str| cards[index]["subtasks"][0][key].as_f64().unwrap();
    assert!(time(0, "elapsed") >= 2.2 && time(0, "cpu_time") < 1.5 && time(2, "cpu_time") >= 1.55);
}

#[cfg(target_os = "linux")]
#[test]
fn waiting_for_a_core_on_a_busy_machine_is_no_time_out() {
    let desk = Desk::with_example();
    desk.write("my.py", format!("{}print(10)", spin(0.6)));
    // With a seventh of a core, it needs over 4 s by the wall clock, where the cap is 3 s.
    let script = "core=$(awk '/Cpus_allowed_list/ { print $2 + 0 }' /proc/self/status)
                  for i in 1 2 3 4 5 6; do taskset -c $core yes > /dev/null & done
                  taskset -c $core boxes judge my.py --tests tests --time-limit 1; kill $(jobs -p)";
    desk.shell(script).says(0, &["80 of 100"]);
}

#[test]
fn a_time_out_in_company_is_run_again_alone() {
    let desk = Desk::with_example();
    // `shy` spins on its first run only, and `other` stays until that has begun.
    let begun = desk.path("begun").display().to_string();
    desk.script(
        "shy",
        &format!("[ -e '{begun}' ] && exec echo 10; touch '{begun}'; while :; do :; done"),
    );
    desk.script("other", &format!("until [ -e '{begun}' ]; do sleep 0.1; done; echo 10"));
    let cards = desk.cards("shy other --tests tests --subtask 3 --time-limit 1 --jobs 2");
    assert_eq!(cards.iter().map(verdicts).collect::<Vec<_>>(), ["AC", "AC"]);
}
