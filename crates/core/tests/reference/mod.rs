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
    c.is_whitespace() || ",;[]{}()\u{180E}\u{200B}\u{200C}\u{200D}\u{2060}\u{FEFF}".contains(c)
}

fn fault(word: &[Glyph]) -> Fault {
    Fault { line: word[0].line, columns: word[0].column..word[0].column + word.len() as u64 }
}

fn spelled(word: &[Glyph]) -> String {
    word.iter().map(|g| g.c).collect()
}

/// Drops separators, empty quotes and fences from the front.
fn trimmed(glyphs: &[Glyph]) -> &[Glyph] {
    match glyphs {
        [first, rest @ ..] if separates(first.c) => trimmed(rest),
        [Glyph { c: '"', .. }, Glyph { c: '"', .. }, rest @ ..] => trimmed(rest),
        [a, b, c, ..] if "`~".contains(a.c) && [b.c, c.c] == [a.c; 2] => {
            trimmed(&glyphs[glyphs.iter().take_while(|g| g.c == a.c).count()..])
        }
        _ => glyphs,
    }
}

type Word = Vec<Glyph>;

/// The titles, and the words below them.
fn split(text: &str) -> Result<(Vec<Vec<Glyph>>, Vec<Word>), Fault> {
    let (mut titles, mut body) = (Vec::new(), Vec::new());
    for (text, line) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
        let glyphs: Vec<_> =
            text.chars().zip(1..).map(|(c, column)| Glyph { c, line, column }).collect();
        let mut blanked = glyphs.clone();
        for (three, index) in glyphs.windows(3).zip(1..) {
            if spelled(three) == " / " {
                blanked[index].c = ' ';
            }
        }
        let (whole, glyphs) = (&glyphs, trimmed(&blanked));
        let is_title = match glyphs {
            [Glyph { c: '"', .. }, second, ..] => second.c.is_ascii_alphabetic(),
            [first, ..] => first.c == '#' || first.c.is_alphabetic(),
            [] => false,
        };
        if body.is_empty() && is_title {
            titles.push(whole[whole.len() - glyphs.len()..].to_vec());
            if titles.len() > 10 || glyphs.len() > 1_000 || text.contains('\0') {
                return Err(fault(glyphs));
            }
        } else {
            let uncommented = glyphs.split(|g| g.c == '#').next().unwrap();
            let words = uncommented.split(|g| separates(g.c));
            let words = words.flat_map(|w| w.chunk_by(|a, b| a.c != '\x1A' && b.c != '\x1A'));
            body.extend(words.map(trimmed).filter(|word| !word.is_empty()).map(<[_]>::to_vec));
        }
    }
    while body.pop_if(|word| word[0].c == '\x1A').is_some() {}
    Ok((titles, body))
}

fn number(word: &[Glyph]) -> Result<u64, Fault> {
    let text = spelled(word);
    let text = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(&text);
    let short = text.trim_start_matches('+').len() <= 64;
    text.parse().ok().filter(|_| short).ok_or_else(|| fault(word))
}

/// The words that titles such as `N=3 K=2 L=8` give for N, K and L, and then for any positions.
fn labelled(titles: &[Vec<Glyph>]) -> Option<Vec<Word>> {
    let (mut named, mut positions) = ([None, None, None], Vec::new());
    let is_sign = |word: &[Glyph]| "=:".contains(word[0].c);
    for title in titles {
        let words = title.split(|g| separates(g.c));
        let words: Vec<_> =
            words.flat_map(|w| w.chunk_by(|a, b| !is_sign(&[*a]) && !is_sign(&[*b]))).collect();
        let before = |word: &[Glyph]| title[(word[0].column - title[0].column) as usize - 1];
        let mut rest = &words[..];
        while let [[name], sign, value, ..] = rest
            && let Some(index) = "NKL".find(name.c.to_ascii_uppercase())
            && is_sign(sign)
            && "-0123456789".contains(value[0].c)
        {
            let mut value = value.to_vec();
            rest = &rest[3..];
            while let [group @ [_, _, _], after @ ..] = rest
                && before(group).c == ','
                && group.iter().all(|g| g.c.is_ascii_digit())
            {
                value.push(before(group));
                rest = after;
            }
            named[index] = Some(value);
        }
        if let [name, sign, after @ ..] = rest
            && is_sign(sign)
            && ["p", "pos", "position", "positions"].contains(&&*spelled(name).to_ascii_lowercase())
        {
            rest = after;
        }
        let all_numbers = rest.iter().all(|word| word[0].c != '"' && number(word).is_ok());
        if all_numbers && named.iter().all(Option::is_some) {
            positions.extend(rest.iter().map(|word| word.to_vec()));
        }
    }
    named.into_iter().chain(positions.into_iter().map(Some)).collect()
}

/// Whether a title ends in what could be N, K and L, and does not have the numbers `below` it.
fn is_ambiguous(title: &[Glyph], below: &[Option<u64>]) -> bool {
    let text = spelled(title).replace([':', '='], " : ");
    let words = text.rsplit(separates).filter(|word| !word.is_empty());
    let mut last: Vec<_> =
        words.map(|word| word.parse().ok()).take_while(Option::is_some).collect();
    last.reverse();
    let fits = |three: &[Option<u64>]| {
        matches!(three, [Some(1..=1_000_000_000), Some(1..), Some(1..0x8000_0000)])
    };
    !text.starts_with('#')
        && call(title).is_none()
        && last.windows(3).any(fits)
        && last.windows(3).all(|three| three != below)
}

/// The words of a call such as `delivery(3, 2, 8, [1, 2, 5])` in a title, and whether it closes.
fn call(title: &[Glyph]) -> Option<(Vec<Word>, bool)> {
    let start = title.windows(9).position(|nine| spelled(nine) == "delivery(")? + 9;
    let mut parts = title[start..].split(|g| g.c == ')');
    let words: Vec<_> = parts
        .next()?
        .split(|g| separates(g.c))
        .filter(|w| !w.is_empty())
        .map(<[_]>::to_vec)
        .collect();
    let all_numbers = words.iter().all(|word| word[0].c != '"' && number(word).is_ok());
    (all_numbers && words.len() >= 3).then(|| (words, parts.next().is_some()))
}

/// How many of `words` repeat the labelled N, K and L as a first line, if they do.
fn repeat(labelled: &[Word], words: &[Word]) -> Result<Option<usize>, Fault> {
    let zeros = usize::from(words.first().map(|word| number(word)).transpose()? == Some(0));
    for (index, named) in labelled[..3].iter().enumerate() {
        let Some(word) = words.get(zeros + index) else { return Ok(None) };
        let found = number(word)?;
        if number(named).is_ok_and(|named| named != found) {
            return Ok(None);
        }
    }
    Ok(Some(zeros + 3))
}

/// `Err(None)` is a fault that has no word: a file that is no text, or one that ends too soon.
fn parse(bytes: &[u8]) -> Result<Parsed, Option<Fault>> {
    let (titles, mut words) = split(&decode(bytes))?;
    let after = |word: &[Glyph]| {
        let Fault { line, columns } = fault(word);
        Fault { line, columns: columns.end..columns.end + 1 }
    };
    let end = words.last().map(|word| after(word));
    let call = titles
        .iter()
        .find_map(|title| call(title))
        .filter(|(_, is_closed)| !is_closed || words.is_empty());
    let head = if let Some((arguments, _)) = call {
        words.splice(..0, arguments);
        3
    } else if let Some(labelled) = labelled(&titles) {
        repeat(&labelled, &words)?.unwrap_or_else(|| {
            words.splice(..0, labelled);
            3
        })
    } else {
        let first = words.first().ok_or(None)?;
        let on_line = words.iter().take_while(|word| word[0].line == first[0].line);
        let wanted = if number(first)? == 0 { 4 } else { 3 };
        let mut spread = 1;
        while let Some(word) = words.get(spread).filter(|_| spread < wanted)
            && number(word).map(|_| word[0].line > words[spread - 1][0].line)?
        {
            spread += 1;
        }
        let head = if spread == wanted { wanted } else { on_line.take(wanted).count() };
        let below: Vec<_> =
            words[head.max(3) - 3..head].iter().map(|word| number(word).ok()).collect();
        if titles.iter().any(|title| is_ambiguous(title, &below)) {
            return Err(None);
        }
        head
    };
    let head = words[..head].iter().map(|word| number(word)).collect::<Result<Vec<_>, _>>()?;
    let &[.., n, k, l] = &head[..] else { return Err(Some(after(&words[head.len() - 1]))) };
    for (index, (value, most)) in
        [(n, 1_000_000_000), (k, u64::MAX), (l, (1 << 31) - 1)].iter().enumerate()
    {
        if !(1..=*most).contains(value) {
            return Err(Some(fault(&words[head.len() - 3 + index])));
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
        return Err(end);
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
