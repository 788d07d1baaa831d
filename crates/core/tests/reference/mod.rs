//! `docs/input.md` as a slow, simple program, and a check that the reader agrees with it.
//! The property tests and the fuzz target share this file.

use std::{io::Read, ops::Range};

use boxes_core::{Cpu, Reader};

/// N, K, L and the positions.
type Parsed = (u64, u64, u64, Vec<u32>);

/// The word that holds the first fault.
#[derive(Clone, Debug)]
struct Fault {
    line: u64,
    columns: Range<u64>,
}

#[derive(Clone, Copy)]
struct Glyph {
    c: char,
    line: u64,
    column: u64,
}

fn decode(bytes: &[u8]) -> String {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, odd) = rest.as_chunks();
        let units: Vec<_> = pairs.iter().map(|&pair| unit(pair)).collect();
        let cut_pair = units.last().is_some_and(|unit| (0xD800..0xDC00).contains(unit));
        String::from_utf16_lossy(&units) + if odd.is_empty() || cut_pair { "" } else { "\u{FFFD}" }
    };
    let legacy = |byte: &u8| match byte {
        0xA0 => '\u{A0}',
        0xC0.. => 'ü',
        _ => '?',
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => (bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).utf8_chunks())
            .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)))
            .collect(),
    }
}

fn separates(c: char) -> bool {
    c.is_whitespace() || ",;[]{}()\u{180E}\u{200B}\u{2060}\u{FEFF}".contains(c)
}

fn fault(word: &[Glyph]) -> Fault {
    Fault { line: word[0].line, columns: word[0].column..word[0].column + word.len() as u64 }
}

/// The text below the titles.
fn body(text: &str) -> Result<Vec<Glyph>, Fault> {
    let (mut body, mut titles, mut started) = (Vec::new(), 0, false);
    for (text, line) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
        let glyphs = text.chars().chain(['\n']).zip(1..);
        let glyphs: Vec<_> = glyphs
            .map(|(c, column)| Glyph { c, line, column })
            .skip_while(|g| separates(g.c))
            .collect();
        let Some(first) = glyphs.first() else { continue };
        if !started && (first.c == '#' || first.c.is_alphabetic()) {
            titles += 1;
            if titles > 10 || glyphs.len() > 1_001 || text.contains('\0') {
                return Err(fault(&glyphs));
            }
        } else {
            started = true;
            body.extend(glyphs);
        }
    }
    while body.pop_if(|g| separates(g.c) || g.c == '\x1A').is_some() {}
    Ok(body)
}

fn number(word: &[Glyph]) -> Result<u64, Fault> {
    let text: String = word.iter().map(|g| g.c).collect();
    let short = text.trim_start_matches('+').len() <= 64;
    text.parse().ok().filter(|_| short).ok_or_else(|| fault(word))
}

/// `Err(None)` is an input with no numbers, whose fault has no word.
fn parse(bytes: &[u8]) -> Result<Parsed, Option<Fault>> {
    let body = body(&decode(bytes))?;
    let words: Vec<_> =
        body.split(|g| separates(g.c)).flat_map(|w| w.chunk_by(|_, b| b.c != '\x1A')).collect();
    let after = |word: &[Glyph]| {
        let Fault { line, columns } = fault(word);
        Fault { line, columns: columns.end..columns.end + 1 }
    };
    let first = words.first().ok_or(None)?;
    let on_line = words.iter().take_while(|word| word[0].line == first[0].line);
    let wanted = if number(first)? == 0 { 4 } else { 3 };
    let head = on_line.take(wanted).map(|word| number(word)).collect::<Result<Vec<_>, _>>()?;
    let &[.., n, k, l] = &head[..] else { return Err(Some(after(words[head.len() - 1]))) };
    for (index, (value, most)) in
        [(n, 1_000_000_000), (k, u64::MAX), (l, (1 << 31) - 1)].iter().enumerate()
    {
        if !(1..=*most).contains(value) {
            return Err(Some(fault(words[head.len() - 3 + index])));
        }
    }
    let mut positions = Vec::new();
    for word in &words[head.len()..] {
        let last = u128::from(positions.last().copied().unwrap_or(0_u32));
        let position = u128::from(number(word)?) + if head.len() == 4 { last } else { 0 };
        if position < last || position >= l.into() || positions.len() as u64 == n {
            return Err(Some(fault(word)));
        }
        positions.push(position as u32);
    }
    if (positions.len() as u64) < n {
        return Err(Some(after(words[words.len() - 1])));
    }
    Ok((n, k, l, positions))
}

/// Hands out bytes in reads of the given sizes, over and over.
struct Dribble<'a> {
    bytes: &'a [u8],
    sizes: std::iter::Cycle<std::slice::Iter<'a, usize>>,
}

impl Read for Dribble<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let size = self.sizes.next().map_or(buffer.len(), |&size| size.min(buffer.len()));
        self.bytes.read(&mut buffer[..size])
    }
}

/// Panics unless every CPU path reads `bytes` as the reference does, both whole and in reads of
/// `sizes`. Returns whether the input was valid.
pub(crate) fn check(bytes: &[u8], sizes: &[usize]) -> bool {
    let expected = parse(bytes);
    let mut first_message = None;
    for &cpu in Cpu::available() {
        for sizes in [&[], sizes] {
            let source = Dribble { bytes, sizes: sizes.iter().cycle() };
            match (Reader::new("input", source, cpu).and_then(Reader::collect), &expected) {
                (Ok(read), Ok((n, k, l, positions))) => {
                    assert_eq!(read.header().to_string(), format!("{n} {k} {l}"), "{cpu}");
                    assert_eq!(read.positions(), positions, "{cpu}");
                }
                (Err(error), Err(fault)) => {
                    let place = error.place().expect("a fault in the text has a place");
                    if let Some(Fault { line, columns }) = fault {
                        let inside = place.line == *line && columns.contains(&place.column);
                        assert!(inside, "{cpu}: {error}, but the fault is at {fault:?}");
                    }
                    let message = error.to_string();
                    assert_eq!(&message, first_message.get_or_insert(message.clone()), "{cpu}");
                }
                (read, _) => panic!("{cpu}: read {read:?}, but expected {expected:?}"),
            }
        }
    }
    expected.is_ok()
}
