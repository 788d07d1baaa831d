//! The titles and the line of N, K and L.

use super::{
    diagnose,
    lexer::{Lexer, Number},
};
use crate::{Error, ErrorKind, Header, counted, header::Field};

const MOST_TITLES: usize = 10;
const FORMAT: &str = "an input is N K L on one line, then the N positions: 3 2 8, then 1 2 5";

pub(super) struct FirstLine {
    pub(super) header: Header,
    /// The line was `0 N K L`, so each position is a difference from the one before.
    pub(super) compressed: bool,
    pub(super) titles: usize,
}

pub(super) fn read(lexer: &mut Lexer<'_>) -> Result<FirstLine, Error> {
    lexer.text().obey_byte_order_mark()?;
    let titles = skip_titles(lexer)?;
    let Some(first) = lexer.number()? else {
        let cause = if titles == 0 { "the input is empty" } else { "the input has no numbers" };
        let place = lexer.gap_start();
        return Err(Error::new(ErrorKind::FirstLine, cause).with_help(FORMAT).at(place));
    };
    let mut numbers = vec![first];
    let wanted = if first.value == 0 { 4 } else { 3 };
    while numbers.len() < wanted
        && let Some(number) = lexer.number_on_this_line()?
    {
        numbers.push(number);
    }
    let Some(&fields) = numbers.last_chunk::<3>() else {
        return Err(too_short(lexer, numbers.len()));
    };
    let compressed = numbers.len() == 4;
    let header =
        to_header(fields).map_err(|error| diagnose::add_hints(error, lexer, compressed))?;
    Ok(FirstLine { header, compressed, titles })
}

/// Checks N, K and L against the product's limits, and names the place of one that is outside.
pub(super) fn to_header(numbers: [Number; 3]) -> Result<Header, Error> {
    for (field, number) in Field::ALL.into_iter().zip(numbers) {
        field.check(number.value).map_err(|error| error.at(number.place))?;
    }
    let [teams, capacity, sections] = numbers.map(|number| number.value);
    Header::new(teams as usize, capacity as usize, sections as u32)
}

fn skip_titles(lexer: &mut Lexer<'_>) -> Result<usize, Error> {
    let mut titles = 0;
    while let Some(place) = lexer.title()? {
        if titles == MOST_TITLES {
            let cause = format!("at most {MOST_TITLES} lines of text may stand above the numbers");
            return Err(Error::new(ErrorKind::Length, cause).with_help(FORMAT).at(place));
        }
        titles += 1;
    }
    Ok(titles)
}

fn too_short(lexer: &Lexer<'_>, found: usize) -> Error {
    let cause = format!("the first line has {}, but needs N, K and L", counted(found, "number"));
    let error = Error::new(ErrorKind::FirstLine, cause).with_help(FORMAT).at(lexer.gap_start());
    if found == 1 {
        return error.with_help("if this is a count of tests, drop it and keep one test to a file");
    }
    error
}
