//! The places where an off-by-one bug can be: a comparison, a small number, or a sum.

use std::ops::Range;

use super::{
    Edit, EditKind, conditions,
    tokens::{Kind, Token, same_level},
};

/// A source with more has a table of numbers in it.
const MAX_PLACES: usize = 1_500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum What {
    /// A comparison whose two sides run from the first offset to the second.
    Comparison(usize, usize),
    Number,
    /// The end of a sum, where a term can be added.
    EndOfSum,
}

pub(crate) struct Place {
    pub(crate) what: What,
    /// The comparison's operator or the number; or the empty range after the sum.
    pub(crate) range: Range<usize>,
    /// The edit that moves it one up, and the one that moves it one down. A comparison has one.
    pub(crate) edits: Vec<Edit>,
}

/// In the order of the text. None overlaps another.
pub(crate) fn find(code: &str, tokens: &mut [Token<'_>]) -> Vec<Place> {
    conditions::freeze_switches(tokens);
    let tokens = &*tokens;
    let places = (0..tokens.len()).flat_map(|index| {
        let own = comparison(tokens, index).or_else(|| number(code, tokens, index));
        let mut places: Vec<Place> =
            own.into_iter().chain(sum_after(code, tokens, index)).collect();
        if conditions::is_in_special_case(tokens, index) {
            let edits = places.iter_mut().flat_map(|place| &mut place.edits);
            edits.for_each(|edit| edit.kind = EditKind::SpecialCase);
        }
        places
    });
    let mut places: Vec<Place> = places.take(MAX_PLACES).collect();
    places.sort_by_key(|place| (place.range.start, place.range.end));
    places
}

fn comparison(tokens: &[Token<'_>], index: usize) -> Option<Place> {
    let token = Some(&tokens[index]).filter(|token| token.kind == Kind::Comparison)?;
    let start = end_of_side(tokens[..index].iter().rev(), Kind::Close)?.range.start;
    let end = end_of_side(tokens[index + 1..].iter(), Kind::Open)?.range.end;
    let other = token.text.strip_suffix('=').map_or(format!("{}=", token.text), str::to_owned);
    let (range, what) = (token.range.clone(), What::Comparison(start, end));
    Some(Place { what, edits: vec![Edit::new(range.clone(), other)], range })
}

/// The last token of one side of a comparison. `outwards` walks away from the operator, and meets a
/// bracket of the kind `entry` when it enters a pair.
fn end_of_side<'a>(
    outwards: impl Iterator<Item = &'a Token<'a>>,
    entry: Kind,
) -> Option<&'a Token<'a>> {
    let (mut depth, mut last) = (0, None);
    for token in outwards {
        let binds_tightly = ["<<", ">>", "!", "~"].contains(&token.text);
        match token.kind {
            kind if kind == entry => depth += 1,
            Kind::Open | Kind::Close if depth > 0 => depth -= 1,
            Kind::Open | Kind::Close | Kind::Break | Kind::Comparison
                if depth == 0 && !binds_tightly =>
            {
                break;
            }
            _ => {}
        }
        last = Some(token);
    }
    last
}

fn number(code: &str, tokens: &[Token<'_>], index: usize) -> Option<Place> {
    let Kind::Small(value) = tokens[index].kind else { return None };
    let Token { text, range, .. } = &tokens[index];
    let suffix = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let edits = [value + 1, value - 1].map(|new| {
        let tidy = tidied(code, tokens, index, new)
            .filter(|edit| !code[edit.range.clone()].contains('\n'));
        // A suffix gives the whole sum its type, so such a term stays.
        tidy.filter(|_| suffix.is_empty()).unwrap_or_else(|| {
            let is_glued = new < 0 && code[..range.start].ends_with('-');
            Edit::new(range.clone(), format!("{}{new}{suffix}", if is_glued { " " } else { "" }))
        })
    });
    Some(Place { what: What::Number, range: range.clone(), edits: edits.into() })
}

/// The number at `index` as a person would change it to `new`: `i`, not `i - 0`.
fn tidied(code: &str, tokens: &[Token<'_>], index: usize, new: i32) -> Option<Edit> {
    let (number, before) = (&tokens[index].range, &tokens[..index]);
    match (new, before, &tokens[index + 1..]) {
        _ if !is_term(tokens, index) => None,
        (0, [.., value, Token { kind: Kind::Sign, .. }], _) if value.ends_a_value() => {
            Some(Edit::new(value.range.end..number.end, ""))
        }
        (0, [.., sign @ Token { kind: Kind::Sign, .. }], _) => {
            Some(Edit::new(sign.range.start..number.end, "0"))
        }
        (0, _, [Token { text: "+", .. }, next, ..]) => {
            Some(Edit::new(number.start..next.range.start, ""))
        }
        (-1, [.., sign @ Token { kind: Kind::Sign, .. }], _) => {
            let other = if sign.text == "+" { '-' } else { '+' };
            let gap = &code[sign.range.end..number.start];
            Some(Edit::new(sign.range.start..number.end, format!("{other}{gap}1")))
        }
        _ => None,
    }
}

/// Whether the token at `index` is added or taken away as it is, and not multiplied first.
fn is_term(tokens: &[Token<'_>], index: usize) -> bool {
    let beside = [index.wrapping_sub(1), index + 1].map(|index| tokens.get(index));
    beside.into_iter().flatten().all(|token| token.kind != Kind::Factor)
}

/// The sum that starts after the token at `index`, if it is a count, a bound or plainly arithmetic.
fn sum_after(code: &str, tokens: &[Token<'_>], index: usize) -> Option<Place> {
    let leader = &tokens[index];
    let ends_sum = |token: &Token<'_>| matches!(token.kind, Kind::Break | Kind::Comparison);
    if !ends_sum(leader) && leader.kind != Kind::Open {
        return None;
    }
    let parts: Vec<usize> =
        same_level(tokens, index + 1).take_while(|&at| !ends_sum(&tokens[at])).collect();
    let mut last = *parts.last()?;
    if tokens[last].kind == Kind::Open {
        last = closing(tokens, last)?;
    }
    let adds =
        parts.iter().any(|&at| tokens[at].kind == Kind::Sign && tokens[at - 1].ends_a_value());
    // Moving its number, or the comparison after it, does the same.
    let is_covered = parts.iter().any(|&at| tokens[at].is_small() && is_term(tokens, at))
        || tokens.get(last + 1).is_some_and(|next| next.kind == Kind::Comparison);
    let is_wanted = adds || leader.starts_an_index || leader.kind == Kind::Comparison;
    if !is_wanted || is_covered || !tokens[last].ends_a_value() {
        return None;
    }
    let end = tokens[last].range.end;
    let gap = if is_spaced(code, end) { " " } else { "" };
    let edits = ['+', '-'].map(|sign| Edit::new(end..end, format!("{gap}{sign}{gap}1")));
    Some(Place { what: What::EndOfSum, range: end..end, edits: edits.into() })
}

/// The index of the bracket that closes the one at `open`.
fn closing(tokens: &[Token<'_>], open: usize) -> Option<usize> {
    let mut depth = 0;
    (open..tokens.len()).find(|&at| {
        depth += tokens[at].nesting();
        depth == 0
    })
}

/// Whether the line at this offset has spaces round its operators, or has no operators to tell by.
fn is_spaced(code: &str, at: usize) -> bool {
    let start = code[..at].rfind('\n').map_or(0, |end| end + 1);
    let line = code[start..].lines().next().unwrap_or_default();
    ["= ", " + ", " - ", " < ", " > "].iter().any(|spaced| line.contains(spaced))
        || !line.contains(['=', '+', '-', '<'])
}
