//! Measures how a solution's time or memory grows, on smaller copies of the input that it failed.
//!
//! A run's *cost* is what it takes beyond the solution's start. N climbs until the cost is well
//! above the noise. Then N and K are each cut to a quarter, which gives the power of each.

use std::time::Duration;

use boxes_core::{Error, Header, Instance};
use boxes_process::Limits;

use super::{Evidence, Limit, law::Growth, thresholds::*};
use crate::run::{mode::Mode, test_case::TestCase, trial::Trial, verdict::Verdict};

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
}

pub(super) struct Meter<'a> {
    evidence: &'a Evidence<'a>,
    limit: Limit,
    input: &'a Instance<'a>,
    /// The least that any run has taken.
    start: f64,
    /// What is left of the budget. A step that has begun is finished.
    budget: Duration,
}

impl<'a> Meter<'a> {
    pub(super) fn new(evidence: &'a Evidence<'a>, limit: Limit, input: &'a Instance<'a>) -> Self {
        let passed =
            evidence.results.iter().filter(|result| result.trial.verdict == Verdict::Accepted);
        let start = passed.map(|result| limit.used(&result.trial)).fold(f64::INFINITY, f64::min);
        Self { evidence, limit, input, start, budget: TIME_LIMITS * evidence.runner.limits.time }
    }

    /// Whether the solution ends on some input. If no test shows that, one team is tried.
    pub(super) fn starts_in_time(&mut self) -> Result<bool, Error> {
        if self.start.is_infinite() && self.input.header().teams() > 1 {
            self.cost(self.with_fewer_teams(1, 1)?)?;
        }
        Ok(self.start.is_finite())
    }

    pub(super) fn measure(&mut self) -> Result<Option<Measured>, Error> {
        if !self.starts_in_time()? {
            return Ok(None);
        }
        let points = self.climb()?;
        let Some(&top) = points.last() else { return Ok(None) };
        if top.teams < EXPONENTIAL_TEAMS {
            return Ok(Some(Measured { top, law: self.exponential(&points) }));
        }
        // A machine's drift, or a JIT's warming up, adds much to a small cost, and so can make N^2
        // look like N. The climb's last step is a second opinion that rests on no small cost.
        let below = points[points.len().saturating_sub(2)];
        let last_step = (top.cost / below.cost).log(top.teams as f64 / below.teams as f64);
        let agrees = |(growth, _): &(Growth, f64)| match growth {
            Growth::Linear => last_step < SECOND_POWER.start,
            Growth::Quadratic => last_step > MIN_QUADRATIC_STEP,
            _ => true,
        };
        for _ in 0..ROUNDS {
            let law = self.compare_with_quarters(top)?;
            if law.is_some() || self.budget.is_zero() {
                return Ok(Some(Measured { top, law: law.filter(agrees) }));
            }
        }
        Ok(Some(Measured { top, law: None }))
    }

    /// The law that one run of each size follows, if any. The start is measured afresh beside them.
    fn compare_with_quarters(&mut self, top: Point) -> Result<Option<(Growth, f64)>, Error> {
        let mut cost = |teams: usize, capacity: usize| {
            Ok::<f64, Error>(
                self.cost(self.with_fewer_teams(teams, capacity)?)?.unwrap_or(f64::NAN),
            )
        };
        let low_capacity =
            if top.capacity < CUT { top.cost } else { cost(top.teams, top.capacity / CUT)? };
        let (few_teams, start) = (cost(top.teams / CUT, top.capacity)?, cost(1, 1)?);
        let power = |quarter: f64| ((top.cost - start) / (quarter - start)).log(CUT as f64);
        Ok(self.power_law(top, power(few_teams), power(low_capacity)))
    }

    /// The law with about these powers of N and of K.
    fn power_law(&self, top: Point, of_teams: f64, of_capacity: f64) -> Option<(Growth, f64)> {
        let header = self.input.header();
        let teams = header.teams() as f64 / top.teams as f64;
        let capacity = header.useful_capacity() as f64 / top.capacity as f64;
        let (is_linear, ignores_k) =
            (FIRST_POWER.contains(&of_teams), NO_POWER.contains(&of_capacity));
        let (law, factor) = if is_linear && ignores_k {
            (Growth::Linear, teams)
        } else if is_linear && FIRST_POWER_OF_K.contains(&of_capacity) {
            (Growth::TeamsTimesCapacity, teams * capacity)
        } else if SECOND_POWER.contains(&of_teams) && ignores_k {
            (Growth::Quadratic, teams * teams)
        } else {
            return None;
        };
        Some((law, self.start + top.cost * factor))
    }

    /// What the input would take, if the cost follows L: in ever larger copies of its hall.
    pub(super) fn growth_with_the_hall(&mut self) -> Result<Option<f64>, Error> {
        let header = self.input.header();
        if header.sections() < LARGE_HALL || !self.starts_in_time()? {
            return Ok(None);
        }
        let mut costs = Vec::new();
        for share in HALL_DIVISORS {
            let positions: Vec<u32> = self.input.positions().iter().map(|p| p / share).collect();
            let smaller =
                Header::new(header.teams(), header.capacity(), header.sections() / share + 1)?;
            let Some(cost) = self.cost(Instance::new(smaller, positions)?)? else { break };
            if let Some(&before) = costs.last().filter(|&&before| before > self.noise()) {
                return Ok(ABOUT_FOURFOLD
                    .contains(&(cost / before))
                    .then(|| self.start + cost * f64::from(share)));
            }
            costs.push(cost);
        }
        Ok(None)
    }

    /// What the input would take, if reading is what took `trial` its time. Half of what it read
    /// must take about half as long. And leading zeros, which change nothing but the reading, must
    /// make that slower.
    pub(super) fn slow_reading(&mut self, trial: &Trial) -> Result<Option<f64>, Error> {
        let limits = self.evidence.runner.limits;
        let (test, read, reading_time) = match trial.share_read {
            0.0 => (UNSEEN_READING, 1.0, limits.time),
            _ if trial.reading_time < limits.time.mul_f64(STILL_READING) => return Ok(None),
            read => (SEEN_READING, read, trial.reading_time),
        };
        let (share, least) = (test.share * read, test.least_time * reading_time.as_secs_f64());
        let teams = ((share * self.input.header().teams() as f64) as usize).max(1);
        // If it got to the end of the input, its method may be the slower part, so K must stay.
        let was_reading = trial.still_reading().is_some();
        let capacity = if was_reading { 1 } else { self.input.header().capacity().min(teams) };
        let case = self.evidence.oracle.answer(self.with_fewer_teams(teams, capacity)?)?;
        let time = if trial.share_read < 1.0 { limits.time } else { trial.reading_time };
        let plain = self.run(&case, time, Mode::Scored)?;
        if plain.verdict.breaks_a_limit() || plain.cpu_time.as_secs_f64() - self.start < least {
            return Ok(None);
        }
        let padded = self.run(&case, plain.cpu_time.mul_f64(test.slowdown), Mode::LeadingZeros)?;
        let used = trial.cpu_time.as_secs_f64();
        let needs = if was_reading {
            used / trial.share_read
        } else {
            used.max(plain.cpu_time.as_secs_f64() / share)
        };
        Ok((padded.verdict == Verdict::TimeLimit && !padded.was_waiting).then_some(needs))
    }

    /// The runs whose cost is above the noise, by rising N.
    fn climb(&mut self) -> Result<Vec<Point>, Error> {
        let (header, limits) = (self.input.header(), self.evidence.runner.limits);
        let plenty = if self.limit == Limit::Time { PLENTY_OF_SECONDS } else { PLENTY_OF_BYTES };
        let enough = (self.limit.allowed(limits) / ROOM_FOR_A_STEP)
            .min(f64::max(plenty, CLEAR_OF_NOISE * self.noise()));
        let (mut teams, mut points) = (self.first_size()?.min(header.teams()), Vec::new());
        loop {
            let capacity = header.capacity().min(if teams < EXPONENTIAL_TEAMS {
                teams
            } else {
                teams / TEAMS_PER_CAPACITY
            });
            let Some(cost) = self.cost(self.with_fewer_teams(teams, capacity)?)? else { break };
            let is_noise = cost < self.noise();
            if !is_noise {
                points.push(Point { teams, capacity, cost });
            }
            if cost >= enough || teams == header.teams() || self.budget.is_zero() {
                break;
            }
            teams = header.teams().min(match (teams < EXPONENTIAL_TEAMS, is_noise) {
                (true, true) => teams + 1 + teams / TEAMS_PER_QUICK_STEP,
                (true, false) => teams + 1 + teams / TEAMS_PER_SLOW_STEP,
                _ if cost < enough / FAR_BELOW => 4 * teams,
                _ => 2 * teams,
            });
        }
        Ok(points)
    }

    /// Where to start the climb: well below a size that the solution has passed. Failing that, one
    /// short run spares most solutions the small steps that an exponential one needs.
    fn first_size(&mut self) -> Result<usize, Error> {
        let header = self.input.header();
        let results = self.evidence.results.iter();
        let passed = results.take_while(|result| !result.trial.verdict.breaks_a_limit());
        let sizes = passed.map(|result| result.test.header.teams());
        if let Some(teams) = sizes
            .filter(|teams| (HEAD_START * EXPONENTIAL_TEAMS..header.teams()).contains(teams))
            .max()
        {
            return Ok(teams / HEAD_START);
        } else if header.teams() <= EXPONENTIAL_TEAMS {
            return Ok(FEWEST_TEAMS);
        }
        let case = self.evidence.oracle.answer(
            self.with_fewer_teams(EXPONENTIAL_TEAMS, header.capacity().min(EXPONENTIAL_TEAMS))?,
        )?;
        let trial = self.run(&case, self.evidence.short_limits().time, Mode::Scored)?;
        Ok(if trial.verdict.breaks_a_limit() { FEWEST_TEAMS } else { EXPONENTIAL_TEAMS })
    }

    /// A cost that rises faster than any likely power over a few teams is taken to keep its factor a team.
    fn exponential(&self, points: &[Point]) -> Option<(Growth, f64)> {
        let top = points.last()?;
        // The first points are barely above the noise, so this takes the last one that is far enough below.
        let low = points.iter().rfind(|low| top.cost > MIN_EXPONENTIAL_RISE * low.cost)?;
        let rise = top.cost / low.cost;
        let steps =
            (self.input.header().teams() - top.teams) as f64 / (top.teams - low.teams) as f64;
        let is_steep = rise > (top.teams as f64 / low.teams as f64).powi(STEEPEST_POWER);
        is_steep.then(|| (Growth::Exponential, self.start + top.cost * rise.powf(steps)))
    }

    /// A cost below this is noise: the time that a program takes to start varies by as much.
    fn noise(&self) -> f64 {
        let floor = if self.limit == Limit::Time { NOISE_SECONDS } else { NOISE_BYTES };
        floor.max(self.start * NOISE_OF_THE_START)
    }

    /// The cost of a run, if it ends in time.
    fn cost(&mut self, input: Instance<'static>) -> Result<Option<f64>, Error> {
        // With few teams, one more may multiply the time, so such a run is given up sooner.
        let share = if input.header().teams() < EXPONENTIAL_TEAMS { 2 } else { 1 };
        let time = self.evidence.runner.limits.time / share;
        let trial = self.run(&self.evidence.oracle.answer(input)?, time, Mode::Scored)?;
        if !matches!(trial.verdict, Verdict::Accepted | Verdict::WrongAnswer) {
            return Ok(None);
        }
        self.start = self.start.min(self.limit.used(&trial));
        Ok(Some(self.limit.used(&trial) - self.start))
    }

    fn run(&mut self, case: &TestCase, time: Duration, mode: Mode) -> Result<Trial, Error> {
        let runner = self.evidence.runner;
        let trial =
            runner.with(Limits::new(time, runner.limits.memory_bytes), mode).run_alone(case)?;
        self.budget = self.budget.saturating_sub(trial.cpu_time);
        Ok(trial)
    }

    /// An even spread of the input's teams, which keeps its shape.
    fn with_fewer_teams(&self, teams: usize, capacity: usize) -> Result<Instance<'static>, Error> {
        let all = self.input.positions();
        let positions: Vec<u32> = (0..teams).map(|team| all[team * all.len() / teams]).collect();
        Instance::new(Header::new(teams, capacity, self.input.header().sections())?, positions)
    }
}
