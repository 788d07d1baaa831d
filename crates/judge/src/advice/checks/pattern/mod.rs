//! What a solution's wrong answers on small inputs have in common, and the mistake behind them.

pub(crate) mod mistakes;
pub(crate) mod narrow;
pub(crate) mod one_answer;
pub(crate) mod traits;

use boxes_core::{Error, Seconds, Subtask};
use itertools::Itertools;

use crate::{
    advice::{
        Diagnosis, Evidence, Mistake, Remark, Trait,
        samples::{self, FEW_FAILURES, Sample, Sampler},
    },
    run::verdict::Verdict,
    suite::Scope,
};
use traits::{Summary, TRAITS};

/// Fewer failures show nothing.
const MIN_FAILURES: usize = 5;
/// Near a few failures, more are drawn until there are this many.
const AMPLE_FAILURES: usize = 60;
/// A trait is shown only if at least this share of the passing inputs lacks it.
const MIN_LACKING: f64 = 0.2;
/// It is not shown if the probability that every failure has it by chance is above this.
const MAX_CHANCE: f64 = 1e-4;
/// The traits of subtasks 1 and 2.
const SPECIAL_CASES: [&str; 2] = ["k-is-1", "k-is-n"];

/// What a solution's wrong answers on small inputs have in common.
#[derive(Clone, Debug, Default)]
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
    /// If the failures were too few to show a trait, the further ones near them that share `always`.
    pub failed_nearby: usize,
}

impl Pattern {
    /// Whether there are enough failures to say anything about them.
    pub fn has_enough_failures(&self) -> bool {
        self.failed >= MIN_FAILURES
    }

    /// Looks for traits again, with the runs `nearby` the failures. Those inputs are much alike, so
    /// the passes must come from among them too.
    fn compare_with(&mut self, samples: &[Sample], nearby: &[Sample]) {
        let more = summaries(nearby, Sample::is_wrong);
        let failures = summaries(samples, Sample::is_wrong).into_iter().chain(more).collect_vec();
        let mut passes = summaries(nearby, |sample| !sample.is_wrong());
        passes.truncate(failures.len());
        self.always = significant_traits(&failures, passes);
        if !self.always.is_empty() {
            self.failed_nearby = failures.len() - self.failed;
        }
    }
}

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let found = evidence.counterexample().filter(|_| evidence.suite.scope != Scope::ThisInputOnly);
    let Some(found) = found else { return Ok(Vec::new()) };
    if found.trial.verdict != Verdict::WrongAnswer
        || found.trial.number().is_none()
        || evidence.is_unsteady()
    {
        return Ok(Vec::new());
    }
    let sampler = &mut Sampler::new(evidence);
    let mut skipped = samples::small_inputs(evidence)?;
    let mut samples = sampler.run_until_enough_failures(&mut skipped)?;
    if sampler.broke_a_limit() {
        let name = evidence.runner.solution.name();
        let note = format!("cannot look for a pattern: {name} breaks a limit on a small input");
        return Ok(vec![Remark::Note(note)]);
    }
    let tried = samples.len();
    samples.retain(Sample::is_answered);
    let mut pattern = Pattern { tried, crashed: tried - samples.len(), ..summarise(&samples) };

    let mut known = [samples.clone(), samples::scored(evidence)?].concat();
    let first_nearby = known.len();
    known.extend(sampler.around_failures(&known, mistakes::MIN_FAILURES)?);

    let mut remarks = Vec::new();
    if let Some(named) = mistakes::name(evidence, sampler, &known, skipped)? {
        let names = named.mistakes.iter().map(|mistake| mistake.name).join(", ");
        let facts = named.mistakes.iter().map(|mistake| mistake.fact).join(", and ");
        remarks.push(Remark::Cause(Diagnosis::new(names, facts)));
        (pattern.mistakes, pattern.ceiling) = (named.mistakes, named.ceiling);
    } else {
        if pattern.always.is_empty() && (1..FEW_FAILURES).contains(&pattern.failed) {
            known.extend(sampler.around_failures(&known, AMPLE_FAILURES)?);
            pattern.compare_with(&samples, &known[first_nearby..]);
        }
        remarks.extend(one_answer::check(&samples));
        remarks.extend(narrow::check(evidence, &samples));
        pattern.right_when = right_when(evidence, &samples);
    }
    remarks.push(Remark::Pattern(pattern));
    Ok(remarks)
}

fn summary(sample: &Sample) -> Summary<'_> {
    Summary::new(&sample.case.instance, sample.case.expected)
}

fn summaries(samples: &[Sample], is_wanted: fn(&Sample) -> bool) -> Vec<Summary<'_>> {
    samples.iter().filter(|sample| is_wanted(sample)).map(summary).collect()
}

fn summarise(samples: &[Sample]) -> Pattern {
    let errors = || {
        samples.iter().filter_map(|sample| Some(sample.number()?.cmp(&sample.case.expected.into())))
    };
    let failures = summaries(samples, Sample::is_wrong);
    Pattern {
        failed: failures.len(),
        too_high: errors().filter(|order| order.is_gt()).count(),
        too_low: errors().filter(|order| order.is_lt()).count(),
        always: significant_traits(&failures, summaries(samples, |sample| !sample.is_wrong())),
        ..Pattern::default()
    }
}

fn significant_traits(failures: &[Summary<'_>], mut passes: Vec<Summary<'_>>) -> Vec<Trait> {
    let mut telling = Vec::new();
    // A second trait is compared only with the passing inputs that have the first trait.
    while failures.len() >= MIN_FAILURES && telling.len() < 2 {
        let shared = TRAITS.iter().filter(|candidate| failures.iter().all(candidate.holds));
        let counted = shared
            .map(|shared| (passes.iter().filter(|pass| (shared.holds)(pass)).count(), shared));
        let Some((having, best)) = counted.min_by_key(|&(having, _)| having) else { break };
        if !tells(failures.len(), passes.len(), having) {
            break;
        }
        telling.push(*best);
        passes.retain(best.holds);
    }
    telling
}

/// A rare bug may never show with K = 1 just by chance. So the solution must fail a fifth of the other
/// inputs.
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
    (passes - having) as f64 >= MIN_LACKING * passes as f64 && chance <= MAX_CHANCE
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
