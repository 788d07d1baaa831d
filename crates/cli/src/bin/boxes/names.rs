//! Shortens the names of solutions, so that they fit a table or a picture.

use itertools::Itertools;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// While a name is too wide, all lose the start that they share, up to one of these `ends`.
pub(crate) fn without_shared_start(
    mut names: Vec<String>,
    width: usize,
    ends: &[char],
) -> Vec<String> {
    while names.iter().any(|name| name.width() > width)
        && let Some(end) = names[0].find(ends)
        && names.iter().map(|name| name.get(..=end)).all_equal()
    {
        names.iter_mut().for_each(|name| name.replace_range(..=end, ""));
    }
    names
}

/// If a name is too wide, all lose the folders and the first words that they share.
/// Then it loses its middle.
pub(crate) fn short_names(names: Vec<String>, width: usize) -> Vec<String> {
    let mut names = without_shared_start(names, width, &['/', ' ', '_', '-']);
    for name in names.iter_mut().filter(|name| name.width() > width) {
        let start = within(name.chars(), width.div_ceil(2).saturating_sub(1));
        let end = within(name.chars().rev(), width / 2).into_iter().rev();
        *name = start.into_iter().chain(['…']).chain(end).collect();
    }
    names
}

fn within(chars: impl Iterator<Item = char>, width: usize) -> Vec<char> {
    let mut used = 0;
    let fits = |c: &char| {
        used += c.width().unwrap_or(0);
        used <= width
    };
    chars.take_while(fits).collect()
}
