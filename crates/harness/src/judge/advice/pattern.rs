//! What a solution's wrong answers on small inputs have in common.

use std::{
    cmp::Ordering,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use boxes_core::{Error, Instance, Subtask};
use itertools::Itertools;
use rayon::prelude::*;

use super::{
    Evidence, Remark, Trait,
    traits::{Summary, TRAITS},
};
use crate::{
    generate::{Purpose, Random},
    judge::{Verdict, suite::generated, test_case::TestCase, trial::Form},
};

const INPUTS: usize = 400;
/// Inputs are tried this many at a time. A slow solution is not given more once it has had
/// [`PATIENCE`] in CPU time.
const ROUND: usize = 50;
const PATIENCE: Duration = Duration::from_secs(60);
/// A trait tells only if at least this share of the passes lacks it.
const LEAST_LACKING: f64 = 0.2;
/// Nor does it if chance alone would give it to every failure more often than this.
const MOST_CHANCE: f64 = 1e-4;

/// What a solution's wrong answers on small inputs have in common.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pattern {
    /// The small inputs that it gave an answer to.
    pub tried: usize,
    /// Those that it got wrong.
    pub failed: usize,
    /// The wrong answers that are above the right one.
    pub too_high: usize,
    /// Those that are below it.
    pub too_low: usize,
    /// What all the failures share and many passes do not: the two that tell most, at most.
    pub always: Vec<Trait>,
}

impl Pattern {
    /// Whether there are enough failures to say anything about them.
    pub fn has_enough_failures(&self) -> bool {
        self.failed >= 5
    }
}

/// One small input, and how the solution's answer compares with the right one.
struct Sample {
    case: TestCase,
    is_wrong: bool,
    order: Option<Ordering>,
}

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let Some(found) = evidence.counterexample() else { return Ok(Vec::new()) };
    let is_number = matches!(found.trial.form, Form::Number(_));
    if found.trial.verdict != Verdict::WrongAnswer || !is_number || evidence.is_unsteady() {
        return Ok(Vec::new());
    }
    let (mut samples, mut spent) = (Vec::new(), Duration::ZERO);
    for round in inputs(evidence)?.chunks(ROUND) {
        // A run that breaks a limit ends the search, as each such run costs the whole limit.
        let broke_a_limit = AtomicBool::new(false);
        let run = |input: &Instance<'static>| {
            let case = evidence.oracle.answer(input.clone())?;
            let trial = evidence.runner.run_once(&case)?;
            broke_a_limit.fetch_or(trial.verdict.breaks_a_limit(), Relaxed);
            Ok((case, trial))
        };
        let inputs = round.par_iter().filter(|_| !broke_a_limit.load(Relaxed));
        for (case, trial) in inputs.map(run).collect::<Result<Vec<_>, Error>>()? {
            spent += trial.cpu_time;
            let order = if let Form::Number(got) = trial.form {
                Some(got.cmp(&case.expected.into()))
            } else {
                None
            };
            let is_wrong = trial.verdict == Verdict::WrongAnswer;
            samples.extend((trial.verdict != Verdict::RuntimeError).then_some(Sample {
                case,
                is_wrong,
                order,
            }));
        }
        if broke_a_limit.into_inner() {
            let name = evidence.runner.solution.name();
            let note = format!("cannot look for a pattern: {name} breaks a limit on a small input");
            return Ok(vec![Remark::Note(note)]);
        }
        if spent > PATIENCE {
            break;
        }
    }
    Ok(vec![Remark::Pattern(summarise(&samples))])
}

/// The counterexample if it is small, and then different inputs of up to ten teams. Most halls are
/// tiny. The others tell an overflow from a fault that any large hall shows.
fn inputs(evidence: &Evidence<'_>) -> Result<Vec<Instance<'static>>, Error> {
    // Subtasks 1 and 2 fix K, and all the others allow the same small inputs.
    let mut failed = evidence.subtasks(|verdict| verdict == Verdict::WrongAnswer);
    if failed.is_empty() || failed.iter().any(|subtask| subtask.number() > 2) {
        failed = vec![Subtask::ALL[2]];
    }
    let random = &mut Random::new(evidence.suite.seed.unwrap_or_default(), Purpose::Pattern);
    let drawn = failed.into_iter().cycle().enumerate().map(|(index, subtask)| {
        let mut request = generated::tiny(subtask, random.count(1..=10), random);
        request.sections = Some(match index % 10 {
            0 | 5 => Subtask::MAX_SECTIONS - random.within(0..=1),
            1 => random.any_magnitude(100_000_000),
            _ => random.within(1..=20),
        });
        request.resolve()?.build()
    });
    let first =
        evidence.counterexample().map(|found| &found.instance).filter(|i| i.header().teams() <= 10);
    let all = first.cloned().map(Ok).into_iter().chain(drawn);
    all.process_results(|inputs| inputs.unique_by(Instance::to_text).take(INPUTS).collect())
}

fn summarise(samples: &[Sample]) -> Pattern {
    let count =
        |order: Ordering| samples.iter().filter(|sample| sample.order == Some(order)).count();
    let facts = |wrong: bool| {
        let samples = samples.iter().filter(|sample| sample.is_wrong == wrong);
        samples
            .map(|sample| Summary::new(&sample.case.instance, sample.case.expected))
            .collect_vec()
    };
    let (failures, mut passes) = (facts(true), facts(false));
    let (too_high, too_low) = (count(Ordering::Greater), count(Ordering::Less));
    let mut pattern = Pattern {
        tried: samples.len(),
        failed: failures.len(),
        too_high,
        too_low,
        always: Vec::new(),
    };
    // A second trait must tell something about the passes that the first leaves unexplained.
    while pattern.has_enough_failures() && pattern.always.len() < 2 {
        let shared = TRAITS.iter().filter(|candidate| failures.iter().all(candidate.holds));
        let counted = shared
            .map(|shared| (passes.iter().filter(|pass| (shared.holds)(pass)).count(), shared));
        let Some((having, best)) = counted.min_by_key(|&(having, _)| having) else { break };
        if !tells(failures.len(), passes.len(), having) {
            break;
        }
        pattern.always.push(*best);
        passes.retain(best.holds);
    }
    pattern
}

/// Whether it means anything that all the failures have a trait, given how many passes have it.
fn tells(failures: usize, passes: usize, having: usize) -> bool {
    // The chance that as many inputs, drawn blindly from them all, would each have it.
    let chance: f64 = (1..=failures).map(|i| (having + i) as f64 / (passes + i) as f64).product();
    (passes - having) as f64 >= LEAST_LACKING * passes as f64 && chance <= MOST_CHANCE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trait_tells_only_if_many_passes_lack_it_and_chance_cannot_explain_it() {
        assert!(tells(58, 342, 0) && tells(20, 380, 190) && tells(5, 395, 20));
        // Six heads in a row; a trait that nearly every input has; and no passes to compare with.
        assert!(!tells(6, 394, 197) && !tells(200, 200, 180) && !tells(400, 0, 0));
    }
}
