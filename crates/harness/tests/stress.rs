//! The stress test can fail: each mistake of public solutions is caught, and shrunk.

use boxes_core::{Cpu, Direction, Error, Header, Instance, Plan, Solver, Subtask, Trip};
use boxes_harness::{
    agreed_answer,
    generate::{Request, Shape},
    shrink_until,
    stress::{Budget, Failure, Report, Stage, Stress},
};

/// The usual contest solution, with a list for each half of the hall, and one mistake or none.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Contestant {
    Right,
    ChargesForSectionZero,
    OverloadsTheCircle,
    CountsTheMiddleTwice,
    NoCircleForTheFirstTeams,
    BatchesFromTheNearEnd,
    Overflows,
    PanicsOnThreeInASection,
    PlansOneCircle,
    TakesOneTeamOnly,
}
use Contestant::*;

/// Each logic error, with the smallest input that shows it and the right answer.
const MISTAKES: [(Contestant, usize, u32, &[u32], u64); 5] = [
    (ChargesForSectionZero, 1, 1, &[0], 0),
    (OverloadsTheCircle, 1, 2, &[1, 1], 4),
    (CountsTheMiddleTwice, 1, 3, &[1, 2], 4),
    (NoCircleForTheFirstTeams, 2, 5, &[2, 3, 4], 7),
    (BatchesFromTheNearEnd, 2, 3, &[0, 1, 1, 2], 4),
];

impl Solver for Contestant {
    fn name(&self) -> &'static str {
        if *self == Right { "right" } else { "wrong" }
    }

    fn complexity(&self) -> &'static str {
        "O(N)"
    }

    fn refusal(&self, header: Header) -> Option<String> {
        (*self == TakesOneTeamOnly && header.teams() > 1).then(|| "takes one team".to_owned())
    }

    fn solve(&self, instance: &Instance<'_>, _: Cpu) -> Result<u64, Error> {
        let (k, l) = (instance.header().useful_capacity(), u64::from(instance.header().sections()));
        let crowded = instance.positions().windows(3).any(|three| three[0] == three[2]);
        assert!(!(*self == PanicsOnThreeInASection && crowded), "too crowded");

        let positions = instance.positions().iter().map(|&p| u64::from(p));
        let least = u64::from(*self == ChargesForSectionZero);
        let first_far = l / 2 + u64::from(*self != CountsTheMiddleTwice);
        let near = positions.clone().filter(|&p| p <= l / 2).map(|p| p.max(least));
        let far = positions.rev().filter(|&p| p >= first_far && p > 0).map(|p| l - p);
        let table = |distances: Vec<u64>| {
            let mut cost = vec![0];
            for (i, distance) in distances.iter().enumerate() {
                let batched = *self == BatchesFromTheNearEnd;
                let before = if batched { i / k * k } else { (i + 1).saturating_sub(k) };
                cost.push(cost[before] + 2 * distance);
            }
            cost
        };
        let (near, far) = (table(near.collect()), table(far.collect()));
        let (n, f) = (near.len() - 1, far.len() - 1);
        let load = if *self == OverloadsTheCircle { k + 1 } else { k };
        let circles = (0..=load.min(n))
            .filter(|&taken| *self != NoCircleForTheFirstTeams || taken < n)
            .map(|taken| l + near[n - taken] + far[f.saturating_sub(load - taken)]);
        let best = circles.fold(near[n] + far[f], u64::min);
        Ok(if *self == Overflows { u64::from(best as u32) } else { best })
    }

    fn plan<'a>(&self, instance: &'a Instance<'_>) -> Option<Plan<'a>> {
        let header = instance.header();
        let trip = Trip::new(Direction::Circle, 0..header.teams(), header.sections().into());
        (*self == PlansOneCircle).then(|| Box::new([trip].into_iter()) as Plan<'a>)
    }
}

fn stress(other: Contestant, cases: u64, subtask: Option<Subtask>) -> Report {
    let solvers: [&dyn Solver; 2] = [&Right, &other];
    let mut stress = Stress::new(&solvers, 1, Budget::Cases(cases));
    stress.subtask = subtask;
    stress.run(None, |_| {}).unwrap()
}

/// The shrunk input, and what each route said.
fn caught(wrong: Contestant) -> (Instance<'static>, Vec<String>) {
    match stress(wrong, 20_000, None).failure {
        Some(Failure::Solvers(input, answers)) => {
            (input, answers.iter().map(|a| format!("{a}: {:?}", a.seconds())).collect())
        }
        other => panic!("{wrong:?} gave {other:?}"),
    }
}

fn differs(wrong: Contestant, input: &Instance<'_>) -> bool {
    agreed_answer(&[&Right, &wrong], input).is_err()
}

#[track_caller]
fn assert_on_paper(wrong: Contestant, input: &Instance<'_>) {
    let header = input.header();
    assert!(header.teams() <= 5 && header.sections() <= 12, "{wrong:?}: {}", input.to_text());
    assert!(differs(wrong, input), "{wrong:?} is right on {}", input.to_text());
}

#[test]
fn each_wrong_solver_makes_its_known_mistake() {
    for (wrong, k, l, positions, right) in MISTAKES {
        assert_eq!(Right.delivery(positions.len(), k, l, positions).unwrap(), right);
        assert_ne!(wrong.delivery(positions.len(), k, l, positions).unwrap(), right, "{wrong:?}");
    }
}

#[test]
fn each_logic_error_is_caught_on_an_input_that_fits_on_paper() {
    for (wrong, ..) in MISTAKES {
        assert_on_paper(wrong, &caught(wrong).0);
    }
}

#[test]
fn a_large_failure_of_each_logic_error_shrinks_to_fit_on_paper() {
    for (wrong, ..) in MISTAKES {
        let inputs = (0..).map(|seed| {
            let mut request = Request::new(Shape::ALL[seed as usize % Shape::ALL.len()], seed);
            (request.teams, request.sections) = (Some(300), Some(999_999_999 + seed as u32 % 2));
            request.resolve().unwrap().build().unwrap()
        });
        let failures: Vec<_> = inputs.take(2_000).filter(|i| differs(wrong, i)).take(10).collect();
        assert_eq!(failures.len(), 10, "{wrong:?}");
        for large in failures {
            assert_on_paper(wrong, &shrink_until(large, || false, |input| differs(wrong, input)));
        }
    }
}

#[test]
fn an_overflow_shrinks_to_a_few_teams() {
    let (input, _) = caught(Overflows);
    assert!(input.header().teams() <= 5, "{}", input.to_text());
    assert!(Right.solve(&input, Cpu::PORTABLE).unwrap() >= 1 << 32);
}

#[test]
fn a_panic_is_caught_and_shrunk() {
    let (input, answers) = caught(PanicsOnThreeInASection);
    assert_eq!(input.to_text(), "3 1 1\n0 0 0\n");
    assert!(answers[1].contains("too crowded"), "{answers:?}");
}

#[test]
fn a_plan_is_replayed_against_the_answer() {
    let (input, answers) = caught(PlansOneCircle);
    assert_eq!(input.to_text(), "1 1 1\n0\n");
    assert_eq!(answers, ["right: Ok(0)", "wrong: Ok(0)", "wrong (its plan, replayed): Ok(1)"]);
}

#[test]
fn a_failure_shrinks_within_the_subtask() {
    let subtask = Subtask::new(2).unwrap();
    let Some(Failure::Solvers(input, _)) =
        stress(PanicsOnThreeInASection, 20_000, Some(subtask)).failure
    else {
        panic!("the panic was not caught");
    };
    assert_eq!(input.to_text(), "3 3 1\n0 0 0\n");
}

#[test]
fn solvers_that_agree_pass_and_the_sweep_comes_first() {
    let report = stress(Right, 14_000, None);
    assert!(report.failure.is_none());
    assert_eq!(report.by_solver, [14_000, 14_000]);
    assert_eq!(report.by_stage[&Stage::Sweep].0, 13_014);
}

#[test]
fn an_input_that_one_solver_accepts_is_not_counted_as_checked() {
    // The sweep has 1 + 2 + … + 8 inputs of one team.
    let report = stress(TakesOneTeamOnly, 100, None);
    assert_eq!((report.by_solver, report.unchecked), (vec![36, 36], 64));
}

#[test]
fn teams_can_be_dropped_while_k_stays_above_n() {
    let failing = Instance::new(Header::new(200, 3_000, 999).unwrap(), vec![7; 200]).unwrap();
    let above = |input: &Instance<'_>| input.header().capacity() > input.header().teams();
    assert_eq!(shrink_until(failing, || false, above).to_text(), "1 2 1\n0\n");
}
