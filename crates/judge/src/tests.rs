//! Scheduling, marking and shrinking, with closures as the solutions.

use std::{
    sync::{
        Mutex,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
    thread,
    time::Duration,
};

use boxes_core::{Header, Instance, Solver, Subtask};
use boxes_process::Ending;
use itertools::Itertools;

use super::{fake::*, marks::verdict_before_any_run, run::test_case::TestCase, *};

#[test]
fn a_bug_on_tiny_inputs_fails_every_subtask_that_they_fit() {
    let rare = Fake::answering(|q| q.right + i64::from((q.n, q.k) == (3, 3) && q.l % 2 == 1));
    let card = rare.card(&[1, 2, 3, 4, 5, 6]);
    assert_eq!((card.verdicts().as_str(), card.score()), ("AC WA WA WA WA WA", 10));
    assert!(card.other_failures.is_empty());
    // Of all the traits, only these are true of every input that it fails.
    let always = card.pattern.unwrap().always.into_iter().map(|shared| shared.name);
    assert_eq!(always.sorted().collect_vec(), ["k-is-n", "odd-l"]);
    assert_eq!(rare.card(&[4]).verdicts(), "WA");
}

#[test]
fn a_test_runs_once_however_many_subtasks_it_counts_in() {
    let seen = Mutex::new(Vec::new());
    let right = Fake::answering(|q| {
        seen.lock().unwrap().push((q.k, q.l, q.p.to_vec()));
        q.right
    });
    assert_eq!(right.card(&[1, 2, 3]).verdicts(), "AC AC AC");
    let seen = seen.lock().unwrap();
    assert_eq!(seen.iter().filter(|&input| *input == (1, 1, vec![0])).count(), 1);
    // N = 3 and L = 5 have 35 seatings, and three values of K.
    assert_eq!(seen.iter().filter(|(_, l, p)| *l == 5 && p.len() == 3).unique().count(), 105);
}

#[test]
fn no_test_is_run_for_a_subtask_that_is_already_lost() {
    let crashing = Fake::new(|_| crashes());
    judge(1).score_runnables(&[&crashing], &ours(&[3, 4, 5, 6]), |_| {}).unwrap();
    assert!(crashing.log.lock().unwrap().iter().all(|(header, ..)| header.teams() == 1));
}

#[test]
fn a_built_in_solver_is_tried_on_the_subtasks_whose_tests_it_accepts() {
    use boxes_naive::{Naive, OneByOne, OneTrip};
    let solvers: [&dyn Solver; 5] =
        [&OneByOne, &OneTrip, &Naive, &boxes_dp_nk::DpNk, &boxes_dp_linear::DpTables];
    let suite = ours(&[1, 2, 3, 4, 5, 6]);
    let points = solvers.map(|solver| {
        let mut fake = Fake::answering(|q| q.right);
        fake.solver = Some(solver);
        let tried = Subtask::ALL
            .into_iter()
            .filter(|&s| verdict_before_any_run(&fake, &suite, s) == Verdict::Accepted);
        tried.map(Subtask::points).sum::<u32>()
    });
    assert_eq!(points, [10, 10, 15, 70, 100]);
}

#[test]
fn the_largest_tests_overfill_one_half_of_the_hall_and_section_zero() {
    let half_table = Fake::new(|q| {
        let near = q.p.partition_point(|&p| 2 * i64::from(p) < q.l);
        if near > 600_000 { crashes() } else { prints(q.right) }
    });
    let erases_zeros = Fake::new(|q| {
        prints(q.right).taking((q.p.partition_point(|&p| p == 0) as f64).powi(2) / 1e11)
    });
    let cards = judge(2).score_runnables(&[&half_table, &erases_zeros], &ours(&[4, 5]), |_| {});
    let verdicts = cards.unwrap().into_iter().map(|card| card.unwrap().verdicts()).collect_vec();
    assert_eq!(verdicts, ["AC RE", "AC TLE"]);
}

#[test]
fn results_do_not_depend_on_the_number_of_jobs() {
    let a = Fake::new(|q| if q.n > 2 && q.k == 2 { crashes() } else { prints(q.right) });
    let b = Fake::new(|q| match (q.n, q.k, q.l) {
        (2, 2, 4) => crashes(),
        (3, 1, _) => prints(1),
        _ => prints(q.right),
    });
    let results = |jobs| {
        let cards = judge(jobs).score_runnables(&[&a, &b], &ours(&[1, 3]), |_| {}).unwrap();
        let cards = cards.into_iter().map(Result::unwrap);
        cards
            .map(|c| (c.verdicts(), c.input(), format!("{:?}", (c.pattern, c.other_failures))))
            .collect_vec()
    };
    let alone = results(1);
    assert_eq!([&alone[0].0, &alone[1].0], ["AC RE", "WA RE"]);
    assert_eq!(results(7), alone);
}

#[test]
fn only_what_company_can_cause_is_run_again_and_only_if_there_was_company() {
    fn ended(ending: Ending, stderr: &str) -> Act {
        let mut act = prints("");
        (act.run.ending, act.run.stderr) = (ending, stderr.into());
        act
    }
    let failures: [(fn() -> Act, bool); 7] = [
        (|| prints(10).taking(9.0), true),
        (|| prints(10).holding(9 << 30), true),
        (|| ended(Ending::OutputLimit, ""), true),
        (|| ended(failure(Some(9)), ""), true),
        (|| ended(failure(None), "sh: fork: Resource temporarily unavailable"), true),
        (crashes, false),
        (|| prints(9), false),
    ];
    let example =
        TestCase::new(Instance::new(Header::new(3, 2, 8).unwrap(), vec![1, 2, 5]).unwrap(), 10);
    for ((fail, is_forgiven), is_parallel) in failures.into_iter().cartesian_product([true, false])
    {
        let (pool, begun) = (Pool::default(), AtomicBool::new(false));
        let shy = Fake::new(|_| {
            if begun.swap(true, SeqCst) {
                return prints(10);
            } else if is_parallel {
                thread::scope(|scope| drop(scope.spawn(|| drop(pool.share()))));
            }
            fail()
        });
        let trial = Runner::new(&shy, Limits::default(), &pool).run(&example).unwrap();
        assert_eq!(trial.verdict == Verdict::Accepted, is_forgiven && is_parallel, "{trial:?}");
    }
}

#[test]
fn a_failure_that_the_shrinker_meets_costs_points_and_the_lowest_subtask_is_shown_first() {
    // No test has nine teams.
    let fake = Fake::new(|q| match q.n {
        9 => crashes(),
        11.. => prints(-1),
        _ => prints(q.right),
    });
    let card = fake.card(&[3, 4]);
    assert_eq!((card.verdicts().as_str(), card.first_line().0), ("RE WA", 9));
    assert_eq!(card.counterexample.as_ref().unwrap().0.number(), 3);
    let [other] = &card.other_failures[..] else { panic!("{:?}", card.other_failures) };
    assert_eq!(
        (other.subtask.number(), other.trial.verdict, other.is_scored),
        (4, Verdict::WrongAnswer, true)
    );
}

#[test]
fn a_subtask_that_the_counterexample_does_not_fit_shows_its_own_failure() {
    let card =
        Fake::answering(|q| q.right + i64::from(q.n == 2 && q.k == 2 || q.n == 3 && q.k == 1))
            .card(&[1, 2, 3]);
    assert_eq!(card.input(), "3 1 1 / 0 0 0");
    let inputs = card.other_failures.iter().map(|other| other.input.as_ref().unwrap().to_text());
    assert_eq!(inputs.collect_vec(), ["2 2 1\n0 0\n"]);
}

#[test]
fn with_a_users_tests_no_other_input_costs_points() {
    let card = Fake::answering(|_| 6).card_on_tests(&["1 1 8 5", "3 2 8 1 2 5"]);
    assert_eq!(
        (card.verdicts().as_str(), card.input().as_str()),
        ("AC AC WA WA WA WA", "1 1 1 / 0")
    );
    assert!(card.other_failures.iter().all(|other| !other.is_scored && other.input.is_some()));
    assert_eq!(card.other_failures[0].subtask.number(), 1);
}

#[test]
fn a_large_failing_test_shrinks_to_fit_on_paper() {
    let one_more = Fake::answering(|q| {
        boxes_dp_nk::delivery(q.n, q.k + usize::from(q.k > 1), q.l as u32, q.p).unwrap() as i64
    });
    let positions = (0..5_000).map(|i| i * 199_999).join(" ");
    let card = one_more.card_on_tests(&[&format!("5000 70 1000000000 {positions}")]);
    assert!(matches!(card.first_line(), (..=5, _, ..=12)), "{}", card.input());
}

#[test]
fn an_overflow_shrinks_to_a_few_teams() {
    let card = Fake::answering(|q| i64::from(q.right as i32)).card(&[4]);
    assert!(card.first_line().0 <= 5 && card.counterexample.unwrap().1.expected >= 1 << 31);
}

#[test]
fn a_failure_that_stays_large_keeps_its_test() {
    let card = Fake::answering(|q| if q.n < 5_000 { q.right } else { -1 }).card(&[5]);
    let found = card.counterexample.unwrap().1;
    assert!(
        matches!(found.origin, Origin::Generated(recipe) if recipe.build().unwrap() == found.instance)
    );
}

#[test]
fn shrinking_is_budgeted_by_the_solutions_cpu_time() {
    let slow = Fake::new(|q| if q.n > 30 { crashes() } else { prints(q.right) }.taking(1.4));
    slow.card_on_tests(&[&format!("40 7 1000 {}", (500..540).join(" "))]);
    let spent: Duration = slow.log.lock().unwrap().iter().map(|&(.., time)| time).sum();
    // A minute, and the test's own run and two sets of repeats.
    assert!((60.0..61.4 + 17.0 * 1.4).contains(&spent.as_secs_f64()), "{spent:?}");
}

#[test]
fn a_solution_whose_smaller_inputs_time_out_is_shrunk_briefly_and_once() {
    // A bitmask of N bits wraps at 32. The machine may be twice as slow, or twice as fast.
    for seconds_a_step in [1e-9, 2e-9, 4e-9] {
        let bitmask = Fake::new(|q| {
            let time = 0.001 + 3_f64.powi(q.n as i32 % 32) * seconds_a_step;
            prints(if q.n < 32 { q.right } else { -1 }).taking(time).undefined_at(7, q.n >= 32)
        })
        .with_sanitisers();
        assert_eq!(bitmask.card(&[1, 3, 4]).verdicts(), "WA AC WA");
        let log = bitmask.log.lock().unwrap();
        let slow = log.iter().map(|run| run.2).filter(|time| time.as_millis() > 100);
        // Three seconds, and the run that ends them.
        assert!((3..5).contains(&slow.sum::<Duration>().as_secs()));
    }
}

#[test]
fn an_unsteady_failure_stands_and_is_not_shrunk() {
    let runs = AtomicUsize::new(0);
    let coin =
        Fake::answering(|q| q.right + i64::from(runs.fetch_add(1, SeqCst).is_multiple_of(3)));
    let card = coin.card_on_tests(&["3 2 8 1 2 5"]);
    assert_eq!(
        (card.warning_kinds().as_str(), card.input().as_str()),
        ("unsteady", "3 2 8 / 1 2 5")
    );
    assert!(card.score() == 0 && card.pattern.is_none());
}

#[test]
fn each_mark_is_announced_once_as_soon_as_nothing_can_change_it() {
    // No test has nine teams, so subtask 3 is lost only to the shrinker.
    let (fake, mut heard) =
        (Fake::answering(|q| q.right + i64::from(q.k > 1 && (q.n > 10 || q.n == 9))), Vec::new());
    let listen = |progress: Progress| match progress {
        Progress::Passed(0, subtask) => heard.push(format!("{subtask} so far")),
        Progress::Settled(0, mark) => heard.push(format!("{} {}", mark.subtask, mark.verdict)),
        _ => {}
    };
    judge(1).score_runnables(&[&fake], &ours(&[1, 3, 4]), listen).unwrap();
    assert_eq!(heard, ["3 so far", "4 WA", "1 so far", "1 AC", "3 WA"]);
}

#[test]
fn a_users_test_that_is_saved_anew_costs_no_points() {
    let verdicts = |teams: usize| {
        let folder = tempfile::tempdir().unwrap();
        let save = |section: usize| {
            let input = format!("{teams} 1 9 {}", format!("{section} ").repeat(teams));
            std::fs::write(folder.path().join("a.in"), input).unwrap();
            std::fs::write(folder.path().join("a.out"), (2 * section * teams).to_string()).unwrap();
        };
        save(1);
        let suite = Suite::from_folder(&Subtask::ALL[5..], folder.path()).unwrap();
        save(2);
        let cards = judge(1).score_runnables(&[&Fake::answering(|q| q.right)], &suite, |_| {});
        cards.map(|mut cards| cards.remove(0).unwrap().verdicts())
    };
    assert_eq!(verdicts(3).unwrap(), "AC");
    assert!(verdicts(200_000).unwrap_err().to_string().contains("a.in has changed since"));
}
