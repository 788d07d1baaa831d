//! The search, with closures as the solution and its edits.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use boxes_core::{Header, Instance, Subtask};
use boxes_languages::EditKind;
use itertools::Itertools;

use crate::{Scorecard, Suite, fake::*, run::mode::Mode};

fn wrong(q: &Ask<'_>) -> Act {
    prints(q.right + i64::from(q.k > 1 && q.l % 2 == 1))
}

/// A solution that is `wrong`, but acts as `edited` says once the edit with this new line is made.
fn with_edits<'a>(
    lines: &'a [&str],
    edited: impl Fn(&str, &Ask<'_>) -> Act + Sync + 'a,
) -> Fake<'a> {
    Fake::new(move |q| q.edit.map_or_else(|| wrong(q), |index| edited(lines[index], q)))
        .with_edits(lines)
}

fn fixed_line(card: &Scorecard) -> Option<&str> {
    card.repair.as_ref().map(|repair| repair.after.as_str())
}

fn right_unless(is_wrong: bool, q: &Ask<'_>) -> Act {
    prints(q.right + i64::from(is_wrong))
}

#[test]
fn the_shortest_change_that_passes_everything_is_shown() {
    let lines =
        ["right but long", "hangs", "crash", "same", "rare", "large", "quick", "right!", "right?"];
    let fake = with_edits(&lines, |line, q| match line {
        "hangs" => prints(q.right).taking(1e9),
        "crash" => crashes(),
        "same" => wrong(q),
        "rare" => right_unless(q.n == 9 && q.k == 2, q),
        "large" => right_unless(q.n == 1_000, q),
        "quick" => right_unless(!matches!(q.mode, Mode::Edited(_)) && q.n == 9, q),
        _ => prints(q.right),
    });
    let card = fake.card(&[1, 3, 4]);
    let repair = card.repair.as_ref().unwrap();
    assert_eq!((repair.line, &*repair.before, &*repair.after), (1, "code", "right!"));
    assert_eq!((repair.small_inputs, repair.is_partial, card.score()), (400, false, 10));
    assert_eq!([repair.most_teams, fake.card(&[3]).repair.unwrap().most_teams], [1_000, 10]);
    assert!(fake.log.lock().unwrap().iter().all(|run| run.2.as_millis() <= 50));
}

#[test]
fn a_program_that_starts_slowly_gets_the_same_repair_from_fewer_small_inputs() {
    let fake = Fake::new(|q| {
        let act = q.edit.map_or_else(|| wrong(q), |edit| right_unless(edit == 0 && q.n == 10, q));
        act.taking(0.03)
    });
    let repair = fake.with_edits(&["rare", "right"]).card(&[3]).repair.unwrap();
    assert_eq!((&*repair.after, repair.small_inputs), ("right", 100));
}

#[test]
fn a_crash_is_mended_too_and_a_broken_limit_is_not() {
    let card = |fail: fn() -> Act| {
        let fake =
            Fake::new(|q| if q.edit.is_none() && q.n > 2 { fail() } else { prints(q.right) });
        fake.with_edits(&["right"]).card(&[3])
    };
    assert_eq!(fixed_line(&card(crashes)), Some("right"));
    assert_eq!(fixed_line(&card(|| prints(0).taking(1e9))), None);
}

#[test]
fn a_change_is_checked_on_as_many_teams_as_a_solution_that_passes_the_same_subtasks() {
    let fake = Fake::new(|q| {
        let act = if q.edit.is_some() { prints(q.right) } else { wrong(q) };
        act.undefined_at(8, q.edit == Some(0) && q.n == 1_000)
    });
    let fake = fake.with_edits(&["stray", "clean!"]).with_sanitisers();
    assert_eq!(fixed_line(&fake.card(&[4])), Some("clean!"));
}

#[test]
fn a_change_may_keep_a_finding_but_must_bring_none() {
    let lines = ["stray", "clean!"];
    let fake = Fake::new(|q| {
        let act = if q.edit.is_some() { prints(q.right) } else { wrong(q) };
        act.undefined_at(3, true).undefined_at(8, q.edit == Some(0) && q.k == 1)
    });
    assert_eq!(fixed_line(&fake.with_edits(&lines).with_sanitisers().card(&[3])), Some("clean!"));
}

#[test]
fn subtasks_that_are_too_large_for_the_method_are_left_out_and_said_to_be() {
    let card = |is_slow_before: bool| {
        let fake = Fake::new(|q| {
            let act = if q.edit.is_some() { prints(q.right) } else { wrong(q) };
            if q.n > 10 && q.k > 1 && (is_slow_before || q.edit.is_some()) {
                act.taking(1e9)
            } else {
                act
            }
        });
        fake.with_edits(&["right"]).card(&[1, 3, 4])
    };
    let slow = card(true);
    assert_eq!(slow.verdicts(), "AC WA WA");
    let repair = slow.repair.unwrap();
    assert_eq!((repair.subtasks.iter().join(" ").as_str(), repair.is_partial), ("1 3", true));
    assert_eq!(fixed_line(&card(false)), None);
}

#[test]
fn a_failure_by_chance_is_mended_only_by_a_first_value() {
    let runs = AtomicUsize::new(0);
    let mut fake = Fake::new(|q| {
        right_unless(q.edit.is_none() && runs.fetch_add(1, SeqCst).is_multiple_of(3), q)
    })
    .with_edits(&["lucky", "starts at 0"]);
    assert_eq!(fixed_line(&fake.card(&[3])), None);
    fake.edits[1].kind = EditKind::Initialiser;
    assert_eq!(fixed_line(&fake.card(&[3])), Some("starts at 0"));
}

#[test]
fn a_failure_that_needs_large_values_gets_no_repair() {
    let fake =
        Fake::answering(|q| q.right.min(if q.edit.is_some() { 10_i64.pow(10) } else { 1 << 30 }));
    let card = fake.with_edits(&["larger"]).card(&[3]);
    assert_eq!(
        (card.cause.as_ref().map(|it| &*it.name), fixed_line(&card)),
        (Some("small-infinity"), None)
    );
}

#[test]
fn only_a_few_changes_are_really_built() {
    let card = |decoys: usize| {
        let lines: Vec<String> = (0..=decoys).map(|index| format!("{index:02}")).collect();
        let lines = lines.iter().map(String::as_str).collect_vec();
        with_edits(&lines, |_, q| right_unless(q.edit != Some(decoys) && q.n == 100, q)).card(&[4])
    };
    assert_eq!((fixed_line(&card(4)), fixed_line(&card(5))), (Some("04"), None));
}

#[test]
fn a_right_solution_and_one_typed_input_try_no_edit() {
    let input = Instance::new(Header::new(2, 2, 3).unwrap(), vec![1, 2]).unwrap();
    let (right, typed) = (
        Fake::answering(|q| q.right).with_edits(&["a"]),
        with_edits(&["a"], |_, q| prints(q.right)),
    );
    assert_eq!(right.card(&[3]).score(), 15);
    assert_eq!(typed.card_on(&Suite::from_input(&Subtask::ALL, input).unwrap()).score(), 0);
    for fake in [right, typed] {
        assert!(fake.log.lock().unwrap().iter().all(|run| !matches!(run.1, Mode::Edited(_))));
    }
}
