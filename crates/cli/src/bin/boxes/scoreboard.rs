//! The judge's results, as text and as JSON.

use boxes_cli::{
    console::{self, BAD, GOOD, megabytes, printable},
    explain,
};
use boxes_core::Subtask;
use boxes_harness::{
    is_printable,
    judge::{Counterexample, Mark, Origin, Scorecard, Solution, Verdict},
};
use itertools::Itertools;
use serde_json::{Value, json};

pub(crate) struct Scoreboard<'a>(Vec<(&'a Solution, &'a Scorecard)>);

impl<'a> Scoreboard<'a> {
    pub(crate) fn new(solutions: &'a [Solution], cards: &'a [Scorecard]) -> Self {
        Self(solutions.iter().zip(cards).collect())
    }

    /// The table, each failure in detail, and for a single solution one line of verdict.
    pub(crate) fn to_text(&self) -> String {
        let details = self.0.iter().flat_map(|(solution, card)| failures(solution, card));
        let (table, score) = match self.0[..] {
            [(solution, card)] => (by_subtask(card), Some(score(solution, card))),
            _ => (self.by_solution(), None),
        };
        [table].into_iter().chain(details).chain(score).join("\n\n")
    }

    fn by_solution(&self) -> String {
        let marks = self.0.iter().take(1).flat_map(|(_, card)| &card.marks);
        let subtasks = marks.map(|mark| format!(">subtask {}", mark.subtask));
        let headings = ["solution".into()].into_iter().chain(subtasks).chain([">score".into()]);
        let rows = self.0.iter().map(|(solution, card)| {
            let cells = card.marks.iter().map(|mark| match usage(mark) {
                Some((time, memory)) => format!("{} {time}\n{memory}", verdict(mark)),
                None => verdict(mark),
            });
            [printable(solution.name())]
                .into_iter()
                .chain(cells)
                .chain([card.score().to_string()])
                .collect()
        });
        console::table(&headings.collect_vec(), rows)
    }

    pub(crate) fn to_json(&self) -> Value {
        let mark = |mark: &Mark| {
            json!({
                "subtask": mark.subtask.number(),
                "verdict": mark.verdict.to_string(),
                "points": mark.points(),
                "elapsed": mark.elapsed.as_secs_f64(),
                "memory_bytes": mark.memory_bytes,
            })
        };
        let solutions = self.0.iter().map(|(solution, card)| {
            json!({
                "name": solution.name(),
                "score": card.score(),
                "subtasks": card.marks.iter().map(mark).collect_vec(),
                "counterexample": card.counterexample.as_ref().map(|(_, found)| counterexample(found)),
                "compile_error": solution.compile_error(),
            })
        });
        json!({"solutions": solutions.collect_vec()})
    }
}

fn by_subtask(card: &Scorecard) -> String {
    let rows = card.marks.iter().map(|mark| {
        let (time, memory) = usage(mark).unwrap_or_default();
        let points = format!("{}/{}", mark.points(), mark.subtask.points());
        vec![mark.subtask.to_string(), verdict(mark), points, time, memory]
    });
    console::table(&[">subtask", "verdict", ">points", ">worst time", ">peak memory"], rows)
}

fn verdict(Mark { verdict, .. }: &Mark) -> String {
    match verdict {
        Verdict::Skipped => verdict.to_string(),
        Verdict::Accepted => format!("{GOOD}{verdict}{GOOD:#}"),
        _ => format!("{BAD}{verdict}{BAD:#}"),
    }
}

/// The worst time and the peak memory, if anything ran.
fn usage(mark: &Mark) -> Option<(String, String)> {
    let time = format!("{:.2} s", mark.elapsed.as_secs_f64());
    (!mark.elapsed.is_zero()).then(|| (time, megabytes(mark.memory_bytes)))
}

fn score(solution: &Solution, card: &Scorecard) -> String {
    let most: u32 = card.marks.iter().map(|mark| mark.subtask.points()).sum();
    format!("{} scores {} of {most}", printable(solution.name()), card.score())
}

/// A paragraph for the counterexample, and one for each failure of another kind.
fn failures(solution: &Solution, card: &Scorecard) -> Vec<String> {
    let name = printable(solution.name());
    if let Some(failure) = explain::compile_error(solution) {
        return vec![failure];
    }
    let Some((subtask, found)) = &card.counterexample else { return Vec::new() };
    let paragraph = |verdict: Verdict, subtask: Subtask, input: String| {
        let meaning = verdict.meaning();
        format!("{name}: {BAD}{meaning}{BAD:#} in subtask {subtask}, on this input:\n\n{input}")
    };
    let others = card.marks.iter().filter(|mark| mark.verdict != found.trial.verdict);
    let others = others.dedup_by(|a, b| a.verdict == b.verdict).filter_map(|mark| {
        let source = explain::source(mark.failed_on.as_ref()?)?;
        Some(paragraph(mark.verdict, mark.subtask, explain::indented(&source)))
    });
    let first = paragraph(found.trial.verdict, *subtask, explain::counterexample(found));
    [first].into_iter().chain(others).collect()
}

fn counterexample(found: &Counterexample) -> Value {
    let small = is_printable(&found.instance);
    let (command, file) = match &found.origin {
        Origin::Generated(recipe) if !small => (Some(recipe.to_string()), None),
        Origin::File(path) if !small => (None, Some(path.to_string_lossy())),
        _ => (None, None),
    };
    json!({
        "input": small.then(|| found.instance.to_text()),
        "expected": found.expected,
        "got": found.trial.output,
        "verdict": found.trial.verdict.to_string(),
        "crash": found.trial.crash,
        "stderr": found.trial.stderr,
        "command": command,
        "file": file,
    })
}
