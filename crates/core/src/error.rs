//! The workspace's error type: where, what, and what to do about it.

use std::{fmt, io};

/// A place in an input. Both numbers count from 1, and a column is one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line. LF, CRLF and CR each end one.
    pub line: u64,
    /// The character within the line.
    pub column: u64,
}

/// The cause of an [`Error`], for programs to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The first line is missing, or does not hold all of N, K and L.
    FirstLine,
    /// Something other than a whole number or a separator.
    Syntax,
    /// A number outside the range that is allowed for it.
    Range,
    /// More or fewer positions than N.
    Count,
    /// A position smaller than the one before it.
    Order,
    /// A number, a title or a run of separators longer than the reader allows.
    Length,
    /// A valid input that the chosen solver or subtask does not cover.
    Refused,
    /// A request that cannot be met, such as options that contradict each other.
    Usage,
    /// The system gave no more memory.
    OutOfMemory,
    /// Reading, writing or starting a program failed.
    Io,
    /// The user pressed Ctrl-C.
    Interrupted,
    /// Solvers that should vouch for an answer do not agree on it.
    Disagreement,
}

/// Why an input has no answer, or a command could not finish.
///
/// It displays as `file:line:column: cause`, less the parts that do not apply.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

// Boxed so that a `Result` stays two words wide in the reader's per-character loop.
#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    cause: String,
    file: Option<String>,
    place: Option<Place>,
    help: Vec<String>,
}

impl Error {
    /// Makes an error from its cause, in lower case and with no full stop.
    #[cold]
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details { kind, cause, file: None, place: None, help: Vec::new() }))
    }

    /// Makes an error from what could not be done ("cannot write x") and the system's reason.
    pub fn io(action: impl fmt::Display, reason: &io::Error) -> Self {
        let kind = match reason.kind() {
            io::ErrorKind::OutOfMemory => ErrorKind::OutOfMemory,
            _ => ErrorKind::Io,
        };
        let reason = reason.to_string();
        let words = reason.split(" (os error").next().unwrap_or(&reason);
        Self::new(kind, format!("{action}: {words}"))
    }

    /// Adds a line of advice.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help.push(help.into());
        self
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(name.to_owned());
        self
    }

    /// The kind of cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where in the input the fault lies, if it lies in text that was read.
    pub fn place(&self) -> Option<Place> {
        self.0.place
    }

    /// Lines of advice, to print under the error.
    pub fn help(&self) -> &[String] {
        &self.0.help
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.file, self.0.place) {
            (Some(file), Some(Place { line, column })) => write!(f, "{file}:{line}:{column}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, _) => {}
        }
        f.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}
