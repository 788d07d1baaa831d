//! The mistakes that solutions make. `docs/advice.md` lists them, and a test holds it to this.

use super::model::Switch::{self, *};

/// A known way to get the task wrong.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Mistake {
    /// Its name in JSON, such as `no-circle`.
    pub name: &'static str,
    /// What a solution with it does, as words that follow "a solution that".
    pub fact: &'static str,
    /// What to do about it, as a sentence.
    pub remedy: &'static str,
    /// The ways to make it, each as the switches that it throws.
    pub(super) variants: &'static [&'static [Switch]],
}

const NO_CIRCLE: Switch = SkipCircles(|_| true);
const CLOCKWISE: Switch = SkipSplits(|cut| cut.after > 0);
const COUNTER_CLOCKWISE: Switch = SkipSplits(|cut| cut.before > 0);
const EITHER_WAY: Switch = SkipSplits(|cut| cut.before > 0 && cut.after > 0);

/// Its one switch holds the constant, which comes from the solution's own answers.
pub(super) const SMALL_INFINITY: Mistake = Mistake {
    name: "small-infinity",
    fact: "starts its minimum from an infinity that is too small",
    remedy: "Answers reach 10^16, so start from 10^18.",
    variants: &[],
};

/// If two compute the same function, the earlier is named.
pub(super) const MISTAKES: &[Mistake] = &[
    Mistake {
        name: "no-circle",
        fact: "never goes round the hall",
        remedy: "For every K consecutive teams, try one trip round the hall, which takes L.",
        variants: &[&[NO_CIRCLE]],
    },
    Mistake {
        name: "first-circle",
        fact: "tries no circle for the first K teams",
        remedy: "Start the circles at the very first team, with no trip before them.",
        variants: &[
            &[SkipCircles(|cut| cut.before == 0 && cut.k < cut.n)],
            &[SkipCircles(|cut| cut.before == 0)],
            &[SkipCircles(|cut| cut.before == 0 || cut.k >= cut.n)],
        ],
    },
    Mistake {
        name: "last-circle",
        fact: "tries no circle for the last K teams",
        remedy: "Let the circles reach the very last team, with no trip after them.",
        variants: &[
            &[SkipCircles(|cut| cut.after == 0 && cut.k < cut.n)],
            &[SkipCircles(|cut| cut.after == 0)],
            &[SkipCircles(|cut| cut.after == 0 || cut.k >= cut.n)],
        ],
    },
    Mistake {
        name: "lone-circle",
        fact: "tries no circle when one trip can serve every team",
        remedy: "With K = N, a single circle is a plan too, at a cost of L.",
        variants: &[&[SkipCircles(|cut| cut.k >= cut.n)]],
    },
    Mistake {
        name: "overloaded-circle",
        fact: "lets the circle carry more than K souvenirs",
        remedy: "A circle serves K teams in all, from both halves of the hall together.",
        variants: &[
            &[CircleLoad(|k| (k + 1, [k + 1; 2]))],
            &[CircleLoad(|k| (k + 1, [k; 2]))],
            &[CircleLoad(|k| (k + 1, [k, k + 1]))],
            &[CircleLoad(|k| (k + 1, [k + 1, k]))],
            &[CircleLoad(|k| (k + 2, [k + 2; 2]))],
            &[CircleLoad(|k| (2 * k, [2 * k; 2]))],
            &[CircleLoad(|k| (2 * k, [k; 2]))],
            &[CircleLoad(|_| (usize::MAX, [usize::MAX; 2]))],
        ],
    },
    Mistake {
        name: "underloaded-circle",
        fact: "lets the circle carry only K − 1 souvenirs",
        remedy: "After the first i teams, a circle serves those up to i + K.",
        variants: &[&[CircleLoad(|k| (k - 1, [k - 1; 2]))]],
    },
    Mistake {
        name: "forced-circle",
        fact: "always goes round the hall",
        // Beside a separate circle, `split-twice` computes this too, so the remedy serves both.
        remedy: "Try the plans with no circle too, with each team in just one direction.",
        variants: &[&[SkipSplits(|_| true)]],
    },
    Mistake {
        name: "near-end",
        fact: "fills the nearest trips first, so the trip that is not full goes farthest",
        remedy: "Give each trip the K farthest teams that are left: step back from i to i − K.",
        variants: &[&[NearEnd([true, true])], &[NearEnd([true, false])], &[NearEnd([false, true])]],
    },
    Mistake {
        name: "fixed-groups",
        fact: "cuts the teams into groups of K from one end, and tries no other cuts",
        remedy: "Any trip may be the one that is not full, so try all K places for the first cut.",
        variants: &[
            &[
                NearEnd([true, false]),
                SkipSplits(|cut| cut.before % cut.k != 0 && cut.after > 0),
                SkipCircles(|cut| cut.before % cut.k != 0),
            ],
            &[
                NearEnd([false, true]),
                SkipSplits(|cut| cut.after % cut.k != 0 && cut.before > 0),
                SkipCircles(|cut| cut.after % cut.k != 0),
            ],
        ],
    },
    Mistake {
        name: "skipped-split",
        fact: "misses one of the first or last ways to split the teams between the two directions",
        remedy: "Try every split, from 0 teams clockwise to all N.",
        variants: &[
            &[SkipSplits(|cut| cut.before == 0)],
            &[SkipSplits(|cut| cut.after == 0)],
            &[SkipSplits(|cut| cut.before == 0 || cut.after == 0)],
            &[SkipSplits(|cut| cut.before == 1)],
            &[SkipSplits(|cut| cut.after == 1)],
            &[SkipSplits(|cut| cut.before == 1 && cut.after > 0)],
            &[SkipSplits(|cut| cut.after == 1 && cut.before > 0)],
        ],
    },
    Mistake {
        name: "split-twice",
        fact: "serves the team at the split from both directions",
        remedy: "If the first i teams go clockwise, the other way starts with team i + 1.",
        variants: &[&[Overlap(1)]],
    },
    Mistake {
        name: "split-dropped",
        fact: "serves the team at the split from neither direction",
        remedy: "If the first i teams go clockwise, the other way starts with team i + 1.",
        variants: &[&[Overlap(-1)]],
    },
    Mistake {
        name: "one-direction",
        fact: "sends every trip out in the same direction",
        remedy: "Serve the first i teams clockwise and the rest the other way, for every i.",
        variants: &[
            &[CLOCKWISE],
            &[COUNTER_CLOCKWISE],
            &[EITHER_WAY],
            &[CLOCKWISE, NO_CIRCLE],
            &[COUNTER_CLOCKWISE, NO_CIRCLE],
            &[EITHER_WAY, NO_CIRCLE],
        ],
    },
    Mistake {
        name: "misplaced-middle",
        fact: "splits the hall at L/2, with a middle section in the wrong half",
        remedy: "A team is in the clockwise half exactly when 2p ≤ L.",
        variants: &[
            &[Halves(|p, l| (p < l / 2, p >= l / 2))],
            &[Halves(|p, l| (p < l / 2 || p == 0, p >= l / 2 && p > 0))],
            &[Halves(|p, l| (p <= l.div_ceil(2), p > l.div_ceil(2)))],
            &[Halves(|p, l| (p <= l / 2 + 1, p > l / 2 + 1))],
        ],
    },
    Mistake {
        name: "middle-twice",
        fact: "counts the middle section in both halves of the hall",
        remedy: "Put each team in one half: clockwise if 2p ≤ L, and counter-clockwise otherwise.",
        variants: &[
            &[Halves(|p, l| (p <= l / 2, p >= l / 2 && p > 0))],
            &[Halves(|p, l| (p <= l / 2, p >= l / 2))],
            &[Halves(|p, l| (2 * p <= l, 2 * p >= l))],
        ],
    },
    Mistake {
        name: "middle-dropped",
        fact: "counts the middle section in neither half of the hall",
        remedy: "Put each team in one half: clockwise if 2p ≤ L, and counter-clockwise otherwise.",
        variants: &[
            &[Halves(|p, l| (p < l / 2, p > l / 2))],
            &[Halves(|p, l| (2 * p < l, 2 * p > l))],
        ],
    },
    Mistake {
        name: "zero-charged",
        fact: "counts time for a team in section 0",
        remedy: "The courier starts in section 0, so its teams take no time.",
        variants: &[&[SectionZeroAt(|_| 1)], &[SectionZeroAt(|l| l)]],
    },
    Mistake {
        name: "wrong-distance",
        fact: "has a distance round the hall that is off by one",
        remedy: "Counter-clockwise, section p is L − p steps away, and a circle takes L.",
        variants: &[
            &[WayBack(|p, l| l - p - 1)],
            &[WayBack(|p, l| l - p + 1)],
            &[CircleCost(|l| l - 1)],
            &[CircleCost(|l| l + 1)],
            &[WayBack(|p, l| l - p - 1), CircleCost(|l| l - 1)],
            &[WayBack(|p, l| l - p + 1), CircleCost(|l| l + 1)],
        ],
    },
    Mistake {
        name: "no-way-home",
        fact: "does not count a way back to section 0",
        remedy: "Every trip ends in section 0, the last one too: out and back is twice the distance.",
        variants: &[&[NoTripReturns], &[LastTripStays]],
    },
    Mistake {
        name: "wrong-load",
        fact: "carries K + 1 or K − 1 souvenirs on every trip",
        remedy: "A trip that ends with team i starts after team i − K.",
        variants: &[&[TripLoad(|k| k + 1)], &[TripLoad(|k| k - 1)]],
    },
    Mistake {
        name: "dropped-trip",
        fact: "leaves out the trip that is not full",
        remedy: "Fewer than K teams need a trip too.",
        variants: &[&[DropPartLoads]],
    },
    Mistake {
        name: "merged-teams",
        fact: "counts the teams of one section as a single team",
        remedy: "Every team needs a souvenir of its own, so keep equal positions.",
        variants: &[&[MergeSections]],
    },
];
