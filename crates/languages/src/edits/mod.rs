//! Small changes to a source: where they can be made, and how each is written. Which one fixes a
//! solution is for the judge to find out.

mod conditions;
pub(crate) mod places;
pub(crate) mod tokens;

use std::ops::Range;

/// A range of a source's bytes, and its replacement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What goes.
    pub range: Range<usize>,
    /// What comes.
    pub replacement: String,
    /// What it changes.
    pub kind: EditKind,
}

/// What an [`Edit`] changes. If several edits fix a solution, the earliest kind is the best to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum EditKind {
    /// It initialises a variable, and so can fix a failure that comes by chance.
    Initialiser,
    /// It moves a comparison, a bound, an index or a number by one.
    OffByOne,
    /// It changes a test such as `k == 1`, and may only switch a faulty branch off.
    SpecialCase,
}

impl Edit {
    /// An off-by-one edit.
    pub fn new(range: Range<usize>, replacement: impl Into<String>) -> Self {
        Self { range, replacement: replacement.into(), kind: EditKind::OffByOne }
    }

    /// `code`, with this change.
    pub fn apply(&self, code: &[u8]) -> Vec<u8> {
        [&code[..self.range.start], self.replacement.as_bytes(), &code[self.range.end..]].concat()
    }

    /// The number of the line that it changes, counted from 1, and that line before and after.
    pub fn line_in(&self, code: &[u8]) -> (u32, [String; 2]) {
        let index = code[..self.range.start].iter().filter(|&&byte| byte == b'\n').count();
        let line = |code: &[u8]| {
            let line = code.split(|&byte| byte == b'\n').nth(index).unwrap_or_default();
            String::from_utf8_lossy(line).into_owned()
        };
        (index as u32 + 1, [line(code), line(&self.apply(code))])
    }
}

/// `code` with `_` for each byte that is not ASCII, so that offsets hold in any encoding.
pub(crate) fn as_ascii(code: &[u8]) -> String {
    code.iter().map(|&byte| if byte.is_ascii() { char::from(byte) } else { '_' }).collect()
}

/// Each changed line, in the order of the edits.
#[cfg(test)]
pub(crate) fn changed_lines(code: &str, edits: impl IntoIterator<Item = Edit>) -> Vec<String> {
    edits.into_iter().map(|edit| edit.line_in(code.as_bytes()).1[1].trim().to_owned()).collect()
}
