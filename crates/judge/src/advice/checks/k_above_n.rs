//! Inputs with K above N. The statement allows them in subtask 5, but the contest's tests very likely
//! had none, so they cost no points.

use boxes_core::{Error, Header, Instance, Subtask};
use boxes_harness::generate::{Request, Seed, Shape, every_input};

use crate::{
    advice::{Evidence, Remark, Warning, WarningKind, batch, words::result},
    counterexample::{results::Counterexample, simplify},
    run::{test_case::MEDIUM_TEAMS, verdict::Verdict},
    suite::Origin,
};

const SUBTASK: Subtask = Subtask::ALL[4];

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let (oracle, runner) = (evidence.oracle, evidence.runner);
    // A solution that fails on small inputs anyway would fail here for that same reason.
    let fails_anyway = evidence
        .counterexample()
        .is_some_and(|found| found.instance.header().teams() <= MEDIUM_TEAMS);
    let Some(seed) = evidence.suite.seed.filter(|_| evidence.suite.subtasks.contains(&SUBTASK))
    else {
        return Ok(Vec::new());
    };
    if fails_anyway || evidence.is_unsteady() {
        return Ok(Vec::new());
    }
    let failure = |(instance, origin): &(Instance<'static>, Origin)| {
        let case = oracle.answer(instance.clone())?;
        let trial = runner.run(&case)?;
        Ok(trial.verdict.is_failure().then(|| Counterexample::new(case, origin.clone(), trial)))
    };
    let Some((_, found)) = batch::find_first(&inputs(seed)?, failure)? else {
        return Ok(Vec::new());
    };

    let allowed = |header: Header| header.capacity() > header.teams() && SUBTASK.fits(header);
    let found = simplify(oracle, runner, found, allowed)?.found;
    let expected = if found.trial.verdict == Verdict::WrongAnswer {
        format!(", not {}", found.expected)
    } else {
        String::new()
    };
    let message = format!(
        "{} fails when K is above N: it gives {}{expected}. Subtask 5 allows that, but it costs no \
         points here, as the contest very likely did not test it.",
        runner.solution.name(),
        result(&found.trial),
    );
    let warning = Warning::new(WarningKind::KAboveN, message);
    Ok(vec![Remark::Warning(warning.shown_by(&found.instance, found.origin))])
}

/// Tiny inputs with K just above N, and every shape with K far above it.
fn inputs(seed: Seed) -> Result<Vec<(Instance<'static>, Origin)>, Error> {
    let mut inputs = Vec::new();
    for tiny in every_input(2, 4).filter(|tiny| tiny.header().capacity() == 1) {
        let header = tiny.header();
        let header = Header::new(header.teams(), header.teams() + 1, header.sections())?;
        inputs.push((Instance::new(header, tiny.positions().to_vec())?, Origin::Listed));
    }
    let sizes = [(5, 3_000), (9, 11), (1_000, 3_000)].into_iter().cycle();
    for (&shape, (teams, capacity)) in Shape::ALL.iter().chain(Shape::ALL).zip(sizes) {
        let (subtask, teams, capacity) = (Some(SUBTASK), Some(teams), Some(capacity));
        let recipe = Request { subtask, teams, capacity, ..Request::new(shape, seed) }.resolve()?;
        inputs.push((recipe.build()?, Origin::Generated(recipe)));
    }
    Ok(inputs)
}
