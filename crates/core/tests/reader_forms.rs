//! Each accepted form and each fault of `docs/input.md`, one by one.

use std::io::{self, Read};

use boxes_core::{Cpu, Error, ErrorKind, ErrorKind::*, Input, Instance, Reader, Subtask, validate};

fn read(bytes: impl Read) -> Result<Instance<'static>, Error> {
    Reader::new("in", bytes, Cpu::detect())?.collect()
}

#[track_caller]
fn assert_fault(outcome: Result<impl std::fmt::Debug, Error>, kind: ErrorKind, words: &[&str]) {
    let error = outcome.unwrap_err();
    let message = format!("{error}\n{}", error.help().join("\n"));
    assert_eq!(error.kind(), kind, "{message}");
    for word in words {
        assert!(message.contains(word), "{word:?} is not in {message}");
    }
}

/// `head`, then `pattern` for ever.
fn endless(head: &'static str, pattern: &'static str) -> impl Read {
    struct Cycle(std::iter::Cycle<std::str::Bytes<'static>>);
    impl Read for Cycle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            buffer.fill_with(|| self.0.next().unwrap());
            Ok(buffer.len())
        }
    }
    head.as_bytes().chain(Cycle(pattern.bytes().cycle()))
}

#[test]
fn every_accepted_form_is_the_example() {
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        "\u{FEFF}3 2 8\r\n1 2 5\r\n".encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let forms: &[&[u8]] = &[
        b"3\r\n2\r\n8\r\n1\r\n2\r\n5\r\n",
        b"0\n3\n2\n8\n1 1 3",
        b"\xEF\xBB\xBF3 2 8\n1 2 5\n",
        &utf16(u16::to_le_bytes),
        &utf16(u16::to_be_bytes),
        b"3 2 8\r1 2 5\r",
        b"Input: 3 2 8\n3 2 8\n1 2 5",
        b"# was 4 2 8\nRound 1, 2\n3 2 8\n1 2 5",
        b"3 2 8\n1 2 5",
        b"3 2 8\r\n1 2 5\r\n\x1A",
        b"3 2 8\n1 2 5\x1A",
        b"3 2 8 / 1 2 5",
        b"```\n3 2 8\n1 2 5\n```\n",
        b"Input:\r\n  ~~~~text\r\n3 2 8\r\n1 2 5\r\n  ~~~~",
        b"delivery(3, 2, 8, [1, 2, 5])",
        b"```c\nSo delivery(3, 2, 8, {1, 2, 5}) returns 10.\n```",
        b"delivery(3, 2, 8, [1,\n 2, 5]);\n",
        b"Not delivery(1, 1, 1, [0])\n3 2 8\n1 2 5\n",
        b"\n\n 3\t2   8 \n\n1\n2\n5\n\n",
        b"3 2 8 1 2 5",
        "3\u{A0}2\u{2003}8\n1\u{202F}2\u{3000}5\u{200B}\u{200D}\n".as_bytes(),
        b"3\xA02\xA08\n1\xA02\xA05\n",
        b"003 +2 +08\n01 00000000000000000000000002 +5\n",
        b"3, 2, 8\n[1, 2, 5]\n",
        b"3;2;8;;\n1;2;5;;\n",
        "Sample Input 1\n# 4 5 6\n输入\n3 2 8\n1 2 5\n".as_bytes(),
        b"\xDCbung 1\n3 2 8\n1 2 5\n",
        b"0 3 2 8\n1 1 3\n",
        b"3 2 8\n{1, 2, 5}\n",
        b"(3, 2, 8)\n(1, 2, 5)\n",
        b"\"N\",\"K\",\"L\"\r\n\"3\",\"2\",\"8\",\"\"\r\n\"1\",\"2\",\"5\"\r\n",
        b"3 2 8 # N K L\n# 4 teams were 1 too many\n1 2# 3 4\n5 # 10",
        b"N=3 K=2 L=8\n1 2 5\n",
        b"Sample\nl = 8, n = 3, k: 2 (by hand)\nThe teams:\n1 2 5\n",
        b"N=3\xA0K=2,L=8 1 2\n5",
        b"N = 3\nK = 2\nL = 8\npositions = [1,2,5]\n",
        b"N=3 K=2 L=8\n3 2 8\n1 2 5\n",
        b"N=3 K=2 L=8\n0 3 2 8\n1 1 3\n",
        b"N=3 K=2 L=2^3\n3 2 8\n1 2 5\n",
        b"N=4 K=2\n# L=9\nLimits: N=10 K=10 L=100\nK L N\n3 2 8\n1 2 5\n",
    ];
    for &form in forms {
        assert_eq!(read(form).unwrap().to_text(), "3 2 8\n1 2 5\n", "{}", form.escape_ascii());
    }
}

#[test]
fn each_fault_is_named_with_its_place() {
    let faults: &[(&[u8], _, &[&str])] = &[
        (b"", FirstLine, &["in:1:1:", "empty"]),
        (b"words alone", FirstLine, &["no numbers"]),
        (
            br#"{"n": 3, "k": 2, "l": 8}"#,
            FirstLine,
            &["are missing", "line 1, `\"n\": 3,", "taken for a title"],
        ),
        (b"3 2 8\n1/2 5", Syntax, &["in:2:2:", "'/'"]),
        (b"3 2 8 /1 2 5", Syntax, &["in:1:7:", "'/'"]),
        (b"3 2 8\n1 ``2 5", Syntax, &["in:2:3:", "'`'"]),
        (b"delivery(3, 2, 8, [1, 2, 9])", Range, &["in:1:26:", "position 9"]),
        (b"delivery(3, 2, 8, [1, 2])", Count, &["only 2 positions"]),
        (b"3 2\n1 2 5\n", FirstLine, &["in:1:4:", "2 numbers"]),
        (b"1\n3 2 8\n1 2 5\n", FirstLine, &["in:1:2:", "count of tests"]),
        (b"1\nCase 1:\n3 2 8\n1 2 5\n", Syntax, &["in:2:1:", "'C'"]),
        (b"1\n3\n2\n8\n1\n2\n5\n", Range, &["in:4:1:", "count of tests"]),
        (b"1\n3\n3\n2\n0\n1\n1\n", Count, &["in:5:1:", "count of tests"]),
        (b"3 2 8\n1 2\n", Count, &["in:2:4:", "N is 3", "only 2 positions"]),
        (b"3 2 8\n1 2 5 6 7\n", Count, &["in:2:7:", "N is 3", "has 5 positions"]),
        (b"3 2 8\n1 2 5\n1 1 4\n2\n", Count, &["in:3:1:", "second test"]),
        (b"3 2 8\n1 2 5\nSample Output\n10\n", Syntax, &["in:3:1:", "one test"]),
        (b"0 2 8\n", Range, &["in:1:1:", "N is 0"]),
        (b"3 0 8\n1 2 5\n", Range, &["in:1:3:", "K is 0"]),
        (b"3 2 0\n1 2 5\n", Range, &["in:1:5:", "L is 0"]),
        (b"1000000001 2 8\n", Range, &["in:1:1:", "at most 1,000,000,000"]),
        (b"1 1 2147483648\n0\n", Range, &["in:1:5:", "at most 2,147,483,647"]),
        (b"3 2 8\n-1 2 5\n", Range, &["in:2:1:", "negative"]),
        (b"3 2 8\n1 + 5\n", Syntax, &["in:2:3:", "'+'"]),
        (b"3 2 8\n1 2.0 5\n", Syntax, &["in:2:3:", "fraction"]),
        (b"3 2 1e9\n1 2 5\n", Syntax, &["in:1:5:", "exponent"]),
        (b"3 2 8\r\n1 2x 5\n", Syntax, &["in:2:4:", "'x'"]),
        (b"3 2 8\n1 \x1A 2 5\n", Syntax, &["in:2:3:", "0x1A"]),
        (b"3 \0\0", Syntax, &["in:1:3:", "not text"]),
        (b"2 2 8000\n\"1,000\"\n", Syntax, &["in:2:1:", "thousands"]),
        (b"2 2 8000\n\"1\"2\n", Syntax, &["in:2:4:", "'2'"]),
        (b"3 2 # 8\n1 2 5\n", FirstLine, &["in:1:4:", "2 numbers"]),
        (b"N=4 K=2 L=8\n1 2 7 5\n", Order, &["in:2:7:", "5 comes after 7"]),
        (b"N=1 K=2 L=8\n1 2 7\n", Count, &["in:2:3:", "has 3 positions"]),
        (b"N=3 K=-2 L=8\n1 2 5\n", Syntax, &["in:1:7:", "K must be written in digits"]),
        (&[b"N=1 K=1 L=", &[b'0'; 64][..], b"8\n0"].concat(), Syntax, &["in:1:11:"]),
        (b"N=3 K=0 L=8\n1 2 5\n", Range, &["in:1:7:", "K is 0"]),
        (b"N=3 K=2 L=1e9\n1 2 5\n", Syntax, &["in:1:11:", "L must be written in digits"]),
        (b"N=3 K=1,000 L=8\n1 2 5\n", Syntax, &["in:1:7:", "K must be written in digits"]),
        (b"\x1F\x8B\x08\0", Syntax, &["not text", "unpack", "UTF-8", "CSV"]),
        (b"PK\x03\x04\x14\0", Syntax, &["not text"]),
        (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0", Syntax, &["not text"]),
        (b"7z\xBC\xAF\x27\x1C", Syntax, &["not text"]),
        (b"3\0 \x002\0 \x008\0", Syntax, &["not text"]),
        (b"3\n2\n1e9\n1\n2\n5\n", Syntax, &["in:3:1:", "exponent"]),
        (b"Input: 0 4 2 10\n1\n1\n5\n0\n", FirstLine, &["in:1:10:", "may be a title"]),
        (b"Input: 3, 2, 8\nTeams:\n1 2 5 4\n", FirstLine, &["in:1:8:", "may be a title"]),
        (b"3 2 8\n1 2 4294967301\n", Range, &["in:2:5:", "4294967301"]),
        (b"3 2 8\n1 2 18446744073709551621\n", Range, &["in:2:5:", "64 bits"]),
        (b"0 2 2 8\n5 4294967295\n", Range, &["in:2:3:", "4294967300", "differences"]),
        (b"3 2 8\n1 2 8\n", Range, &["in:2:5:", "count from 0"]),
        (b"3 2 8\n1 5 2\n", Order, &["in:2:5:", "2 comes after 5"]),
        (b"2 2 8000\n1 1,500\n", Count, &["3 positions", "thousands"]),
        (b"2 2 8000\n5 1,000\n", Order, &["3 positions", "thousands"]),
        (b"3 2 1,000\n1 2 5\n", Range, &["4 positions", "thousands"]),
        (b"1,000 2 8\n", Range, &["K is 0", "thousands"]),
    ];
    for &(text, kind, words) in faults {
        assert_fault(read(text), kind, words);
    }
}

#[test]
fn a_list_with_the_right_count_is_not_blamed_on_thousands() {
    let error = read("3 2 800\n100,300,200\n".as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.help()), (ErrorKind::Order, &[][..]));
}

#[test]
fn an_endless_input_stops_by_itself() {
    assert_fault(read(endless("", "\0")), Syntax, &["in:1:1:"]);
    assert_fault(read(endless("", "y\n")), Length, &["in:11:1:"]);
    assert_fault(read(endless("", "y")), Length, &["1,000 characters"]);
    assert_fault(read(endless("", "0")), Length, &["64 digits"]);
    assert_fault(read(endless("", "\n")), Length, &["blank"]);
    assert_fault(read(endless("3 2 8\n1 2", " ")), Length, &["in:2:4:"]);
    assert_fault(read(endless("3 2 8\n1 2 5", "\x1A")), Length, &["in:2:6:"]);
    assert_fault(read(endless("3 2 8\n1 2 5", "#")), Length, &["in:2:6:"]);
    assert_fault(read(endless("3 2 8\n", "1 ")), Count, &["at least 1,000,004 positions"]);
}

#[test]
fn sorting_accepts_any_order_but_still_checks_the_range() {
    let sorted = |text: &str| Reader::new("in", text.as_bytes(), Cpu::detect())?.collect_sorted();
    assert_eq!(sorted("3 2 8\n5 1 2\n").unwrap().positions(), [1, 2, 5]);
    assert_eq!(sorted("N=4 K=2 L=8\n1 2 7 5\n").unwrap().to_text(), "4 2 8\n1 2 5 7\n");
    assert_fault(sorted("3 2 8\n5 8 2\n"), Range, &["in:2:3:"]);
    assert_fault(sorted("3 2 8\n5 9 2\n"), Range, &["in:2:3:"]);
}

#[test]
fn the_strict_check_names_the_first_deviation() {
    let strict = |text: &str, subtask| validate(Input::stream("in", text.as_bytes()), subtask);
    assert_eq!(strict("3 2 8\n0 2 5\n", None).unwrap().to_string(), "3 2 8");
    assert_eq!(strict("1 3000 8\n0\n", None).unwrap().capacity(), 3_000);
    assert_fault(strict("3 2 8\n1 2 5\n", Subtask::new(1)), Refused, &["in:1:3:", "K = 1"]);
    for (text, kind, place) in [
        ("", Syntax, "1:1"),
        ("\u{FEFF}3 2 8\n1 2 5\n", Syntax, "1:1"),
        ("0 3 2 8\n1 1 3\n", Range, "1:1"),
        ("3 2 8\r\n1 2 5\r\n", Syntax, "1:6"),
        ("3 2 8 1 2 5\n", Syntax, "1:6"),
        ("3 2 8\n1 02 5\n", Syntax, "2:3"),
        ("3 2 8\n1 +2 5\n", Syntax, "2:3"),
        ("3 2 8\n1\t2 5\n", Syntax, "2:2"),
        ("3 2 8\n1 2 5 \n", Syntax, "2:6"),
        ("3 2 8\n1 2 5", Syntax, "2:6"),
        ("3 2 8\n1 2 5\n\n", Syntax, "3:1"),
        ("3 2 8\n1 2\n5\n", Count, "2:4"),
        ("3 2 8\n1 2 5 6\n", Count, "2:7"),
        ("3 2 8\n1 5 2\n", Order, "2:5"),
        ("3 2 8\n1 2 8\n", Range, "2:5"),
        ("3 3001 8\n1 2 5\n", Refused, "1:3"),
        ("3 2 1000000001\n1 2 5\n", Refused, "1:5"),
        ("10000001 2 8\n", Refused, "1:1"),
    ] {
        assert_fault(strict(text, None), kind, &[&format!("in:{place}:")]);
    }
}

#[test]
fn the_strict_check_finds_a_deviation_anywhere_in_a_large_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let positions: Vec<_> = (1_000_000..1_600_000).map(|p| p.to_string()).collect();
    let clean = format!("600000 7 2000000\n{}\n", positions.join(" "));
    let strict = |text: &str| {
        std::fs::write(&file, text).unwrap();
        validate(Input::open(file.path()).unwrap(), None)
    };
    assert_eq!(strict(&clean).unwrap().teams(), 600_000);
    for team in [1, 8_190, 300_000, 599_999] {
        // The team's first digit stands in this column, just after its space.
        let (column, old) = (8 * team + 1, format!(" {}", positions[team]));
        for (new, kind, column) in [
            (format!(" {old}"), Syntax, column),
            (old.replace(' ', " 0"), Syntax, column),
            (old.replace(' ', "\t"), Syntax, column - 1),
            (old.replace(' ', "\n"), Count, column - 1),
            (" 999999".to_owned(), Order, column),
            (" 2000000".to_owned(), Range, column),
        ] {
            assert_fault(strict(&clean.replace(&old, &new)), kind, &[&format!(":2:{column}:")]);
        }
    }
}

#[test]
fn a_line_of_labels_is_a_title_only_if_the_numbers_repeat_it() {
    let titles = |text: &str| Reader::new("in", text.as_bytes(), Cpu::detect()).unwrap().titles();
    assert_eq!(titles("Sample\n# 1\n# 2\nN=3\nK=2 L=8\n1 2 5\n"), 3);
    assert_eq!(titles("Sample\nN=3\nK=2 L=8\n3 2 8\n1 2 5\n"), 3);
    for positions in ["3 3 5", "0 3 3"] {
        let instance = read(format!("N=3 K=3 L=8\n{positions}").as_bytes()).unwrap();
        assert_eq!(instance.to_text(), format!("3 3 8\n{positions}\n"));
    }
}

#[test]
fn a_hint_comes_only_where_the_text_bears_it_out() {
    for (text, hint, expected) in [
        ("3 2 8\n1 2 5\n4 1 9\n1 2 3 4\n", "second test", true),
        ("3 2 8\n1 2 5\n2 1 4\n2\n", "second test", false),
        ("3 2 8\n1 2 5\n1\n1\n4\n2\n", "second test", false),
        ("3 2 8\n1 2 5 1 1 4 2\n", "second test", false),
        ("3 2 8\n1 2 5 -1\n", "one test", false),
        ("1\n3\n2\n8\n1\n2\n5\n", "count of tests", true),
        ("3\n2\n8\n1\n5\n2\n", "count of tests", false),
        ("3\n2\n1e9\n", "count of tests", false),
        ("1 2 8000\n1,500\n", "thousands", true),
        ("1 2 8000\n1, 500\n", "thousands", false),
        ("1 2 8000\n1 500\n", "thousands", false),
        ("1 2 8000\n1,50\n", "thousands", false),
        ("1 2 8000\n\"1\",\"500\"\n", "thousands", false),
        ("3 2 8\n1 \0", "UTF-8", true),
        ("3 2 8\n'1'", "quotes", true),
        ("3 2 8\n1 2e", "digits", false),
        ("3 2 8\n1 2. 5", "decimal point", false),
        ("3 2 8\n1 .5", "decimal point", true),
    ] {
        let error = read(text.as_bytes()).unwrap_err();
        assert_eq!(error.help().concat().contains(hint), expected, "{text:?}: {error:?}");
    }
}

#[test]
fn a_stray_character_is_named_so_that_it_can_be_seen() {
    let cases: [(&[u8], _); 10] = [
        (b"\t", "a tab"),
        (b"\r\n", "a carriage return\nend lines with LF"),
        (b"\n", "the end of the line"),
        (b"", "the end of the input\nan input is two lines"),
        (b"?", "'?'"),
        ("é".as_bytes(), "'é'"),
        (b"\x07", "the byte 0x07"),
        (b"\xFF", "the byte 0xFF\nsave the file as ASCII"),
        ("→".as_bytes(), "the character U+2192"),
        ("😀".as_bytes(), "the character U+1F600"),
    ];
    for (bytes, name) in cases {
        let outcome = validate(Input::stream("in", b"3".chain(bytes)), None);
        assert_fault(outcome, Syntax, &[&format!("in:1:2: expected a space, but found {name}")]);
    }
}

#[test]
fn an_interrupted_read_is_tried_again_and_a_failed_one_is_an_error() {
    struct FailsOnce(Option<io::ErrorKind>);
    impl Read for FailsOnce {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
        }
    }
    let with = |kind| read(b"3 2 8\n1 ".chain(FailsOnce(Some(kind))).chain(&b"2 5"[..]));
    assert_eq!(with(io::ErrorKind::Interrupted).unwrap().positions(), [1, 2, 5]);
    assert_fault(with(io::ErrorKind::TimedOut), Io, &["in: cannot read it"]);
    // The first line is read with no wait for what follows it.
    let first_line = "3 2 8\u{A0}".as_bytes().chain(FailsOnce(Some(io::ErrorKind::TimedOut)));
    let input = Input::stream("in", first_line);
    assert_eq!(input.name(), "in");
    assert_eq!(Reader::start(input, Cpu::detect()).unwrap().header().teams(), 3);
}

#[test]
fn each_limit_of_length_is_exact() {
    let (zeros, title, gap) = (|n| "0".repeat(n), |n| "t".repeat(n), |n| " ".repeat(n));
    for extra in [0, 1] {
        for text in [
            format!("1 1 8\n{}", zeros(64 + extra)),
            format!("{}\n1 1 8\n0", title(1_000 + extra)),
            format!("{}1 1 8\n0", "t\n".repeat(10 + extra)),
            format!("1 1 8{}0", gap((1 << 20) + extra)),
        ] {
            let fault = read(text.as_bytes()).err().map(|error| error.kind());
            assert_eq!(fault, (extra == 1).then_some(Length), "{text:.20}");
        }
    }
}
