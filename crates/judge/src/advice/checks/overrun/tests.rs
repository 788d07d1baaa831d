use std::sync::Mutex;

use super::*;
use boxes_harness::generate::{Purpose, Random};

use crate::{Scorecard, fake::*};

const FOREVER: f64 = 1e9;

fn timed(seconds: impl Fn(&Ask<'_>) -> f64 + Sync) -> Scorecard {
    Fake::new(|q| prints(q.right).taking(0.001 + seconds(q))).card(&[1, 2, 3, 4, 5])
}

#[track_caller]
fn assert_needs(card: &Scorecard, cause: Option<Cause>, needs: impl Fn(f64, f64) -> f64) {
    let (overrun, (n, k, _)) = (card.overrun.as_ref().unwrap(), card.first_line());
    let ratio = overrun.needs.unwrap() / needs(n as f64, k as f64);
    assert!(overrun.cause == cause && (0.7..1.4).contains(&ratio), "{overrun:?}, off by {ratio}");
}

fn cause(card: &Scorecard) -> Option<Cause> {
    card.overrun.as_ref().unwrap().cause
}

#[test]
fn each_law_of_growth_is_named_with_what_the_test_would_need() {
    type Law = fn(f64, f64) -> f64;
    let laws: [(Growth, Law); 4] = [
        (Growth::Linear, |n, _| 5e-6 * n),
        (Growth::TeamsTimesCapacity, |n, k| 3e-8 * n * k),
        (Growth::Quadratic, |n, _| 1e-9 * n * n),
        (Growth::Exponential, |n, _| 1e-8 * 1.5_f64.powf(n)),
    ];
    for (growth, law) in laws {
        let card = timed(|q| law(q.n as f64, q.k as f64));
        assert_needs(&card, Some(Cause::Growth(growth)), law);
        assert_eq!(card.overrun.unwrap().remedy, "");
    }
    let table =
        Fake::new(|q| prints(q.right).holding((3 << 20) + 8 * (q.n * q.k) as u64)).card(&[5]);
    assert_needs(&table, Some(Cause::Growth(Growth::TeamsTimesCapacity)), |n, k| 8.0 * n * k);
    assert_eq!(table.overrun.unwrap().limit, Limit::Memory);
}

#[test]
fn one_slow_start_does_not_hide_an_exponential_time() {
    let card = timed(|q| 1e-8 * 3_f64.powf(q.n as f64) + if q.n == 5 { 0.02 } else { 0.0 });
    assert_eq!(cause(&card), Some(Cause::Growth(Growth::Exponential)));
}

#[test]
fn a_cost_that_follows_no_law_gets_no_cause() {
    assert_eq!(cause(&timed(|q| 1e-7 * (q.n as f64).powf(1.5))), None);
    assert_eq!(cause(&timed(|q| 1e-8 * (q.n as f64).powi(3))), None);
    // Its smaller runs are linear, but that would be in time.
    assert_eq!(cause(&timed(|q| if q.n == 1_000_000 { FOREVER } else { 3e-7 * q.n as f64 })), None);
}

#[test]
fn a_hang_is_shrunk_and_called_endless() {
    let card =
        timed(|q| if q.k == 2 && q.p.windows(3).any(|p| p[0] == p[2]) { FOREVER } else { 0.0 });
    assert_eq!((cause(&card), card.input().as_str()), (Some(Cause::EndlessLoop), "3 2 1 / 0 0 0"));
    let card = timed(|q| if q.n >= 4 && q.k == q.n - 3 && q.l > 12 { FOREVER } else { 0.0 });
    assert_eq!((cause(&card), card.first_line().0), (Some(Cause::EndlessLoop), 4));
}

#[test]
fn a_hang_shrinks_to_the_same_input_however_fast_the_machine_is() {
    let input = |start: f64| {
        let hangs = |q: &Ask<'_>| q.k > 1 && q.p.iter().filter(|&&p| p > 20).count() >= 7;
        let fake = Fake::new(|q| prints(q.right).taking(if hangs(q) { FOREVER } else { start }));
        fake.card(&[3]).input()
    };
    assert_eq!(input(0.001), input(0.04));
}

#[test]
fn slowness_on_a_tiny_input_is_not_taken_for_an_endless_loop() {
    let factorial = timed(|q| 1e-6 * (1..=q.n.min(30)).map(|i| i as f64).product::<f64>());
    assert_eq!(cause(&factorial), Some(Cause::Growth(Growth::Exponential)));
    assert_needs(&timed(|_| 2.5), None, |_, _| 2.5);
    let by_steps = timed(|q| 1e-8 * q.right as f64);
    assert!(cause(&by_steps).is_none() && by_steps.overrun.unwrap().observed.contains("with L"));
}

#[test]
fn explaining_takes_about_two_time_limits() {
    for law in [
        |q: &Ask<'_>| 1e-9 * (q.n as f64).powi(2),
        |q: &Ask<'_>| 1e-8 * 2_f64.powi(q.n.min(99) as i32),
        |_: &Ask<'_>| FOREVER,
    ] {
        let fake = Fake::new(|q| prints(q.right).taking(0.001 + law(q)));
        let suite = ours(&[5]);
        judge(1).score_runnables(&[&fake], &suite, |_| {}).unwrap();
        let log = fake.log.lock().unwrap();
        let after = log.iter().skip_while(|run| run.2 < Duration::from_secs(2)).skip(1);
        let spent: Duration = after.filter(|run| run.1 == Mode::Scored).map(|run| run.2).sum();
        assert!(spent < Duration::from_millis(4_800), "{spent:?}");
    }
}

#[test]
fn reading_is_blamed_only_if_more_digits_slow_it_down() {
    let card = |a_byte: f64, a_team: f64| {
        let mut fake = Fake::new(|q| {
            let bytes = if q.mode == Mode::LeadingZeros { 41.0 } else { 10.0 };
            let seconds = 0.001 + q.n as f64 * (a_byte * bytes + a_team);
            let mut act = prints(q.right).taking(seconds);
            (act.run.share_read, act.run.reading_time) =
                ((2.0 / seconds).min(1.0), act.run.cpu_time.min(Duration::from_secs(2)));
            act
        });
        fake = fake.into_whole_program();
        fake.card(&[5])
    };
    let slow_reader = card(4e-7, 0.0);
    assert_needs(&slow_reader, Some(Cause::SlowInput), |n, _| 4e-6 * n);
    assert!(slow_reader.overrun.unwrap().remedy.contains("only the function"));
    // It is still reading when it is stopped, but only as it works on each team in turn.
    assert_eq!(cause(&card(1e-9, 4e-6)), Some(Cause::Growth(Growth::Linear)));
}

#[test]
fn a_slow_reader_is_not_blamed_for_a_slower_method() {
    let cause_with = |a_step: f64| {
        let mut fake = Fake::new(|q| {
            let reading = q.n as f64 * if q.mode == Mode::LeadingZeros { 6e-6 } else { 1.5e-6 };
            let mut act = prints(q.right).taking(0.001 + reading + a_step * (q.n * q.k) as f64);
            (act.run.share_read, act.run.reading_time) = (1.0, Duration::from_secs_f64(reading));
            act
        });
        fake = fake.into_whole_program();
        cause(&fake.card(&[5]))
    };
    assert_eq!(cause_with(2e-10), Some(Cause::SlowInput));
    assert_eq!(cause_with(4e-9), Some(Cause::Growth(Growth::TeamsTimesCapacity)));
}

#[test]
fn memory_is_blamed_on_recursion_only_if_a_smaller_stack_fills_up() {
    let card = |on_stack: bool| {
        Fake::new(|q| match q.mode {
            Mode::Shallow(stack) if on_stack => crashes().holding(stack + (3 << 20)),
            _ => prints(q.right).holding(2 << 30),
        })
        .card(&[1])
    };
    assert_eq!([cause(&card(true)), cause(&card(false))], [Some(Cause::Recursion), None]);
}

#[test]
fn a_time_out_beside_a_wrong_answer_is_explained_too() {
    let fake = Fake::new(|q| {
        let is_wrong = q.k > 3_000 && q.n == 20_000;
        prints(q.right + i64::from(is_wrong)).taking(0.001 + 1e-9 * (q.n as f64).powi(2))
    });
    let card = fake.card(&[5, 6]);
    let overrun = card.overrun.as_ref().unwrap();
    assert_eq!((card.verdicts().as_str(), overrun.is_counterexample), ("TLE WA", true));
    assert_eq!(overrun.cause, Some(Cause::Growth(Growth::Quadratic)));
    assert_eq!(card.other_failures[0].trial.verdict, Verdict::WrongAnswer);
}

/// The cause given to a solution with a slow start, on a machine that now and then takes half as
/// long again.
fn cause_on_an_unsteady_machine(law: fn(f64, f64) -> f64, start: f64, seed: u64) -> Option<Cause> {
    let machine = Mutex::new((Random::new(seed, Purpose::Schedule), false));
    let fake = Fake::new(|q| {
        let (random, is_slow) = &mut *machine.lock().unwrap();
        *is_slow ^= random.one_in(6);
        let percent = random.within(100..=110) + 50 * u32::from(*is_slow);
        prints(q.right).taking((start + law(q.n as f64, q.k as f64)) * f64::from(percent) / 100.0)
    });
    let cards = judge(1).score_runnables(&[&fake], &ours(&[5]), |_| {}).unwrap();
    cause(cards[0].as_ref().unwrap())
}

#[test]
fn a_machine_whose_speed_drifts_may_hide_a_law_but_gives_no_false_one() {
    type Law = fn(f64, f64) -> f64;
    let laws: [(Growth, Law); 3] = [
        (Growth::Linear, |n, _| 5e-6 * n),
        (Growth::TeamsTimesCapacity, |n, k| 1e-7 * n * k + 1e-6 * n),
        (Growth::Quadratic, |n, _| 2.2e-9 * n * n),
    ];
    for (start, (growth, law)) in itertools::iproduct!([0.045, 0.12], laws) {
        let causes: Vec<_> =
            (0..8).filter_map(|seed| cause_on_an_unsteady_machine(law, start, seed)).collect();
        assert!(causes.len() >= 6, "{growth} is too seldom named");
        assert!(causes.iter().all(|&cause| cause == Cause::Growth(growth)), "{growth}: {causes:?}");
    }
}
