//! What the first bytes say about a file: how its text is encoded, or that it is no text.

use encoding_rs::{UTF_16BE, UTF_16LE};

use super::text::Text;
use crate::{Error, ErrorKind};

const UNPACK: &str = "unpack it first";
const EXPORT: &str = "save the sheet as CSV, and give boxes that file";

/// The first bytes of each kind of file, what it is, and what to do about it.
const NOT_TEXT: [(&[u8], &str, &[&str]); 7] = [
    (b"\x1F\x8B", "a gzip file", &["unpack it first, or pipe it in: gzip -dc FILE | boxes"]),
    (b"PK\x03\x04", "a zip archive or a spreadsheet (.xlsx, .ods)", &[UNPACK, EXPORT]),
    (b"\xD0\xCF\x11\xE0", "a spreadsheet (.xls) or another Office file", &[EXPORT]),
    (b"\xFD7zXZ\0", "an xz file", &["unpack it first, or pipe it in: xz -dc FILE | boxes"]),
    (b"\x28\xB5\x2F\xFD", "a zstd file", &[UNPACK]),
    (b"7z\xBC\xAF", "a 7z archive", &[UNPACK]),
    (b"Rar!\x1A", "a rar archive", &[UNPACK]),
];

/// Drops a byte-order mark, decodes UTF-16 from here on, or refuses what is no text.
pub(super) fn detect(text: &mut Text<'_>) -> Result<(), Error> {
    for (magic, what, remedies) in NOT_TEXT {
        if starts_with(text, magic)? {
            let error = Error::new(ErrorKind::Syntax, format!("this is {what}, not text"));
            return Err(remedies.iter().fold(error, |e, &help| e.with_help(help)).at(text.place()));
        }
    }
    if starts_with(text, "\u{FEFF}".as_bytes())? {
        text.drop_byte_order_mark();
        return Ok(());
    }
    // With no mark, UTF-16 shows in the zero byte of its first character.
    match (text.byte(0)?, text.byte(1)?) {
        (Some(0xFF), Some(0xFE)) | (Some(1..0x80), Some(0)) => text.decode(UTF_16LE),
        (Some(0xFE), Some(0xFF)) | (Some(0), Some(1..0x80)) => text.decode(UTF_16BE),
        _ => {}
    }
    Ok(())
}

/// It waits for no byte after the first that differs.
fn starts_with(text: &mut Text<'_>, bytes: &[u8]) -> Result<bool, Error> {
    for (ahead, &byte) in bytes.iter().enumerate() {
        if text.byte(ahead)? != Some(byte) {
            return Ok(false);
        }
    }
    Ok(true)
}
