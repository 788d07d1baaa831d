//! The judge's own tests. They may change between releases: each names its own `boxes gen` command.

use boxes_core::{Error, Header, Instance, Subtask};
use boxes_harness::generate::{Purpose, Random, Request, Seed, Shape, every_input};
use itertools::{Itertools, iproduct};

use super::test::{Origin, Source, Test};

/// Every input is tried up to this N and this L.
const SWEEP: (usize, u32) = (3, 5);

/// The example, and the smallest input for each mistake of public solutions that the sweep is too
/// small for: K, L and the positions. With these listed, no seed lets such a mistake through.
const KNOWN_TRAPS: [(usize, u32, &[u32]); 2] = [(2, 8, &[1, 2, 5]), (2, 3, &[0, 1, 1, 2])];

/// The subtasks with K = 1, with K = N, and with any K, and how many tiny random tests each gets.
const TINY_TESTS: [(u8, usize); 3] = [(1, 15), (2, 15), (3, 120)];

/// Every shape appears at each of these sizes: a subtask, and N.
const SIZES: [(u8, usize); 9] = [
    (1, 10),
    (2, 10),
    (3, 10),
    (4, 100),
    (1, 1_000),
    (2, 1_000),
    (4, 1_000),
    (5, 20_000),
    (6, 20_000),
];

/// Works out K from the most that a subtask allows.
type Capacity = fn(usize) -> usize;

/// The tests of a subtask's largest N: a shape, its K, and whether L is odd.
const LARGEST: [(Shape, Capacity, bool); 13] = [
    (Shape::MaxAnswer, |_| 1, false),
    (Shape::Uniform, |most| most, true),
    (Shape::Uniform, |most| most / 2, false),
    (Shape::FarSide, |most| most - 1, false),
    (Shape::FarSide, usize::isqrt, true),
    (Shape::Midpoint, |_| 7, true),
    (Shape::FirstHalf, |_| 2, false),
    (Shape::SecondHalf, |most| most / 3 + 1, true),
    (Shape::SectionZero, |most| most / 100 + 1, true),
    (Shape::CrowdedStart, |_| 3, false),
    (Shape::TinyL, |most| most / 10, true),
    (Shape::OneSection, |most| most / 1_000 + 1, false),
    (Shape::TwoEnds, |_| 1, true),
];

/// The tests of all six subtasks.
pub(super) fn pool(seed: Seed) -> Result<Vec<Test>, Error> {
    let traps = KNOWN_TRAPS
        .map(|(k, l, positions)| Instance::new(Header::new(positions.len(), k, l)?, positions));
    let listed = every_input(SWEEP.0, SWEEP.1).map(Ok).chain(traps);
    let listed = listed.map_ok(|instance| Test::holding(instance, Origin::Listed));

    let random = &mut Random::new(seed, Purpose::Schedule);
    let mut requests = Vec::new();
    for (subtask, count) in TINY_TESTS {
        requests
            .extend((0..count).map(|index| tiny(numbered(subtask), 3 + index * 6 / count, random)));
    }
    for ((subtask, teams), &shape) in iproduct!(SIZES, Shape::ALL) {
        requests.push(request(numbered(subtask), shape, teams, random));
    }
    for subtask in Subtask::ALL {
        requests.extend(largest(subtask, random));
    }
    listed.chain(requests.into_iter().map(test)).collect()
}

/// Inputs for advice, which cost no points: every shape with a few teams, and L as a test has it.
pub(crate) fn samples(subtask: Subtask, teams: usize) -> Result<Vec<Test>, Error> {
    let random = &mut Random::new(subtask.number().into(), Purpose::Schedule);
    Shape::ALL.iter().map(|&shape| test(request(subtask, shape, teams, random))).collect()
}

/// A few teams in a hall of at most 12 sections, where ties and edges are common.
pub(crate) fn tiny(subtask: Subtask, teams: usize, random: &mut Random) -> Request {
    let shape = if random.one_in(2) { Shape::Uniform } else { random.pick(Shape::ALL) };
    Request { sections: Some(random.within(2..=12)), ..request(subtask, shape, teams, random) }
}

fn largest(subtask: Subtask, random: &mut Random) -> Vec<Request> {
    let teams = subtask.max_teams();
    let (least, most) = subtask.capacities(teams).into_inner();
    // Subtask 5 is cheap enough to have each shape again, with the other L and the next K. Where K
    // is fixed, the largest answer is all that the other tests lack.
    let again = LARGEST
        .into_iter()
        .circular_tuple_windows()
        .map(|((shape, _, odd), (_, next, _))| (shape, next, !odd));
    let count = match subtask.number() {
        1 | 2 => 1,
        5 => 2 * LARGEST.len(),
        _ => LARGEST.len(),
    };
    let tests = LARGEST.into_iter().chain(again).take(count).map(|(shape, capacity, odd)| {
        let even = if shape == Shape::TinyL { 8 } else { Subtask::MAX_SECTIONS };
        let (capacity, sections) =
            (Some(capacity(most).clamp(least, most)), Some(even - u32::from(odd)));
        Request { capacity, sections, ..request(subtask, shape, teams, random) }
    });
    tests.collect()
}

fn request(subtask: Subtask, shape: Shape, teams: usize, random: &mut Random) -> Request {
    Request { subtask: Some(subtask), teams: Some(teams), ..Request::new(shape, random.seed()) }
}

fn test(request: Request) -> Result<Test, Error> {
    request
        .resolve()
        .map(|recipe| Test { header: recipe.header(), source: Source::Generated(recipe) })
}

fn numbered(number: u8) -> Subtask {
    Subtask::new(number).expect("the tables name subtasks 1 to 6")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_scored_test_has_k_above_n() {
        for test in (0..20).flat_map(|seed| pool(seed).unwrap()) {
            assert!(test.header.capacity() <= test.header.teams(), "{}", test.header);
        }
    }

    #[test]
    fn the_largest_tests_have_every_shape_both_parities_and_a_spread_of_k() {
        for subtask in [5, 6].map(numbered) {
            let requests = largest(subtask, &mut Random::new(1, Purpose::Schedule));
            assert!(Shape::ALL.iter().all(|&shape| requests.iter().any(|r| r.shape == shape)));
            let odd = requests.iter().filter(|r| r.sections.unwrap() % 2 == 1).count();
            assert!(odd >= 5 && requests.len() - odd >= 5);
            assert!(requests.iter().map(|r| r.capacity).unique().count() >= 10);
        }
    }
}
