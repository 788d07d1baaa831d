//! Conditions that choose which code runs. A change there can hide a bug, or run code that the
//! author has switched off.

use super::tokens::{Kind, Token};

/// Whether the token at `index` is a part of a test that picks out a special case: `x == 1`, or a
/// comparison of nothing but N, K and numbers, such as `k < 2`.
pub(super) fn is_in_special_case(tokens: &[Token<'_>], index: usize) -> bool {
    let is_input =
        |token: &Token<'_>| token.is_small() || ["n", "N", "k", "K"].contains(&token.text);
    let around = &tokens[index.saturating_sub(2)..tokens.len().min(index + 3)];
    around.windows(3).any(|test| match test[1].kind {
        Kind::Comparison => is_input(&test[0]) && is_input(&test[2]),
        _ => test[1].is_equality() && (test[0].is_small() || test[2].is_small()),
    })
}
