//! One build that holds every edit, as a build for each would take minutes.
//!
//! Each place gets a `STEP`, which is 0 unless a variable of the environment picks it:
//!
//! ```text
//! for (int i = 1; i < n; i++) best[i] = …
//! for (int i = (1 + STEP(1)); STEP(2) ? i <= n + STEP(3) : i < n + STEP(3); i++) …
//! ```
//!
//! That is not quite the edited program, so it serves only to rule edits out.

use std::{collections::BTreeSet, path::Path};

use boxes_core::Error;

use super::{Compiler, Dialect, Variant, edits, sanitiser};
use crate::{
    Candidate, Host, Program, Source,
    build::Editor,
    edits::{
        Edit, as_ascii,
        places::{Place, What},
    },
    line_in,
};

/// A place that the compiler refuses is dropped, for this many builds at most.
const MAX_BUILDS: usize = 6;
/// If this many builds have failed, an error is not beside its cause, and takes its whole line out.
const CAREFUL_BUILDS: usize = 2;

pub(super) struct Switched {
    pub(super) dialect: Dialect,
    pub(super) standard: &'static str,
    /// The variables that the compiler says may have no value.
    pub(super) unset: Vec<String>,
}

impl Editor for Switched {
    fn candidates(&self, source: &Source, host: &dyn Host) -> Result<Vec<Candidate>, Error> {
        let code = as_ascii(&source.bytes);
        let (mut places, initialisers) =
            (edits::places(&code), edits::initialisers(&code, &self.unset));
        let mut compiler = Compiler::set_up(&self.dialect, source, host)?;
        let extension = self.dialect.extensions[0];
        let header = source.scratch.write("switch.h", include_str!("switch.h"))?;
        let header = header.to_string_lossy();
        compiler.also_links =
            Some(source.scratch.write(format!("switch.{extension}"), include_str!("switch.c"))?);
        let flags = ["-w", "-Wno-narrowing", "-include", &header];
        let variant = Variant {
            name: "switched",
            standard: self.standard,
            flags: &flags,
            header_flags: Some(&[]),
        };

        for failed in 0..MAX_BUILDS {
            if places.is_empty() && initialisers.is_empty() {
                break;
            }
            let text = switched(&source.bytes, &places, &initialisers);
            compiler.file = source.write(&format!("boxes-switched.{extension}"), &text)?;
            let output = compiler.compile(variant)?;
            if output.succeeded {
                let linked = compiler.link_to_start_quickly(variant)?;
                let program = sanitiser::ignoring_leaks(compiler.program(&linked));
                return Ok(if linked.output.succeeded {
                    offer(&program, places, initialisers)
                } else {
                    Vec::new()
                });
            }
            let refused = refused(&output.text, &compiler.file, &text);
            if refused.is_empty() {
                break;
            }
            let line = |place: &Place| code[..place.range.start].rfind('\n');
            let lines: Vec<_> =
                refused.iter().filter_map(|n| places.get(n.checked_sub(1)?)).map(line).collect();
            let stays = |(number, place): &(usize, Place)| {
                !refused.contains(number)
                    && (failed < CAREFUL_BUILDS || !lines.contains(&line(place)))
            };
            places = (1..).zip(places).filter(stays).map(|(_, place)| place).collect();
        }
        Ok(Vec::new())
    }
}

/// Every initialiser is always in the build, so it needs no switch.
fn offer(program: &Program, places: Vec<Place>, initialisers: Vec<Edit>) -> Vec<Candidate> {
    let moves = (1..)
        .zip(places)
        .flat_map(|(number, place)| [number, -number].into_iter().zip(place.edits));
    let all = initialisers.into_iter().map(|edit| (0, edit)).chain(moves);
    all.map(|(pick, edit)| Candidate::new(edit, program, pick.to_string())).collect()
}

/// The code with a term at each place, counted from 1. Each term starts a line, joined to the one
/// before by a backslash, so that an error's line says which is meant.
fn switched(code: &[u8], places: &[Place], initialisers: &[Edit]) -> Vec<u8> {
    let (mut edits, mut closings) = (initialisers.to_vec(), Vec::new());
    for (number, Place { what, range, edits: changes }) in (1..).zip(places) {
        let (step, old) =
            (format!("BOXES_STEP({number})"), String::from_utf8_lossy(&code[range.clone()]));
        let new = match *what {
            What::Number => format!("({old} + {step})"),
            What::EndOfSum => format!("+ {step}"),
            What::Comparison(start, end) => {
                edits.push(Edit::new(start..start, " BOXES_COMPARE(("));
                closings.push(Edit::new(end..end, "))"));
                format!("), {step}, {old}, {}, (", changes[0].replacement)
            }
        };
        edits.push(Edit::new(range.clone(), format!(" \\\n{new} ")));
    }
    // The sort is stable, so a term at the end of a side stays inside its brackets.
    edits.extend(closings);
    edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    edits.iter().rev().fold(code.to_vec(), |code, edit| edit.apply(&code))
}

/// The places on both sides of each error in `text`, within one line of the source. If there are
/// none, as for an error inside a template, those beside any line that the `messages` name.
fn refused(messages: &str, file: &Path, text: &[u8]) -> BTreeSet<usize> {
    let text = as_ascii(text);
    let lines: Vec<&str> = text.lines().collect();
    let place =
        |line: &&str| line.split_once("BOXES_STEP(")?.1.split_once(')')?.0.parse::<usize>().ok();
    let blamed = |is_telling: fn(&&str) -> bool| {
        let named =
            messages.lines().filter(is_telling).filter_map(|message| line_in(message, file));
        let beside =
            named.flat_map(|number| lines.iter().skip((number as usize).saturating_sub(1)).take(2));
        beside.filter_map(place).collect::<BTreeSet<_>>()
    };
    Some(blamed(|message| message.contains("error: ")))
        .filter(|places| !places.is_empty())
        .unwrap_or_else(|| blamed(|_| true))
}
