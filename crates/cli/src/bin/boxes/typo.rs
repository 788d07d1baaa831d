//! A mistyped subcommand, or the input itself, looks like the name of a file. This tells them apart.

use std::{env, ffi::OsString, path::Path};

use boxes_cli::console;
use boxes_core::{Cpu, Error, ErrorKind, Input, Reader, path_name};
use boxes_judge::{folder::find_tests, is_solution, is_source};
use clap::CommandFactory;
use itertools::Itertools;

use crate::args::Cli;

/// Fails if `word` names no file, and looks meant as a subcommand.
pub(crate) fn check(word: &Path) -> Result<(), Error> {
    let plain = |word: &&str| word.starts_with(char::is_alphabetic) && !word.contains(['.', '/']);
    match word.to_str().filter(plain).filter(|_| !word.exists()).and_then(advice) {
        Some(help) => {
            let cause = format!("{}: no such file", word.display());
            Err(Error::new(ErrorKind::Usage, cause).with_help(help))
        }
        None => Ok(()),
    }
}

/// The error for a solution that is given as an input.
pub(crate) fn as_solution(path: &Path) -> Option<Error> {
    let cause = format!("{}: this is a solution, not an input", path.display());
    is_source(path).then(|| {
        let word = console::shell_word(&path.to_string_lossy());
        Error::new(ErrorKind::Usage, cause)
            .with_help(format!("to score it: boxes judge {word}"))
            .with_help(format!("to see how its time grows: boxes compare --grow n {word}"))
    })
}

/// The error for an input, or a folder of tests, that is given as a solution. A folder must have no source.
pub(crate) fn as_tests(path: &Path) -> Option<Error> {
    let what = match path.is_dir() {
        true => find_tests(path).ok().map(|_| "a folder of tests"),
        false if !path.is_file() || is_source(path) => None,
        // A program may start with three numbers, but is no whole input.
        false => {
            let reader =
                Input::open(path).and_then(|input| Reader::start(input, Cpu::detect())).ok()?;
            (!is_solution(path) || reader.collect().is_ok()).then_some("an input")
        }
    }?;
    let (name, word) = (path_name(path), console::shell_word(&path_name(path)));
    let error = Error::new(ErrorKind::Usage, format!("{name}: this is {what}, not a solution"));
    Some(error.with_help(format!("to run your solution on it, write --tests {word}")))
}

/// Fails if `words` are the numbers of an input, and not files such as Polygon's `01`.
pub(crate) fn check_numbers(words: &[impl AsRef<Path>]) -> Result<(), Error> {
    let text = words.iter().map(|word| word.as_ref().to_string_lossy()).join(" ");
    let numbers = text.split([' ', ',', '\n']).filter(|number| !number.is_empty()).collect_vec();
    if numbers.len() < 3
        || !numbers.iter().all(|number| number.bytes().all(|byte| byte.is_ascii_digit()))
        || words.iter().any(|word| word.as_ref().exists())
    {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Usage, "these are numbers, but boxes takes the names of files")
        .with_help(format!("pipe them in: echo {} | boxes", numbers.join(" "))))
}

/// In `boxes jugde a.cpp --jobs 2`, clap complains of the flag, but the fault is the first word.
pub(crate) fn check_arguments(complaint: &clap::Error) -> Result<(), Error> {
    use clap::error::ErrorKind::{ArgumentConflict, InvalidSubcommand, UnknownArgument};
    let words: Vec<OsString> = env::args_os().skip(1).collect();
    let is_subcommand =
        |word: &OsString| word == "help" || Cli::command().find_subcommand(word).is_some();
    if !matches!(complaint.kind(), ArgumentConflict | InvalidSubcommand | UnknownArgument) {
        return Ok(());
    } else if words.first().is_some_and(is_subcommand) {
        return check_numbers(&words[1..]);
    }
    let first = words.iter().find(|word| !word.as_encoded_bytes().starts_with(b"-"));
    first
        .map_or(Ok(()), |word| as_solution(word.as_ref()).map_or_else(|| check(word.as_ref()), Err))
}

fn advice(word: &str) -> Option<String> {
    let word = word.to_lowercase();
    match word.as_str() {
        "solve" | "run" => return Some("solving needs no subcommand: boxes INPUT".to_owned()),
        "stress" => return Some("in the project's folder, run cargo xtask stress".to_owned()),
        _ => {}
    }
    let mut command = Cli::command();
    command.build();
    let names = command.get_subcommands().map(clap::Command::get_name);
    let likeness = |name: &&str| strsim::jaro(&word, name);
    // Clap suggests a flag by the same rule.
    let name =
        names.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).filter(|it| likeness(it) > 0.7)?;
    let order = if name == word { " A subcommand comes before any flag" } else { "" };
    Some(format!("did you mean `boxes {name}`?{order}"))
}
