//! Every solver, against the statement's rules and against laws that any answer obeys.

use std::collections::{HashSet, VecDeque};

use boxes_cli::{solver_for, solvers};
use boxes_core::{Cpu, Direction, ErrorKind, Header, Instance, Reader, Solver, Subtask, replay};
use boxes_dp_linear::{DpLinear, DpTables, plan};
use boxes_harness::generate::{Request, Shape, every_input};
use itertools::iproduct;
use proptest::{prelude::*, sample::select, test_runner::RngSeed};

const LARGEST_HALL: u32 = i32::MAX as u32;

/// A shortest-path search over place, load and teams served. It knows only the statement's rules:
/// a step takes a second, and loading and handing over take none.
fn oracle(instance: &Instance<'_>) -> u64 {
    let (header, positions) = (instance.header(), instance.positions());
    let (l, everyone) = (header.sections(), (1 << positions.len()) - 1);
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([(0, (0, 0, 0))]));
    loop {
        let (seconds, state @ (place, load, served)) = queue.pop_front().unwrap();
        if (place, served) == (0, everyone) {
            return seconds;
        }
        if !seen.insert(state) {
            continue;
        }
        if place == 0 && load < header.capacity() {
            queue.push_front((seconds, (place, load + 1, served)));
        }
        for team in (0..positions.len()).filter(|&team| load > 0 && positions[team] == place) {
            queue.push_front((seconds, (place, load - 1, served | 1 << team)));
        }
        queue.extend([1, l - 1].map(|step| (seconds + 1, ((place + step) % l, load, served))));
    }
}

fn input(k: usize, l: u32, positions: impl Into<Vec<u32>>) -> Instance<'static> {
    let positions = positions.into();
    Instance::new(Header::new(positions.len(), k, l).unwrap(), positions).unwrap()
}

fn generated(
    shape: Shape,
    seed: u64,
    n: usize,
    k: Option<usize>,
    l: Option<u32>,
) -> Instance<'static> {
    let mut request = Request::new(shape, seed);
    (request.teams, request.capacity, request.sections) = (Some(n), k, l);
    request.resolve().unwrap().build().unwrap()
}

fn textbook(instance: &Instance<'_>) -> u64 {
    DpTables.solve(instance, Cpu::PORTABLE).unwrap()
}

/// Holds these solvers to `expected` on every CPU path, from memory and from text.
#[track_caller]
fn assert_solved_by(
    solvers: impl Iterator<Item = &'static dyn Solver>,
    instance: &Instance<'_>,
    expected: u64,
) {
    let (header, text) = (instance.header(), instance.to_text());
    for solver in solvers.filter(|solver| solver.accepts(header)) {
        for &cpu in Cpu::available() {
            let streamed = solver.solve_stream(Reader::new("text", text.as_bytes(), cpu).unwrap());
            let answers = [solver.solve(instance, cpu).unwrap(), streamed.unwrap()];
            assert_eq!(answers, [expected; 2], "{} on {cpu}: {text:.200}", solver.name());
        }
    }
    let plain = boxes_dp_linear::columns::plain(instance).unwrap();
    assert_eq!(plain, expected, "the plain columns on {text:.200}");
    assert_eq!(replay(instance, plan(instance)), Ok(expected), "the plan of {text:.200}");
}

#[track_caller]
fn assert_answer(instance: &Instance<'_>, expected: u64) {
    assert_solved_by(solvers(), instance, expected);
}

#[test]
fn every_solver_agrees_with_the_rules_on_every_tiny_input() {
    for instance in every_input(5, 8) {
        assert_answer(&instance, oracle(&instance));
    }
}

#[test]
fn the_example_takes_ten_seconds() {
    assert_answer(&input(2, 8, [1, 2, 5]), 10);
}

#[test]
fn no_solver_makes_a_mistake_of_the_public_solutions() {
    assert_answer(&input(1, 1, [0]), 0);
    assert_answer(&input(1, 2, [1, 1]), 4);
    assert_answer(&input(1, 3, [1, 2]), 4);
    assert_answer(&input(2, 5, [2, 3, 4]), 7);
    assert_answer(&input(2, 3, [0, 1, 1, 2]), 4);
}

#[test]
fn a_million_teams_need_no_large_stack() {
    let solve = || assert_answer(&input(4, 10, vec![1; 1_000_000]), 500_000);
    std::thread::Builder::new().stack_size(512 << 10).spawn(solve).unwrap().join().unwrap();
}

#[test]
fn an_answer_can_pass_32_bits() {
    assert_answer(&input(1, 1_000_000_000, [500_000_000; 10]), 10_000_000_000);
    assert_answer(&input(7, 1_000_000_000, vec![400_000_000; 70_000]), 8_000_000_000_000);
}

#[test]
fn a_hall_of_one_section_costs_nothing() {
    for k in [1, 2, 9] {
        assert_answer(&input(k, 1, [0; 9]), 0);
    }
}

#[test]
fn the_largest_hall_does_not_overflow() {
    let (l, middle) = (LARGEST_HALL, LARGEST_HALL / 2);
    assert_answer(&input(1, l, [middle, middle + 1, l - 1]), 4 * u64::from(middle) + 2);
    assert_answer(&input(2, l, [0, middle, middle + 1, l - 1]), u64::from(l) + 2);
}

#[test]
fn a_capacity_above_n_acts_as_n() {
    for k in [4, 3_000, usize::MAX] {
        assert_answer(&input(k, 8, [1, 2, 5]), 8);
    }
}

#[test]
fn each_solver_accepts_its_range_and_no_more() {
    let accepting = |n, k| {
        let header = Header::new(n, k, 8).unwrap();
        solvers().filter(|s| s.accepts(header)).map(Solver::name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(accepting(16, 1), "one-by-one naive dp-nk dp-tables dp-linear");
    assert_eq!(accepting(17, 18), "one-trip dp-nk dp-tables dp-linear");
    assert_eq!(accepting(1_000_000, 4_000), "dp-nk dp-tables dp-linear");
    assert_eq!(accepting(1_000_000, 4_001), "dp-tables dp-linear");
    assert_eq!(accepting(17, 17), "one-trip dp-nk dp-tables dp-linear");
    assert_eq!(accepting(100_000_000, 50), "dp-tables dp-linear");
    assert_eq!(accepting(100_000_001, 50), "dp-linear");
    let chosen = Subtask::ALL.map(|subtask| solver_for(subtask).name());
    assert_eq!(chosen, ["one-by-one", "one-trip", "naive", "dp-nk", "dp-nk", "dp-linear"]);
}

#[test]
fn each_solver_says_what_it_is() {
    let example = input(2, 8, [1, 2, 5]);
    let about = |s: &dyn Solver| {
        (s.complexity(), s.streams(), s.plan(&example).map(|plan| replay(&example, plan)))
    };
    let plain = |complexity| (complexity, false, None);
    let expected = [
        plain("O(N)"),
        plain("O(N)"),
        plain("O(3^N)"),
        plain("O(NK)"),
        plain("O(N)"),
        ("O(N)", true, Some(Ok(10))),
    ];
    assert_eq!(solvers().map(about).collect::<Vec<_>>(), expected);
}

#[test]
fn two_equal_falls_do_not_cancel_out() {
    for k in 1..=5 {
        let outcome = boxes_dp_linear::delivery(5, k, 8, &[0, 2, 1, 4, 3]);
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Order, "K = {k}");
    }
}

#[test]
fn delivery_checks_its_arguments() {
    for delivery in [boxes_naive::delivery, boxes_dp_nk::delivery, boxes_dp_linear::delivery] {
        let fault = |n, k, l, positions: &[u32]| delivery(n, k, l, positions).unwrap_err().kind();
        assert_eq!(fault(0, 1, 8, &[]), ErrorKind::Range);
        assert_eq!(fault(1, 0, 8, &[1]), ErrorKind::Range);
        assert_eq!(fault(1, 1, 8, &[8]), ErrorKind::Range);
        assert_eq!(fault(1, 1, 1 << 31, &[1]), ErrorKind::Range);
        assert_eq!(fault(3, 1, 8, &[1, 2]), ErrorKind::Count);
        assert_eq!(fault(2, 1, 8, &[2, 1]), ErrorKind::Order);
    }
    assert_eq!(boxes_naive::delivery(17, 1, 8, &[0; 17]).unwrap_err().kind(), ErrorKind::Refused);
}

/// Moves each of `teams` out of order in turn, in an input that is otherwise valid.
fn assert_misplacement_is_noticed(n: usize, k: usize, teams: impl Iterator<Item = usize>) {
    let l = 2 * n as u32 + 1;
    let mut positions: Vec<u32> = (1..=n as u32).map(|team| 2 * team).collect();
    let expected = textbook(&input(k, l, positions.clone()));
    assert_eq!(boxes_dp_linear::delivery(n, k, l, &positions).unwrap(), expected);
    for team in teams {
        let right = positions[team];
        for wrong in [right - 3, u32::MAX] {
            positions[team] = wrong;
            let outcome = boxes_dp_linear::delivery(n, k, l, &positions);
            assert!(outcome.is_err(), "N = {n}, K = {k}, team {team} in {wrong}");
        }
        positions[team] = right;
    }
}

/// `boxes_dp_linear::delivery` checks the order as it adds, row by row.
#[test]
fn delivery_notices_one_misplaced_team_wherever_it_is() {
    let tiny = (1..=9).flat_map(|n| (1..=n).map(move |k| (n, k)));
    for (n, k) in tiny.chain([1, 7, 3_000, 4_500, 6_000, 9_000].map(|k| (9_000, k))) {
        assert_misplacement_is_noticed(n, k, 1..n);
    }
}

#[test]
fn delivery_notices_a_misplaced_team_at_the_edge_of_a_tile() {
    let (n, tile) = (300_000, 65_536);
    for k in [tile, tile + 1, 140_000, 200_000] {
        let edges = iproduct!((0..n).step_by(k), (0..k).step_by(tile)).map(|(row, at)| row + at);
        let teams = edges.flat_map(|edge| edge.saturating_sub(2)..=edge + 2);
        assert_misplacement_is_noticed(n, k, teams.filter(|team| (1..n).contains(team)));
    }
}

/// These sizes straddle a widened row, a tile, and a piece of the stream's slots.
#[test]
fn the_columns_match_the_tables_at_every_change_of_method() {
    let small =
        iproduct!([4_095, 4_096, 8_193, 20_000], [1, 7, 2_047, 2_048, 2_049, 4_096, 4_097, 10_001]);
    let large =
        [65_535, 65_536, 65_537, 524_288, 524_289, 600_000, 1_199_999].map(|k| (1_200_000, k));
    for (seed, (n, k)) in small.chain(large).chain([(2_200_000, 1_100_000)]).enumerate() {
        let shapes = if n < 1 << 20 { Shape::ALL } else { &[Shape::Uniform, Shape::FarSide] };
        for &shape in shapes {
            let instance = generated(shape, seed as u64, n, Some(k), Some(LARGEST_HALL));
            assert_solved_by(
                [&DpLinear as &dyn Solver].into_iter(),
                &instance,
                textbook(&instance),
            );
        }
    }
}

#[test]
fn a_plan_goes_round_once_at_most_and_only_if_that_is_faster() {
    for instance in every_input(5, 8) {
        let (header, positions) = (instance.header(), instance.positions());
        // The best plan that never goes round, over every split into the two directions.
        let trips = |distances: Vec<u32>| distances.iter().step_by(header.capacity()).sum::<u32>();
        let straight = (0..=positions.len()).map(|split| {
            let (cw, ccw) = positions.split_at(split);
            let ccw = ccw.iter().map(|p| header.sections() - p);
            2 * u64::from(trips(cw.iter().rev().copied().collect()) + trips(ccw.collect()))
        });
        let circle_pays = textbook(&instance) < straight.min().unwrap();
        let circles = plan(&instance).filter(|trip| trip.direction == Direction::Circle).count();
        assert_eq!(circles, usize::from(circle_pays), "{}", instance.to_text());
    }
}

fn inputs() -> impl Strategy<Value = Instance<'static>> {
    let hall = prop_oneof![Just(None), (1..40_u32).prop_map(Some), Just(Some(LARGEST_HALL))];
    (select(Shape::ALL), any::<u64>(), prop_oneof![1..11_usize, 17..400_usize], hall)
        .prop_map(|(shape, seed, n, l)| generated(shape, seed, n, None, l))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(2015),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn mirroring_the_hall_keeps_the_answer(instance in inputs()) {
        let (k, l) = (instance.header().capacity(), instance.header().sections());
        let mut mirrored: Vec<_> = instance.positions().iter().map(|p| (l - p) % l).collect();
        mirrored.sort_unstable();
        assert_answer(&input(k, l, mirrored), textbook(&instance));
    }

    #[test]
    fn scaling_the_hall_scales_the_answer(instance in inputs(), factor: u32) {
        let (k, l) = (instance.header().capacity(), instance.header().sections());
        let factor = 1 + factor % (LARGEST_HALL / l);
        let scaled: Vec<_> = instance.positions().iter().map(|p| p * factor).collect();
        assert_answer(&input(k, l * factor, scaled), u64::from(factor) * textbook(&instance));
    }

    #[test]
    fn a_larger_capacity_never_costs_more(instance in inputs(), extra in 1..20_usize) {
        let (k, l) = (instance.header().capacity(), instance.header().sections());
        let roomier = input(k + extra, l, instance.positions());
        prop_assert!(textbook(&roomier) <= textbook(&instance));
        assert_answer(&roomier, textbook(&roomier));
    }
}
