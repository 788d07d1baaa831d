//! Each scan against `str::parse`. These tests also see a scan that gives up on plain text, which
//! the lexer would hide from a test of the whole reader.

use super::*;

fn scan(bytes: &[u8], cpu: Cpu) -> Option<Vec<u32>> {
    let mut block = Block::default();
    block.scan(bytes, cpu).unwrap().then(|| block.values().to_vec())
}

fn parse(bytes: &[u8]) -> Option<Vec<u32>> {
    let words = str::from_utf8(bytes).ok()?.split(|c| " \t\r\n,;[]".contains(c));
    let plain = |word: &str| word.len() <= 16 && !word.starts_with('+');
    words.filter(|w| !w.is_empty()).map(|w| w.parse().ok().filter(|_| plain(w))).collect()
}

fn numbers(width: usize, separator: &str, count: u64) -> Vec<u8> {
    let modulus = 10_u64.pow(width.min(8) as u32);
    let base = if width > 8 { 10_u64.pow(width.min(10) as u32 - 1) } else { 0 };
    let number = |i: u64| format!("{separator}{:0width$}", base + i * 87_654_321 % modulus);
    (0..count).map(number).collect::<String>().into_bytes()
}

#[test]
fn every_width_and_separator_scans_on_every_path() {
    for width in 1..=16 {
        for separator in [" ", "\n", "\r\n", ", ", "\t;[]", &" ".repeat(70)] {
            let text = numbers(width, separator, 500);
            let expected = parse(&text);
            assert_eq!(expected.as_ref().map(Vec::len), Some(500));
            for &cpu in Cpu::available() {
                assert_eq!(scan(&text, cpu), expected, "{width} digits, {separator:?}, {cpu}");
            }
        }
    }
}

#[test]
fn no_changed_byte_inside_a_run_goes_unnoticed() {
    for width in [1, 4, 7, 8, 9, 10] {
        let clean = numbers(width, " ", 900 / (width as u64 + 1));
        for at in 0..clean.len() - 1 {
            for byte in [0, b' ', b'\n', b'/', b'0', b'9', b':', 0xB5] {
                let mut text = clean.clone();
                text[at] = byte;
                let expected = parse(&text);
                for &cpu in Cpu::available() {
                    assert_eq!(scan(&text, cpu), expected, "{width} digits, byte {at}, {cpu}");
                }
            }
        }
    }
}

#[test]
fn a_run_does_not_wrap_32_bits() {
    let text = " 4294967295".repeat(50) + &" 4294967296".repeat(16) + &" 4294967295".repeat(50);
    for &cpu in Cpu::available() {
        assert_eq!(scan(text.as_bytes(), cpu), None, "{cpu}");
    }
}
