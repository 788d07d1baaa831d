//! What the judge shows while it works, and what is left of that after Ctrl-C.

use std::collections::BTreeMap;

use boxes_cli::{console, explain::subtask_list};
use boxes_core::Subtask;
use boxes_judge::{Mark, Progress, Scorecard, Solution};
use itertools::Itertools;

use super::table;

pub(super) struct Live<'a> {
    bar: console::Progress,
    solutions: &'a [Solution],
    /// For each solution, its settled marks by rising subtask.
    settled: Vec<Vec<Mark>>,
    /// For each solution, what there is to say of each subtask so far.
    news: Vec<BTreeMap<Subtask, String>>,
    /// For each solution, its scorecard with no advice, once it has one.
    scored: Vec<Option<Scorecard>>,
    /// For each solution, how far its advice has come, from 0 to 1.
    advised: Vec<Option<f64>>,
    share: f64,
    doing: String,
}

impl<'a> Live<'a> {
    pub(super) fn new(bar: console::Progress, solutions: &'a [Solution]) -> Self {
        let settled = vec![Vec::new(); solutions.len()];
        let news = vec![BTreeMap::new(); solutions.len()];
        let (scored, advised) = (vec![None; solutions.len()], vec![None; solutions.len()]);
        Self { bar, solutions, settled, news, scored, advised, share: 0.0, doing: String::new() }
    }

    pub(super) fn update(&mut self, progress: Progress) {
        let Self { bar, scored, advised, share, doing, .. } = self;
        let all = self.solutions.len();
        match progress {
            Progress::Testing(done, subtask) => {
                (*share, *doing) = (done, format!("testing subtask {subtask}"));
                if all == 1 {
                    bar.show(done, doing);
                }
            }
            Progress::Judging(who) if all > 1 => {
                let name = self.solutions[who].name();
                bar.show(*share, format_args!("{doing}: {name}"));
            }
            Progress::Passed(who, subtask) => self.tell(who, subtask, "passed so far".into()),
            Progress::Settled(who, mark) => self.settle(who, &mark),
            Progress::Shrinking(_) if all == 1 => {
                bar.show(1.0, "looking for a small failing input");
            }
            Progress::Shrinking(who) => {
                let (name, scored) = (self.solutions[who].name(), scored.iter().flatten().count());
                let done = scored as f64 / all as f64;
                bar.show(
                    done,
                    format_args!(
                        "{scored} of {all} scored; {name}: looking for a small failing input"
                    ),
                );
            }
            Progress::Scored(who, card) => scored[who] = Some(*card),
            Progress::Checking(who, done, subject) => {
                advised[who] = Some(done);
                let ended = advised.iter().flatten().filter(|&&done| done >= 1.0).count();
                let name = self.solutions[who].name();
                let owner = if all > 1 {
                    format!("{ended} of {all} done; {name}: ")
                } else {
                    String::new()
                };
                let done = advised.iter().flatten().sum::<f64>() / all as f64;
                bar.show(done, format_args!("{owner}looking for {subject}"));
            }
            Progress::Warning(warning) => bar.warn(warning),
            Progress::Judging(_) => {}
        }
    }

    /// Has `print` write a result, in place of the verdicts so far.
    pub(super) fn print_above<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.print_above(print)
    }

    fn settle(&mut self, who: usize, mark: &Mark) {
        let marks = &mut self.settled[who];
        marks.insert(marks.partition_point(|other| other.subtask < mark.subtask), mark.clone());
        self.tell(who, mark.subtask, mark.verdict.to_string());
    }

    /// One solution gets a line a subtask. Of several, the one with the news gets a line.
    fn tell(&mut self, who: usize, subtask: Subtask, news: String) {
        self.news[who].insert(subtask, news);
        let mut verdicts = self.news[who].iter().map(|(subtask, news)| format!("{subtask} {news}"));
        match self.solutions {
            [_] => self.bar.show_above(verdicts.map(|verdict| format!("subtask {verdict}"))),
            many => self.bar.show_above([format!("{}: {}", many[who].name(), verdicts.join(", "))]),
        }
    }

    /// The scorecards, if only advice is still to come. A solution that cannot be run has none.
    pub(super) fn take_scores(&mut self) -> Option<Vec<Option<Scorecard>>> {
        (self.advised.iter().any(Option::is_some) || self.scored.iter().all(Option::is_some))
            .then(|| std::mem::take(&mut self.scored))
    }

    /// Clears the bar, and returns what was settled, if anything was.
    pub(super) fn into_partial_report(self, subtasks: &[Subtask]) -> Option<String> {
        self.settled.iter().flatten().next()?;
        if let [marks] = &self.settled[..] {
            let is_open = |subtask: &Subtask| marks.iter().all(|mark| mark.subtask != *subtask);
            let open = subtasks.iter().copied().filter(is_open);
            let (table, open) = (table::by_subtask(marks), subtask_list(open));
            return Some(format!(
                "{table}\n\nThis is partial, with {open} still open, so there is no score."
            ));
        }
        let names = self.solutions.iter().map(Solution::name);
        let table = table::so_far(names.zip(&self.settled), subtasks);
        Some(format!(
            "{table}\n\nThis is partial, so there are no scores. A dash is a subtask still open."
        ))
    }
}
