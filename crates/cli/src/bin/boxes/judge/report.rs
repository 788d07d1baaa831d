//! The full report on one solution, or on a few, with the most useful thing first.

use boxes_cli::{
    console::{BAD, printable, wrap},
    explain,
};
use boxes_core::Subtask;
use boxes_harness::judge::Failure;
use itertools::Itertools;

use super::{Judged, Row, table, why};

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
            let headline =
                format!("{name}: {BAD}{meaning}{BAD:#} in subtask {subtask}, on this input:");
            format!("{}\n\n{case}", wrap(&headline, "  "))
        }
        (None, None) => String::new(),
    };
    // With no failure above it, help must say whom it is for.
    let owner =
        if among_others && failure.is_empty() { format!("{name}: ") } else { String::new() };
    let help = card.help.iter().map(|help| explain::help(&format!("{owner}{help}"))).join("\n");
    let (causes, warnings): (Vec<_>, Vec<_>) =
        card.warnings.iter().partition(|warning| warning.is_on_counterexample);
    let [causes, warnings] =
        [causes, warnings].map(|list| list.into_iter().map(explain::warning).join("\n"));
    let pattern = card.pattern.as_ref().map(|pattern| why::pattern(pattern, card.cause.is_some()));
    let overrun = |is_shown: bool| {
        card.overrun
            .iter()
            .filter(move |overrun| overrun.is_counterexample == is_shown)
            .map(why::overrun)
    };
    let others = card.other_failures.iter().map(other_failure).chain(overrun(false)).join("\n");
    let mut paragraphs =
        vec![failure, overrun(true).join(""), help, causes, pattern.unwrap_or_default()];
    if card.pattern.as_ref().is_some_and(|pattern| !pattern.mistakes.is_empty()) {
        paragraphs[1..].rotate_right(1);
    }
    paragraphs.into_iter().chain([others.trim_end().to_owned(), warnings]).collect()
}

fn other_failure(Failure { subtask, is_scored, trial, input, origin, .. }: &Failure) -> String {
    let input =
        input.as_ref().map(explain::one_line).or(explain::source(origin)).unwrap_or_default();
    let waiting = if trial.was_waiting { " (it was waiting, not computing)" } else { "" };
    let cost = if *is_scored { "" } else { " (not one of your tests, so it costs no points)" };
    let words = format!(
        "Also {BAD}{}{BAD:#}{waiting} in subtask {subtask}{cost}, on:",
        trial.verdict.meaning()
    );
    match wrap(&format!("{words} {input}"), "") {
        line if line.contains('\n') => format!("{}\n    {input}", wrap(&words, "  ")),
        line => line,
    }
}
