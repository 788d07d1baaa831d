//! What a program wrote, cut short and escaped so that it is safe to print at a terminal.

const ANSWER_BYTES: usize = 60;
const LINE_BYTES: usize = 200;
const FIRST_LINES: usize = 30;
const LAST_LINES: usize = 8;

/// An answer, on one line.
pub(super) fn answer(bytes: &[u8]) -> String {
    escaped(bytes.trim_ascii(), ANSWER_BYTES)
}

/// The start of a compiler's messages, where the first error is.
pub(super) fn first_lines(bytes: &[u8]) -> String {
    let mut lines = lines(bytes);
    if lines.len() > FIRST_LINES {
        lines.splice(FIRST_LINES.., ["…".to_owned()]);
    }
    lines.join("\n")
}

/// The end of standard error, where the cause of a crash is.
pub(super) fn last_lines(bytes: &[u8]) -> String {
    let lines = lines(bytes);
    lines[lines.len().saturating_sub(LAST_LINES)..].join("\n")
}

fn lines(bytes: &[u8]) -> Vec<String> {
    let lines = bytes.trim_ascii_end().split(|&byte| byte == b'\n');
    lines.map(|line| escaped(line.trim_ascii_end(), LINE_BYTES)).collect()
}

fn escaped(bytes: &[u8], most: usize) -> String {
    let mut text = String::new();
    for chunk in bytes[..bytes.len().min(most)].utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_ascii_graphic() { text.push(c) } else { text.extend(c.escape_debug()) }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    if bytes.len() > most {
        text.push('…');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_and_invalid_bytes_are_escaped() {
        assert_eq!(answer(b" 1\n\x1B[2J\xFF\r\n"), r"1\n\u{1b}[2J\xff");
    }

    #[test]
    fn long_output_is_cut() {
        assert_eq!(answer(&[b'7'; 5_000]), "7".repeat(60) + "…");
        assert_eq!(last_lines(b"1\n2\n3\n4\n5\n6\n7\n8\n9\n"), "2\n3\n4\n5\n6\n7\n8\n9");
    }
}
