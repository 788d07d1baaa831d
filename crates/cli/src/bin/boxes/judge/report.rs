//! The full report on one solution, or on a few, with the most useful thing first.

use boxes_cli::{
    console::{BAD, printable},
    explain,
};
use boxes_core::{Subtask, grouped};
use boxes_harness::judge::{Pattern, Scorecard};
use itertools::Itertools;

use super::{Judged, Row, table, unshown_failures};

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
    Judged { card, compile_error }: &Judged,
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
    let warnings = card.warnings.iter().map(explain::warning).join("\n");
    vec![failure, help, pattern, other_failures(card), warnings]
}

/// A line for each kind of failure that the counterexample does not show.
fn other_failures(card: &Scorecard) -> String {
    let mut lines = unshown_failures(card).map(|(mark, origin)| {
        let source = explain::source(origin).unwrap_or("a tiny input".into());
        let (meaning, subtask) = (mark.verdict.meaning(), mark.subtask);
        let waiting = if mark.was_waiting { " (it was waiting, not computing)" } else { "" };
        format!("Also {BAD}{meaning}{BAD:#}{waiting} in subtask {subtask}, on: {source}")
    });
    lines.join("\n")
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
