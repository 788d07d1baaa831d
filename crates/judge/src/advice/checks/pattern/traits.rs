//! What an input can have in common with others.

use boxes_core::{Instance, Seconds, Section};

/// Something that is true of some inputs.
#[derive(Clone, Copy, Debug)]
pub struct Trait {
    /// Its name in JSON, such as `odd-l`.
    pub name: &'static str,
    /// What is true, as a clause.
    pub fact: &'static str,
    pub(crate) holds: fn(&Summary<'_>) -> bool,
}

const fn new(name: &'static str, holds: fn(&Summary<'_>) -> bool, fact: &'static str) -> Trait {
    Trait { name, fact, holds }
}

/// One a line. If two tell as much as each other, the earlier is named.
#[rustfmt::skip]
pub(crate) const TRAITS: &[Trait] = &[
    new("large-values", |f| 2 * f.n * f.l > 1 << 31, "the hall is so large that sums can pass 2^31, and need 64 bits"),
    new("circle", |f| f.answer < f.without_circle(), "the best plan goes once round the hall"),
    new("section-zero", |f| f.positions[0] == 0, "a team sits in section 0"),
    new("midpoint", |f| f.any(|p| (2 * p).abs_diff(f.l) <= 1), "a team sits at the middle of the hall"),
    new("odd-l", |f| f.l % 2 == 1, "L is odd"),
    new("even-l", |f| f.l % 2 == 0, "L is even"),
    new("k-is-1", |f| f.k == 1, "K = 1"),
    new("k-is-n", |f| f.k == f.n, "K = N"),
    new("uneven-loads", |f| f.n % f.k != 0, "K does not divide N"),
    new("shared-section", |f| f.positions.windows(2).any(|pair| pair[0] == pair[1]), "two teams share a section"),
    new("one-side", |f| !f.any(|p| 2 * p > f.l) || !f.any(|p| 0 < p && 2 * p < f.l), "all teams sit in one half of the hall"),
];

/// An input, in the statement's letters, and its answer.
pub(crate) struct Summary<'a> {
    n: u64,
    k: u64,
    l: u64,
    positions: &'a [Section],
    answer: Seconds,
}

impl<'a> Summary<'a> {
    pub(crate) fn new(instance: &'a Instance<'_>, answer: Seconds) -> Self {
        let (header, positions) = (instance.header(), instance.positions());
        let (n, k, l) = (header.teams() as u64, header.capacity() as u64, header.sections().into());
        Self { n, k, l, positions, answer }
    }

    fn any(&self, holds: impl Fn(u64) -> bool) -> bool {
        self.positions.iter().any(|&position| holds(position.into()))
    }

    /// The best time with no circle: each half is served from its far end, K teams at a time.
    fn without_circle(&self) -> Seconds {
        let positions = self.positions.iter().map(|&position| u64::from(position));
        let near = positions.clone().rev().filter(|&p| 2 * p <= self.l);
        let far = positions.filter(|&p| 2 * p > self.l).map(|p| self.l - p);
        2 * near.step_by(self.k as usize).chain(far.step_by(self.k as usize)).sum::<u64>()
    }
}

#[cfg(test)]
mod tests {
    use boxes_core::Header;

    use super::*;

    #[test]
    fn each_input_has_just_the_traits_that_it_shows() {
        let cases: [(_, _, &[u32], _, _); 5] = [
            (2, 8, &[1, 2, 5], 10, "even-l uneven-loads"),
            (2, 3, &[1, 2], 3, "circle midpoint odd-l k-is-n"),
            (1, 9, &[0, 7, 7], 8, "section-zero odd-l k-is-1 shared-section one-side"),
            (2, 8, &[3, 4], 8, "midpoint even-l k-is-n one-side"),
            (1, 999_999_999, &[1, 999_999_998], 4, "large-values odd-l k-is-1"),
        ];
        for (k, l, positions, answer, expected) in cases {
            let instance =
                Instance::new(Header::new(positions.len(), k, l).unwrap(), positions).unwrap();
            let facts = Summary::new(&instance, answer);
            let names: Vec<_> =
                TRAITS.iter().filter(|t| (t.holds)(&facts)).map(|t| t.name).collect();
            assert_eq!(names.join(" "), expected);
        }
    }
}
