//! Whether undefined behaviour on the counterexample is why it fails. A stray read may get a
//! harmless 0 on every input, so it is the cause only if failures have it and passes do not.

use boxes_core::{Error, Instance};
use boxes_harness::is_printable;
use boxes_languages::Undefined;
use itertools::Itertools;

use crate::{
    advice::{
        Evidence, batch,
        samples::{self, Sampler},
        sanitised,
    },
    counterexample::results::Counterexample,
    run::{mode::Mode, test_case::TestCase, trial::Trial, verdict::Verdict},
    suite::Scope,
};

/// This many inputs near the counterexample are tried, and as many from anywhere.
const INPUTS: usize = 25;
/// A report takes long to print, so only this many of them are checked.
const FAILURES: usize = 6;
const PASSES: usize = 12;
/// This many passing inputs may have the cause too, since a bad value need not reach the answer.
const LUCKY_PASSES: usize = 1;

/// The finding on the counterexample that is on few passes or none, if every failure has one like that.
/// It need not be the first finding.
pub(super) fn cause(
    evidence: &Evidence<'_>,
    found: &Counterexample,
) -> Result<Option<Undefined>, Error> {
    if evidence.suite.scope == Scope::ThisInputOnly || !found.trial.verdict.is_shrinkable() {
        return Ok(None);
    }
    let sampler = &mut Sampler::new(evidence);
    let seeds = Vec::from_iter(is_printable(&found.instance).then_some(&found.instance));
    let anywhere = samples::small_inputs(evidence)?.into_iter().skip(1);
    // Outside the subtask of the counterexample, the solution may fail for another reason.
    let fits =
        |input: &Instance<'_>| evidence.shown.is_some_and(|it| it.subtask.fits(input.header()));
    let inputs = sampler.near(&seeds, INPUTS).into_iter().interleave(anywhere).filter(fits);
    let mut known = sampler.run_all(inputs.take(2 * INPUTS).collect())?;
    known.extend(samples::scored(evidence)?.into_iter().filter(|run| fits(&run.case.instance)));
    let with = |verdict: Verdict| {
        known
            .iter()
            .filter(move |sample| sample.trial.verdict == verdict)
            .map(|sample| &sample.case)
    };
    let runner = sanitised::runner(evidence.runner, Mode::PastFindings);
    let check = |cases: Vec<&TestCase>| batch::run_all(&cases, |case| runner.run(case));
    let counterexample = found.case();
    let failures = check(
        [&counterexample].into_iter().chain(with(found.trial.verdict)).take(FAILURES).collect(),
    )?;
    let passes = check(with(Verdict::Accepted).take(PASSES).collect())?;

    let passes_with = |line: Option<u32>| {
        passes.iter().filter(|pass| pass.undefined().any(|found| found.line == line)).count()
    };
    let tells = |line: Option<u32>| passes_with(line) <= LUCKY_PASSES * passes.len() / PASSES;
    let telling = |failure: &Trial| failure.undefined().find(|found| tells(found.line)).cloned();
    let causes: Option<Vec<Undefined>> = failures.iter().map(telling).collect();
    Ok(causes.filter(|_| !passes.is_empty()).map(|mut causes| causes.swap_remove(0)))
}
