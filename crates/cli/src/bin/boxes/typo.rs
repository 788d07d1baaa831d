//! A mistyped subcommand looks like the name of an input. This tells the two apart.

use std::{env, ffi::OsString, path::Path};

use boxes_core::{Error, ErrorKind};
use clap::CommandFactory;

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

/// In `boxes jugde a.cpp`, clap complains of a word too many, but the fault is the first word.
pub(crate) fn check_arguments(complaint: &clap::Error) -> Result<(), Error> {
    use clap::error::ErrorKind::{ArgumentConflict, InvalidSubcommand, UnknownArgument};
    let words: Vec<OsString> = env::args_os().skip(1).collect();
    let is_subcommand =
        |word: &OsString| word == "help" || Cli::command().find_subcommand(word).is_some();
    if !matches!(complaint.kind(), ArgumentConflict | InvalidSubcommand | UnknownArgument)
        || words.first().is_some_and(is_subcommand)
    {
        return Ok(());
    }
    let first = words.iter().find(|word| !word.as_encoded_bytes().starts_with(b"-"));
    first.map_or(Ok(()), |word| check(word.as_ref()))
}

fn advice(word: &str) -> Option<String> {
    let word = word.to_lowercase();
    match word.as_str() {
        "solve" | "run" => return Some("solving needs no subcommand: boxes INPUT".to_owned()),
        "stress" => return Some("in the project's folder, run cargo xtask stress".to_owned()),
        _ => {}
    }
    let command = Cli::command();
    let names = command.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    let distance = |name: &str| {
        let overlaps = word.len() >= 3 && (name.starts_with(&word) || word.starts_with(name));
        strsim::damerau_levenshtein(&word, name).min(if overlaps { 1 } else { usize::MAX })
    };
    let (_, name) = names
        .map(|name| (distance(name), name))
        .filter(|(edits, name)| *edits <= name.len().div_ceil(3))
        .min()?;
    let order = if name == word { " A subcommand comes before any flag" } else { "" };
    Some(format!("did you mean `boxes {name}`?{order}"))
}
