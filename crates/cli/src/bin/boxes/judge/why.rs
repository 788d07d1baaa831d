//! Why a solution fails: in sentences for its report, and in a word or two for a class's table.

use boxes_cli::console::wrap;
use boxes_core::grouped;
use boxes_judge::{Cause, Diagnosis, Growth, Overrun, Pattern, Scorecard, Verdict, WarningKind};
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
    let special = pattern.right_when.iter().map(|(special, _)| special.fact).join(" or ");
    let special =
        (!special.is_empty()).then(|| format!("It is right on all of them that have {special}."));
    let all = match pattern.failed_nearby {
        0 => format!("all {failed} failures"),
        more => format!("those failures, and in {} more on similar inputs", grouped(more)),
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
        _ if !pattern.has_enough_failures() => "those and on some more inputs".to_owned(),
        all if pattern.crashed == 0 => format!("all {all}"),
        answered => format!("all {answered} with no crash"),
    };
    let observed = format!(
        "{count}. On {all}, it gives the same answers as a solution that {facts}{ceiling}."
    );
    finding(&observed, pattern.mistakes.iter().map(|mistake| mistake.remedy.to_owned()).unique())
}

/// The main reasons for a failure, by their names in JSON and CSV. Empty if none is known.
pub(super) fn in_brief(card: &Scorecard) -> String {
    reasons(card).into_iter().map(|reason| reason.name).join(", ")
}

/// The same for a class's table.
pub(super) fn in_words(card: &Scorecard) -> String {
    reasons(card).into_iter().map(|reason| reason.words).join("; ")
}

/// The crash, the cause of a wrong answer, and the cause of a broken limit.
fn reasons(card: &Scorecard) -> Vec<Diagnosis> {
    let cause = cause(card);
    let others =
        card.other_failures.iter().filter(|other| other.is_scored).map(|other| &other.trial);
    let mut trials = card.counterexample.iter().map(|(_, found)| &found.trial).chain(others);
    let crash = trials.find(|trial| trial.crash.is_some()).and_then(|trial| {
        let name = trial
            .exception_name
            .as_ref()
            .or(trial.crash_name.as_ref().filter(|_| cause.is_none()))?;
        Some(Diagnosis { name: name.clone(), words: format!("crash: {name}") })
    });
    let overrun = card.overrun.as_ref().and_then(|Overrun { limit, cause, .. }| {
        let words = match (*cause)? {
            Cause::Growth(growth) => {
                let words = if growth == Growth::Exponential {
                    "exponentially".into()
                } else {
                    format!("as {growth}")
                };
                return Some(Diagnosis {
                    name: format!("{growth} {limit}"),
                    words: format!("{limit} grows {words}"),
                });
            }
            Cause::SlowInput => "reads the input too slowly",
            Cause::Recursion => "stack overflow",
            Cause::EndlessLoop => "does not end",
        };
        Some(Diagnosis { name: (*cause)?.to_string(), words: words.to_owned() })
    });
    let warning = |kind: WarningKind| card.warnings.iter().find(|warning| warning.kind == kind);
    let cap = warning(WarningKind::MemoryCap).map(|cap| Diagnosis {
        name: cap.kind.to_string(),
        words: "maybe the system's ulimit on memory".to_owned(),
    });
    // A finding of the sanitisers is a lead for a wrong answer, even if it is not shown to be the cause.
    let is_wrong = card.marks.iter().any(|mark| mark.verdict == Verdict::WrongAnswer);
    let lead = warning(WarningKind::UndefinedBehaviour).filter(|_| is_wrong).map(|found| {
        Diagnosis { name: found.kind.to_string(), words: format!("maybe {}", found.brief) }
    });
    cap.into_iter().chain(crash).chain(cause.or(lead)).chain(overrun).collect()
}

fn cause(card: &Scorecard) -> Option<Diagnosis> {
    let is_named = card.pattern.as_ref().is_some_and(|pattern| !pattern.mistakes.is_empty());
    if let Some(repair) = card.repair.as_ref().filter(|_| !is_named) {
        let name = format!("line {}", repair.line);
        return Some(Diagnosis { words: format!("one change fixes {name}"), name });
    } else if let Some(cause) = &card.cause {
        return Some(cause.clone());
    }
    let special = Some(&card.pattern.as_ref()?.right_when).filter(|special| !special.is_empty())?;
    Some(Diagnosis {
        name: format!("only {}", special.iter().map(|(special, _)| special.name).join(", ")),
        words: format!(
            "right when {}",
            special.iter().map(|(special, _)| special.fact).join(" or ")
        ),
    })
}
