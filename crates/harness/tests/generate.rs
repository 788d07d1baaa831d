//! The generator's promises: valid inputs, of the shape asked, and the same ones for ever.

use std::collections::BTreeSet;

use boxes_core::{ErrorKind, Input, Instance, Subtask, validate};
use boxes_harness::generate::{Request, Shape};
use itertools::iproduct;

fn generate(shape: Shape, seed: u64, adjust: impl FnOnce(&mut Request)) -> Instance<'static> {
    let mut request = Request::new(shape, seed);
    adjust(&mut request);
    request.resolve().unwrap().build().unwrap()
}

#[test]
fn every_shape_passes_the_strict_check_of_every_subtask() {
    for (&shape, subtask, seed) in iproduct!(Shape::ALL, Subtask::ALL, 0..60) {
        let input = generate(shape, seed, |request| {
            request.subtask = Some(subtask);
            request.teams = Some([1, 2, 10, 997][seed as usize % 4].min(subtask.max_teams()));
            request.sections = (seed % 3 == 0).then_some(1 + seed as u32 / 15);
        });
        let text = input.to_text();
        validate(Input::stream("generated", text.as_bytes()), Some(subtask)).unwrap();
    }
}

#[test]
fn each_shape_seats_the_teams_where_it_says() {
    for (seed, l) in iproduct!(0..20, [1_000, 1_001]) {
        let seats = |shape| {
            let input = generate(shape, seed, |r| (r.teams, r.sections) = (Some(200), Some(l)));
            input.positions().to_vec()
        };
        let span = |shape| (seats(shape)[0], seats(shape)[199]);
        assert!(matches!(span(Shape::Uniform), (..100, 900..)));
        assert!(matches!(span(Shape::FarSide), (250..500, 501..=750)));
        assert_eq!(span(Shape::Midpoint), (499, 501));
        assert!(matches!(span(Shape::FirstHalf), (_, ..=500)));
        assert!(matches!(span(Shape::SecondHalf), (501.., _)));
        assert_eq!(seats(Shape::SectionZero)[99], 0);
        assert!(matches!(seats(Shape::CrowdedStart)[197..], [0, _, 1..=1_000]));
        assert_eq!(span(Shape::OneSection).0, span(Shape::OneSection).1);
        assert!(matches!(seats(Shape::TwoEnds)[99..=100], [0..=125, 874..=1_000]));
        assert!(generate(Shape::TinyL, seed, |_| {}).header().sections() <= 12);
    }
    let largest = generate(Shape::MaxAnswer, 0, |request| request.teams = Some(2));
    assert_eq!(largest.to_text(), "2 1 1000000000\n500000000 500000000\n");
}

#[test]
fn k_is_drawn_from_the_edges_and_from_beside_the_divisors() {
    let capacity =
        |seed| generate(Shape::Uniform, seed, |r| r.teams = Some(1_000)).header().capacity();
    let drawn: BTreeSet<_> = (0..1_000).map(capacity).collect();
    assert!(drawn.is_superset(&[1, 2, 249, 250, 251, 499, 500, 501, 999, 1_000].into()));
    assert!(drawn.len() > 100);
}

#[test]
fn a_request_that_contradicts_its_subtask_is_refused() {
    for (subtask, n, k, l) in [(1, 5, 2, 8), (2, 5, 4, 8), (3, 11, 1, 8), (6, 5, 1, 1_000_000_001)]
    {
        let mut request = Request::new(Shape::Uniform, 0);
        request.subtask = Subtask::new(subtask);
        (request.teams, request.capacity, request.sections) = (Some(n), Some(k), Some(l));
        assert_eq!(request.resolve().unwrap_err().kind(), ErrorKind::Usage);
    }
}

/// These fingerprints are the released behaviour. If one changes, users' seeds no longer replay.
#[test]
fn a_released_seed_and_shape_give_the_same_input() {
    let fingerprint = |shape| {
        let subtasks = [None, Subtask::new(1), Subtask::new(2), Subtask::new(4), Subtask::new(5)];
        let text = iproduct!(subtasks, 0..40).flat_map(|(subtask, seed)| {
            let teams = (subtask == Subtask::new(5)).then_some(3_600);
            generate(shape, seed, |r| (r.subtask, r.teams) = (subtask, teams))
                .to_text()
                .into_bytes()
        });
        // FNV-1a.
        text.fold(0x811C_9DC5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    let found: Vec<_> = Shape::ALL[..10].iter().map(|&s| (s.name(), fingerprint(s))).collect();
    let released = [
        ("uniform", 1161769966),
        ("tiny-l", 2104691748),
        ("far-side", 3080868693),
        ("midpoint", 57251019),
        ("first-half", 2870323263),
        ("second-half", 1671396384),
        ("section-zero", 2629902545),
        ("one-section", 3181123956),
        ("two-ends", 3097640418),
        ("max-answer", 1413214829),
    ];
    assert_eq!(found, released);
}
