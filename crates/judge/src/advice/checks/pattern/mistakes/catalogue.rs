//! The mistakes that solutions make. `docs/advice.md` lists them, and a test holds it to this.

use super::model::Switch::{self, *};

/// A known way to get the task wrong.
#[derive(Clone, Copy, Debug)]
pub struct Mistake {
    /// Its name in JSON, such as `no-circle`.
    pub name: &'static str,
    /// What a solution with it does, as words that follow "a solution that".
    pub fact: &'static str,
    /// The fact about the task that it misses, as a sentence. This is true whatever a solution's method
    /// is, so it uses no index.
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
    remedy: "An answer can be as large as 10^16.",
    variants: &[],
};

/// If two compute the same function, the earlier is named.
pub(super) const MISTAKES: &[Mistake] = &[
    Mistake {
        name: "no-circle",
        fact: "never goes round the hall",
        remedy: "A best plan may need one trip round the hall, which takes L.",
        variants: &[&[NO_CIRCLE]],
    },
    Mistake {
        name: "first-circle",
        fact: "tries no circle for the first K teams",
        remedy: "A best plan may serve the first K teams on a trip round the hall.",
        variants: &[
            &[SkipCircles(|cut| cut.before == 0 && cut.k < cut.n)],
            &[SkipCircles(|cut| cut.before == 0)],
            &[SkipCircles(|cut| cut.before == 0 || cut.k >= cut.n)],
        ],
    },
    Mistake {
        name: "last-circle",
        fact: "tries no circle for the last K teams",
        remedy: "A best plan may serve the last K teams on a trip round the hall.",
        variants: &[
            &[SkipCircles(|cut| cut.after == 0 && cut.k < cut.n)],
            &[SkipCircles(|cut| cut.after == 0)],
            &[SkipCircles(|cut| cut.after == 0 || cut.k >= cut.n)],
        ],
    },
    Mistake {
        name: "lone-circle",
        fact: "tries no circle when one trip can serve every team",
        remedy: "With K = N, one trip round the hall can serve every team, and takes L.",
        variants: &[&[SkipCircles(|cut| cut.k >= cut.n)]],
    },
    Mistake {
        name: "overloaded-circle",
        fact: "lets the circle carry more than K souvenirs",
        remedy: "A trip round the hall serves at most K teams, from both halves together.",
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
        remedy: "A trip round the hall can serve K teams, like any other trip.",
        variants: &[&[CircleLoad(|k| (k - 1, [k - 1; 2]))]],
    },
    Mistake {
        name: "forced-circle",
        fact: "always goes round the hall",
        // Beside a separate circle, `split-twice` computes this too, so the remedy serves both.
        remedy: "A best plan may have no trip round the hall. Each team needs only one trip.",
        variants: &[&[SkipSplits(|_| true)]],
    },
    Mistake {
        name: "near-end",
        fact: "fills the nearest trips first, so the trip that is not full goes farthest",
        remedy: "A trip takes no longer if it also serves teams that are on its way.",
        variants: &[&[NearEnd([true, true])], &[NearEnd([true, false])], &[NearEnd([false, true])]],
    },
    Mistake {
        name: "fixed-groups",
        fact: "cuts the teams into groups of K from one end, and tries no other cuts",
        remedy: "In a best plan, the first trip and the last trip may both have fewer than K teams.",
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
        remedy: "A best plan may send every team the same way, or every team but one.",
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
        remedy: "Each team needs only one trip.",
        variants: &[&[Overlap(1)]],
    },
    Mistake {
        name: "split-dropped",
        fact: "serves the team at the split from neither direction",
        remedy: "Every team needs a souvenir.",
        variants: &[&[Overlap(-1)]],
    },
    Mistake {
        name: "one-direction",
        fact: "sends every trip out in the same direction",
        remedy: "A best plan may have both clockwise and counter-clockwise trips.",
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
        remedy: "The shorter way to section p is clockwise if 2p < L, and counter-clockwise if 2p > L.",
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
        remedy: "A team in the middle section needs only one trip, like any other team.",
        variants: &[
            &[Halves(|p, l| (p <= l / 2, p >= l / 2 && p > 0))],
            &[Halves(|p, l| (p <= l / 2, p >= l / 2))],
            &[Halves(|p, l| (2 * p <= l, 2 * p >= l))],
        ],
    },
    Mistake {
        name: "middle-dropped",
        fact: "counts the middle section in neither half of the hall",
        remedy: "A team in the middle section needs a souvenir too.",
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
        remedy: "Every trip ends in section 0, the last trip too.",
        variants: &[&[NoTripReturns], &[LastTripStays]],
    },
    Mistake {
        name: "wrong-load",
        fact: "carries K + 1 or K − 1 souvenirs on every trip",
        remedy: "A trip can serve K teams, and no more.",
        variants: &[&[TripLoad(|k| k + 1)], &[TripLoad(|k| k - 1)]],
    },
    Mistake {
        name: "dropped-trip",
        fact: "leaves out the trip that is not full",
        remedy: "A trip with fewer than K souvenirs takes time too.",
        variants: &[&[DropPartLoads]],
    },
    Mistake {
        name: "merged-teams",
        fact: "counts the teams of one section as a single team",
        remedy: "Teams in the same section each need a souvenir of their own.",
        variants: &[&[MergeSections]],
    },
];
