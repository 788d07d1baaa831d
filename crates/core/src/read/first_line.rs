//! The titles and the line of N, K and L.

use super::{
    diagnose, encoding,
    labels::{Call, Labels, last_numbers},
    lexer::{Lexer, Number, Title},
};
use crate::{Error, ErrorKind, Header, counted, header::Field};

const MOST_TITLES: usize = 10;
/// The characters of a title that an error quotes.
const QUOTED: usize = 30;
const FORMAT: &str = "an input is N K L on one line, then the N positions: 3 2 8, then 1 2 5";
pub(super) const TEST_COUNT: &str =
    "if the first number is a count of tests, drop it and keep one test to a file";

pub(super) struct FirstLine {
    pub(super) header: Header,
    /// The line was `0 N K L`, so each position is a difference from the one before.
    pub(super) compressed: bool,
    pub(super) titles: usize,
    /// N, K and L stood on a line each.
    pub(super) is_spread: bool,
}

/// The first numbers below labels such as `N=3 K=2 L=8`.
enum BelowLabels {
    FirstLine(Vec<Number>),
    Positions(Vec<Number>),
}

pub(super) fn read(lexer: &mut Lexer<'_>) -> Result<FirstLine, Error> {
    encoding::read_mark(lexer.text())?;
    let (title_lines, mut labels) = (read_titles(lexer)?, Labels::default());
    title_lines.iter().for_each(|title| labels.read(title));
    let titles = title_lines.len();
    // Above an input of its own, a whole call is only a title.
    if let Some(call) = title_lines.iter().find_map(Call::find)
        && (!call.is_closed || lexer.is_at_end()?)
    {
        let header = to_header(call.first_line)?;
        lexer.unread(call.positions);
        return Ok(FirstLine { header, compressed: false, titles: titles - 1, is_spread: false });
    }
    let mut numbers = match labels.values() {
        None => read_numbers(lexer)?,
        Some(named) => match read_repeat(lexer, &named)? {
            BelowLabels::FirstLine(repeated) => repeated,
            BelowLabels::Positions(positions) => {
                let [teams, capacity, sections] = named;
                let header = to_header([teams?, capacity?, sections?])?;
                lexer.unread(labels.positions.into_iter().chain(positions));
                return Ok(FirstLine {
                    header,
                    compressed: false,
                    titles: titles - labels.lines,
                    is_spread: false,
                });
            }
        },
    };
    let (is_spread, end) = (numbers.len() == 1, lexer.gap_start());
    if is_spread && let Some(all) = read_one_to_a_line(lexer, numbers[0])? {
        numbers = all;
    }
    let Some(&fields) = numbers.last_chunk::<3>() else {
        return Err(too_short(numbers.len(), &title_lines).at(end));
    };
    if labels.values().is_none() {
        title_lines.iter().try_for_each(|title| check_is_only_a_title(title, fields))?;
    }
    let compressed = numbers.len() == 4;
    let header =
        to_header(fields).map_err(|error| diagnose::add_hints(error, lexer, compressed))?;
    Ok(FirstLine { header, compressed, titles, is_spread })
}

/// A title that ends in three numbers may be the first line, unless it has the `fields` that stand below it.
fn check_is_only_a_title(title: &Title, fields: [Number; 3]) -> Result<(), Error> {
    let numbers = last_numbers(title);
    let triples = || numbers.windows(3).map(|three| [three[0], three[1], three[2]]);
    let is_repeated = triples().any(|three| three.map(|it| it.value) == fields.map(|it| it.value));
    let is_clear = is_repeated || title.text.starts_with(&['#']) || Call::find(title).is_some();
    match triples().find(|&three| !is_clear && to_header(three).is_ok()) {
        None => Ok(()),
        Some([teams, ..]) => {
            let cause = "this line ends in numbers, so it may be a title or may hold N K L";
            let help =
                "if they are N K L, delete the text before them. If not, start the line with #";
            Err(Error::new(ErrorKind::FirstLine, cause).with_help(help).at(teams.place))
        }
    }
}

/// Reads `N K L` or `0 N K L`, or as much of that as the line has.
fn read_numbers(lexer: &mut Lexer<'_>) -> Result<Vec<Number>, Error> {
    let Some(first) = lexer.number()? else { return Ok(Vec::new()) };
    let mut numbers = vec![first];
    while numbers.len() < wanted(first)
        && let Some(number) = lexer.number_on_this_line()?
    {
        numbers.push(number);
    }
    Ok(numbers)
}

/// Reads the rest of those numbers, if each starts a new line. PowerShell's `echo` prints them so.
fn read_one_to_a_line(lexer: &mut Lexer<'_>, first: Number) -> Result<Option<Vec<Number>>, Error> {
    let (mut numbers, mut line) = (vec![first], first.place.line);
    while numbers.len() < wanted(first) {
        let Some(number) = lexer.number()?.filter(|it| it.place.line > line) else {
            return Ok(None);
        };
        line = number.place.line;
        numbers.push(number);
    }
    Ok(Some(numbers))
}

fn wanted(first: Number) -> usize {
    if first.value == 0 { 4 } else { 3 }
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

fn read_titles(lexer: &mut Lexer<'_>) -> Result<Vec<Title>, Error> {
    let mut titles = Vec::new();
    while let Some(title) = lexer.title()? {
        if titles.len() == MOST_TITLES {
            let cause = format!("at most {MOST_TITLES} lines of text may stand above the numbers");
            return Err(Error::new(ErrorKind::Length, cause).with_help(FORMAT).at(title.place));
        }
        titles.push(title);
    }
    Ok(titles)
}

fn too_short(found: usize, titles: &[Title]) -> Error {
    let with_digits = titles.iter().find(|title| title.text.iter().any(char::is_ascii_digit));
    let cause = match (found, with_digits) {
        (0, _) if titles.is_empty() => "the input is empty".to_owned(),
        (0, None) => "the input has no numbers".to_owned(),
        (0, Some(_)) => "N, K and L are missing".to_owned(),
        _ => format!("the first line has {}, but needs N, K and L", counted(found, "number")),
    };
    let mut error = Error::new(ErrorKind::FirstLine, cause);
    if let Some(Title { text, place }) = with_digits {
        let start: String =
            text.iter().take(QUOTED).chain((text.len() > QUOTED).then_some(&'…')).collect();
        error = error.with_help(format!(
            "line {}, `{start}`, starts with text, so it was taken for a title",
            place.line
        ));
    }
    error = error.with_help(FORMAT);
    if found == 1 {
        return error.with_help(TEST_COUNT);
    }
    error
}
