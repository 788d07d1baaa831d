//! Conditions that choose which code runs. A change there can hide a bug, or run code that the
//! author has switched off.

use std::ops::Range;

use super::tokens::{Kind, Token};

/// Whether the token at `index` is a part of a test that picks out a special case: `x == 1`, or a
/// comparison of nothing but N, K and numbers, such as `k < 2`.
pub(super) fn is_in_special_case(tokens: &[Token<'_>], index: usize) -> bool {
    let is_input =
        |token: &Token<'_>| token.is_small() || ["n", "N", "k", "K"].contains(&token.text);
    let is_arithmetic = |at: usize| {
        tokens.get(at).is_some_and(|token| matches!(token.kind, Kind::Sign | Kind::Factor))
    };
    (index.saturating_sub(2)..=index).any(|start| match tokens.get(start..start + 3) {
        Some([left, sign, right]) if sign.kind == Kind::Comparison => {
            is_input(left)
                && is_input(right)
                && !is_arithmetic(start.wrapping_sub(1))
                && !is_arithmetic(start + 3)
        }
        Some([left, sign, right]) => sign.compares() && (left.is_small() || right.is_small()),
        _ => false,
    })
}

/// Makes plain operands of the numbers and comparisons that only switch code on or off, so that
/// they are not changed: the 0 of `if (0)`, and of `debug = 0` if `debug` is only set and tested.
pub(super) fn freeze_switches(tokens: &mut [Token<'_>]) {
    let mut frozen = Vec::new();
    for index in 0..tokens.len() {
        let token = &tokens[index];
        if token.is_small() && switch_use(tokens, index) == Some(index..index + 1) {
            frozen.push(index);
        } else if token.is_name() && tokens.get(index + 1).is_some_and(|next| next.text == "=") {
            let uses = (0..tokens.len()).filter(|&at| tokens[at].text == token.text);
            let uses: Option<Vec<_>> = uses.map(|at| switch_use(tokens, at)).collect();
            frozen.extend(uses.filter(|uses| uses.len() > 1).into_iter().flatten().flatten());
        }
    }
    for index in frozen {
        tokens[index].kind = Kind::Operand;
    }
}

/// If the value at `index` is set to a number here, or is a whole condition, the tokens of that use.
fn switch_use(tokens: &[Token<'_>], index: usize) -> Option<Range<usize>> {
    const TESTS: [&str; 9] = ["if", "elif", "while", "not", "!", "and", "or", "&&", "||"];
    let (is_set, end) = match tokens.get(index + 1..index + 3) {
        Some([sign, number]) if number.is_small() && sign.text == "=" => (true, index + 3),
        Some([sign, number]) if number.is_small() && sign.compares() => (false, index + 3),
        _ => (false, index + 1),
    };
    let leader = tokens[..index].iter().rfind(|token| token.text != "(");
    let is_tested = leader.is_some_and(|leader| TESTS.contains(&leader.text));
    let is_whole = tokens
        .get(end)
        .is_none_or(|next| matches!(next.kind, Kind::Break | Kind::Close) && !next.compares());
    (is_whole && (is_set || is_tested)).then_some(index..end)
}
