//! What a solution's wrong answers on small inputs have in common, and the mistake behind them.

use boxes_core::{Error, Instance, Seconds, Subtask};
use itertools::Itertools;

use super::{
    Diagnosis, Evidence, Mistake, Remark, Trait, mistakes, narrow,
    samples::{self, Sample, Sampler},
    traits::{Summary, TRAITS},
};
use crate::judge::{Verdict, suite::Scope};

const INPUTS: usize = 400;
/// A trait tells only if at least this share of the passes lacks it.
const LEAST_LACKING: f64 = 0.2;
/// Nor does it if chance alone would give it to every failure more often than this.
const MOST_CHANCE: f64 = 1e-4;
/// The traits of subtasks 1 and 2.
const SPECIAL_CASES: [&str; 2] = ["k-is-1", "k-is-n"];

/// What a solution's wrong answers on small inputs have in common.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Pattern {
    /// The small inputs that it was run on.
    pub tried: usize,
    /// Those that it gave a wrong answer to.
    pub failed: usize,
    /// The wrong answers that are above the right one.
    pub too_high: usize,
    /// Those that are below it.
    pub too_low: usize,
    /// What all the failures share and many passes do not: the two that tell most, at most.
    pub always: Vec<Trait>,
    /// The small inputs that it crashed on.
    pub crashed: usize,
    /// The one or two mistakes that account for all its answers, if any do.
    pub mistakes: Vec<Mistake>,
    /// With `small-infinity`, the constant.
    pub ceiling: Option<Seconds>,
    /// With no mistake named: `k-is-1` or `k-is-n`, if it is always right then, and often wrong
    /// otherwise. Each comes with the subtask that has no other inputs.
    pub right_when: Vec<(Trait, Subtask)>,
}

impl Pattern {
    /// Whether there are enough failures to say anything about them.
    pub fn has_enough_failures(&self) -> bool {
        self.failed >= 5
    }
}

pub(super) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let found = evidence.counterexample().filter(|_| evidence.suite.scope != Scope::ThisInputOnly);
    let Some(found) = found else { return Ok(Vec::new()) };
    if found.trial.verdict != Verdict::WrongAnswer
        || found.trial.number().is_none()
        || evidence.is_unsteady()
    {
        return Ok(Vec::new());
    }
    let sampler = &mut Sampler::new(evidence);
    let mut samples = sampler.run_all(inputs(evidence, sampler)?)?;
    if sampler.broke_a_limit() {
        let name = evidence.runner.solution.name();
        let note = format!("cannot look for a pattern: {name} breaks a limit on a small input");
        return Ok(vec![Remark::Note(note)]);
    }
    let tried = samples.len();
    samples.retain(Sample::is_answered);
    let mut pattern = Pattern { tried, crashed: tried - samples.len(), ..summarise(&samples) };

    let mut remarks = Vec::new();
    if let Some(named) = mistakes::name(evidence, sampler, &samples)? {
        remarks.push(Remark::Cause(Diagnosis::Mistakes(named.mistakes.clone())));
        (pattern.mistakes, pattern.ceiling) = (named.mistakes, named.ceiling);
    } else {
        remarks.extend(narrow::check(evidence, &samples));
        pattern.right_when = right_when(evidence, &samples);
    }
    remarks.push(Remark::Pattern(pattern));
    Ok(remarks)
}

/// The counterexample if it is small, and then different inputs of up to ten teams.
fn inputs(evidence: &Evidence<'_>, sampler: &Sampler<'_>) -> Result<Vec<Instance<'static>>, Error> {
    // Subtasks 1 and 2 fix K, and all the others allow the same small inputs.
    let mut failed = evidence.subtasks(|verdict| verdict == Verdict::WrongAnswer);
    if failed.is_empty() || failed.iter().any(|subtask| subtask.number() > 2) {
        failed = vec![Subtask::ALL[2]];
    }
    let found = evidence.counterexample().map(|found| &found.instance);
    let first = found.filter(|input| input.header().teams() <= samples::MOST_TEAMS);
    let all = first.cloned().map(Ok).into_iter().chain(samples::draw(failed, sampler.seed));
    all.process_results(|inputs| inputs.unique_by(Instance::to_text).take(INPUTS).collect())
}

fn summary(sample: &Sample) -> Summary<'_> {
    Summary::new(&sample.case.instance, sample.case.expected)
}

fn summarise(samples: &[Sample]) -> Pattern {
    let errors = || {
        samples.iter().filter_map(|sample| Some(sample.number()?.cmp(&sample.case.expected.into())))
    };
    let summaries = |wrong: bool| {
        samples.iter().filter(|sample| sample.is_wrong() == wrong).map(summary).collect_vec()
    };
    let (failures, mut passes) = (summaries(true), summaries(false));
    let mut pattern = Pattern {
        failed: failures.len(),
        too_high: errors().filter(|order| order.is_gt()).count(),
        too_low: errors().filter(|order| order.is_lt()).count(),
        ..Pattern::default()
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

/// A rare fault may spare K = 1 too, so the solution must fail a fifth of the other inputs.
fn right_when(evidence: &Evidence<'_>, samples: &[Sample]) -> Vec<(Trait, Subtask)> {
    let lost = evidence.subtasks(Verdict::is_failure);
    let special = TRAITS.iter().filter(|candidate| SPECIAL_CASES.contains(&candidate.name));
    let is_spared = |(special, subtask): &(Trait, Subtask)| {
        let (within, others): (Vec<_>, Vec<_>) =
            samples.iter().partition(|sample| (special.holds)(&summary(sample)));
        let wrong = |samples: &[&Sample]| samples.iter().filter(|sample| sample.is_wrong()).count();
        !lost.contains(subtask)
            && within.len() >= 20
            && wrong(&within) == 0
            && 5 * wrong(&others) > others.len()
    };
    special.copied().zip(Subtask::ALL).filter(is_spared).collect()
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
