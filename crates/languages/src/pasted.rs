//! Spaces that come with code that is pasted from a web page or a document, and look like any other.

/// Windows-1252 has the non-breaking space as this one byte.
const LEGACY_SPACE: u8 = 0xA0;

fn is_pasted(c: char) -> bool {
    !c.is_ascii() && boxes_core::is_space(c)
}

/// `code`, with a plain space for each of them.
pub(crate) fn retyped(code: &[u8]) -> Vec<u8> {
    let chunks = code.utf8_chunks().flat_map(|chunk| {
        let invalid = if chunk.invalid() == [LEGACY_SPACE] { b" " } else { chunk.invalid() };
        chunk
            .valid()
            .replace(is_pasted, " ")
            .into_bytes()
            .into_iter()
            .chain(invalid.iter().copied())
    });
    chunks.collect()
}

/// The lines that have one, counted from 1.
pub(crate) fn lines(code: &[u8]) -> Vec<u32> {
    let lines = (1..).zip(code.split(|&byte| byte == b'\n'));
    lines.filter(|(_, line)| retyped(line) != *line).map(|(number, _)| number).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_odd_space_is_found_and_no_letter_is() {
        let code = ["a b\nà\n\u{A0}\n\u{3000}\n\u{200B}\n".as_bytes(), b"\xA0\n\xE0"].concat();
        assert_eq!(super::lines(&code), [3, 4, 5, 6]);
    }
}
