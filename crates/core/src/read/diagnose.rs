//! Looks past a fault in the positions, to name its likely cause.

use super::{lexer::Lexer, tally::Tally};
use crate::{Error, ErrorKind, counted, instance::wrong_count};

/// How many more numbers to count in a stream, which may never end. A file is counted to its end.
const STREAM_CENSUS: u64 = 1_000_000;

const ONE_TEST: &str = "keep one test to a file, with nothing after its positions";
const THOUSANDS: &str = "a thousands separator may be the cause: 1,000 reads as 1 and 000";

/// The numbers that follow a fault.
struct Census {
    count: u64,
    /// Whether the count reached the end of the input.
    complete: bool,
    /// How many of them stand on the line where the count began.
    on_first_line: u64,
}

impl Census {
    fn take(lexer: &mut Lexer<'_>) -> Self {
        let limit = if lexer.text().file().is_some() { u64::MAX } else { STREAM_CENSUS };
        let line = lexer.gap_start().line;
        let mut census = Self { count: 0, complete: false, on_first_line: 0 };
        while census.count < limit
            && let Ok(next) = lexer.number()
        {
            let Some(number) = next else { return Self { complete: true, ..census } };
            census.on_first_line += u64::from(number.place.line == line);
            census.count += 1;
        }
        census
    }

    /// All the positions, given that `before` came before the count.
    fn positions(&self, before: usize) -> String {
        let bound = if self.complete { "" } else { "at least " };
        format!("{bound}{}", counted(before as u64 + self.count, "position"))
    }
}

/// The input ended early.
pub(super) fn too_few(lexer: &Lexer<'_>, tally: &Tally) -> Error {
    let found = format!("only {}", counted(tally.count(), "position"));
    let error = wrong_count(tally.header(), &found).at(lexer.gap_start());
    let error = error.with_help("the file may be cut short, or N may be wrong");
    add_hints(error, lexer, tally.compressed())
}

/// Checks that nothing but separators follows the last position.
pub(super) fn expect_end(lexer: &mut Lexer<'_>, tally: &Tally) -> Result<(), Error> {
    let last_line = lexer.gap_start().line;
    let extra = match lexer.number() {
        Ok(None) => return Ok(()),
        Ok(Some(number)) => number,
        Err(error) if error.kind() == ErrorKind::Syntax => return Err(error.with_help(ONE_TEST)),
        Err(error) => return Err(error),
    };
    let rest = Census::take(lexer);
    let error = wrong_count(tally.header(), &rest.positions(tally.count() + 1)).at(extra.place);
    // A new line that holds a K and an L, with as many numbers after them as its N asks for.
    let second_test =
        extra.place.line > last_line && rest.on_first_line >= 2 && rest.count - 2 >= extra.value;
    let help = if second_test {
        format!("a second test seems to start here; {ONE_TEST}")
    } else {
        "this is the first number too many; the first line is N K L".to_owned()
    };
    Err(add_hints(error.with_help(help), lexer, tally.compressed()))
}

/// A position is out of range or out of order. A thousands separator usually shows in this way
/// first, so if one may be present, the rest is counted to see whether the count is off too.
pub(super) fn bad_position(error: Error, lexer: &mut Lexer<'_>, tally: &Tally) -> Error {
    let error = add_compressed_hint(error, tally.compressed());
    let comma_follows = lexer.text().buffered().starts_with(b",");
    if !lexer.saw_thousands() && !comma_follows {
        return error;
    }
    let rest = Census::take(lexer);
    if !lexer.saw_thousands() || rest.count < tally.missing() as u64 {
        return error;
    }
    let count = wrong_count(tally.header(), &rest.positions(tally.count() + 1));
    error.with_help(format!("{count}; {THOUSANDS}"))
}

/// Adds the ways in which the input may have been read otherwise than it was meant.
pub(super) fn add_hints(error: Error, lexer: &Lexer<'_>, compressed: bool) -> Error {
    let error = add_compressed_hint(error, compressed);
    if lexer.saw_thousands() { error.with_help(THOUSANDS) } else { error }
}

fn add_compressed_hint(error: Error, compressed: bool) -> Error {
    let hint = "the input starts with 0, so it was read as 0 N K L and then differences";
    if compressed { error.with_help(hint) } else { error }
}
