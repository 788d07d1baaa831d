//! What became of one solution.

use boxes_cli::console::printable;
use boxes_core::Error;
use boxes_judge::{CompileError, Scorecard, Solution};

pub(super) struct Row {
    pub(super) name: String,
    pub(super) is_built_in: bool,
    pub(super) judged: Result<Judged, Error>,
}

pub(super) struct Judged {
    pub(super) card: Scorecard,
    pub(super) variables: Vec<&'static str>,
    pub(super) compile_error: Option<CompileError>,
}

impl Row {
    pub(super) fn new(solution: &Solution, card: Result<Scorecard, Error>) -> Self {
        let judged = card.map(|card| Judged {
            card,
            variables: solution.variables().to_vec(),
            compile_error: solution.compile_error().cloned(),
        });
        Self { name: solution.name().to_owned(), is_built_in: solution.is_built_in(), judged }
    }

    /// Why it could not be judged, less its name.
    pub(super) fn reason(&self) -> Option<String> {
        let error = self.judged.as_ref().err()?.to_string();
        Some(printable(error.strip_prefix(&format!("{}: ", self.name)).unwrap_or(&error)))
    }
}
