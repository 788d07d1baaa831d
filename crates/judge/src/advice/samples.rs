//! Small inputs that cost no points, and what a solution makes of them.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use boxes_core::{Error, Header, Instance, Subtask};
use boxes_harness::generate::{Purpose, Random, Seed};
use itertools::Itertools;

use super::{Evidence, batch};
use crate::{
    counterexample::results::start_time,
    run::{
        test_case::{MEDIUM_TEAMS, SMALL_TEAMS, TestCase},
        trial::Trial,
        verdict::Verdict,
    },
    suite::generated,
};

/// Inputs are tried this many at a time. A slow solution is not given more once it has had
/// [`MAX_CPU_TIME`] in CPU time.
const ROUND: usize = 50;
const MAX_CPU_TIME: Duration = Duration::from_secs(60);
/// A program that takes this much CPU time to start, as Java does, is slow to run 400 times. It may
/// get only the first `MIN_INPUTS` of the small inputs.
const SLOW_START: Duration = Duration::from_millis(25);
pub(super) const MIN_INPUTS: usize = 100;
/// With fewer failures, chance can explain a trait that half of all inputs have.
pub(super) const FEW_FAILURES: usize = 15;
const SMALL_INPUTS: usize = 400;
/// Where failures are rare, inputs near them are tried: so many a round, for so many rounds at
/// most, until there are enough.
const NEARBY_INPUTS: usize = 30;
const NEARBY_ROUNDS: usize = 10;

#[derive(Clone)]
pub(super) struct Sample {
    pub(super) case: TestCase,
    pub(super) trial: Trial,
}

impl Sample {
    /// Whether the solution ended in good order, with whatever output.
    pub(super) fn is_answered(&self) -> bool {
        matches!(self.trial.verdict, Verdict::Accepted | Verdict::WrongAnswer)
    }

    pub(super) fn is_wrong(&self) -> bool {
        self.trial.verdict == Verdict::WrongAnswer
    }

    pub(super) fn number(&self) -> Option<i128> {
        self.trial.number()
    }
}

/// Runs a solution on many inputs, for as long as that is cheap.
pub(super) struct Sampler<'a> {
    evidence: &'a Evidence<'a>,
    pub(super) seed: Seed,
    random: Random,
    spent: Duration,
    /// That ends the search, as each such run costs the whole limit.
    broke_a_limit: AtomicBool,
}

impl<'a> Sampler<'a> {
    pub(super) fn new(evidence: &'a Evidence<'a>) -> Self {
        let seed = evidence.suite.seed.unwrap_or_default();
        let random = Random::new(seed, Purpose::Nearby);
        Self { evidence, seed, random, spent: Duration::ZERO, broke_a_limit: false.into() }
    }

    pub(super) fn broke_a_limit(&self) -> bool {
        self.broke_a_limit.load(Relaxed)
    }

    pub(super) fn run(&self, input: Instance<'static>) -> Result<Sample, Error> {
        let case = self.evidence.oracle.answer(input)?;
        let trial = self.evidence.runner.run(&case)?;
        self.broke_a_limit.fetch_or(trial.verdict.breaks_a_limit(), Relaxed);
        Ok(Sample { case, trial })
    }

    /// Runs `inputs` until a run breaks a limit, or the solution has used [`MAX_CPU_TIME`].
    pub(super) fn run_all(&mut self, inputs: Vec<Instance<'static>>) -> Result<Vec<Sample>, Error> {
        let mut samples = Vec::new();
        for round in inputs.chunks(ROUND) {
            let is_affordable = || !self.broke_a_limit() && self.spent <= MAX_CPU_TIME;
            let round = batch::run_all(round, |input| {
                is_affordable().then(|| self.run(input.clone())).transpose()
            })?;
            let round = round.into_iter().flatten().collect_vec();
            self.spent += round.iter().map(|sample| sample.trial.cpu_time).sum();
            samples.extend(round);
        }
        Ok(samples)
    }

    /// Like [`run_all`](Self::run_all), but a program that starts slowly stops after enough failures.
    /// The inputs that were not run stay in `inputs`.
    pub(super) fn run_until_enough_failures(
        &mut self,
        inputs: &mut Vec<Instance<'static>>,
    ) -> Result<Vec<Sample>, Error> {
        let is_slow = starts_slowly(self.evidence);
        let mut samples = Vec::new();
        while !inputs.is_empty() {
            samples.extend(self.run_all(inputs.drain(..ROUND.min(inputs.len())).collect())?);
            if is_slow
                && samples.len() >= MIN_INPUTS
                && wrong_inputs(&samples).len() >= FEW_FAILURES
            {
                break;
            }
        }
        Ok(samples)
    }

    /// Runs new inputs near the wrong answers that are `known`, until there are `enough` of those.
    pub(super) fn around_failures(
        &mut self,
        known: &[Sample],
        enough: usize,
    ) -> Result<Vec<Sample>, Error> {
        let mut nearby = Vec::new();
        for _ in 0..NEARBY_ROUNDS {
            let failures = wrong_inputs(known.iter().chain(&nearby));
            if failures.len() >= enough {
                break;
            }
            let mut inputs = self.near(&failures, NEARBY_INPUTS);
            inputs
                .retain(|input| known.iter().chain(&nearby).all(|old| old.case.instance != *input));
            nearby.extend(self.run_all(inputs)?.into_iter().filter(Sample::is_answered));
        }
        Ok(nearby)
    }

    /// Up to `count` inputs, each a small change to one of `inputs`, and within the scored subtasks.
    pub(super) fn near(
        &mut self,
        inputs: &[&Instance<'static>],
        count: usize,
    ) -> Vec<Instance<'static>> {
        let changed = inputs
            .iter()
            .cycle()
            .take(4 * count)
            .filter_map(|input| change(input, &mut self.random));
        let new = changed
            .filter(|input| self.evidence.is_scored(input.header()) && !inputs.contains(&input));
        new.unique_by(Instance::to_text).take(count).collect()
    }
}

pub(super) fn starts_slowly(evidence: &Evidence<'_>) -> bool {
    start_time(evidence.results) >= Some(SLOW_START)
}

/// The different inputs that have a wrong answer.
pub(super) fn wrong_inputs<'a>(
    samples: impl IntoIterator<Item = &'a Sample>,
) -> Vec<&'a Instance<'static>> {
    let wrong = samples.into_iter().filter(|sample| sample.is_wrong());
    wrong.map(|sample| &sample.case.instance).unique_by(|input| input.to_text()).collect()
}

/// Moves, adds or drops a team, changes K or the size of the hall, or seats most teams anew.
fn change(input: &Instance<'_>, random: &mut Random) -> Option<Instance<'static>> {
    let (mut capacity, mut sections) = (input.header().capacity(), input.header().sections());
    let mut positions = input.positions().to_vec();
    let team = random.count(0..=positions.len() - 1);
    match random.within(0..=7) {
        0 => positions[team] = random.within(0..=sections - 1),
        1 => positions.push(random.within(0..=sections - 1)),
        2 => drop(positions.remove(team)),
        3 => {
            positions.push(positions[team]);
            capacity += 1;
        }
        4 => sections += random.within(1..=2),
        5 | 6 => {
            sections += random.within(0..=1);
            for position in &mut positions {
                if !random.one_in(4) {
                    *position = random.within(0..=sections - 1);
                }
            }
        }
        _ => {
            let scale = random.within(2..=9);
            sections = sections.checked_mul(scale)?;
            positions.iter_mut().for_each(|position| *position *= scale);
        }
    }
    positions.sort_unstable();
    Instance::new(Header::new(positions.len(), capacity, sections).ok()?, positions).ok()
}

/// Endless inputs of up to ten teams, for each subtask in turn. Most halls are tiny. The others
/// tell an overflow from a fault that any large hall shows.
pub(super) fn draw(
    subtasks: Vec<Subtask>,
    seed: Seed,
) -> impl Iterator<Item = Result<Instance<'static>, Error>> {
    let mut random = Random::new(seed, Purpose::Pattern);
    subtasks.into_iter().cycle().enumerate().map(move |(index, subtask)| {
        let mut request = generated::tiny(subtask, random.count(1..=SMALL_TEAMS), &mut random);
        request.sections = Some(match index % 10 {
            0 | 5 => Subtask::MAX_SECTIONS - random.within(0..=1),
            1 => random.any_magnitude(100_000_000),
            _ => random.within(1..=20),
        });
        request.resolve()?.build()
    })
}

/// The counterexample if it is small, and then different inputs of up to ten teams.
pub(super) fn small_inputs(evidence: &Evidence<'_>) -> Result<Vec<Instance<'static>>, Error> {
    evidence.small_inputs.get_or_init(|| make_small_inputs(evidence)).clone()
}

fn make_small_inputs(evidence: &Evidence<'_>) -> Result<Vec<Instance<'static>>, Error> {
    // Subtasks 1 and 2 fix K, and all the others allow the same small inputs.
    let mut failed = evidence.subtasks(Verdict::is_shrinkable);
    if failed.is_empty() || failed.iter().any(|subtask| subtask.number() > 2) {
        failed = vec![Subtask::ALL[2]];
    }
    let found = evidence.counterexample().map(|found| &found.instance);
    let first = found.filter(|input| input.header().teams() <= SMALL_TEAMS);
    let all = first
        .cloned()
        .map(Ok)
        .into_iter()
        .chain(draw(failed, evidence.suite.seed.unwrap_or_default()));
    all.process_results(|inputs| inputs.unique_by(Instance::to_text).take(SMALL_INPUTS).collect())
}

/// The solution's answers to the counterexample, and to the smaller tests of the suite.
pub(super) fn scored(evidence: &Evidence<'_>) -> Result<Vec<Sample>, Error> {
    let found =
        evidence.counterexample().filter(|found| found.instance.header().teams() <= MEDIUM_TEAMS);
    let mut samples = Vec::from_iter(
        found.map(|found| Sample { case: found.case(), trial: found.trial.clone() }),
    );
    for result in
        evidence.results.iter().filter(|result| result.test.header.teams() <= MEDIUM_TEAMS)
    {
        let case = TestCase::new(result.test.instance()?, result.expected);
        samples.push(Sample { case, trial: result.trial.clone() });
    }
    samples.retain(Sample::is_answered);
    Ok(samples)
}
