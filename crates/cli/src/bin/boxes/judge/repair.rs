//! The one change that fixes a solution, as a difference of two lines.

use boxes_cli::{
    console::{BAD, GOOD, printable, wrap},
    explain::subtask_list,
};
use boxes_core::{counted, grouped};
use boxes_judge::{Pattern, Repair};

/// Of a long line, this many characters are shown on each side of the change.
const CONTEXT: usize = 80;

/// `pattern` is printed just above it.
pub(super) fn of(repair: &Repair, pattern: Option<&Pattern>) -> String {
    let small = match pattern {
        Some(pattern) if pattern.tried == repair.small_inputs => {
            format!("all {}", grouped(pattern.tried))
        }
        _ => counted(repair.small_inputs, "small input"),
    };
    let tests = format!(", and every test of up to {}", counted(repair.most_teams, "team"));
    let tests = match &repair.subtasks[..] {
        [] => String::new(),
        some if repair.is_partial => format!("{tests} in {}", subtask_list(some.iter().copied())),
        _ => tests,
    };
    let claim = wrap(&format!("With this one change, it passes {small}{tests}:"), "");
    let (line, [before, after]) = (repair.line, around_the_change([&repair.before, &repair.after]));
    format!("{claim}\n{BAD}{line:>7} - {before}{BAD:#}\n{GOOD}{line:>7} + {after}{GOOD:#}")
}

/// Both lines, ready to print, with as much of each as lies near where they first differ.
fn around_the_change(lines: [&str; 2]) -> [String; 2] {
    let lines = lines.map(|line| printable(line.trim().replace('\t', " ")));
    let same = lines[0].chars().zip(lines[1].chars()).take_while(|(old, new)| old == new).count();
    let shortest = lines.iter().map(|line| line.chars().count()).min().unwrap_or(0);
    let skipped = if shortest > 2 * CONTEXT { same.saturating_sub(CONTEXT) } else { 0 };
    let dropped = shortest.saturating_sub(skipped + 2 * CONTEXT);
    lines.map(|line| {
        let kept = line.chars().take(line.chars().count() - dropped).skip(skipped);
        let [start, end] = [skipped, dropped].map(|cut| (cut > 0).then_some('…'));
        start.into_iter().chain(kept).chain(end).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_cut_on_both_sides_of_its_change_and_stays_text() {
        let [a, z] = ["a", "z"].map(|letter| letter.repeat(300));
        let shown = around_the_change([&format!("{a}<{z}"), &format!("{a}<={z}")]);
        let expected = ["<", "<="].map(|sign| format!("…{}{sign}{}…", &a[..79], &z[..80]));
        assert_eq!(shown, expected);
        assert_eq!(around_the_change(["\ti < n\x1B", "\ti <= n\x1B"])[1], r"i <= n\u{1b}");
    }
}
