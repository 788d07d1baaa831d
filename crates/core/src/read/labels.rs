//! A first line in the form `N=3 K=2 L=8` or `delivery(3, 2, 8, [1, 2, 5])`, which starts like a
//! title.

use super::{
    lexer::{LONGEST_NUMBER, Number, Title, is_separator},
    text::Symbol,
};
use crate::{Error, ErrorKind, Place, header::Field};

/// What may name the positions, as in `p = [1, 2, 5]`.
const POSITIONS: [&str; 4] = ["p", "pos", "position", "positions"];

/// What the titles so far have named.
#[derive(Default)]
pub(super) struct Labels {
    /// N, K and L, each with the error that it is if it is not plain digits.
    values: [Option<Result<Number, Error>>; 3],
    /// The numbers that follow them on such a line.
    pub(super) positions: Vec<Number>,
    /// The titles that named something.
    pub(super) lines: usize,
}

impl Labels {
    /// Takes in a title. Only labels at its very start count.
    pub(super) fn read(&mut self, title: &Title) {
        let words = words(title);
        let mut rest = &words[..];
        while let [name, sign, value, after @ ..] = rest
            && let Some(field) = Field::ALL.into_iter().find(|f| name.is(&f.letter().to_string()))
            && sign.is_sign()
            && value.text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
        {
            let groups = after.iter().take_while(|word| word.is_thousands).count();
            let plain = value.number().filter(|_| groups == 0);
            self.values[field as usize] = Some(plain.ok_or_else(|| not_plain(field, value.place)));
            rest = &after[groups..];
        }
        if self.values().is_some() {
            if let [name, sign, after @ ..] = rest
                && sign.is_sign()
                && POSITIONS.iter().any(|label| name.is(label))
            {
                rest = after;
            }
            self.positions.extend(
                rest.iter().map(Word::number).collect::<Option<Vec<_>>>().into_iter().flatten(),
            );
        }
        self.lines += usize::from(rest.len() < words.len());
    }

    /// N, K and L, if all three are named.
    pub(super) fn values(&self) -> Option<[Result<Number, Error>; 3]> {
        let [teams, capacity, sections] = self.values.clone();
        Some([teams?, capacity?, sections?])
    }
}

/// The arguments of a call of the statement's function.
pub(super) struct Call {
    pub(super) first_line: [Number; 3],
    pub(super) positions: Vec<Number>,
    /// If its bracket does not close on its line, more positions follow.
    pub(super) is_closed: bool,
}

impl Call {
    /// The call in a title, if it has one with numbers alone.
    pub(super) fn find(title: &Title) -> Option<Self> {
        let opening: Vec<char> = "delivery(".chars().collect();
        let start =
            title.text.windows(opening.len()).position(|text| text == opening)? + opening.len();
        let text: Vec<char> =
            title.text[start..].iter().copied().take_while(|&c| c != ')').collect();
        let is_closed = start + text.len() < title.text.len();
        let place = Place { column: title.place.column + start as u64, ..title.place };
        let numbers: Vec<Number> =
            words(&Title { text, place }).iter().map(Word::number).collect::<Option<_>>()?;
        let (&first_line, positions) = numbers.split_first_chunk()?;
        Some(Self { first_line, positions: positions.to_vec(), is_closed })
    }
}

/// The numbers with which a title ends.
pub(super) fn last_numbers(title: &Title) -> Vec<Number> {
    let words = words(title);
    let start = words.iter().rposition(|word| word.number().is_none()).map_or(0, |at| at + 1);
    words[start..].iter().filter_map(Word::number).collect()
}

fn not_plain(field: Field, place: Place) -> Error {
    Error::new(ErrorKind::Syntax, format!("{} must be written in digits alone", field.letter()))
        .with_help("write 1000000, not 1e6 or 1,000,000")
        .at(place)
}

/// A sign, or the text between signs and separators.
struct Word {
    text: String,
    place: Place,
    /// Whether it is three digits straight after a comma.
    is_thousands: bool,
}

impl Word {
    fn is(&self, name: &str) -> bool {
        self.text.eq_ignore_ascii_case(name)
    }

    fn is_sign(&self) -> bool {
        self.text == "=" || self.text == ":"
    }

    fn number(&self) -> Option<Number> {
        let digits = Some(self.text.trim_start_matches('+')).filter(|d| d.len() <= LONGEST_NUMBER);
        Some(Number { value: digits.and(self.text.parse().ok())?, place: self.place })
    }
}

fn words(title: &Title) -> Vec<Word> {
    let separates = |c: char| is_separator(Symbol::Char(c));
    let stands_alone = |c: char| separates(c) || c == '=' || c == ':';
    let (mut words, mut place, mut after_comma) = (Vec::new(), title.place, false);
    for letters in title.text.chunk_by(|&a, &b| !stands_alone(a) && !stands_alone(b)) {
        if !separates(letters[0]) {
            let is_thousands =
                after_comma && letters.len() == 3 && letters.iter().all(char::is_ascii_digit);
            words.push(Word { text: letters.iter().collect(), place, is_thousands });
        }
        after_comma = letters == [','];
        place.column += letters.len() as u64;
    }
    words
}
