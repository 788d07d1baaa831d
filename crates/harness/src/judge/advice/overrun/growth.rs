//! Measures how a solution's time or memory grows, on thinned copies of the input that it failed.
//!
//! A run's *cost* is what it takes beyond the solution's start. N climbs until the cost is well
//! above the noise. Then N and K are each cut to a quarter, which gives the power of each.

use std::{fmt, time::Duration};

use boxes_core::{Error, Header, Instance};
use boxes_process::Limits;

use super::{Evidence, Limit};
use crate::judge::{Verdict, runner::Mode};

/// Below this many teams, only an exponential method takes a time that can be measured.
const FEW_TEAMS: usize = 64;

/// How time or memory grows with the input. It displays as its name in JSON, such as `N^2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Growth {
    /// As N.
    Linear,
    /// As N times K.
    TeamsTimesCapacity,
    /// As N squared.
    Quadratic,
    /// By a factor with each team.
    Exponential,
}

impl Growth {
    /// What follows "grows" in a sentence.
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::Linear => "as N",
            Self::TeamsTimesCapacity => "as NK",
            Self::Quadratic => "as N^2",
            Self::Exponential => "exponentially with N",
        }
    }
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Exponential { "exponential" } else { &self.words()["as ".len()..] })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) teams: usize,
    pub(super) capacity: usize,
    pub(super) cost: f64,
}

pub(super) struct Measured {
    /// The largest run that ended.
    pub(super) top: Point,
    /// The law that the runs follow, if any, and what it gives for the whole input.
    pub(super) law: Option<(Growth, f64)>,
    /// Whether the cost grows no faster than N, and not with K.
    pub(super) is_at_most_linear: bool,
}

pub(super) struct Meter<'a> {
    evidence: &'a Evidence<'a>,
    limit: Limit,
    input: &'a Instance<'a>,
    /// The least that any run has taken.
    start: f64,
    /// What is left of two time limits.
    budget: Duration,
}

impl<'a> Meter<'a> {
    pub(super) fn new(evidence: &'a Evidence<'a>, limit: Limit, input: &'a Instance<'a>) -> Self {
        let passed =
            evidence.results.iter().filter(|result| result.trial.verdict == Verdict::Accepted);
        let start = passed.map(|result| limit.used(&result.trial)).fold(f64::INFINITY, f64::min);
        Self { evidence, limit, input, start, budget: 2 * evidence.runner.limits.time }
    }

    /// Whether the solution ends on some input. If no test shows that, one team is tried.
    pub(super) fn starts_in_time(&mut self) -> Result<bool, Error> {
        if self.start.is_infinite() && self.input.header().teams() > 1 {
            self.cost(self.thinned(1, 1)?)?;
        }
        Ok(self.start.is_finite())
    }

    pub(super) fn measure(&mut self) -> Result<Option<Measured>, Error> {
        if !self.starts_in_time()? {
            return Ok(None);
        }
        let points = self.climb()?;
        let Some(&top) = points.last() else { return Ok(None) };
        if top.teams < FEW_TEAMS {
            return Ok(Some(Measured {
                top,
                law: self.exponential(&points),
                is_at_most_linear: false,
            }));
        }
        let of_teams = self.power(top, top.teams / 4, top.capacity)?;
        let of_capacity =
            if top.capacity < 4 { 0.0 } else { self.power(top, top.teams, top.capacity / 4)? };
        let header = self.input.header();
        let teams = header.teams() as f64 / top.teams as f64;
        let capacity = header.useful_capacity() as f64 / top.capacity as f64;
        let law = match (of_teams, of_capacity) {
            (0.65..1.35, ..0.35) => Some((Growth::Linear, teams)),
            (0.65..1.35, 0.6..1.4) => Some((Growth::TeamsTimesCapacity, teams * capacity)),
            (1.65..2.5, ..0.35) => Some((Growth::Quadratic, teams * teams)),
            _ => None,
        };
        let law = law.map(|(law, factor)| (law, self.start + top.cost * factor));
        Ok(Some(Measured { top, law, is_at_most_linear: of_teams < 1.35 && of_capacity < 0.35 }))
    }

    /// What the input would take, if the cost follows L: in ever larger copies of its hall.
    pub(super) fn growth_with_the_hall(&mut self) -> Result<Option<f64>, Error> {
        let header = self.input.header();
        if header.sections() < 1 << 20 || !self.starts_in_time()? {
            return Ok(None);
        }
        let mut costs = Vec::new();
        for share in [4_096, 1_024, 256, 64, 16, 4] {
            let positions: Vec<u32> = self.input.positions().iter().map(|p| p / share).collect();
            let smaller =
                Header::new(header.teams(), header.capacity(), header.sections() / share + 1)?;
            let Some(cost) = self.cost(Instance::new(smaller, positions)?)? else { break };
            if let Some(&before) = costs.last().filter(|&&before| before > self.noise()) {
                return Ok((2.5..6.0)
                    .contains(&(cost / before))
                    .then(|| self.start + cost * f64::from(share)));
            }
            costs.push(cost);
        }
        Ok(None)
    }

    /// Whether leading zeros, which change nothing but the reading, raise the cost by this factor.
    pub(super) fn is_slower_with_more_digits(
        &mut self,
        measured: &Measured,
        factor: f64,
    ) -> Result<bool, Error> {
        let Point { teams, capacity, cost } = measured.top;
        let enough = Duration::from_secs_f64(self.start + factor * cost);
        let limits = Limits::new(enough, self.evidence.runner.limits.memory_bytes);
        let case = self.evidence.oracle.answer(self.thinned(teams, capacity)?)?;
        let trial = self.evidence.runner.with(limits, Mode::LeadingZeros).run_alone(&case)?;
        Ok(trial.verdict == Verdict::TimeLimit && !trial.was_waiting)
    }

    /// The runs whose cost is above the noise, by rising N.
    fn climb(&mut self) -> Result<Vec<Point>, Error> {
        let (header, limits) = (self.input.header(), self.evidence.runner.limits);
        let plenty = if self.limit == Limit::Time { 0.2 } else { f64::from(128 << 20) };
        let enough = (self.limit.allowed(limits) / 8.0).min(plenty).max(10.0 * self.noise());
        let handles_many = self.evidence.results.iter().any(|result| {
            let passed = result.test.header;
            result.trial.verdict == Verdict::Accepted
                && passed.teams() > FEW_TEAMS
                && passed.capacity() > 2
        });
        let (mut teams, mut points) =
            (if handles_many { FEW_TEAMS } else { 4 }.min(header.teams()), Vec::new());
        loop {
            // N is to be cut to a quarter later, with K as it is and still well below it.
            let capacity =
                header.capacity().min(if teams < FEW_TEAMS { teams } else { teams / 16 });
            let Some(cost) = self.cost(self.thinned(teams, capacity)?)? else { break };
            let is_noise = cost < self.noise();
            if !is_noise {
                points.push(Point { teams, capacity, cost });
            }
            if cost >= enough || teams == header.teams() {
                break;
            }
            teams = header.teams().min(match (teams < FEW_TEAMS, is_noise) {
                (true, true) => teams + 1 + teams / 10,
                (true, false) => teams + 1 + teams / 24,
                (false, true) => 4 * teams,
                (false, false) => 2 * teams,
            });
        }
        Ok(points)
    }

    /// A cost that rises faster than N^5 over a few teams is taken to keep its factor a team.
    fn exponential(&self, points: &[Point]) -> Option<(Growth, f64)> {
        let [low, .., top] = points else { return None };
        let rise = top.cost / low.cost;
        let steps =
            (self.input.header().teams() - top.teams) as f64 / (top.teams - low.teams) as f64;
        let is_steep = rise > 4.0 && rise > (top.teams as f64 / low.teams as f64).powi(5);
        is_steep.then(|| (Growth::Exponential, self.start + top.cost * rise.powf(steps)))
    }

    /// The power of the cost in whichever of N and K is a quarter of `top`'s here. Noise only ever
    /// adds, so the better of two runs counts.
    fn power(&mut self, top: Point, teams: usize, capacity: usize) -> Result<f64, Error> {
        let mut least = f64::NAN;
        for _ in 0..2 {
            least = least.min(self.cost(self.thinned(teams, capacity)?)?.unwrap_or(f64::NAN));
        }
        Ok((top.cost / least).log(4.0))
    }

    /// Costs below this cannot be told from the start's own ups and downs.
    fn noise(&self) -> f64 {
        (self.start / 2.0).max(if self.limit == Limit::Time { 0.004 } else { f64::from(4 << 20) })
    }

    /// The cost of a run, if it ends within half the time limit, and the budget.
    fn cost(&mut self, input: Instance<'static>) -> Result<Option<f64>, Error> {
        let runner = self.evidence.runner;
        let time = (runner.limits.time / 2).min(self.budget);
        if time.is_zero() {
            return Ok(None);
        }
        let runner = runner.with(Limits::new(time, runner.limits.memory_bytes), Mode::Scored);
        let trial = runner.run_alone(&self.evidence.oracle.answer(input)?)?;
        self.budget = self.budget.saturating_sub(trial.cpu_time);
        if !matches!(trial.verdict, Verdict::Accepted | Verdict::WrongAnswer) {
            return Ok(None);
        }
        self.start = self.start.min(self.limit.used(&trial));
        Ok(Some(self.limit.used(&trial) - self.start))
    }

    /// An even spread of the input's teams, which keeps its shape.
    fn thinned(&self, teams: usize, capacity: usize) -> Result<Instance<'static>, Error> {
        let all = self.input.positions();
        let positions: Vec<u32> = (0..teams).map(|team| all[team * all.len() / teams]).collect();
        Instance::new(Header::new(teams, capacity, self.input.header().sections())?, positions)
    }
}
