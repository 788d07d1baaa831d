//! Numbers, separators, comments and titles, a character at a time.

use std::collections::VecDeque;

use super::{
    scan::is_plain_separator,
    text::{Symbol, Text},
};
use crate::{Error, ErrorKind, Place, grouped};

// These limits make an endless input stop by itself.
/// The most digits of a number, leading zeros included.
pub(super) const LONGEST_NUMBER: usize = 64;
/// The most characters of a title line.
const LONGEST_TITLE: usize = 1_000;
/// The most bytes of separators and comments in a row. No block that is scanned at once is this long.
pub(super) const LONGEST_GAP: u64 = 1 << 20;

/// The end-of-file mark of DOS, which `copy` on Windows still appends.
const CTRL_Z: Symbol = Symbol::Char('\x1A');
/// The non-breaking space of Windows-1252. No UTF-8 character starts with this byte.
const LEGACY_SPACE: Symbol = Symbol::Byte(0xA0);
const QUOTE: Symbol = Symbol::Char('"');
const COMMENT: Symbol = Symbol::Char('#');

#[derive(Clone, Copy, Debug)]
pub(super) struct Number {
    pub(super) value: u64,
    pub(super) place: Place,
}

/// A line of text above the numbers.
pub(super) struct Title {
    pub(super) text: Vec<char>,
    pub(super) place: Place,
}

/// How far to look for the next number.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    ThisLine,
    AnyLine,
    /// Any line, but not past a comment: above the numbers, that is a title.
    AnyTitle,
}

pub(super) struct Lexer<'a> {
    text: Text<'a>,
    /// The offset and the place just after the last number or title.
    gap: (u64, Place),
    saw_thousands: bool,
    /// Numbers that were read ahead, and are to be handed out again.
    unread: VecDeque<Number>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: Text<'a>) -> Self {
        Self {
            gap: (text.offset(), text.place()),
            text,
            saw_thousands: false,
            unread: VecDeque::new(),
        }
    }

    pub(super) fn text(&mut self) -> &mut Text<'a> {
        &mut self.text
    }

    /// Records that a number ends here.
    pub(super) fn mark_gap(&mut self) {
        self.gap = (self.text.offset(), self.text.place());
    }

    /// The place just after the last number.
    pub(super) fn gap_start(&self) -> Place {
        self.gap.1
    }

    /// Whether two numbers so far could be the halves of one, as in `1,000`.
    pub(super) fn saw_thousands(&self) -> bool {
        self.saw_thousands
    }

    /// The next number, or `None` at the end of the input.
    pub(super) fn number(&mut self) -> Result<Option<Number>, Error> {
        match self.unread.pop_front() {
            None => self.next_number(Reach::AnyLine),
            unread => Ok(unread),
        }
    }

    /// Makes these the next numbers.
    pub(super) fn unread(&mut self, numbers: impl IntoIterator<Item = Number>) {
        self.unread.extend(numbers);
    }

    /// Whether no number is left.
    pub(super) fn is_at_end(&mut self) -> Result<bool, Error> {
        Ok(self.skip_gap(Reach::AnyLine)? == Symbol::End)
    }

    pub(super) fn has_unread(&self) -> bool {
        !self.unread.is_empty()
    }

    /// The next number, or `None` at the end of the line.
    pub(super) fn number_on_this_line(&mut self) -> Result<Option<Number>, Error> {
        self.next_number(Reach::ThisLine)
    }

    /// The next line that is not blank, if it is a title.
    pub(super) fn title(&mut self) -> Result<Option<Title>, Error> {
        let is_title = match self.skip_gap(Reach::AnyTitle)? {
            QUOTE => self.text.byte(1)?.is_some_and(|byte| byte.is_ascii_alphabetic()),
            Symbol::Char(first) => first == '#' || first.is_alphabetic(),
            // The letters of the Windows code pages.
            Symbol::Byte(first) => first >= 0xC0,
            Symbol::End => false,
        };
        if !is_title {
            return Ok(None);
        }
        let (mut text, start) = (Vec::new(), self.text.place());
        for _ in 0..=LONGEST_TITLE {
            match self.text.peek()? {
                Symbol::End | Symbol::Char('\n' | '\r') => {
                    self.mark_gap();
                    return Ok(Some(Title { text, place: start }));
                }
                nul @ Symbol::Char('\0') => return Err(stray(nul, self.text.place())),
                symbol => {
                    self.text.consume(symbol);
                    text.push(match symbol {
                        Symbol::Char(c) => c,
                        LEGACY_SPACE => ' ',
                        _ => char::REPLACEMENT_CHARACTER,
                    });
                }
            }
        }
        let cause = format!("a title line may have {} characters at most", grouped(LONGEST_TITLE));
        Err(Error::new(ErrorKind::Length, cause).at(start))
    }

    fn next_number(&mut self, reach: Reach) -> Result<Option<Number>, Error> {
        let joined = matches!(
            self.text.peek()?,
            Symbol::Char(',' | '\u{A0}' | '\u{2009}' | '\u{202F}') | LEGACY_SPACE
        );
        let first = self.skip_gap(reach)?;
        let (place, quoted) = (self.text.place(), first == QUOTE);
        if first == Symbol::End {
            return Ok(None);
        } else if quoted {
            self.text.consume(QUOTE);
        }
        self.skip_sign(place)?;
        let (value, digits) = digits(&mut self.text, place)?;
        if quoted {
            self.close_quote(place)?;
        }
        self.check_ending(place)?;
        let adjacent = Place { column: self.gap.1.column + 1, ..self.gap.1 } == place;
        self.saw_thousands |= joined && adjacent && digits == 3 && !quoted;
        self.mark_gap();
        Ok(Some(Number { value, place }))
    }

    /// Goes on to the first digit of the number at `place`.
    fn skip_sign(&mut self, place: Place) -> Result<(), Error> {
        let first = self.text.peek()?;
        match first {
            Symbol::Char('0'..='9') => Ok(()),
            Symbol::Char(sign @ ('+' | '-' | '−' | '.')) => {
                self.text.consume(first);
                match (sign, self.digit_at(0)?) {
                    (_, false) => Err(stray(first, place)),
                    ('+', true) => Ok(()),
                    ('.', true) => Err(fraction(place)),
                    _ => {
                        let cause = "this number is negative, but no number of an input can be";
                        Err(Error::new(ErrorKind::Range, cause).at(place))
                    }
                }
            }
            _ => Err(stray(first, place)),
        }
    }

    /// Quotes hold one number and nothing else, so `"1,000"` is never read as two.
    fn close_quote(&mut self, start: Place) -> Result<(), Error> {
        if self.text.peek()? == QUOTE {
            self.text.consume(QUOTE);
            return Ok(());
        }
        self.check_ending(start)?;
        Err(Error::new(ErrorKind::Syntax, "these quotes do not close after one whole number")
            .with_help("quote each number on its own, with no thousands separator: \"1000\"")
            .at(start))
    }

    /// Checks that a separator follows the digits of the number at `start`.
    fn check_ending(&mut self, start: Place) -> Result<(), Error> {
        let next = self.text.peek()?;
        if is_separator(next) || matches!(next, Symbol::End | CTRL_Z | COMMENT) {
            return Ok(());
        }
        Err(match next {
            Symbol::Char('.') if self.digit_at(1)? => fraction(start),
            Symbol::Char('e' | 'E' | '^')
                if matches!(self.text.byte(1)?, Some(b'0'..=b'9' | b'+' | b'-')) =>
            {
                Error::new(ErrorKind::Syntax, "this number has an exponent, which is not allowed")
                    .with_help("write all of its digits: 1000000000, not 1e9")
                    .at(start)
            }
            _ => stray(next, self.text.place()),
        })
    }

    fn digit_at(&mut self, ahead: usize) -> Result<bool, Error> {
        Ok(self.text.byte(ahead)?.is_some_and(|byte| byte.is_ascii_digit()))
    }

    /// Whether the next `mark` is the first of three, as in a Markdown fence.
    fn starts_fence(&mut self, mark: u8) -> Result<bool, Error> {
        Ok(self.text.byte(1)? == Some(mark) && self.text.byte(2)? == Some(mark))
    }

    /// Skips separators, comments, empty quotes and fences, and returns what follows them; `End` if
    /// nothing within reach does.
    fn skip_gap(&mut self, reach: Reach) -> Result<Symbol, Error> {
        let (mut ctrl_z, mut in_comment, mut after_space) = (None, false, false);
        let mut fence = None;
        loop {
            let symbol = self.text.peek()?;
            in_comment |= symbol == COMMENT && reach != Reach::AnyTitle;
            in_comment &= !matches!(symbol, Symbol::Char('\n' | '\r'));
            match (symbol, ctrl_z) {
                (Symbol::End, _) => return Ok(symbol),
                (Symbol::Char('\n' | '\r'), None) if reach == Reach::ThisLine => {
                    return Ok(Symbol::End);
                }
                _ if in_comment => {}
                (CTRL_Z, _) => ctrl_z = ctrl_z.or(Some(self.text.place())),
                _ if is_separator(symbol) => {}
                (QUOTE, _) if self.text.byte(1)? == Some(b'"') => self.text.consume(QUOTE),
                // With no spaces round it, a slash may be a fraction's.
                (Symbol::Char('/'), _) if after_space && self.text.byte(1)? == Some(b' ') => {}
                (Symbol::Char(mark @ ('`' | '~')), _)
                    if fence == Some(symbol) || self.starts_fence(mark as u8)? =>
                {
                    fence = Some(symbol);
                }
                (_, Some(place)) => return Err(stray(CTRL_Z, place)),
                (_, None) => return Ok(symbol),
            }
            self.text.consume(symbol);
            (after_space, fence) =
                (symbol == Symbol::Char(' '), fence.filter(|&mark| mark == symbol));
            if self.text.offset() - self.gap.0 > LONGEST_GAP {
                let cause = format!(
                    "over {} bytes of blank space or comments follow",
                    grouped(LONGEST_GAP)
                );
                return Err(Error::new(ErrorKind::Length, cause).at(self.gap.1));
            }
        }
    }
}

/// Consumes the digits of the number at `start`, and returns their value and their count.
pub(super) fn digits(text: &mut Text<'_>, start: Place) -> Result<(u64, usize), Error> {
    let (mut value, mut count) = (0_u64, 0);
    while let Some(digit @ b'0'..=b'9') = text.byte(0)? {
        if count == LONGEST_NUMBER {
            let cause = format!("a number may have {LONGEST_NUMBER} digits at most");
            return Err(Error::new(ErrorKind::Length, cause).at(start));
        }
        let next = value.checked_mul(10).and_then(|tens| tens.checked_add((digit - b'0').into()));
        value = next.ok_or_else(|| {
            let cause = "this number is too large: it does not fit in 64 bits";
            Error::new(ErrorKind::Range, cause).at(start)
        })?;
        count += 1;
        text.consume(Symbol::Char(digit.into()));
    }
    Ok((value, count))
}

#[inline]
pub(super) fn is_separator(symbol: Symbol) -> bool {
    match symbol {
        LEGACY_SPACE => true,
        Symbol::Char(c) => crate::is_space(c) || u8::try_from(c).is_ok_and(is_plain_separator),
        _ => false,
    }
}

fn fraction(start: Place) -> Error {
    Error::new(ErrorKind::Syntax, "this number is a fraction, but every number must be whole")
        .with_help("write it with no decimal point and no thousands separator")
        .at(start)
}

fn stray(symbol: Symbol, place: Place) -> Error {
    let cause = format!("expected a digit or a separator, but found {symbol}");
    let error = Error::new(ErrorKind::Syntax, cause).at(place);
    match symbol {
        Symbol::Char('\0') => {
            error.with_help("this may be binary, or in a wide encoding; save it as UTF-8")
        }
        Symbol::Char('"' | '\'') => {
            error.with_help("write a number bare, or on its own between double quotes")
        }
        _ => error,
    }
}
