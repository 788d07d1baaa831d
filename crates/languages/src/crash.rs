//! What a program's standard error says about its failure.

use boxes_process::excerpt;

use crate::{capture, regex};

/// What standard error says about a crash.
#[derive(Default)]
pub struct Crash {
    /// The part of it that is worth showing.
    pub excerpt: String,
    /// The exception, and the line of the user's file that it came from.
    pub exception: Option<(String, u32)>,
    /// The exception in a word or two, with or without a line.
    pub name: Option<String>,
    /// Whether the language's own limit on memory was reached.
    pub out_of_memory: bool,
    /// Whether the language says that a recursion went too deep.
    pub stack_overflow: bool,
    /// Whether an exception ended a thread. Unless that was the main one, the exit status is 0.
    pub ended_a_thread: bool,
}

impl Crash {
    pub(crate) fn ending(stderr: &str) -> Self {
        Self { excerpt: excerpt::ending(stderr), ..Self::default() }
    }

    /// A report that starts where `pattern` first matches, with the exception as its first group.
    /// `line` finds the user's line in that report.
    pub(crate) fn starting(
        stderr: &str,
        pattern: &str,
        line: impl FnOnce(&str) -> Option<u32>,
    ) -> Self {
        let Some(found) = regex(pattern).captures(stderr) else { return Self::ending(stderr) };
        let report = &stderr[found.get(0).map_or(0, |whole| whole.start())..];
        let exception = line(report).map(|line| (found[1].to_owned(), line));
        Self { excerpt: report.to_owned(), exception, name: name_of(&found[1]), ..Self::default() }
    }
}

/// An exception less its message and its package; of a message alone, its first words.
pub(crate) fn name_of(exception: &str) -> Option<String> {
    let name = capture(r"^(?:\w+\.)*((?:[\w-]|::)+(?: [\w-]+){0,4})", exception)?;
    Some(excerpt::line(name))
}

/// Undefined behaviour that the sanitisers have found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undefined {
    /// Its kind, such as "index out of bounds".
    pub name: &'static str,
    /// What happened, in words that follow the file's name.
    pub what: String,
    /// Its line, if that is known.
    pub line: Option<u32>,
}

/// What the sanitisers say about a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// It did something that the language does not allow.
    Undefined(Undefined),
    /// It crashed in some other way, at this line.
    Crash(u32),
    /// The sanitisers did not get as far as the solution. With their words.
    CannotStart(String),
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_has_no_message_and_no_package() {
        for (exception, name) in [
            ("IndexError: list index out of range", "IndexError"),
            ("java.util.NoSuchElementException", "NoSuchElementException"),
            ("index out of bounds: the len is 3", "index out of bounds"),
            ("Runtime error 216 (a bad memory access)", "Runtime error 216"),
            ("std::out_of_range", "std::out_of_range"),
        ] {
            assert_eq!(super::name_of(exception).unwrap(), name);
        }
    }
}
