//! Why a solution broke the limit on time or memory, and by how much, from runs on other inputs.

mod growth;
mod law;
mod sentences;
#[cfg(test)]
mod tests;
mod thresholds;

use std::{fmt, time::Duration};

use boxes_core::{Error, Instance};
use boxes_languages::Form;
use boxes_process::Limits;
use growth::Meter;
pub use law::Growth;

use crate::{
    advice::{Evidence, Remark, words::crash_site},
    counterexample::hang::has_quick_neighbour,
    run::{
        mode::Mode,
        test_case::{SMALL_TEAMS, TestCase},
        trial::Trial,
        verdict::Verdict,
    },
};

/// A run with this much memory on a tiny input has filled it with something.
const MUCH_MEMORY: u64 = 64 << 20;

/// A limit that a run can break. It displays as its name in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// CPU time, in seconds.
    Time,
    /// Memory, the stack included, in bytes.
    Memory,
}

/// What is behind an [`Overrun`]. It displays as its name in JSON, such as `slow-input`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// It spends the limit reading.
    SlowInput,
    /// It does not end on a tiny input, though its neighbours take no time.
    EndlessLoop,
    /// It fills the stack on a tiny input.
    Recursion,
    /// Its needs grow in this way with the input.
    Growth(Growth),
}

/// The first limit that a solution broke.
#[derive(Clone, Debug)]
pub struct Overrun {
    /// Which it is.
    pub limit: Limit,
    /// Why, if the runs show that.
    pub cause: Option<Cause>,
    /// Roughly what the failed test would take, in the limit's unit, if the runs show that.
    pub needs: Option<f64>,
    /// What was observed, in sentences. It may be empty.
    pub observed: String,
    /// What to do. It is empty unless the cause shows that.
    pub remedy: String,
    /// Whether it is about the counterexample, and not one of the other failures.
    pub is_counterexample: bool,
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Time { "time" } else { "memory" })
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::SlowInput => "slow-input",
            Self::EndlessLoop => "endless-loop",
            Self::Recursion => "recursion",
            Self::Growth(_) => "growth",
        })
    }
}

impl Overrun {
    fn new(limit: Limit, cause: Option<Cause>, observed: impl Into<String>) -> Self {
        let remedy = match cause {
            Some(Cause::EndlessLoop) => sentences::FIND_THE_LOOP,
            Some(Cause::SlowInput) => sentences::LET_US_READ,
            // How a cost grows does not show which part of the code is to blame.
            _ => "",
        };
        let (observed, remedy) = (observed.into(), remedy.to_owned());
        Self { limit, cause, needs: None, observed, remedy, is_counterexample: false }
    }
}

pub(crate) fn check(evidence: &Evidence<'_>) -> Result<Vec<Remark>, Error> {
    let is_overrun =
        |trial: &Trial| matches!(trial.verdict, Verdict::TimeLimit | Verdict::MemoryLimit);
    let fills_stack = |trial: &Trial| {
        trial.stack_overflow || trial.bad_access && trial.memory_bytes > MUCH_MEMORY
    };
    let shown = evidence.counterexample().filter(|found| {
        is_overrun(&found.trial)
            || found.instance.header().teams() <= SMALL_TEAMS && fills_stack(&found.trial)
    });
    let other = evidence.results.iter().find(|result| is_overrun(&result.trial));
    let (case, trial) = match (shown, other) {
        (Some(found), _) => (found.case(), &found.trial),
        (None, Some(other)) => (other.case(evidence.oracle)?, &other.trial),
        (None, None) => return Ok(Vec::new()),
    };
    let limit = if trial.verdict == Verdict::TimeLimit { Limit::Time } else { Limit::Memory };

    let mut remarks = Vec::new();
    let overrun = if let Some(overflow) = recursion(evidence, &case, trial)? {
        // The counterexample's own exception has been placed already.
        let exception = overflow.exception.filter(|_| trial.verdict != Verdict::RuntimeError);
        let site = exception
            .and_then(|(what, line)| crash_site(evidence.runner.solution, line, Some(&what)));
        remarks.extend(site.map(Remark::Help));
        Overrun::new(limit, Some(Cause::Recursion), sentences::RECURSION)
    } else if !is_overrun(trial) {
        return Ok(remarks);
    } else if trial.was_waiting {
        Overrun::new(limit, None, "")
    } else if boxes_harness::is_printable(&case.instance) {
        on_few_teams(evidence, limit, &case, trial)?
    } else {
        on_many_teams(evidence, limit, &case.instance, trial)?
    };
    remarks.push(Remark::Overrun(Overrun { is_counterexample: shown.is_some(), ..overrun }));
    Ok(remarks)
}

/// A run that overflows its stack on this input, if that is tiny and is what became of `trial`.
fn recursion(
    evidence: &Evidence<'_>,
    case: &TestCase,
    trial: &Trial,
) -> Result<Option<Trial>, Error> {
    let Limits { time, memory_bytes, .. } = evidence.runner.limits;
    if case.header().teams() > SMALL_TEAMS {
        return Ok(None);
    } else if trial.stack_overflow {
        return Ok(Some(trial.clone()));
    } else if trial.memory_bytes < MUCH_MEMORY.min(memory_bytes / 2) {
        return Ok(None);
    }
    // If it was the stack that grew, a smaller one is filled, and then the run ends.
    let stack =
        (trial.memory_bytes / 4).min(evidence.runner.limits.stack_bytes() / 4).min(MUCH_MEMORY / 4);
    let limits = Limits::new(time.min(Duration::from_secs(1)), memory_bytes);
    let shallow = evidence.runner.with(limits, Mode::Shallow(stack)).run(case)?;
    let filled =
        shallow.bad_access && (stack..trial.memory_bytes / 2).contains(&shallow.memory_bytes);
    Ok((shallow.stack_overflow || filled).then_some(shallow))
}

fn on_few_teams(
    evidence: &Evidence<'_>,
    limit: Limit,
    case: &TestCase,
    trial: &Trial,
) -> Result<Overrun, Error> {
    let (runner, limits) = (evidence.runner, evidence.runner.limits);
    if has_quick_neighbour(evidence.oracle, runner, evidence.short_limits(), &case.instance)? {
        return Ok(match limit {
            Limit::Time => Overrun::new(limit, Some(Cause::EndlessLoop), sentences::ENDLESS),
            Limit::Memory => Overrun::new(limit, None, sentences::HUNGRY),
        });
    }
    let meter = &mut Meter::new(evidence, limit, &case.instance);
    if let Some(needs) = meter.growth_with_the_hall()? {
        let observed = sentences::growth(limit, "in step with L", needs, limits);
        return Ok(Overrun { needs: Some(needs), ..Overrun::new(limit, None, observed) });
    } else if meter.starts_in_time()? {
        return on_many_teams(evidence, limit, &case.instance, trial);
    } else if limit == Limit::Memory {
        return Ok(Overrun::new(limit, None, sentences::ALWAYS_HUNGRY));
    }
    let longer = Limits::new(limits.time.mul_f64(1.5), limits.memory_bytes);
    let trial = runner.with(longer, Mode::Scored).run_alone(case)?;
    let needs = (!trial.verdict.breaks_a_limit()).then_some(trial.cpu_time.as_secs_f64());
    Ok(Overrun {
        needs,
        ..Overrun::new(limit, None, sentences::always_slow(needs, longer, limits))
    })
}

fn on_many_teams(
    evidence: &Evidence<'_>,
    limit: Limit,
    input: &Instance<'_>,
    trial: &Trial,
) -> Result<Overrun, Error> {
    let (meter, limits) = (&mut Meter::new(evidence, limit, input), evidence.runner.limits);
    let used = limit.used(trial);
    if evidence.runner.solution.build().form() == Some(Form::WholeProgram)
        && limit == Limit::Time
        && meter.starts_in_time()?
        && let Some(needs) = meter.slow_reading(trial)?
    {
        let observed = sentences::slow_input(trial.still_reading(), needs, limits);
        return Ok(Overrun {
            needs: Some(needs),
            ..Overrun::new(limit, Some(Cause::SlowInput), observed)
        });
    }
    let Some(measured) = meter.measure()? else { return Ok(Overrun::new(limit, None, "")) };
    // A law that does not reach even half of what the test took does not explain it.
    let Some((growth, needs)) = measured.law.filter(|&(_, needs)| needs > used / 2.0) else {
        return Ok(Overrun::new(limit, None, sentences::no_law(limit, &measured.top)));
    };
    let needs = needs.max(used);
    let observed = sentences::growth(limit, growth.words(), needs, limits);
    let overrun = Overrun::new(limit, Some(Cause::Growth(growth)), observed);
    Ok(Overrun { needs: needs.is_finite().then_some(needs), ..overrun })
}

impl Limit {
    pub(crate) fn used(self, trial: &Trial) -> f64 {
        match self {
            Self::Time => trial.cpu_time.as_secs_f64(),
            Self::Memory => trial.memory_bytes as f64,
        }
    }

    pub(crate) fn allowed(self, limits: Limits) -> f64 {
        match self {
            Self::Time => limits.time.as_secs_f64(),
            Self::Memory => limits.memory_bytes as f64,
        }
    }
}
