//! The full report on one solution, or on a few, with the most useful thing first.

use boxes_cli::{
    console::{BAD, printable},
    explain,
};
use boxes_core::{Subtask, grouped};
use boxes_harness::judge::{Failure, Pattern};
use itertools::Itertools;

use super::{Judged, Row, table};

/// `None` for a single solution that could not be judged: its error says it all.
pub(super) fn of(rows: &[Row], subtasks: &[Subtask]) -> Option<String> {
    let (table, score) = match rows {
        [Row { name, judged }] => {
            let card = &judged.as_ref().ok()?.card;
            let most: u32 = subtasks.iter().map(|subtask| subtask.points()).sum();
            let score = format!("{} scores {} of {most}", printable(name), card.score());
            (table::by_subtask(card), Some(score))
        }
        _ => (table::by_solution(rows, subtasks, true), None),
    };
    let details = rows.iter().flat_map(|row| {
        row.judged
            .iter()
            .flat_map(|judged| paragraphs(&printable(&row.name), judged, rows.len() > 1))
    });
    let parts = [table].into_iter().chain(details).chain(score);
    Some(parts.filter(|part| !part.is_empty()).join("\n\n"))
}

/// Some may be empty.
fn paragraphs(
    name: &str,
    Judged { card, compile_error, .. }: &Judged,
    among_others: bool,
) -> Vec<String> {
    let failure = match (compile_error, &card.counterexample) {
        (Some(words), _) => explain::compile_error(name, words),
        (None, Some((subtask, found))) => {
            let (meaning, case) = (found.trial.verdict.meaning(), explain::counterexample(found));
            format!("{name}: {BAD}{meaning}{BAD:#} in subtask {subtask}, on this input:\n\n{case}")
        }
        (None, None) => String::new(),
    };
    // With no failure above it, help must say whom it is for.
    let owner =
        if among_others && failure.is_empty() { format!("{name}: ") } else { String::new() };
    let help = card.help.iter().map(|help| explain::help(&format!("{owner}{help}"))).join("\n");
    let pattern = card.pattern.as_ref().map(pattern).unwrap_or_default();
    let others = card.other_failures.iter().map(other_failure).join("\n");
    let warnings = card.warnings.iter().map(explain::warning).join("\n");
    vec![failure, help, pattern, others, warnings]
}

fn other_failure(Failure { subtask, is_scored, trial, input, origin, .. }: &Failure) -> String {
    let input =
        input.as_ref().map(explain::one_line).or(explain::source(origin)).unwrap_or_default();
    let waiting = if trial.was_waiting { " (it was waiting, not computing)" } else { "" };
    let place = match is_scored {
        true => format!("in subtask {subtask}"),
        false => format!("in subtask {subtask} (not one of your tests, so it costs no points)"),
    };
    format!("Also {BAD}{}{BAD:#}{waiting} {place}, on: {input}", trial.verdict.meaning())
}

fn pattern(pattern: &Pattern) -> String {
    let (tried, failed) = (grouped(pattern.tried), grouped(pattern.failed));
    if pattern.failed == 0 {
        return format!("It is right on {tried} small inputs.");
    } else if !pattern.has_enough_failures() {
        return format!("It fails {failed} of {tried} small inputs: too few to show a pattern.");
    }
    let direction = match (pattern.too_high, pattern.too_low) {
        (high, _) if high == pattern.failed => {
            ", and its answer is always too high: it misses a plan"
        }
        (_, low) if low == pattern.failed => {
            ", and its answer is always too low: it counts a plan that cannot be walked, or drops a cost"
        }
        (1.., 1..) => ", with answers both too high and too low",
        _ => "",
    };
    let mut text = format!("It fails {failed} of {tried} small inputs{direction}.");
    for shared in &pattern.always {
        text += &format!("\nIn all {failed}, {}.\n  A guess: {}.", shared.fact, shared.guess);
    }
    text
}
