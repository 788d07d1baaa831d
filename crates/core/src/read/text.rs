//! Buffered characters, and the line and column of the next one.

use std::{
    fmt,
    io::{self, Read},
    mem,
};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::input::{RegularFile, Source};
use crate::{Error, Place};

/// The buffer starts small, as fresh pages would be most of the cost of a small input.
const FIRST_BUFFER: usize = 1 << 10;
/// It grows while reads fill it, up to a size that stays in the second-level cache.
const LARGEST_BUFFER: usize = 1 << 17;

/// What comes next in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Char(char),
    /// A byte that is not part of valid UTF-8.
    Byte(u8),
    End,
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Char(' ') => f.write_str("a space"),
            Self::Char('\t') => f.write_str("a tab"),
            Self::Char('\n') => f.write_str("the end of the line"),
            Self::Char('\r') => f.write_str("a carriage return"),
            Self::Char(c) if c.is_ascii_graphic() || c.is_alphanumeric() => write!(f, "'{c}'"),
            Self::Char(c) if c.is_ascii() => write!(f, "the byte 0x{:02X}", u32::from(c)),
            Self::Char(c) => write!(f, "the character U+{:04X}", u32::from(c)),
            Self::Byte(byte) => write!(f, "the byte 0x{byte:02X}"),
            Self::End => f.write_str("the end of the input"),
        }
    }
}

/// The size of a stretch of ASCII that neither starts nor ends inside a CRLF.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Extent {
    pub(super) bytes: u64,
    pub(super) line_ends: u64,
    /// The bytes after the last line end, or all of them if there is none.
    pub(super) last_line: u64,
}

impl Extent {
    /// This stretch followed by `next`.
    pub(super) fn then(self, next: Self) -> Self {
        Self {
            bytes: self.bytes + next.bytes,
            line_ends: self.line_ends + next.line_ends,
            last_line: next.last_line + if next.line_ends == 0 { self.last_line } else { 0 },
        }
    }
}

pub(super) struct Text<'a> {
    source: Source<'a>,
    /// `buffer[start..end]` is read but not yet consumed.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// A terminal reports its end only once, so it must be remembered.
    ended: bool,
    offset: u64,
    place: Place,
    after_carriage_return: bool,
}

impl<'a> Text<'a> {
    pub(super) fn new(source: Source<'a>) -> Self {
        Self {
            source,
            buffer: vec![0; FIRST_BUFFER],
            start: 0,
            end: 0,
            ended: false,
            offset: 0,
            place: Place { line: 1, column: 1 },
            after_carriage_return: false,
        }
    }

    /// Drops the UTF-8 byte-order mark that comes next. It takes up no column.
    pub(super) fn drop_byte_order_mark(&mut self) {
        self.start += '\u{FEFF}'.len_utf8();
    }

    /// From here on, reads this encoding, less its byte-order mark.
    pub(super) fn decode(&mut self, encoding: &'static Encoding) {
        let rest = mem::replace(&mut self.source, Source::Stream(Box::new(io::empty())));
        let whole = io::Cursor::new(self.buffered().to_vec()).chain(rest);
        let decoder = DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(whole);
        (self.source, self.start) = (Source::Stream(Box::new(decoder)), self.end);
    }

    pub(super) fn place(&self) -> Place {
        self.place
    }

    /// The number of bytes consumed.
    pub(super) fn offset(&self) -> u64 {
        self.offset
    }

    /// The bytes that can be consumed without another read.
    pub(super) fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    /// The byte that lies `ahead` bytes after the next. `ahead` is far less than a buffer.
    #[inline]
    pub(super) fn byte(&mut self, ahead: usize) -> Result<Option<u8>, Error> {
        while self.start + ahead >= self.end {
            if self.ended {
                return Ok(None);
            }
            self.refill()?;
        }
        Ok(Some(self.buffer[self.start + ahead]))
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Result<Symbol, Error> {
        match self.byte(0)? {
            None => Ok(Symbol::End),
            Some(byte) if byte.is_ascii() => Ok(Symbol::Char(byte.into())),
            Some(lead) => self.peek_past_ascii(lead),
        }
    }

    fn peek_past_ascii(&mut self, lead: u8) -> Result<Symbol, Error> {
        let len = (lead.leading_ones() as usize).min(4);
        self.byte(len - 1)?;
        let decoded = self.buffered().get(..len).and_then(|bytes| str::from_utf8(bytes).ok());
        Ok(decoded.and_then(|text| text.chars().next()).map_or(Symbol::Byte(lead), Symbol::Char))
    }

    /// Consumes the symbol that [`peek`](Self::peek) has just returned.
    #[inline]
    pub(super) fn consume(&mut self, symbol: Symbol) {
        let len = match symbol {
            Symbol::Char(c) => c.len_utf8(),
            Symbol::Byte(_) => 1,
            Symbol::End => return,
        };
        self.start += len;
        self.offset += len as u64;
        match symbol {
            Symbol::Char('\n') if self.after_carriage_return => {}
            Symbol::Char('\n' | '\r') => {
                self.place = Place { line: self.place.line + 1, column: 1 }
            }
            _ => self.place.column += 1,
        }
        self.after_carriage_return = symbol == Symbol::Char('\r');
    }

    /// Consumes a stretch of the buffered bytes.
    pub(super) fn skip_buffered(&mut self, extent: Extent) {
        self.start += extent.bytes as usize;
        self.advance(extent);
    }

    /// The regular file being read, if it is one, and the offset in it of the next symbol.
    pub(super) fn file(&self) -> Option<(&RegularFile, u64)> {
        match &self.source {
            Source::File(file) => Some((file, file.next - self.buffered().len() as u64)),
            Source::Stream(_) => None,
        }
    }

    /// Consumes a stretch that was read straight from the [`file`](Self::file).
    pub(super) fn skip_in_file(&mut self, extent: Extent) {
        let buffered = self.buffered().len() as u64;
        if let Source::File(file) = &mut self.source {
            file.next = file.next - buffered + extent.bytes;
            (self.start, self.ended) = (self.end, false);
            self.advance(extent);
        }
    }

    fn advance(&mut self, extent: Extent) {
        self.offset += extent.bytes;
        self.place.line += extent.line_ends;
        let line_start = if extent.line_ends == 0 { self.place.column } else { 1 };
        self.place.column = line_start + extent.last_line;
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Error> {
        let was_full = self.end == self.buffer.len();
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        if was_full {
            self.buffer.resize(LARGEST_BUFFER.min(4 * self.buffer.len()), 0);
        }
        match self.source.read(&mut self.buffer[self.end..]) {
            Ok(0) => self.ended = true,
            Ok(count) => self.end += count,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(Error::io("cannot read it", &error)),
        }
        Ok(())
    }
}
