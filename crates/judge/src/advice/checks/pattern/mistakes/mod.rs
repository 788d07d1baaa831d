//! Names a solution's mistake by its numbers alone.
//!
//! Wrong solutions of this task are few in kind, and each kind computes a definite function. If a
//! [model] of one gives the solution's own answer on every input tried, the wrong and the right
//! alike, that is its mistake. A near match is no match.

mod catalogue;
mod model;
#[cfg(test)]
mod tests;

use boxes_core::{Error, Header, Instance, Seconds, Subtask};
pub use catalogue::Mistake;
use catalogue::{MISTAKES, SMALL_INFINITY};
use itertools::{Itertools, iproduct};
use model::{Form, Model, Switch};

use crate::{
    advice::{
        Evidence,
        samples::{self, Sample, Sampler},
    },
    run::{test_case::MEDIUM_TEAMS, verdict::Verdict},
};

/// A solution is taken to make one mistake, or else two.
const SIZES: [usize; 2] = [1, 2];
/// Fewer wrong answers than this might agree with some model by chance.
pub(crate) const MIN_FAILURES: usize = 10;
/// Inputs that are searched for one on which two models differ.
const DISTINGUISHING_INPUTS: usize = 2_000;
/// No smaller constant is meant as infinity.
const MIN_INFINITY: Seconds = 1_000;
/// A constant is taken for an infinity once it replaces this many different right answers.
const MIN_CAPPED: usize = 3;

/// The mistakes that account for every answer of a solution.
pub(super) struct Named {
    pub(super) mistakes: Vec<Mistake>,
    /// The constant of `small-infinity`.
    pub(super) ceiling: Option<Seconds>,
}

/// A set of mistakes, made in one way.
struct Suspect {
    mistakes: Vec<Mistake>,
    model: Model,
}

impl Suspect {
    fn explains(&self, sample: &Sample) -> bool {
        match (self.model.answer(&sample.case.instance), sample.number()) {
            (Some(answer), Some(got)) => got == answer.into(),
            // One team may leave it no plan to try, and it then answers its infinity.
            (None, Some(got)) => {
                sample.case.header().teams() == 1
                    && got >= MIN_INFINITY.max(sample.case.expected + 1).into()
            }
            (_, None) => false,
        }
    }

    fn names(&self) -> Vec<&str> {
        self.mistakes.iter().map(|mistake| mistake.name).collect()
    }
}

/// The smallest set of mistakes, of two at most, that matches the `known` answers and every other.
/// Of the small inputs that were `skipped`, it runs those that could change the result.
pub(super) fn name(
    evidence: &Evidence<'_>,
    sampler: &mut Sampler<'_>,
    known: &[Sample],
    mut skipped: Vec<Instance<'static>>,
) -> Result<Option<Named>, Error> {
    let mut known = known.to_vec();
    // The inputs with the largest answers come nearest to an infinity.
    let right = Model { form: Form::all().next().expect("there are forms"), switches: Vec::new() };
    skipped.sort_by_cached_key(|input| right.answer(input));
    let largest = skipped.split_off(skipped.len().saturating_sub(MIN_CAPPED));
    known.extend(sampler.run_all(largest)?.into_iter().filter(Sample::is_answered));
    let ceiling = find_ceiling(evidence, sampler, &known)?;
    // The failures come first, as they rule out nearly every model at once.
    known.sort_by_key(|sample| !sample.is_wrong());
    if !known.first().is_some_and(Sample::is_wrong) {
        return Ok(ceiling.map(|_| Named { mistakes: vec![SMALL_INFINITY], ceiling }));
    }

    let variants =
        MISTAKES.iter().flat_map(|m| m.variants.iter().map(|switches| (*m, switches.to_vec())));
    let variants = variants
        .chain(ceiling.map(|most| (SMALL_INFINITY, vec![Switch::Ceiling(most)])))
        .collect_vec();
    if !skipped.is_empty() {
        let mut all =
            SIZES.into_iter().flat_map(|size| suspects(&variants, size, &known)).collect_vec();
        for input in skipped.into_iter().rev() {
            if differ(&all, &input)
                && let sample = sampler.run(input)?
                && sample.is_answered()
            {
                all.retain(|suspect| suspect.explains(&sample));
                known.push(sample);
            }
        }
    }
    for size in SIZES {
        let mut suspects = suspects(&variants, size, &known);
        tell_apart(sampler, &mut suspects, &mut known)?;
        let is_only_ceiling =
            suspects.first().is_some_and(|first| first.names() == [SMALL_INFINITY.name]);
        if !is_only_ceiling && samples::wrong_inputs(&known).len() < MIN_FAILURES {
            suspects.clear();
        }
        if let Some(Suspect { mistakes, .. }) = suspects.into_iter().next() {
            let ceiling =
                ceiling.filter(|_| mistakes.iter().any(|m| m.name == SMALL_INFINITY.name));
            return Ok(Some(Named { mistakes, ceiling }));
        }
    }
    Ok(None)
}

/// The sets of `size` different mistakes, in each of their variants, that give the `known` answers.
fn suspects(variants: &[(Mistake, Vec<Switch>)], size: usize, known: &[Sample]) -> Vec<Suspect> {
    let sets = variants
        .iter()
        .combinations(size)
        .filter(|set| set.iter().map(|(m, _)| m.name).all_unique());
    let suspects = iproduct!(sets, Form::all()).map(|(set, form)| {
        let switches = set.iter().flat_map(|(_, switches)| switches).copied().collect();
        Suspect {
            mistakes: set.iter().map(|(mistake, _)| *mistake).collect(),
            model: Model { form, switches },
        }
    });
    suspects.filter(|suspect| known.iter().all(|sample| suspect.explains(sample))).collect_vec()
}

fn differ(suspects: &[Suspect], input: &Instance<'_>) -> bool {
    !suspects.iter().map(|suspect| suspect.model.answer(input)).all_equal()
}

/// The solution's largest answer, if it gives that for several larger right answers. That may show
/// only at full size, so the largest tests count here, and inputs are made to straddle the constant.
fn find_ceiling(
    evidence: &Evidence<'_>,
    sampler: &mut Sampler<'_>,
    known: &[Sample],
) -> Result<Option<Seconds>, Error> {
    let small = known.iter().map(|sample| (sample.case.expected, sample.number()));
    let large = evidence.results.iter().filter(|result| result.test.header.teams() > MEDIUM_TEAMS);
    let large = large
        .filter(|result| matches!(result.trial.verdict, Verdict::Accepted | Verdict::WrongAnswer));
    let large = large.map(|result| (result.expected, result.trial.number())).collect_vec();
    let answers = small.chain(large.iter().copied()).collect_vec();
    let most =
        answers.iter().filter_map(|&(_, got)| Seconds::try_from(got?).ok()).max().unwrap_or(0);
    let is_capped =
        |&(expected, got): &(Seconds, Option<i128>)| got == Some(expected.min(most).into());
    let capped =
        answers.iter().filter(|answer| answer.0 > most && is_capped(answer)).unique().count();
    let varies = answers.iter().any(|answer| (1..most).contains(&answer.0) && is_capped(answer));
    if most < MIN_INFINITY || capped == 0 || !varies || !large.iter().all(is_capped) {
        return Ok(None);
    } else if capped >= MIN_CAPPED {
        return Ok(Some(most));
    }
    // With K = 1 and every team opposite section 0, the right answer is N × L.
    let hall = Subtask::MAX_SECTIONS;
    let below = (most / Seconds::from(hall)) as usize;
    let most_teams = evidence.results.iter().map(|result| result.test.header.teams()).max();
    let above = (2 * below + 1).min(most_teams.unwrap_or(1)).max(below + 1);
    for (teams, sections) in
        [(above, hall), (above, hall - 2), (above, hall - 4), (below.max(1), hall)]
    {
        let sample = sampler
            .run(Instance::new(Header::new(teams, 1, sections)?, vec![sections / 2; teams])?)?;
        if !is_capped(&(sample.case.expected, sample.number())) {
            return Ok(None);
        }
    }
    Ok(Some(most))
}

/// Runs inputs on which suspects differ, until one set of mistakes is left or no input differs.
fn tell_apart(
    sampler: &mut Sampler<'_>,
    suspects: &mut Vec<Suspect>,
    known: &mut Vec<Sample>,
) -> Result<(), Error> {
    for input in samples::draw(vec![Subtask::ALL[2]], sampler.seed.wrapping_add(1))
        .take(DISTINGUISHING_INPUTS)
    {
        if suspects.iter().map(Suspect::names).all_equal() {
            break;
        }
        let input = input?;
        if differ(suspects, &input) {
            let sample = sampler.run(input)?;
            // If the solution crashes here, no model matches it.
            suspects.retain(|suspect| sample.is_answered() && suspect.explains(&sample));
            known.extend(Some(sample).filter(Sample::is_answered));
        }
    }
    Ok(())
}
