//! The usual solution, written once, with a switch for each way in which it goes wrong.

use boxes_core::{Instance, Seconds};
use itertools::iproduct;

/// One way to write the usual solution. With no [`Switch`], every form is right.
#[derive(Clone, Copy, Debug)]
pub(super) struct Form {
    /// It splits the teams at L/2, and does not try every split.
    halves: bool,
    /// Every trip costs `min(L, …)`.
    pub(super) capped_trips: bool,
    /// It tries a circle for each K teams in a row.
    separate_circle: bool,
    /// It first drops the teams in section 0.
    drops_zeros: bool,
}

/// A plan, as the teams that go clockwise and counter-clockwise. A circle takes any others.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    pub(super) before: usize,
    pub(super) after: usize,
    pub(super) n: usize,
    pub(super) k: usize,
}

/// One thing that a solution does otherwise.
#[derive(Clone, Copy, Debug)]
pub(super) enum Switch {
    /// It does not try these circles.
    SkipCircles(fn(Cut) -> bool),
    /// Or these plans without one.
    SkipSplits(fn(Cut) -> bool),
    /// From K, what a circle carries: in all, and for each half of the hall.
    CircleLoad(fn(usize) -> (usize, [usize; 2])),
    /// From L, what a circle costs.
    CircleCost(fn(Seconds) -> Seconds),
    /// From a position and L, the distance counter-clockwise.
    WayBack(fn(Seconds, Seconds) -> Seconds),
    /// The two directions together serve this many teams more than there are.
    Overlap(isize),
    /// From K, what every trip carries.
    TripLoad(fn(usize) -> usize),
    /// From a position and L, whether a team is in the clockwise half, and in the other.
    Halves(fn(Seconds, Seconds) -> (bool, bool)),
    /// Whether trips are filled from the near end: clockwise, and counter-clockwise.
    NearEnd([bool; 2]),
    /// From L, how far away section 0 is taken to be.
    SectionZeroAt(fn(Seconds) -> Seconds),
    DropPartLoads,
    MergeSections,
    NoTripReturns,
    LastTripStays,
    /// It answers this at most.
    Ceiling(Seconds),
}

/// The usual solution in one form, with some switches thrown.
#[derive(Clone, Debug)]
pub(super) struct Model {
    pub(super) form: Form,
    pub(super) switches: Vec<Switch>,
}

/// What the first switch of a model that matches the pattern holds.
macro_rules! setting {
    ($model:expr, $pattern:pat => $value:expr) => {
        $model
            .switches
            .iter()
            .find_map(|switch| if let $pattern = *switch { Some($value) } else { None })
    };
}

/// For each number of teams served in one direction, the seconds, and those of the last way home.
type Table = Vec<(Seconds, Seconds)>;

impl Form {
    pub(super) fn all() -> impl Iterator<Item = Self> + Clone {
        let both = [false, true];
        let forms = iproduct!(both, both, both, both).map(
            |(drops_zeros, halves, capped_trips, separate_circle)| Self {
                halves,
                capped_trips,
                separate_circle,
                drops_zeros,
            },
        );
        forms.filter(|form| form.separate_circle || form.capped_trips && !form.halves)
    }
}

impl Model {
    /// Its answer, or `None` if it tries no plan at all.
    pub(super) fn answer(&self, instance: &Instance<'_>) -> Option<Seconds> {
        let l = Seconds::from(instance.header().sections());
        let mut teams: Vec<Seconds> = instance.positions().iter().map(|&p| p.into()).collect();
        teams.retain(|&p| p > 0 || !self.form.drops_zeros);
        if setting!(self, Switch::MergeSections => ()).is_some() {
            teams.dedup();
        }
        let (n, k) = (teams.len(), instance.header().useful_capacity());
        let k = setting!(self, Switch::TripLoad(load) => load(k).max(1)).unwrap_or(k);

        let sides = |p: Seconds| match self.form.halves {
            true => setting!(self, Switch::Halves(sides) => sides(p, l))
                .unwrap_or((2 * p <= l, 2 * p > l)),
            false => (true, true),
        };
        let zero = setting!(self, Switch::SectionZeroAt(distance) => distance(l)).unwrap_or(0);
        let out = teams.iter().filter(|&&p| sides(p).0).map(|&p| if p == 0 { zero } else { p });
        let way_back = |p| setting!(self, Switch::WayBack(way) => way(p, l)).unwrap_or(l - p);
        let back = teams.iter().rev().filter(|&&p| sides(p).1).map(|&p| way_back(p));
        let circle = setting!(self, Switch::CircleCost(cost) => cost(l)).unwrap_or(l);
        let out = self.table(0, out, k, circle, |rest, served| Cut {
            before: rest,
            after: n - served,
            n,
            k,
        });
        let back = self.table(1, back, k, circle, |rest, served| Cut {
            before: n - served,
            after: rest,
            n,
            k,
        });

        let stays = setting!(self, Switch::LastTripStays => ()).is_some();
        let cost = |Cut { before, after, .. }: Cut| {
            out[before].0 + back[after].0 - if stays { out[before].1.max(back[after].1) } else { 0 }
        };
        let cut = |(before, after): (usize, usize)| Cut { before, after, n, k };
        let (near, far) = (out.len() - 1, back.len() - 1);
        let splits =
            self.splits(near, far).into_iter().map(cut).filter(|&cut| self.tries_split(cut));
        let circles =
            self.circles(near, far, k).into_iter().map(cut).filter(|&cut| self.tries_circle(cut));
        let ceiling = setting!(self, Switch::Ceiling(most) => most);
        splits.map(cost).chain(circles.map(|cut| circle + cost(cut))).chain(ceiling).min()
    }

    /// Serves teams at these rising distances, on one `side`. `cut` places a trip among all teams.
    fn table(
        &self,
        side: usize,
        distances: impl Iterator<Item = Seconds>,
        k: usize,
        circle: Seconds,
        cut: impl Fn(usize, usize) -> Cut,
    ) -> Table {
        let from_near_end = setting!(self, Switch::NearEnd(sides) => sides[side]) == Some(true);
        let drops_part_loads = setting!(self, Switch::DropPartLoads => ()).is_some();
        let legs = setting!(self, Switch::NoTripReturns => 1).unwrap_or(2);
        let mut table = vec![(0, 0)];
        for (served, distance) in (1_usize..).zip(distances) {
            let rest = if from_near_end { (served - 1) / k * k } else { served.saturating_sub(k) };
            let mut trip = if drops_part_loads && served - rest < k { 0 } else { legs * distance };
            if self.form.capped_trips && self.tries_circle(cut(rest, served)) {
                trip = trip.min(circle);
            }
            table.push((table[rest].0 + trip, trip.saturating_sub(distance)));
        }
        table
    }

    /// The plans with no separate circle. `near` and `far` teams may go in each direction.
    fn splits(&self, near: usize, far: usize) -> Vec<(usize, usize)> {
        if self.form.halves {
            vec![(near, far)]
        } else {
            let overlap = setting!(self, Switch::Overlap(teams) => teams).unwrap_or(0);
            let served = near.saturating_add_signed(overlap);
            (served.saturating_sub(near)..=served.min(near)).map(|i| (i, served - i)).collect()
        }
    }

    fn circles(&self, near: usize, far: usize, k: usize) -> Vec<(usize, usize)> {
        let (load, [most_near, most_far]) =
            setting!(self, Switch::CircleLoad(load) => load(k)).unwrap_or((k, [k; 2]));
        let load = load.min(2 * (near + far));
        if !self.form.separate_circle {
            Vec::new()
        } else if self.form.halves {
            let left = |taken: usize| {
                let (from_near, from_far) = (taken.min(most_near), (load - taken).min(most_far));
                (near.saturating_sub(from_near), far.saturating_sub(from_far))
            };
            (0..=load).map(left).collect()
        } else {
            (1..near + load)
                .map(|end| (end.saturating_sub(load), near.saturating_sub(end)))
                .collect()
        }
    }

    fn tries_split(&self, cut: Cut) -> bool {
        !self
            .switches
            .iter()
            .any(|switch| matches!(switch, Switch::SkipSplits(skips) if skips(cut)))
    }

    fn tries_circle(&self, cut: Cut) -> bool {
        !self
            .switches
            .iter()
            .any(|switch| matches!(switch, Switch::SkipCircles(skips) if skips(cut)))
    }
}
