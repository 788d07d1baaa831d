//! The threaded reader against the plain one. Tiny chunks put a seam at every offset.

use std::{fs, path::Path};

use super::*;

fn threaded(path: &Path, chunk: usize) -> Result<Reader<'static>, Error> {
    let reader = Reader::start(Input::open(path)?, Cpu::detect())?;
    Ok(Reader { split: Split { chunk, smallest_file: 0 }, ..reader })
}

fn text(separator: &str) -> String {
    let positions: Vec<_> = (0..400).map(|i| (i * i * 37).to_string()).collect();
    format!("400 7 6000000\n{}\n", positions.join(separator))
}

fn assert_threads_change_nothing(path: &Path, bytes: &[u8], chunk: usize) {
    fs::write(path, bytes).unwrap();
    let outcome = |reader: Result<Reader, Error>| {
        reader.and_then(Reader::collect).map_err(|error| error.to_string())
    };
    let plain = Reader::new(&path.display().to_string(), bytes, Cpu::PORTABLE);
    assert_eq!(outcome(threaded(path, chunk)), outcome(plain), "chunks of {chunk}");
}

#[test]
fn a_number_across_a_seam_is_read_once() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for chunk in 1..80 {
        for separator in [" ", "\r\n", &" ".repeat(150)] {
            assert_threads_change_nothing(file.path(), text(separator).as_bytes(), chunk);
        }
        let compressed = format!("0 400 7 9000\n{}", "21 ".repeat(400));
        assert_threads_change_nothing(file.path(), compressed.as_bytes(), chunk);
    }
}

#[test]
fn the_first_fault_keeps_its_line_and_column() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let clean = text(" ").replace("7 ", "7\r\n").replacen("\r\n", " ", 1).into_bytes();
    for at in 900..1_200 {
        // A stray byte, a decrease, a position too large, and a space that only the lexer knows.
        for byte in [b'x', b'0', b'9', 0xA0] {
            let mut bytes = clean.clone();
            (bytes[at], bytes[at + 300]) = (byte, b'!');
            assert_threads_change_nothing(file.path(), &bytes, 64);
        }
    }
}

#[test]
fn what_an_earlier_chunk_left_in_the_buffer_is_not_read_again() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for positions in 400..440 {
        let text = format!("450 7 9\n{}", "5 ".repeat(positions));
        assert_threads_change_nothing(file.path(), text.as_bytes(), 64);
        assert_threads_change_nothing(file.path(), (text + &" ".repeat(300)).as_bytes(), 64);
    }
}

#[test]
fn a_file_that_shrinks_is_an_error() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let text = text(" ");
    for len in [1_500, text.len() - 1, text.len() - 3] {
        fs::write(file.path(), &text).unwrap();
        let reader = threaded(file.path(), 64).unwrap();
        file.as_file().set_len(len as u64).unwrap();
        assert!(reader.collect().unwrap_err().to_string().contains("shrank"));
    }
}

#[test]
fn an_error_of_the_sink_stops_both_threads() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(file.path(), text(" ")).unwrap();
    let mut calls = 0;
    let outcome = threaded(file.path(), 64).unwrap().for_each_batch(|_| {
        calls += 1;
        if calls < 5 { Ok(()) } else { Err(Error::new(crate::ErrorKind::OutOfMemory, "full")) }
    });
    assert_eq!((outcome.unwrap_err().kind(), calls), (crate::ErrorKind::OutOfMemory, 5));
}

#[test]
#[should_panic = "in the sink"]
fn a_panic_of_the_sink_stops_both_threads() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(file.path(), text(" ")).unwrap();
    let _ = threaded(file.path(), 64).unwrap().for_each_batch(|_| panic!("in the sink"));
}
