//! Each check of advice, with a closure as the solution.

use std::time::Duration;

use boxes_languages::{CompilerWarning, Finding, Sanitised};
use itertools::Itertools;

use crate::{Scorecard, fake::*, run::mode::Mode};

const EXAMPLE: &str = "3 2 8 1 2 5";

fn always(card: &Scorecard) -> Vec<&str> {
    card.pattern.as_ref().unwrap().always.iter().map(|shared| shared.name).sorted().collect()
}

#[test]
fn a_pattern_has_the_traits_that_tell_and_no_others() {
    let wrong_if =
        |test: fn(&Ask<'_>) -> bool| Fake::answering(|q| q.right - i64::from(test(q))).card(&[3]);
    let two = wrong_if(|q| q.p[0] == 0 && q.l % 2 == 1);
    assert_eq!(always(&two), ["odd-l", "section-zero"]);
    assert!(always(&wrong_if(|q| (q.n + q.k + q.l as usize).is_multiple_of(3))).is_empty());
    assert!(always(&wrong_if(|q| q.l > 1_000)).is_empty());
    let pattern = two.pattern.unwrap();
    assert_eq!((pattern.tried, pattern.too_low, pattern.too_high), (400, pattern.failed, 0));
}

#[test]
fn a_few_failures_get_their_trait_from_more_near_them_and_none_by_descent() {
    let wrong_if = |test: fn(&Ask<'_>) -> bool| {
        let tests = ["6 3 9 1 2 3 4 5 6", "8 4 9 0 1 2 3 4 5 6 7"];
        let card = Fake::answering(|q| q.right - i64::from(test(q))).card_on_tests(&tests);
        let pattern = card.pattern.as_ref().unwrap();
        assert!((1..10).contains(&pattern.failed), "{pattern:?}");
        (always(&card).join(" "), pattern.failed_nearby >= 10)
    };
    assert_eq!(wrong_if(|q| (q.n, q.k, q.l % 2) == (6, 3, 1)), ("odd-l".into(), true));
    // Inputs near a failure keep most of its traits, whether those matter or not.
    assert_eq!(wrong_if(|q| (q.n, q.k) == (8, 4)), (String::new(), false));
}

#[test]
fn a_right_solution_gets_no_advice() {
    let card = Fake::with_sanitisers(Fake::answering(|q| q.right)).card(&[1, 2, 3, 4]);
    assert_eq!((card.score(), card.warning_kinds().as_str()), (50, ""));
    assert!(card.pattern.is_none() && card.help.is_empty() && card.notes.is_empty());
}

#[test]
fn errors_of_output_get_help() {
    let help = |behave: fn(&Ask<'_>) -> Act| Fake::new(behave).card(&[3]).help.join("\n");
    assert!(help(|q| prints(format!("N K L? {}", q.right))).contains("the number was right"));
    assert!(help(|_| prints("")).contains("boxes.out"));
    // Its trace holds the right answer to the smallest input, by chance.
    assert_eq!(help(|q| prints(format!("{:?} 7", q.p))), "");
}

#[test]
fn a_delivery_that_prints_its_answer_is_told_to_return_it() {
    let cause = |behave: fn(&Ask<'_>) -> Act| {
        Fake::new(behave).card(&[3]).cause.map(|it| it.name).unwrap_or_default()
    };
    let crashes_after = |q: &Ask<'_>| {
        let mut act = crashes();
        act.run.stdout = q.right.to_string().into();
        act
    };
    for behave in [
        |q| prints(format!("{}\n0", q.right)),
        |q| prints(format!("{}0", q.right)),
        |q| prints(format!("{}\nNone", q.right)),
        crashes_after,
    ] as [fn(&Ask<'_>) -> Act; 4]
    {
        assert_eq!(cause(behave), "not returned");
    }
    assert_eq!(cause(|q| prints(format!("{0}{0}", q.right))), "extra output");
    assert_eq!(cause(|q| prints(if q.right == 0 { "01".into() } else { q.right.to_string() })), "");
}

#[test]
fn the_right_number_with_a_bad_exit_status_is_told_to_return_0() {
    let help = |error: i64| {
        let exits = Fake::new(|q| {
            let mut act = prints(q.right * (1 + error));
            act.run.ending = failure(None);
            act
        });
        exits.into_whole_program().card(&[3]).help.concat()
    };
    assert!(help(0).contains("must be 0") && help(1).is_empty());
}

#[test]
fn traces_are_sent_to_standard_error_and_a_constant_answer_is_counted() {
    let help = |behave: fn(&Ask<'_>) -> Act| {
        Fake::new(behave).into_whole_program().card(&[3]).help.concat()
    };
    assert!(help(|q| prints(format!("best = 7\n{}", q.right + 1))).contains("to standard error"));
    assert_eq!(help(|_| prints(0)), "it gives the same answer, 0, to 400 different inputs");
    assert_eq!(help(|q| prints(q.n / 10)), "");
}

#[test]
fn a_crash_is_placed_by_its_exception_or_else_by_the_sanitisers() {
    let mut throws = Fake::new(|_| {
        let mut act = crashes();
        act.crash.exception = Some(("IndexError".into(), 3));
        act
    });
    throws.build.help_if_it_fails.push("a doubt".into());
    assert_eq!(throws.card(&[1]).help, ["a doubt", "it crashes at my:3, `code`, with IndexError"]);
    let aborts = Fake::with_sanitisers(Fake::new(|_| Act {
        findings: vec![Finding::Crash(5)],
        ..crashes()
    }));
    assert_eq!(aborts.card(&[1]).help, ["it crashes at my:5, `code`"]);
}

#[test]
fn undefined_behaviour_is_a_warning_with_its_line_and_a_shrunk_input() {
    let card = Fake::with_sanitisers(Fake::new(|q| match q.mode {
        Mode::Sanitised if q.n >= 20 => Act { findings: vec![overflow(7)], ..crashes() },
        _ => prints(q.right),
    }))
    .card(&[4]);
    let [warning] = &card.warnings[..] else { panic!("{:?}", card.warnings) };
    assert!(warning.message.starts_with("my:7 overflows. This costs no points"));
    assert_eq!((card.score(), warning.input.as_ref().unwrap().header().teams()), (15, 20));
}

#[test]
fn a_finding_gets_a_tiny_input_even_if_the_failure_needs_a_large_one() {
    let fake = Fake::new(|q| prints(q.right + i64::from(q.n > 900)).undefined_at(7, true));
    let card = fake.with_sanitisers().card(&[4]);
    let input = card.warnings[0].input.as_ref().unwrap().to_text();
    assert_eq!((card.first_line().0, input.as_str()), (1_000, "1 1 1\n0\n"));
}

#[test]
fn a_finding_is_the_cause_only_if_it_tells_failures_from_passes() {
    type When = fn(&Ask<'_>) -> bool;
    let card = |on_line_4: When, on_line_9: When| {
        let is_wrong = |q: &Ask<'_>| q.k > 1 && q.l % 2 == 1;
        let fake = Fake::new(|q| {
            let act = prints(q.right + i64::from(is_wrong(q)));
            act.undefined_at(4, on_line_4(q)).undefined_at(9, on_line_9(q) && is_wrong(q))
        });
        let mut card = fake.with_sanitisers().card(&[3]);
        (card.cause.is_some(), card.warnings.remove(0).message)
    };
    assert_eq!(card(|_| false, |_| true), (true, "my:9 overflows.".into()));
    assert_eq!(card(|_| true, |_| true), (true, "my:9 overflows.".into()), "line 4 hides it");
    assert_eq!(card(|_| true, |_| false), (false, "my:4 overflows.".into()));
    assert!(!card(|q| q.k > 1, |_| false).0);
    assert_eq!(card(|_| false, |q| q.n == 2), (false, "my:9 overflows.".into()));
}

#[test]
fn sanitisers_that_cannot_be_used_are_a_note() {
    let mut unbuilt = Fake::answering(|q| q.right);
    unbuilt.build.sanitised = Sanitised::Failed;
    let unstarted = Fake::with_sanitisers(Fake::new(|q| match q.mode {
        Mode::Sanitised => {
            Act { findings: vec![Finding::CannotStart("no room".into())], ..crashes() }
        }
        _ => prints(q.right),
    }));
    for fake in [unbuilt, unstarted] {
        let card = fake.card(&[1]);
        assert!(
            card.notes.len() == 1
                && card.notes[0].contains("cannot check for")
                && card.warnings.is_empty()
        );
    }
}

#[test]
fn three_of_the_compilers_warnings_are_spelled_out() {
    let mut fake = Fake::answering(|q| q.right);
    fake.build.warnings = (1..=5)
        .map(|line| CompilerWarning { text: format!("w{line}"), line, print_with: None })
        .collect();
    let message = &fake.card(&[1]).warnings[0].message;
    assert_eq!(message, "my:1 makes the compiler warn: w1. Line 2: w2. Line 3: w3. And 2 more.");
}

#[test]
fn needing_more_than_the_usual_stack_is_a_warning() {
    let deep = Fake::new(|q| {
        if matches!(q.mode, Mode::Stack(_)) && q.n > 500 { crashes() } else { prints(q.right) }
    });
    let has_more = boxes_process::Limits::default().stack_bytes() > 8 << 20;
    assert_eq!(deep.card(&[4]).warning_kinds() == "stack", has_more);
    assert_eq!(deep.card(&[3]).warning_kinds(), "");
}

#[test]
fn k_above_n_is_a_warning_unless_a_users_test_has_it() {
    let fake = Fake::answering(|q| q.right + i64::from(q.k > q.n && q.n > 2));
    let card = fake.card(&[5]);
    assert_eq!((card.score(), card.warning_kinds().as_str()), (20, "k-above-n"));
    assert_eq!(card.warnings[0].input.as_ref().unwrap().to_text(), "3 4 1\n0 0 0\n");
    let card = fake.card_on_tests(&["5 9 8 1 2 3 4 5"]);
    assert_eq!(
        (card.verdicts().as_str(), card.first_line()),
        ("SKIP SKIP SKIP SKIP WA SKIP", (3, 4, 1))
    );
}

#[test]
fn over_three_quarters_of_a_limit_is_a_warning() {
    let card = |seconds, megabytes: u64| {
        Fake::new(|q| prints(q.right).taking(seconds).holding(megabytes << 20))
            .card_on_tests(&[EXAMPLE])
    };
    assert_eq!(card(1.4, 1_100).warning_kinds(), "");
    let message = &card(1.6, 1_350).warnings[0].message;
    assert!(
        message.contains("80% of the time limit") && message.contains("90% of the memory limit")
    );
}

#[test]
fn crashes_among_the_small_inputs_are_counted() {
    let fake =
        Fake::new(|q| if q.n >= 5 { crashes() } else { prints(q.right + i64::from(q.p[0] == 0)) });
    let pattern = fake.card(&[3]).pattern.unwrap();
    let log = fake.log.lock().unwrap();
    assert_eq!(pattern.tried, 400);
    assert!(
        pattern.crashed > 200
            && pattern.crashed <= log.iter().filter(|run| run.0.teams() >= 5).count()
    );
}

#[test]
fn where_a_solution_is_always_right_is_said_unless_its_fault_is_rare() {
    let right_when = |is_right: fn(&Ask<'_>) -> bool| {
        let card = Fake::answering(|q| q.right + i64::from(!is_right(q))).card(&[1, 2, 3]);
        card.pattern.unwrap().right_when.iter().map(|(special, _)| special.name).join(" ")
    };
    assert_eq!([right_when(|q| q.k == 1), right_when(|q| q.k == q.n)], ["k-is-1", "k-is-n"]);
    assert_eq!([right_when(|q| q.k != 2 || q.n != 3), right_when(|q| q.l != 4)], ["", ""]);
}

#[test]
fn thirty_two_bits_are_blamed_only_with_evidence() {
    let mut truncates = Fake::answering(|q| i64::from(q.right as i32));
    assert!(truncates.card(&[3]).help[0].contains("is cut to 32 bits"));
    truncates.build.warnings.push(CompilerWarning {
        text: "format".into(),
        line: 9,
        print_with: Some("%lld"),
    });
    let help = truncates.card(&[3]).help.concat();
    assert!(help.contains("%lld") && !help.contains("is cut"), "{help}");

    let card = Fake::answering(|q| if q.right > 1 << 31 { -1 } else { q.right }).card(&[3]);
    assert_eq!((always(&card), &card.cause, card.help.len()), (vec!["large-values"], &None, 0));
}

#[test]
fn a_right_answer_in_floating_point_is_told_to_keep_to_integers() {
    let help = |error: i64| Fake::new(|q| prints(format!("{}.0", q.right + error))).card(&[3]).help;
    assert!(help(0)[0].contains("floating-point") && help(1).is_empty());
}

#[test]
fn inputs_that_hang_do_not_cut_the_search_for_undefined_behaviour_short() {
    let fake = Fake::with_sanitisers(Fake::new(|q| match q.mode {
        _ if q.k == 2 => prints(0).taking(1e9),
        Mode::Sanitised if q.n >= 9 => Act { findings: vec![overflow(7)], ..crashes() },
        _ => prints(q.right),
    }));
    let card = fake.card(&[3]);
    assert_eq!((card.warning_kinds().as_str(), card.notes.len()), ("undefined-behaviour", 0));
    let log = fake.log.lock().unwrap();
    let checked = log.iter().filter(|run| run.1 == Mode::Sanitised);
    assert!(checked.map(|run| run.2).sum::<Duration>() < Duration::from_secs(4));
}

#[test]
fn a_count_of_tests_is_named_and_nothing_competes_with_it() {
    let card = |is_mended: fn(&Ask<'_>) -> bool| {
        let mut fake =
            Fake::answering(
                |q| if q.mode == Mode::CountFirst && is_mended(q) { q.right } else { 7 },
            );
        fake = fake.into_whole_program();
        fake.card(&[3])
    };
    let counts = card(|_| true);
    assert!(counts.help[0].contains("has no such number") && counts.pattern.is_none());
    assert!(card(|q| q.k == 1).help[0].contains("has no such number"), "a second fault hides it");
    let by_chance = card(|q| q.right == 0).help;
    assert!(matches!(&by_chance[..], [only] if only.starts_with("it gives the same answer, 7,")));
}

#[test]
fn large_arrays_are_blamed_only_for_a_program_that_cannot_start() {
    let help = |act: fn() -> Act, share_read: f64, static_bytes: u64| {
        let mut fake = Fake::new(|_| {
            let mut act = act();
            act.run.share_read = share_read;
            act
        });
        fake.build.static_bytes = static_bytes;
        let mut judge = judge(2);
        judge.limits.memory_bytes = 10 << 20;
        judge.score_runnables(&[&fake], &ours(&[1]), |_| {}).unwrap().remove(0).unwrap().help
    };
    // The check needs the system's free memory, which Windows is not asked for.
    let blames =
        help(crashes, 0.0, 1 << 50).first().is_some_and(|help| help.contains("1048576.0 GB"));
    assert_eq!(blames, cfg!(unix));
    assert_eq!(help(crashes, 1.0, 1 << 50), [""; 0], "it has read its input");
    assert_eq!(help(crashes, 0.0, 20 << 20), [""; 0], "the system can load it");
    assert_eq!(help(|| prints(0).holding(2 << 30), 0.0, 1 << 50), [""; 0], "the heap may be full");
}

#[test]
fn every_scored_test_is_first_run_with_the_whole_stack() {
    let fake = Fake::answering(|q| q.right);
    let cards = judge(1).score_runnables(&[&fake], &ours(&[5]), |_| {}).unwrap();
    assert_eq!(cards[0].as_ref().unwrap().score(), 20);
    let log = fake.log.lock().unwrap();
    let modes = log.iter().filter(|run| run.0.teams() == 1_000_000).map(|run| run.1);
    // Subtask 5 has each of 13 shapes twice.
    assert_eq!(modes.take(26).collect_vec(), [Mode::Scored; 26]);
}
