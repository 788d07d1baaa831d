//! Shortens the names of solutions, so that they fit a table or a picture.

use itertools::Itertools;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// If a name is too wide, all lose the folders and the first words that they share.
/// Then it loses its middle.
pub(crate) fn short_names(mut names: Vec<String>, width: usize) -> Vec<String> {
    while names.iter().any(|name| name.width() > width)
        && let Some(end) = names[0].find(['/', ' ', '_', '-'])
        && names.iter().map(|name| name.get(..=end)).all_equal()
    {
        names.iter_mut().for_each(|name| name.replace_range(..=end, ""));
    }
    for name in names.iter_mut().filter(|name| name.width() > width) {
        let start = start_of(name, width.div_ceil(2));
        let end = within(name.chars().rev(), width / 2).into_iter().rev();
        *name = start.chars().chain(end).collect();
    }
    names
}

/// `text` if it fits, and otherwise its start and `…`.
fn start_of(text: &str, width: usize) -> String {
    if text.width() <= width {
        return text.to_owned();
    }
    within(text.chars(), width.saturating_sub(1)).into_iter().chain(['…']).collect()
}

fn within(chars: impl Iterator<Item = char>, width: usize) -> Vec<char> {
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    chars.take_while(fits).collect()
}
