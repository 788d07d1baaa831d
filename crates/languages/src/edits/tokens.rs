//! As much of a language's grammar as it takes to find a sum, with no parser.

use std::ops::Range;

/// A larger number is a size or a constant, and is not changed.
const LARGEST_SMALL: i32 = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A name, a string or any other number; or what joins the parts of one, such as `.`.
    Operand,
    /// A small whole number.
    Small(i32),
    /// `+` or `-`.
    Sign,
    /// An operator that binds more tightly than those.
    Factor,
    /// `<`, `<=`, `>` or `>=`.
    Comparison,
    Open,
    Close,
    /// Whatever else ends a sum: a keyword, a comma, a looser operator.
    Break,
}

#[derive(Debug)]
pub(crate) struct Token<'a> {
    pub(crate) kind: Kind,
    pub(crate) text: &'a str,
    pub(crate) range: Range<usize>,
    /// Whether the sum after it is an index, or a loop's start or bound.
    pub(crate) starts_an_index: bool,
}

impl<'a> Token<'a> {
    /// A word or a symbol of `code`. Each of the `keywords` ends a sum.
    pub(crate) fn new(code: &'a str, range: Range<usize>, keywords: &[&str]) -> Self {
        let text = &code[range.clone()];
        let digits = text.trim_end_matches(['l', 'L', 'u', 'U']);
        let kind = match (text, digits.parse()) {
            (_, Ok(value @ 0..=LARGEST_SMALL)) if digits == value.to_string() => Kind::Small(value),
            ("+" | "-", _) => Kind::Sign,
            ("*" | "/" | "%" | "//" | "**", _) => Kind::Factor,
            ("<" | "<=" | ">" | ">=", _) => Kind::Comparison,
            ("(" | "[", _) => Kind::Open,
            (")" | "]", _) => Kind::Close,
            ("." | "->" | "::" | "++" | "--", _) => Kind::Operand,
            _ if keywords.contains(&text) => Kind::Break,
            _ if text.contains(|c: char| c.is_alphanumeric() || "_\"'".contains(c)) => {
                Kind::Operand
            }
            _ => Kind::Break,
        };
        Self { kind, text, range, starts_an_index: false }
    }

    /// Whether an expression can end with it.
    pub(crate) fn ends_a_value(&self) -> bool {
        matches!(self.kind, Kind::Operand | Kind::Small(_) | Kind::Close)
    }

    /// What it adds to the depth of brackets.
    pub(crate) fn nesting(&self) -> i32 {
        i32::from(self.kind == Kind::Open) - i32::from(self.kind == Kind::Close)
    }

    pub(crate) fn is_small(&self) -> bool {
        matches!(self.kind, Kind::Small(_))
    }

    /// Whether it is a comparison, `==` or `!=`.
    pub(crate) fn compares(&self) -> bool {
        self.kind == Kind::Comparison || ["==", "!="].contains(&self.text)
    }

    pub(crate) fn is_name(&self) -> bool {
        self.kind == Kind::Operand && self.text.starts_with(|c: char| c.is_alphabetic() || c == '_')
    }
}

/// The indexes from `start` on that lie in no further brackets, up to the bracket that closes
/// round them. Of further brackets, only the opening one is among them.
pub(crate) fn same_level<'a>(
    tokens: &'a [Token<'_>],
    start: usize,
) -> impl Iterator<Item = usize> + 'a {
    let mut depth = 0;
    let levels = (start..tokens.len()).map(move |index| {
        let before = depth;
        depth += tokens[index].nesting();
        (index, before, depth)
    });
    levels
        .take_while(|&(.., after)| after >= 0)
        .filter(|&(_, before, _)| before == 0)
        .map(|(index, ..)| index)
}

/// Marks as counts the arguments in the bracket at `open`: each branch of a choice too, each part
/// of a slice, and each argument of a `min` or `max`.
pub(crate) fn mark_arguments(tokens: &mut [Token<'_>], open: usize) {
    let mut brackets = vec![open];
    while let Some(open) = brackets.pop() {
        tokens[open].starts_an_index = true;
        for index in same_level(tokens, open + 1).collect::<Vec<_>>() {
            match (tokens[index - 1].text, tokens[index].text) {
                (_, "," | "?" | ":" | "else") => tokens[index].starts_an_index = true,
                ("min" | "max", "(") => brackets.push(index),
                _ => {}
            }
        }
    }
}

/// Marks every index as a count.
pub(crate) fn mark_indexes(tokens: &mut [Token<'_>]) {
    for index in 1..tokens.len() {
        if tokens[index].text == "[" && tokens[index - 1].ends_a_value() {
            mark_arguments(tokens, index);
        }
    }
}
