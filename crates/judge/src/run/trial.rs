//! The verdict on one run.

use std::time::Duration;

use boxes_core::Seconds;

use boxes_languages::{Crash, Finding, Obstacle, Undefined};
use boxes_process::{Ending, Run, excerpt};

use super::verdict::Verdict;

/// How a solution did on one input. The texts are cut short and escaped.
#[derive(Clone, Debug)]
pub struct Trial {
    /// The outcome.
    pub verdict: Verdict,
    /// Its time by the wall clock.
    pub elapsed: Duration,
    /// The CPU time of all its threads and processes.
    pub cpu_time: Duration,
    /// Whether it was stopped by the wall clock, with CPU time to spare.
    pub was_waiting: bool,
    /// Its peak resident memory.
    pub memory_bytes: u64,
    /// What it gave as its answer.
    pub output: String,
    /// For a runtime error, the signal, the exit status, or that a thread crashed.
    pub crash: Option<String>,
    /// The same in a word or two, such as "SIGSEGV" or "exit status 3".
    pub crash_name: Option<String>,
    /// For a runtime error, the name of the exception that ended it, if one did.
    pub exception_name: Option<String>,
    /// The report of its crash, or else the last lines of its standard error.
    pub stderr: String,
    /// For a suite of one input, all its standard error; of a very long one, the start and the end.
    pub whole_stderr: Option<String>,
    /// The same of its standard output, as lines.
    pub whole_stdout: Option<String>,
    /// What it says that it could not reach, if it failed.
    pub obstacle: Option<Obstacle>,
    pub(crate) printed: Printed,
    /// Whether the digits of the right answer start its first number, and whether they end its
    /// output. Another number may be printed right up against them.
    pub(crate) starts_right: bool,
    pub(crate) ends_right: bool,
    /// Whether its output has more than one line.
    pub(crate) has_lines: bool,
    /// Whether it exited by itself, with a status other than 0.
    pub(crate) has_bad_status: bool,
    /// The exception that ended it, and the line of the user's file that it came from.
    pub(crate) exception: Option<(String, u32)>,
    /// Whether work that ran in parallel can have made it fail.
    pub(crate) needs_retry_alone: bool,
    /// Whether it crashed in the way that a full stack does.
    pub(crate) bad_access: bool,
    /// Whether its language said that the stack is full.
    pub(crate) stack_overflow: bool,
    /// Whether it wrote a great deal to standard error.
    pub(crate) flooded_stderr: bool,
    /// How much of its standard input it read, from 0 to 1, and the CPU time until it last did.
    pub(crate) share_read: f64,
    pub(crate) reading_time: Duration,
    /// What the sanitisers said, in a run with them.
    pub(crate) findings: Vec<Finding>,
}

/// What an output looks like, right or wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Printed {
    Nothing,
    /// One whole number.
    Number(i128),
    /// The right number as a floating-point one is printed: `10.0`, or to six figures, `1.23457e+09`.
    RightAsFloat,
    /// The right number, with other text round it.
    RightAmidText {
        is_last: bool,
    },
    Text,
}

impl Trial {
    /// `report` is what its standard error says.
    pub(crate) fn new(run: &Run, expected: Seconds, report: Crash) -> Self {
        let answer = &run.stdout;
        let (verdict, crash) = match &run.ending {
            Ending::OutputLimit => (Verdict::OutputLimit, None),
            Ending::MemoryLimit => (Verdict::MemoryLimit, None),
            Ending::CpuLimit | Ending::WallLimit => (Verdict::TimeLimit, None),
            Ending::Success if answer.trim_ascii() == expected.to_string().as_bytes() => {
                (Verdict::Accepted, None)
            }
            _ if report.out_of_memory => (Verdict::MemoryLimit, None),
            Ending::Failure { how, .. } => (Verdict::RuntimeError, Some(how.clone())),
            Ending::Success if report.ended_a_thread => {
                (Verdict::RuntimeError, Some("a crash in a thread".to_owned()))
            }
            Ending::Success => (Verdict::WrongAnswer, None),
        };
        let crash_name = match &run.ending {
            Ending::Failure { name, .. } if crash.is_some() => Some(name.clone()),
            _ => crash.clone(),
        };
        let exception = report.exception.map(|(what, line)| (excerpt::line(&what), line));
        let (text, right) = (String::from_utf8_lossy(answer.trim_ascii()), expected.to_string());
        let printed = Printed::of(&text, expected);
        // A program that went on to give a number could do without the file.
        let has_answered = run.succeeded() && matches!(printed, Printed::Number(_));
        let could_lack_a_file = !has_answered && !verdict.breaks_a_limit();
        let said = || format!("{text}\n{}", String::from_utf8_lossy(&run.stderr));
        let obstacle = if verdict.is_failure() { Obstacle::of(&said()) } else { None };
        Self {
            verdict,
            elapsed: run.elapsed,
            cpu_time: run.cpu_time,
            was_waiting: run.ending == Ending::WallLimit,
            memory_bytes: run.memory_bytes,
            output: excerpt::answer(answer),
            crash,
            crash_name,
            exception_name: report.name.filter(|_| verdict == Verdict::RuntimeError),
            stderr: report.excerpt,
            obstacle: obstacle.filter(|&found| found == Obstacle::Sandbox || could_lack_a_file),
            printed,
            starts_right: text
                .trim_start_matches(|c: char| !c.is_ascii_digit())
                .starts_with(&right),
            ends_right: text.ends_with(&right),
            has_lines: text.contains('\n'),
            has_bad_status: matches!(
                run.ending,
                Ending::Failure { signal: None, bad_access: false, .. }
            ),
            exception,
            needs_retry_alone: run.needs_retry_alone() || verdict.breaks_a_limit(),
            stack_overflow: report.stack_overflow,
            flooded_stderr: run.flooded_stderr,
            share_read: run.share_read,
            reading_time: run.reading_time,
            whole_stderr: None,
            whole_stdout: None,
            findings: Vec::new(),
            bad_access: matches!(run.ending, Ending::Failure { bad_access: true, .. }),
        }
    }

    /// Its answer, if that is one whole number.
    pub(crate) fn number(&self) -> Option<i128> {
        if let Printed::Number(number) = self.printed { Some(number) } else { None }
    }

    /// The undefined behaviour that the sanitisers found.
    pub(crate) fn undefined(&self) -> impl Iterator<Item = &Undefined> {
        self.findings.iter().filter_map(|finding| match finding {
            Finding::Undefined(found) => Some(found),
            _ => None,
        })
    }

    /// How much of its standard input it had read, if it was part of the way through.
    pub(crate) fn still_reading(&self) -> Option<f64> {
        Some(self.share_read).filter(|&share| 0.0 < share && share < 1.0)
    }

    /// Whether two runs failed in the same way, whatever their numbers.
    pub(crate) fn fails_like(&self, other: &Self) -> bool {
        let same_form =
            std::mem::discriminant(&self.printed) == std::mem::discriminant(&other.printed);
        self.verdict == other.verdict && (self.verdict != Verdict::WrongAnswer || same_form)
    }
}

impl Printed {
    fn of(output: &str, expected: Seconds) -> Self {
        if output.is_empty() {
            return Self::Nothing;
        } else if let Ok(number) = output.parse() {
            return Self::Number(number);
        } else if let Ok(float) = output.parse::<f64>()
            && (float - expected as f64).abs() <= 5e-6 * expected as f64
        {
            return Self::RightAsFloat;
        }
        // A sign or a decimal point belongs to its number, but a full stop does not.
        let words = output.split(|c: char| !c.is_ascii_digit() && c != '-' && c != '.');
        let numbers: Vec<&str> = words
            .map(|word| word.trim_matches('.'))
            .filter(|word| word.contains(|c: char| c.is_ascii_digit()))
            .collect();
        match numbers.iter().rposition(|&number| number == expected.to_string()) {
            Some(index) => Self::RightAmidText { is_last: index + 1 == numbers.len() },
            None => Self::Text,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_right_number_is_found_only_where_it_stands_whole() {
        for (output, is_last) in [("answer: 10.", true), ("N? 3\n10", true), ("10\n3ms", false)] {
            assert_eq!(Printed::of(output, 10), Printed::RightAmidText { is_last }, "{output}");
        }
        for (output, expected) in [("0.0", 0), ("10.000000", 10), ("1.23457e+09", 1_234_567_890)] {
            assert_eq!(Printed::of(output, expected), Printed::RightAsFloat, "{output}");
        }
        for output in ["nan", "inf", "is 100", "is -10", "10.5", "0.10", "1 0"] {
            assert_eq!(Printed::of(output, 10), Printed::Text, "{output}");
        }
    }
}
