use std::cmp::min;

use boxes_core::Solver;
use boxes_harness::generate::every_input;

use super::*;
use crate::{Scorecard, fake::*};

fn named(card: &Scorecard) -> String {
    card.pattern.iter().flat_map(|pattern| &pattern.mistakes).map(|mistake| mistake.name).join(" ")
}

fn named_for(answer: impl Fn(&Ask<'_>) -> i64 + Sync) -> String {
    named(&Fake::answering(answer).card(&[1, 2, 3]))
}

/// A solution with a list for each half of the hall, written apart from the models.
#[derive(Clone, Copy)]
struct Halves {
    circle: Option<usize>,
    from_near_end: bool,
    first_far: fn(i64) -> i64,
    last_near: fn(i64) -> i64,
}

const RIGHT: Halves = Halves {
    circle: Some(0),
    from_near_end: false,
    first_far: |l| l / 2 + 1,
    last_near: |l| l / 2,
};

impl Halves {
    fn answer(self, &Ask { k, l, p, .. }: &Ask<'_>) -> i64 {
        let teams = || p.iter().map(|&p| i64::from(p)).filter(|&p| p > 0);
        let near = teams().filter(|&p| p <= (self.last_near)(l)).collect_vec();
        let far = teams().rev().filter(|&p| p >= (self.first_far)(l)).map(|p| l - p).collect_vec();
        let serve = |list: &[i64], skipped: usize| -> i64 {
            let list = &list[..list.len().saturating_sub(skipped)];
            let trips = if self.from_near_end {
                list.chunks(k).collect_vec()
            } else {
                list.rchunks(k).collect()
            };
            trips.iter().map(|trip| 2 * trip[trip.len() - 1]).sum()
        };
        let circles = self
            .circle
            .into_iter()
            .flat_map(|extra| (0..=k + extra).map(move |i| (i, k + extra - i)));
        circles
            .map(|(i, j)| l + serve(&near, i) + serve(&far, j))
            .fold(serve(&near, 0) + serve(&far, 0), min)
    }
}

fn trip(q: &Ask<'_>, teams: &[u32]) -> i64 {
    q.l.min(2 * i64::from(teams[teams.len() - 1])).min(2 * (q.l - i64::from(teams[0])))
}

#[test]
fn solutions_written_apart_from_the_models_get_their_names() {
    for (solution, name) in [
        (RIGHT, ""),
        (Halves { circle: None, ..RIGHT }, "no-circle"),
        (Halves { circle: Some(1), ..RIGHT }, "overloaded-circle"),
        (Halves { from_near_end: true, ..RIGHT }, "near-end"),
        (Halves { from_near_end: true, circle: None, ..RIGHT }, "no-circle near-end"),
        (Halves { first_far: |l| l / 2, ..RIGHT }, "middle-twice"),
        (Halves { first_far: |l| l / 2, last_near: |l| l / 2 - 1, ..RIGHT }, "misplaced-middle"),
        (Halves { last_near: |l| l / 2 - 1, ..RIGHT }, "middle-dropped"),
    ] {
        assert_eq!(named_for(|q| solution.answer(q)), name);
    }
    assert_eq!(named_for(|q| q.right.min(q.l)), "overloaded-circle");
    assert_eq!(named_for(|q| q.p.chunks(q.k).map(|teams| trip(q, teams)).sum()), "fixed-groups");
    assert_eq!(
        named_for(|q| q.p.iter().rev().step_by(q.k).map(|&p| 2 * i64::from(p)).sum()),
        "one-direction"
    );
    assert_eq!(
        named_for(|q| Halves { circle: None, ..RIGHT }.answer(q).min(0x3F3F_3F3F)),
        "no-circle small-infinity"
    );
}

/// A solution with two tables, in which the other direction starts `gap` teams after the split.
fn two_tables(q: &Ask<'_>, gap: isize, way_back: fn(i64, i64) -> i64) -> i64 {
    let cost = |distance: i64| q.l.min(2 * distance);
    let total = |i: usize| {
        let rest = q.p.get(i.checked_add_signed(gap)?..)?;
        let out = q.p[..i].iter().rev().step_by(q.k).map(|&p| cost(p.into()));
        let back = rest.iter().step_by(q.k).map(|&p| cost(way_back(p.into(), q.l)));
        Some(out.chain(back).sum())
    };
    (0..=q.n).filter_map(total).min().unwrap()
}

#[test]
fn an_index_or_a_distance_that_is_one_out_is_named_for_what_it_is() {
    assert_eq!(named_for(|q| two_tables(q, 0, |p, l| l - p)), "");
    assert_eq!(named_for(|q| two_tables(q, -1, |p, l| l - p)), "split-twice");
    assert_eq!(named_for(|q| two_tables(q, 1, |p, l| l - p)), "split-dropped");
    assert_eq!(named_for(|q| two_tables(q, 0, |p, l| l - 1 - p)), "wrong-distance");
}

#[test]
fn a_near_match_and_an_unknown_fault_get_no_name() {
    let no_circle = |q: &Ask<'_>| Halves { circle: None, ..RIGHT }.answer(q);
    assert_eq!(named_for(|q| no_circle(q) + i64::from(q.n == 7 && q.k == 2)), "");
    assert_eq!(named_for(|q| i64::from(no_circle(q) as i32)), "");
    let faults: [fn(&Ask<'_>) -> i64; 6] = [
        |_| 0,
        |_| 5_000,
        |q| q.right + 1,
        |q| q.right + i64::from(q.p[0] == 0),
        |q| q.right * 2,
        // This is what no-circle answers here, but one failure proves nothing.
        |q| q.right + i64::from((q.k, q.l, q.p) == (2, 3, &[1, 2])),
    ];
    for (index, fault) in faults.into_iter().enumerate() {
        assert_eq!(named_for(fault), "", "fault {index}");
    }
}

#[test]
fn an_infinity_that_only_large_tests_reach_is_found_with_its_constant() {
    let card = Fake::answering(|q| q.right.min(10_i64.pow(14))).card(&[4, 5]);
    assert_eq!((card.verdicts().as_str(), named(&card).as_str()), ("AC WA", "small-infinity"));
    assert_eq!(card.pattern.unwrap().ceiling, Some(10_u64.pow(14)));
    // A table that is too short gives a smaller number too, but not always the same one.
    let short = Fake::answering(|q| if q.n > 500_000 { q.right / 2 } else { q.right });
    assert_eq!(named(&short.card(&[5])), "");
}

fn models(mistake: &Mistake) -> impl Iterator<Item = Model> {
    iproduct!(mistake.variants, Form::all())
        .map(|(switches, form)| Model { form, switches: switches.to_vec() })
}

fn right(input: &Instance<'_>) -> Seconds {
    boxes_naive::Naive.solve(input, boxes_core::Cpu::PORTABLE).unwrap()
}

#[test]
fn with_no_switch_every_form_is_right() {
    for (input, form) in iproduct!(every_input(4, 7), Form::all()) {
        assert_eq!(
            Model { form, switches: Vec::new() }.answer(&input),
            Some(right(&input)),
            "{form:?} {input:?}"
        );
    }
}

#[test]
fn the_suite_fails_every_model_that_is_wrong_and_none_gets_another_name() {
    let (suite, tiny) =
        (ours(&[3]), every_input(4, 6).map(|input| (right(&input), input)).collect_vec());
    for mistake in MISTAKES {
        let wrong = models(mistake)
            .filter(|model| tiny.iter().any(|(right, input)| model.answer(input) != Some(*right)));
        let wrong = wrong.filter(|model| {
            tiny.iter()
                .all(|(_, input)| input.header().teams() == 1 || model.answer(input).is_some())
        });
        // Forms that compute the same function need be judged only once.
        let wrong = wrong
            .unique_by(|model| tiny.iter().map(|(_, input)| model.answer(input)).collect_vec());
        let wrong = wrong.collect_vec();
        assert!(!wrong.is_empty(), "no model of {} is wrong", mistake.name);
        for model in wrong {
            let fake = Fake::answering(|q| {
                let input = Instance::new(Header::new(q.n, q.k, q.l as u32).unwrap(), q.p).unwrap();
                model.answer(&input).unwrap_or(1 << 60) as i64
            });
            let card = fake.card_on(&suite);
            assert_eq!(card.score(), 0, "{} {model:?}", mistake.name);
            let is_forced = mistake.name == "split-twice" && !model.form.capped_trips;
            let name = if is_forced { "forced-circle" } else { mistake.name };
            assert_eq!(named(&card), name, "{model:?}");
        }
    }
}

#[test]
fn a_slow_starter_gets_fewer_runs_and_the_same_names() {
    let (suite, no_circle) = (ours(&[3]), MISTAKES[0].variants[0]);
    let mut spared = 0;
    // Each is rare or common beside a first mistake that makes the fault plain at once.
    for second in MISTAKES
        .iter()
        .map(|mistake| mistake.variants[0])
        .chain([&[Switch::Ceiling(5_000_000_000)][..]])
    {
        for form in Form::all().step_by(3) {
            let model = Model { form, switches: [no_circle, second].concat() };
            let [(quick, many), (slow, few)] = [0.001, 0.04].map(|start| {
                let fake = Fake::new(|q| {
                    let input =
                        Instance::new(Header::new(q.n, q.k, q.l as u32).unwrap(), q.p).unwrap();
                    prints(model.answer(&input).unwrap_or(1 << 60)).taking(start)
                });
                let card = fake.card_on(&suite);
                (named(&card), card.pattern.map_or(0, |pattern| pattern.tried))
            });
            assert_eq!(slow, quick, "{model:?}");
            spared += usize::from(many == 400 && few == 100);
        }
    }
    assert!(spared > 60, "{spared}");
}

#[test]
fn the_manual_lists_each_mistake_with_its_smallest_input_and_its_remedy() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/advice.md");
    let manual = std::fs::read_to_string(path).unwrap();
    let rows = MISTAKES.iter().map(|mistake @ Mistake { name, fact, remedy, .. }| {
        let first = || models(mistake).take(Form::all().count());
        let shows =
            |input: &Instance<'_>| first().any(|model| model.answer(input) != Some(right(input)));
        let input = every_input(4, 8).find(shows).unwrap();
        let text = input.to_text().lines().join(" / ");
        format!("| `{name}` | {fact} | `{text}` | {} | {remedy} |\n", right(&input))
    });
    let Mistake { name, fact, remedy, .. } = SMALL_INFINITY;
    let table = rows.format("").to_string()
        + &format!("| `{name}` | {fact} | an answer above it | | {remedy} |\n");
    assert!(manual.contains(&table), "the table should be:\n{table}");
}
