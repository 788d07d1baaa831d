//! The problem setter's check: the statement's format and limits, to the byte.
//!
//! The block scanner vouches for clean text. Whatever it gives up is read a character at a time,
//! which names the fault.

use super::{
    Input, first_line,
    lexer::{self, Number},
    parallel::{self, Split},
    scan::{self, Block},
    tally::Tally,
    text::{Symbol, Text},
};
use crate::{
    Cpu, Error, ErrorKind, Header, Place, Subtask, counted, header::Field, instance::wrong_count,
};

const SPACE: Symbol = Symbol::Char(' ');
const NEWLINE: Symbol = Symbol::Char('\n');

/// Checks that an input is exactly two lines, with single spaces, a final newline and no leading
/// zeros, and that it fits `subtask`, or any subtask if none is named. It takes O(N) time and
/// O(1) memory.
///
/// # Errors
///
/// The first deviation, which has a [`place`](Error::place); or a failed read, which has none.
///
/// ```
/// use boxes_core::{Input, validate};
///
/// assert!(validate(Input::stream("a.in", "3 2 8\n1 2 5\n".as_bytes()), None).is_ok());
/// let error = validate(Input::stream("a.in", "3 2 8\n1  2 5\n".as_bytes()), None).unwrap_err();
/// assert_eq!(error.to_string(), "a.in:2:3: expected a digit, but found a space");
/// ```
pub fn validate(input: Input<'_>, subtask: Option<Subtask>) -> Result<Header, Error> {
    let mut text = Text::new(input.source);
    let checked = read_first_line(&mut text, subtask)
        .and_then(|header| read_positions(&mut text, header).map(|()| header));
    checked.map_err(|error| error.in_file(&input.name))
}

fn read_first_line(text: &mut Text<'_>, subtask: Option<Subtask>) -> Result<Header, Error> {
    let mut numbers = [Number { value: 0, place: text.place() }; 3];
    for (index, field) in Field::ALL.into_iter().enumerate() {
        if index > 0 {
            expect(text, SPACE)?;
        }
        let read = number(text)?;
        field.check(read.value).map_err(|error| error.at(read.place))?;
        numbers[index] = read;
    }
    let header = first_line::to_header(numbers)?;
    // What fits no subtask breaks a limit of the last, which is the widest but for K above N.
    let subtask = subtask.or_else(|| Subtask::fitting(header).next()).unwrap_or(Subtask::ALL[5]);
    if let Some(field) = subtask.misfit(header) {
        return Err(subtask.explain(field, header).at(numbers[field as usize].place));
    }
    expect(text, NEWLINE)?;
    Ok(header)
}

fn read_positions(text: &mut Text<'_>, header: Header) -> Result<(), Error> {
    let (cpu, mut tally, mut block) = (Cpu::detect(), Tally::strict(header), Block::default());
    // A block starts with a space, and the first position has none.
    read_position(text, &mut tally)?;
    parallel::read(text, &mut tally, Split::DEFAULT, cpu, &mut |_| Ok(()))?;
    while tally.missing() > 0 {
        let bytes = scan::whole_numbers(text.buffered());
        if block.scan(bytes, cpu)? && tally.admit_block(&mut block) {
            text.skip_buffered(block.extent());
            continue;
        }
        let end = text.offset() + bytes.len() as u64;
        while tally.missing() > 0 && text.offset() <= end {
            read_position(text, &mut tally)?;
        }
    }
    if text.peek()? == SPACE && text.byte(1)?.is_some_and(|byte| byte.is_ascii_digit()) {
        text.consume(SPACE);
        return Err(wrong_count(header, "more positions than that").at(text.place()));
    }
    expect(text, NEWLINE)?;
    expect(text, Symbol::End)
}

fn read_position(text: &mut Text<'_>, tally: &mut Tally) -> Result<(), Error> {
    if matches!(text.peek()?, NEWLINE | Symbol::End) {
        let found = format!("{} on line 2", counted(tally.count(), "position"));
        return Err(wrong_count(tally.header(), &found).at(text.place()));
    }
    if tally.count() > 0 {
        expect(text, SPACE)?;
    }
    let Number { value, place } = number(text)?;
    tally.admit(value).map(drop).map_err(|error| error.at(place))
}

fn number(text: &mut Text<'_>) -> Result<Number, Error> {
    let (place, first) = (text.place(), text.peek()?);
    match lexer::digits(text, place)? {
        (_, 0) => Err(unexpected("a digit", first, place)),
        (_, 2..) if first == Symbol::Char('0') => {
            Err(Error::new(ErrorKind::Syntax, "this number has a leading zero").at(place))
        }
        (value, _) => Ok(Number { value, place }),
    }
}

fn expect(text: &mut Text<'_>, wanted: Symbol) -> Result<(), Error> {
    let found = text.peek()?;
    if found != wanted {
        return Err(unexpected(&wanted.to_string(), found, text.place()));
    }
    text.consume(found);
    Ok(())
}

fn unexpected(wanted: &str, found: Symbol, place: Place) -> Error {
    let error = Error::new(ErrorKind::Syntax, format!("expected {wanted}, but found {found}"));
    match found {
        Symbol::Char('\r') => error.with_help("end lines with LF alone"),
        Symbol::Char('\u{FEFF}') | Symbol::Byte(0xFE | 0xFF) => {
            error.with_help("save the file as ASCII, with no byte-order mark")
        }
        Symbol::End => error.with_help("an input is two lines, and each ends with a newline"),
        _ => error,
    }
    .at(place)
}
