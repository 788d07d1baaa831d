//! Why a solution fails: in sentences for its report, and in a word or two for a class's table.

use boxes_cli::console::wrap;
use boxes_core::grouped;
use boxes_harness::judge::{Cause, Overrun, Pattern, Scorecard};
use itertools::Itertools;

/// What was observed, and under it what to make of that.
fn finding(observed: &str, advice: impl IntoIterator<Item = String>) -> String {
    let advice = advice.into_iter().filter(|line| !line.is_empty());
    [wrap(observed, "")]
        .into_iter()
        .chain(advice.map(|line| wrap(&format!("  {line}"), "  ")))
        .join("\n")
}

pub(super) fn overrun(overrun: &Overrun) -> String {
    finding(&overrun.observed, [overrun.remedy.clone()])
}

/// Once the cause `is_known`, it gives only the count.
pub(super) fn pattern(pattern: &Pattern, is_known: bool) -> String {
    let (tried, failed) = (grouped(pattern.tried), grouped(pattern.failed));
    let count = match (pattern.failed, grouped(pattern.crashed)) {
        (0, _) if pattern.crashed == 0 => format!("It is right on {tried} small inputs"),
        (0, crashed) => {
            format!("It crashes on {crashed} of {tried} small inputs, and is right on the rest")
        }
        _ if pattern.crashed == 0 => format!("It fails {failed} of {tried} small inputs"),
        (_, crashed) => {
            format!("It fails {failed} of {tried} small inputs, and crashes on {crashed} more")
        }
    };
    if !pattern.mistakes.is_empty() {
        return named(&count, pattern);
    } else if pattern.failed == 0 || is_known {
        return finding(&format!("{count}."), []);
    } else if !pattern.has_enough_failures() && pattern.always.is_empty() {
        return finding(&format!("{count}: too few wrong answers to show a pattern."), []);
    }
    let direction = match (pattern.too_high, pattern.too_low) {
        _ if !pattern.has_enough_failures() => "",
        (high, _) if high == pattern.failed => " Its wrong answers are always too high.",
        (_, low) if low == pattern.failed => " Its wrong answers are always too low.",
        (1.., 1..) => " Its wrong answers are both too high and too low.",
        _ => "",
    };
    let special = pattern.right_when.iter().map(|(special, _)| special.fact).join(", or ");
    let special = (!special.is_empty()).then(|| format!("It passes every one in which {special}."));
    let all = match pattern.failed_nearby {
        0 => format!("all {failed}"),
        more => format!("each of those, and in all {} failures found near them", grouped(more)),
    };
    let shared = pattern.always.iter().map(|shared| format!("In {all}, {}.", shared.fact));
    [format!("{count}.{direction}")]
        .into_iter()
        .chain(shared)
        .chain(special)
        .map(|fact| wrap(&fact, ""))
        .join("\n")
}

fn named(count: &str, pattern: &Pattern) -> String {
    let facts = pattern.mistakes.iter().map(|mistake| mistake.fact).join(", and ");
    let ceiling = pattern.ceiling.map(|most| format!(": {}", grouped(most))).unwrap_or_default();
    let all = match pattern.tried - pattern.crashed {
        _ if !pattern.has_enough_failures() => "those and on more inputs".to_owned(),
        all if pattern.crashed == 0 => format!("all {all}"),
        answered => format!("all {answered} with no crash"),
    };
    let observed =
        format!("{count}. On {all}, it answers exactly as a solution does that {facts}{ceiling}.");
    finding(&observed, pattern.mistakes.iter().map(|mistake| mistake.remedy.to_owned()).unique())
}

/// What a coach would teach: empty if that is not known.
pub(super) fn in_brief(card: &Scorecard) -> String {
    let special = card.pattern.iter().flat_map(|pattern| &pattern.right_when);
    let special =
        special.map(|(special, _)| special.name.to_owned()).reduce(|a, b| format!("{a}, {b}"));
    let overrun = card.overrun.as_ref().and_then(|overrun| match overrun.cause? {
        Cause::Growth(growth) => Some(format!("{growth} {}", overrun.limit)),
        cause => Some(cause.to_string()),
    });
    let is_named = card.pattern.as_ref().is_some_and(|pattern| !pattern.mistakes.is_empty());
    let line =
        card.repair.as_ref().filter(|_| !is_named).map(|repair| format!("line {}", repair.line));
    let cause = line.or(card.cause.clone()).or(special.map(|names| format!("only {names}")));
    let others =
        card.other_failures.iter().filter(|other| other.is_scored).map(|other| &other.trial);
    let mut trials = card.counterexample.iter().map(|(_, found)| &found.trial).chain(others);
    let crash = trials.find(|trial| trial.crash.is_some()).and_then(|trial| {
        trial.exception_name.clone().or(trial.crash_name.clone().filter(|_| cause.is_none()))
    });
    crash.into_iter().chain(cause).chain(overrun).join(", ")
}
