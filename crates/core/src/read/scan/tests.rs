//! Each scan against `str::parse`. These tests also see a scan that gives up on plain text, which
//! the lexer would hide from a test of the whole reader.

use super::*;

fn scan(bytes: &[u8], cpu: Cpu) -> Option<Vec<u32>> {
    let mut block = Block::default();
    block.scan(bytes, cpu).unwrap().then(|| block.values().to_vec())
}

fn parse(bytes: &[u8]) -> Option<Vec<u32>> {
    let words = str::from_utf8(bytes).ok()?.split(|c| " \t\r\n,;[]{}()".contains(c));
    let plain = |word: &str| word.len() <= 15 && !word.starts_with('+');
    words
        .filter(|w| !w.is_empty())
        .map(|w| w.parse().ok().filter(|&n: &u32| n < 1 << 31 && plain(w)))
        .collect()
}

fn numbers(width: usize, separator: &str, count: u64) -> Vec<u8> {
    let modulus = 10_u64.pow(width.min(8) as u32);
    let base = if width > 8 { 10_u64.pow(width.min(10) as u32 - 1) } else { 0 };
    let number = |i: u64| format!("{separator}{:0width$}", base + i * 87_654_321 % modulus);
    (0..count).map(number).collect::<String>().into_bytes()
}

#[test]
fn every_width_and_separator_scans_on_every_path() {
    for width in 1..=15 {
        for separator in [" ", "\n", "\r\n", ", ", "\t;[]{}()", &" ".repeat(70)] {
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
        let clean = numbers(width, " ", 2_000 / (width as u64 + 1));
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
fn a_number_that_is_too_large_or_too_long_is_given_up_wherever_it_stands() {
    let long = format!("1{}7", "0".repeat(20));
    for word in
        ["2147483648", "4294967296", "4300000000", "999999999999999", "0000000000000001", &long]
    {
        for (before, separators) in (0..90).flat_map(|n| [(n, [" ", " "]), (n, [" ", "\t "])]) {
            let mut words = vec!["2147483647"; 150];
            let text = |words: &[&str]| -> String {
                words.iter().zip(separators.iter().cycle()).flat_map(|(w, s)| [*s, w]).collect()
            };
            let clean = text(&words);
            // A second one, in the other half of a vector, must not cancel the first.
            (words[before], words[before + before % 3 * 2]) = (word, word);
            for &cpu in Cpu::available() {
                assert_eq!(scan(clean.as_bytes(), cpu), Some(vec![(1 << 31) - 1; 150]), "{cpu}");
                assert_eq!(scan(text(&words).as_bytes(), cpu), None, "{word} at {before}, {cpu}");
            }
        }
    }
}

/// Numbers of every width between separators of every kind, in no pattern.
fn jumble(seed: usize) -> String {
    let separators = [" ", "  ", "\t", "\r\n", "\n", "\r", ", ", "\n\r\n", &" \r\n".repeat(30)];
    let word = |i: usize| {
        let bits = (seed + i).wrapping_mul(0x9E37_79B9) >> 7;
        let separator = separators[bits % if i < 600 { 8 } else { 9 }];
        format!("{separator}{}", (bits % (1 << 31)) >> (bits / 9 % 31))
    };
    (0..700).map(word).collect()
}

#[test]
fn mixed_text_gives_its_numbers_and_its_lines_on_every_path() {
    for text in (0..200).map(|seed| jumble(seed * 1_000)).chain([" 7\r\n8".repeat(999)]) {
        let lines = text.replace("\r\n", "\n").replace('\r', "\n");
        let extent = Extent {
            bytes: text.len() as u64,
            line_ends: lines.matches('\n').count() as u64,
            last_line: lines.rsplit('\n').next().unwrap().len() as u64,
        };
        for &cpu in Cpu::available() {
            let mut block = Block::default();
            assert!(block.scan(text.as_bytes(), cpu).unwrap(), "{cpu}");
            assert_eq!(
                (block.values(), block.extent()),
                (&*parse(text.as_bytes()).unwrap(), extent)
            );
        }
    }
}

#[test]
fn only_single_spaces_and_no_leading_zeros_are_strict() {
    let clean: String =
        (0..600_u32).map(|i| format!(" {}", 1.036_f64.powi(i as i32) as u32 - 1)).collect();
    let is_strict = |text: &str, cpu| {
        let mut block = Block::default();
        block.scan(text.as_bytes(), cpu).unwrap() && block.is_strict()
    };
    for &cpu in Cpu::available() {
        assert!(is_strict(&clean, cpu), "{cpu}");
        for (at, _) in clean.match_indices(' ') {
            for separator in ["  ", " 0", "\t", "\n", ","] {
                let text = format!("{}{separator}{}", &clean[..at], &clean[at + 1..]);
                assert!(!is_strict(&text, cpu), "{separator:?} at {at}, {cpu}");
            }
        }
    }
}

/// The general scan would hide a run that never starts, at three times the cost.
#[test]
fn a_run_takes_all_but_the_end_of_text_that_follows_its_pattern() {
    for (width, separator) in (1..=10).map(|width| (width, " ")).chain([(1, "\r\n"), (9, "\r\n")]) {
        let (text, stride) = (numbers(width, separator, 3_000), width + separator.len());
        for level in Cpu::available().iter().filter_map(|cpu| cpu.level()) {
            let (mut slots, at) = (vec![0; 3_000], 8 * stride);
            let mut progress = Progress { at, count: 8, ..Progress::default() };
            let (gap, number) = text[..stride].split_at(separator.len());
            dispatch!(level, simd => run::Run::like(simd, gap, number).unwrap().scan(&text, &mut slots, &mut progress, &mut (0..1)));
            assert!(progress.count > 2_500, "{width} digits, {separator:?}: {progress:?}");
            assert_eq!(progress.at, progress.count * stride);
            assert_eq!(slots[8..progress.count], parse(&text).unwrap()[8..progress.count]);
        }
    }
}

#[test]
fn differences_add_up_unless_they_pass_32_bits() {
    let mut block = Block::default();
    let text = whole_numbers(b" 2 0 3 4");
    assert!(block.scan(text, Cpu::PORTABLE).unwrap() && block.accumulate(10));
    assert_eq!(block.values(), [12, 12, 15]);
    for (start, fits) in [(u32::MAX - 5, true), (u32::MAX - 4, false)] {
        assert!(block.scan(text, Cpu::PORTABLE).unwrap());
        assert_eq!(block.accumulate(start), fits);
    }
}

#[test]
fn the_densest_text_fits_its_slots() {
    for count in 1..600 {
        let text: String = (0..count).map(|i| if i % 3 == 0 { "\t7" } else { " 7" }).collect();
        for &cpu in Cpu::available() {
            assert_eq!(scan(text.as_bytes(), cpu), Some(vec![7; count]), "{cpu}");
        }
    }
}

#[test]
fn one_fall_is_noticed_wherever_it_stands_in_a_run_of_any_width() {
    for (width, &cpu) in
        (5..=10).flat_map(|width| Cpu::available().iter().map(move |cpu| (width, cpu)))
    {
        let sorted: Vec<u32> =
            (0..300).map(|index| 10_u32.pow(width - 1) + 3 * index + 9).collect();
        for fall in 0..sorted.len() {
            let mut values = sorted.clone();
            values[fall] -= 4;
            let (text, mut block) = (
                values.iter().map(|value| format!(" {value}")).collect::<String>(),
                Block::default(),
            );
            assert!(block.scan(text.as_bytes(), cpu).unwrap());
            assert_eq!(
                (block.values(), block.is_sorted()),
                (&values[..], fall == 0),
                "{width} {fall} {cpu}"
            );
        }
    }
}

#[test]
fn a_changed_byte_in_a_long_sorted_run_reads_as_on_the_portable_path() {
    for width in 6..=10 {
        let text: String =
            (0..150).map(|index| format!(" {}", 10_u32.pow(width - 1) + 7 * index)).collect();
        for (at, byte) in (1..text.len() - 1).flat_map(|at| b"/:0 9\xB5".map(|byte| (at, byte))) {
            let mut text = text.clone().into_bytes();
            text[at] = byte;
            assert_eq!(
                scan(&text, Cpu::detect()),
                scan(&text, Cpu::PORTABLE),
                "{width} {at} {byte}"
            );
        }
    }
}

/// The portable steps would take over from a kernel that takes nothing, and only the time would tell.
#[cfg(target_arch = "x86_64")]
#[test]
fn the_avx2_kernel_takes_all_but_the_end_of_a_sorted_run() {
    for level in Cpu::available().iter().filter_map(|cpu| cpu.level()) {
        let fearless_simd::Level::Avx2(simd) = level else { continue };
        for (width, separator) in (6..=10).map(|width| (width, " ")).chain([(9, "\r\n")]) {
            let values: Vec<u32> = (0..3_000).map(|i| 10_u32.pow(width - 1) + 7 * i).collect();
            let text: String = values.iter().map(|value| format!("{separator}{value}")).collect();
            let (text, stride) = (text.as_bytes(), width as usize + separator.len());
            let (gap, number) = text[..stride].split_at(separator.len());
            let (mut slots, mut in_order) = (vec![0; 3_000], 0..1);
            let mut progress = Progress { at: 8 * stride, count: 8, ..Progress::default() };
            let run = run::Run::like(simd, gap, number).unwrap();
            run.scan(text, &mut slots, &mut progress, &mut in_order);
            // Only this kernel vouches for the order.
            assert!(in_order.len() > 2_900, "{width} digits, {separator:?}: {in_order:?}");
            assert_eq!(slots[in_order.clone()], values[in_order]);
        }
    }
}
