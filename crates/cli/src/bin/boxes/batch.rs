//! Several inputs at once: a line for each, whatever becomes of the others.

use std::path::{Path, PathBuf};

use boxes_cli::console::{self, BAD, Status, printable};
use boxes_core::{Error, ErrorKind, path_name};
use boxes_judge::folder::{TestFile, find_tests, natural_order};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::{output, typo};

/// What the `INPUT`s of a command line come to.
pub(crate) enum Inputs<'a> {
    /// One file, or standard input.
    One(Option<&'a Path>),
    Several(Batch),
}

pub(crate) struct Batch(Vec<Entry>);

pub(crate) struct Entry {
    pub(crate) path: PathBuf,
    /// What the folder that it came from says about it.
    listed: Option<Result<TestFile, Error>>,
}

/// What a command makes of one input.
pub(crate) struct Line<Json> {
    pub(crate) text: String,
    /// A struct.
    pub(crate) json: Json,
    pub(crate) status: Status,
}

/// One input's line of JSON: its name, and then its result or its error.
#[derive(Serialize)]
struct FileJson<Json> {
    file: String,
    #[serde(flatten)]
    result: Option<Json>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

impl<'a> Inputs<'a> {
    pub(crate) fn gather(paths: &'a [PathBuf]) -> Result<Self, Error> {
        typo::check_numbers(paths)?;
        match paths {
            [] => return Ok(Self::One(None)),
            [path] if !path.is_dir() => return Ok(Self::One(Some(path))),
            _ => {}
        }
        let mut entries = Vec::new();
        for path in paths {
            match path.is_dir().then(|| find_tests(path)) {
                Some(Ok(listing)) => {
                    console::note(listing.note);
                    listing.warnings.iter().for_each(console::warn);
                    let entry =
                        |test: TestFile| Entry { path: test.input.clone(), listed: Some(Ok(test)) };
                    entries.extend(listing.tests.into_iter().map(entry));
                }
                Some(Err(error)) if paths.len() == 1 => return Err(error),
                Some(Err(error)) => {
                    entries.push(Entry { path: path.clone(), listed: Some(Err(error)) });
                }
                None => entries.push(Entry { path: path.clone(), listed: None }),
            }
        }
        entries.sort_by(|a, b| natural_order(&a.path, &b.path));
        Ok(Self::Several(Batch(entries)))
    }
}

impl Entry {
    /// The input with its answer file, if it has one.
    pub(crate) fn test(&self) -> TestFile {
        self.listed.clone().and_then(Result::ok).unwrap_or_else(|| TestFile::beside(&self.path))
    }
}

impl Batch {
    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|entry| entry.path.as_path())
    }

    /// Has `emit` print a line for each input, and returns the worst status.
    pub(crate) fn run<Json: Serialize>(
        &self,
        as_json: bool,
        mut emit: impl FnMut(String) -> Result<(), Error>,
        mut work: impl FnMut(&Entry) -> Result<Line<Json>, Error>,
    ) -> Result<Status, Error> {
        let width = self.paths().map(|path| printable(path_name(path)).width()).max().unwrap_or(0);
        let mut worst = Status::Done;
        for entry in &self.0 {
            let outcome = match &entry.listed {
                Some(Err(error)) => Err(error.clone()),
                _ => work(entry),
            };
            let (text, result, error, status) = match outcome {
                Ok(Line { text, json, status }) => (text, Some(json), None, status),
                Err(error) => {
                    console::report(&naming(&entry.path, &error));
                    (format!("{BAD}error{BAD:#}"), None, Some(error.to_string()), Status::Failed)
                }
            };
            worst = worst.max(status);
            emit(if as_json {
                output::to_json(&FileJson { file: path_name(&entry.path), result, error })
            } else {
                let name = printable(path_name(&entry.path));
                format!("{name}{}  {text}", " ".repeat(width - name.width()))
            })?;
        }
        Ok(worst)
    }
}

/// A refusal does not say which input it is about.
fn naming(path: &Path, error: &Error) -> Error {
    if error.kind() != ErrorKind::Refused {
        return error.clone();
    }
    let named = Error::new(error.kind(), format!("{}: {error}", path.display()));
    error.help().iter().fold(named, Error::with_help)
}
