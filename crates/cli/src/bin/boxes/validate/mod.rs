//! `boxes validate`: the problem setter's strict check.

mod slips;

use std::path::Path;

use boxes_cli::{
    console::{self, BAD, Status},
    explain::subtask_list,
};
use boxes_core::{Error, Header, Subtask, grouped};
use itertools::Itertools;
use serde::Serialize;

use crate::{
    args::ValidateArgs,
    batch::{Inputs, Line},
    input, output,
};

#[derive(Serialize)]
#[serde(untagged)]
enum Validity {
    Valid { valid: bool, subtasks: Vec<u8> },
    Invalid { valid: bool, error: String },
}

pub(crate) fn run(args: &ValidateArgs) -> Result<Status, Error> {
    let batch = match Inputs::gather(&args.inputs)? {
        Inputs::Several(batch) => batch,
        Inputs::One(path) => {
            let (line, header) = check(path, args.subtask)?;
            if args.json {
                output::write_json(None, &line.json)?;
            } else if header.is_some() {
                console::print(line.text)?;
            }
            return Ok(line.status);
        }
    };
    let mut valid = Vec::new();
    let status = batch.run(args.json, console::print, |entry| {
        let (line, header) = check(Some(&entry.path), args.subtask)?;
        valid.extend(header.map(|header| (entry.path.clone(), header)));
        Ok(line)
    })?;
    slips::find(&valid).into_iter().for_each(console::warn);
    if !args.json {
        let fitting =
            |subtask: Subtask| valid.iter().filter(|(_, header)| subtask.fits(*header)).count();
        let rows = Subtask::ALL.map(|subtask| vec![subtask.to_string(), grouped(fitting(subtask))]);
        let (valid, all) = (grouped(valid.len()), grouped(batch.paths().count()));
        let table = console::table(&[">subtask", ">tests that fit"], rows);
        console::print(format_args!("\nvalid: {valid} of {all}\n\n{table}"))?;
    }
    Ok(status)
}

/// Reports the first deviation of an input, or else returns its first line too.
fn check(
    path: Option<&Path>,
    subtask: Option<Subtask>,
) -> Result<(Line<Validity>, Option<Header>), Error> {
    match boxes_core::validate(input::open(path)?, subtask) {
        Ok(header) => {
            let text = format!("valid: it fits {}", subtask_list(Subtask::fitting(header)));
            let subtasks = Subtask::fitting(header).map(Subtask::number).collect_vec();
            let json = Validity::Valid { valid: true, subtasks };
            Ok((Line { text, json, status: Status::Done }, Some(header)))
        }
        Err(deviation) if deviation.place().is_some() => {
            console::report(&deviation);
            let json = Validity::Invalid { valid: false, error: deviation.to_string() };
            Ok((
                Line { text: format!("{BAD}invalid{BAD:#}"), json, status: Status::CheckFailed },
                None,
            ))
        }
        Err(unreadable) => Err(unreadable),
    }
}
