//! Numbers and lists as they appear in messages.

use std::{fmt::Display, path::Path};

/// Writes a whole number with a comma between its thousands.
///
/// ```
/// assert_eq!(boxes_core::grouped(1_234_567), "1,234,567");
/// assert_eq!(boxes_core::grouped(-123), "-123");
/// ```
pub fn grouped(number: impl itoa::Integer) -> String {
    let mut text = itoa::Buffer::new().format(number).to_owned();
    let sign = usize::from(text.starts_with('-'));
    let mut cut = text.len();
    while cut > sign + 3 {
        cut -= 3;
        text.insert(cut, ',');
    }
    text
}

/// Writes a count and its noun, which must take a plain "s" in the plural.
///
/// ```
/// assert_eq!(boxes_core::counted(1, "team"), "1 team");
/// assert_eq!(boxes_core::counted(1000, "team"), "1,000 teams");
/// ```
pub fn counted(count: impl itoa::Integer, noun: &str) -> String {
    let count = grouped(count);
    let ending = if count == "1" { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// Joins items as a sentence would.
///
/// ```
/// assert_eq!(boxes_core::listed([3, 4, 5]), "3, 4 and 5");
/// assert_eq!(boxes_core::listed([6]), "6");
/// ```
pub fn listed(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.as_slice() {
        [rest @ .., last] if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// Escapes control characters, so that a file's name cannot steer the terminal.
#[doc(hidden)]
pub fn printable(text: impl Display) -> String {
    let escape = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    text.to_string().chars().map(escape).collect()
}

/// A path as text. A byte that is not UTF-8 is written as `\xe9`, so that two files keep two names.
#[doc(hidden)]
pub fn path_name(path: &Path) -> String {
    let chunks = path.as_os_str().as_encoded_bytes().utf8_chunks();
    chunks.map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii())).collect()
}

/// Whether a character is a space of any kind, one of no width too. Pasted text has such spaces.
#[doc(hidden)]
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{180E}' | '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}')
}
