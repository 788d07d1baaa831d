//! Holds the reader against the reference of its property tests, on every CPU path.

#![no_main]

#[path = "../crates/core/tests/reference/mod.rs"]
mod reference;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [mode, size, rest @ ..] = data else { return };
    let sizes = [usize::from(*size) + 1, usize::from(*mode) * 4 + 1];
    if mode % 8 == 0 {
        // Random bytes seldom spell a line of labels.
        reference::check(&[b"N=3 K=2 L=", rest].concat(), &sizes);
    } else if mode % 2 == 0 {
        reference::check(rest, &sizes);
    } else {
        reference::check(&splice_into_run(*mode, *size, rest), &sizes);
    }
});

/// Random bytes seldom form the long runs of equal width that the vector path takes. This writes
/// them over part of a valid input that is one such run.
fn splice_into_run(mode: u8, place: u8, patch: &[u8]) -> Vec<u8> {
    let first = 10_u32.pow(u32::from(mode / 2 % 10));
    let separator = [" ", "\n", "\r\n", ", "][usize::from(mode / 64)];
    let positions: Vec<String> = (0..300).map(|i| (first + first / 999 * i).to_string()).collect();
    let mut text = format!("300 7 2147483647\n{}\n", positions.join(separator)).into_bytes();
    let start = usize::from(place) * text.len() / 256;
    text.iter_mut().skip(start).zip(patch).for_each(|(byte, new)| *byte = *new);
    text
}
