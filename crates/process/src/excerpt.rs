//! What a program wrote, cut short and escaped so that it is safe to print at a terminal.

use boxes_core::printable;

const ANSWER_BYTES: usize = 60;
const LINE_BYTES: usize = 200;
/// Few enough that a report fits one screen.
const COMPILER_LINES: usize = 14;
const STDERR_LINES: usize = 6;
const WHOLE_BYTES: usize = 40 << 10;

/// An answer, on one line.
pub fn answer(bytes: &[u8]) -> String {
    // An invisible character may be what makes it wrong.
    cut(bytes.trim_ascii(), ANSWER_BYTES).escape_debug().to_string()
}

/// A line of source code or of a message.
pub fn line(text: &str) -> String {
    printable(cut(text.trim().replace('\t', " ").as_bytes(), LINE_BYTES))
}

/// The start of a compiler's messages.
pub fn messages(text: &str) -> String {
    first(text, COMPILER_LINES)
}

/// The start of a report on standard error.
pub fn first_lines(text: &str) -> String {
    first(text, STDERR_LINES)
}

/// Every line, uncut; of a very long text, the start and the end.
pub fn whole(text: &str) -> String {
    let half = WHOLE_BYTES / 2;
    let ends = (text.len() > WHOLE_BYTES).then(|| {
        let (start, end) = (&text.as_bytes()[..half], &text.as_bytes()[text.len() - half..]);
        [start, end].map(String::from_utf8_lossy).join("\n…\n")
    });
    lines(ends.as_deref().unwrap_or(text), usize::MAX).collect::<Vec<_>>().join("\n")
}

/// The end of standard error, where the cause of a crash usually is: as much as [`first_lines`]
/// shows, and not yet escaped.
pub fn ending(text: &str) -> String {
    let lines: Vec<&str> = text.trim_end().lines().collect();
    lines[lines.len().saturating_sub(STDERR_LINES)..].join("\n")
}

fn first(text: &str, most: usize) -> String {
    let mut lines: Vec<String> = lines(text, LINE_BYTES).take(most + 1).collect();
    if let Some(extra) = lines.get_mut(most) {
        "…".clone_into(extra);
    }
    lines.join("\n")
}

fn lines(text: &str, most_bytes: usize) -> impl Iterator<Item = String> {
    let lines = text.trim_end().lines();
    lines.map(move |line| {
        printable(cut(line.trim_end().replace('\t', "    ").as_bytes(), most_bytes))
    })
}

fn cut(bytes: &[u8], most: usize) -> String {
    let end = if bytes.len() > most { "…" } else { "" };
    String::from_utf8_lossy(&bytes[..bytes.len().min(most)]).into_owned() + end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_escaped() {
        assert_eq!(answer(b" 1\n\x1B[2J\xFF\r\n"), r"1\n\u{1b}[2J�");
    }

    #[test]
    fn long_output_is_cut() {
        assert_eq!(answer(&[b'7'; 5_000]), "7".repeat(60) + "…");
        assert_eq!(ending("1\n2\n3\n4\n5\n6\n7\n8\n"), "3\n4\n5\n6\n7\n8");
        assert_eq!(first_lines("1\n2\n3\n4\n5\n6\n7\n8\n"), "1\n2\n3\n4\n5\n6\n…");
    }
}
