//! The full report on one solution, or on a few, with the most useful thing first.

use boxes_cli::{
    console::{BAD, GOOD, megabytes, printable, wrap},
    explain,
};
use boxes_core::{Subtask, grouped, listed};
use boxes_judge::{Counterexample, Failure, Scorecard, Suite, Verdict};
use itertools::Itertools;

use super::{Judged, Row, again, repair, table, why};
use crate::args::JudgeArgs;

/// Empty for a single solution that could not be judged: its error says it all. Any `remark` ends
/// the advice.
pub(super) fn of(
    args: &JudgeArgs,
    rows: &[Row],
    suite: &Suite,
    subtasks: &[Subtask],
    remark: &str,
) -> String {
    let parts = match rows {
        [row] => vec![head(args, row, suite, subtasks), tail(row, suite, subtasks, remark)],
        _ => {
            let table = (!suite.is_one_input()).then(|| scores(rows, suite, subtasks, true));
            let details = rows.iter().flat_map(|row| {
                let failure = failure(args, row);
                // With no failure above it, help must say whom it is for.
                let owner = if failure.is_empty() {
                    format!("{}: ", printable(&row.name))
                } else {
                    String::new()
                };
                [failure]
                    .into_iter()
                    .chain(row.judged.iter().map(move |judged| advice(&judged.card, &owner)))
            });
            let start = table.into_iter().chain([coverage(args, suite, subtasks)]);
            start.chain(details).chain([remark.to_owned()]).collect()
        }
    };
    paragraphs(parts)
}

/// The start of the report on a single solution: all that no advice can change.
pub(super) fn head(args: &JudgeArgs, row: &Row, suite: &Suite, subtasks: &[Subtask]) -> String {
    let Ok(Judged { card, .. }) = &row.judged else { return String::new() };
    let table = (!suite.is_one_input()).then(|| table::by_subtask(&card.marks));
    paragraphs(table.into_iter().chain([coverage(args, suite, subtasks), failure(args, row)]))
}

/// The rest of that report: the advice, any `remark`, and the score.
pub(super) fn tail(row: &Row, suite: &Suite, subtasks: &[Subtask], remark: &str) -> String {
    let Ok(Judged { card, .. }) = &row.judged else { return String::new() };
    let (most, tests) = (most_points(suite, subtasks), on_users_tests(suite).unwrap_or_default());
    let score = format!("{} scores {} of {most}{tests}", printable(&row.name), card.score());
    let score = (!suite.is_one_input()).then_some(score);
    paragraphs([advice(card, ""), remark.to_owned()].into_iter().chain(score))
}

/// The table with a row for each solution. `with_usage`, it has their times and memory.
pub(super) fn scores(
    rows: &[Row],
    suite: &Suite,
    subtasks: &[Subtask],
    with_usage: bool,
) -> String {
    let table = table::by_solution(rows, subtasks, most_points(suite, subtasks), with_usage);
    let tests = on_users_tests(suite).map(|tests| format!("\nThese scores are{tests}."));
    table + &tests.unwrap_or_default()
}

/// A small test counts in every subtask that it fits, so a score on it says nothing about large inputs.
fn on_users_tests(suite: &Suite) -> Option<String> {
    Some(format!(" on your tests, whose largest N is {}", grouped(suite.users_largest_n()?)))
}

/// What a score is out of: the points of the subtasks that have a test.
fn most_points(suite: &Suite, subtasks: &[Subtask]) -> u32 {
    let tested = subtasks.iter().filter(|&&subtask| suite.tests_in(subtask) > 0);
    tested.map(|subtask| subtask.points()).sum()
}

/// Joins those that are not empty.
pub(super) fn paragraphs(parts: impl IntoIterator<Item = String>) -> String {
    parts.into_iter().filter(|part| !part.is_empty()).join("\n\n")
}

/// How many of a user's tests each subtask rests on.
pub(super) fn coverage(args: &JudgeArgs, suite: &Suite, subtasks: &[Subtask]) -> String {
    if args.tests.is_none() || suite.is_one_input() {
        return String::new();
    }
    let (untested, tested): (Vec<Subtask>, Vec<Subtask>) =
        subtasks.iter().partition(|&&subtask| suite.tests_in(subtask) == 0);
    let counts = listed(tested.iter().map(|&subtask| grouped(suite.tests_in(subtask))));
    let none = (!untested.is_empty())
        .then(|| format!("\nNo test fits {}.", explain::subtask_list(untested)));
    let tested = explain::subtask_list(tested);
    wrap(&format!("Number of tests in {tested}: {counts}.{}", none.unwrap_or_default()), "")
}

/// The run on a single input, and the failure that the advice is about.
fn runs(args: &JudgeArgs, row: &Row, name: &str, card: &Scorecard) -> String {
    let show = |found: &Counterexample, place: String, again: Option<String>| {
        let verdict = found.trial.verdict;
        let style = if verdict.is_failure() { BAD } else { GOOD };
        let headline =
            wrap(&format!("{name}: {style}{}{style:#} {place}:", verdict.meaning()), "  ");
        format!("{headline}\n\n{}", explain::counterexample(found, again.as_deref()))
    };
    let again = |found: &Counterexample| again::command(args, row, found);
    match (&card.only_run, &card.counterexample) {
        (Some(only), shrunk) => {
            let (time, memory) =
                (only.trial.cpu_time.as_secs_f64(), megabytes(only.trial.memory_bytes));
            let first = show(only, format!("after {time:.2} s and {memory}, on this input"), None);
            let shrunk = shrunk.iter().filter(|(_, found)| found.instance != only.instance);
            let shrunk = shrunk.map(|(_, found)| {
                show(found, "on this smaller input too".to_owned(), again(found))
            });
            [first].into_iter().chain(shrunk).join("\n\n")
        }
        (None, Some((subtask, found))) => {
            show(found, format!("in subtask {subtask}, on this input"), again(found))
        }
        (None, None) if card.marks.iter().all(|mark| mark.verdict == Verdict::Skipped) => {
            format!("{name} does not accept this input.")
        }
        (None, None) => String::new(),
    }
}

fn failure(args: &JudgeArgs, row: &Row) -> String {
    let name = &printable(&row.name);
    match &row.judged {
        Ok(Judged { compile_error: Some(error), .. }) => explain::compile_error(name, error),
        Ok(Judged { card, .. }) => runs(args, row, name, card),
        Err(_) => String::new(),
    }
}

/// Each line of help starts with `owner`.
fn advice(card: &Scorecard, owner: &str) -> String {
    let help = card.help.iter().map(|help| explain::help(&format!("{owner}{help}"))).join("\n");
    let (causes, warnings): (Vec<_>, Vec<_>) = card.warnings.iter().partition(|warning| {
        warning.is_on_counterexample && (card.cause.is_some() || card.pattern.is_none())
    });
    let [causes, warnings] =
        [causes, warnings].map(|list| list.into_iter().map(explain::warning).join("\n"));
    let pattern = card.pattern.as_ref().map(|pattern| why::pattern(pattern, card.cause.is_some()));
    let repair = card.repair.as_ref().map(|found| repair::of(found, card.pattern.as_ref()));
    let pattern = pattern.into_iter().chain(repair).join("\n\n");
    let overrun = |is_shown: bool| {
        card.overrun
            .iter()
            .filter(move |overrun| overrun.is_counterexample == is_shown)
            .map(why::overrun)
    };
    let others = card
        .other_failures
        .iter()
        .filter(|_| card.only_run.is_none())
        .map(other_failure)
        .chain(overrun(false))
        .join("\n");
    let mut parts = [overrun(true).join(""), causes, help, pattern];
    if card.pattern.as_ref().is_some_and(|pattern| !pattern.mistakes.is_empty()) {
        parts.swap(2, 3);
    }
    paragraphs(parts.into_iter().chain([others.trim_end().to_owned(), warnings]))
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
