//! The titles and the line of N, K and L.

use super::{
    diagnose, encoding,
    labels::Labels,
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

/// The first numbers below labels such as `N=3 K=2 L=8`.
enum BelowLabels {
    FirstLine(Vec<Number>),
    Positions(Vec<Number>),
}

pub(super) fn read(lexer: &mut Lexer<'_>) -> Result<FirstLine, Error> {
    encoding::detect(lexer.text())?;
    let (titles, labels) = read_titles(lexer)?;
    let numbers = match labels.values() {
        None => read_numbers(lexer, titles)?,
        Some(named) => match read_repeat(lexer, &named)? {
            BelowLabels::FirstLine(repeated) => repeated,
            BelowLabels::Positions(positions) => {
                let [teams, capacity, sections] = named;
                let header = to_header([teams?, capacity?, sections?])?;
                lexer.unread(labels.positions.into_iter().chain(positions));
                return Ok(FirstLine { header, compressed: false, titles: titles - labels.lines });
            }
        },
    };
    let Some(&fields) = numbers.last_chunk::<3>() else {
        return Err(too_short(lexer, numbers.len()));
    };
    let compressed = numbers.len() == 4;
    let header =
        to_header(fields).map_err(|error| diagnose::add_hints(error, lexer, compressed))?;
    Ok(FirstLine { header, compressed, titles })
}

/// Reads `N K L` or `0 N K L`, or as much of that as the line has.
fn read_numbers(lexer: &mut Lexer<'_>, titles: usize) -> Result<Vec<Number>, Error> {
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
    Ok(numbers)
}

/// Reads on while the numbers repeat the `named` ones, perhaps after the 0 of the compressed form.
/// They are a first line if all three come, which positions cannot do: none of them is L.
fn read_repeat(
    lexer: &mut Lexer<'_>,
    named: &[Result<Number, Error>; 3],
) -> Result<BelowLabels, Error> {
    let (mut numbers, mut repeated) = (Vec::new(), 0);
    while let Some(wanted) = named.get(repeated) {
        let Some(number) = lexer.number()? else { return Ok(BelowLabels::Positions(numbers)) };
        numbers.push(number);
        if numbers.len() == 1 && number.value == 0 {
            continue;
        } else if wanted.as_ref().is_ok_and(|wanted| wanted.value != number.value) {
            return Ok(BelowLabels::Positions(numbers));
        }
        repeated += 1;
    }
    Ok(BelowLabels::FirstLine(numbers))
}

/// Checks N, K and L against the product's limits, and names the place of one that is outside.
pub(super) fn to_header(numbers: [Number; 3]) -> Result<Header, Error> {
    for (field, number) in Field::ALL.into_iter().zip(numbers) {
        field.check(number.value).map_err(|error| error.at(number.place))?;
    }
    let [teams, capacity, sections] = numbers.map(|number| number.value);
    Header::new(teams as usize, capacity as usize, sections as u32)
}

/// The number of titles, and what they name.
fn read_titles(lexer: &mut Lexer<'_>) -> Result<(usize, Labels), Error> {
    let (mut titles, mut labels) = (0, Labels::default());
    while let Some(title) = lexer.title()? {
        if titles == MOST_TITLES {
            let cause = format!("at most {MOST_TITLES} lines of text may stand above the numbers");
            return Err(Error::new(ErrorKind::Length, cause).with_help(FORMAT).at(title.place));
        }
        labels.read(&title);
        titles += 1;
    }
    Ok((titles, labels))
}

fn too_short(lexer: &Lexer<'_>, found: usize) -> Error {
    let cause = format!("the first line has {}, but needs N, K and L", counted(found, "number"));
    let error = Error::new(ErrorKind::FirstLine, cause).with_help(FORMAT).at(lexer.gap_start());
    if found == 1 {
        return error.with_help("if this is a count of tests, drop it and keep one test to a file");
    }
    error
}
