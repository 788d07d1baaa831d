//! How a file's text is encoded, or that it is no text.

use encoding_rs::{Encoding, UTF_8};

use super::text::Text;
use crate::{Error, ErrorKind};

/// An archive has a control character within this many bytes of any place in its header.
const LOOK_AHEAD: usize = 64;

/// Drops a byte-order mark, and decodes the text from here on if the mark says that it is UTF-16.
pub(super) fn read_mark(text: &mut Text<'_>) -> Result<(), Error> {
    // This waits until the longest mark has arrived. No input is shorter.
    text.byte(2)?;
    match Encoding::for_bom(text.buffered()) {
        Some((encoding, _)) if encoding == UTF_8 => text.drop_byte_order_mark(),
        Some((encoding, _)) => text.decode(encoding),
        None => {}
    }
    Ok(())
}

/// This `error` in the first line; or, if a control character follows on that line, that it is no text.
pub(super) fn or_not_text(error: Error, text: &mut Text<'_>) -> Error {
    let Some(place) = error.place() else { return error };
    let ahead = (0..LOOK_AHEAD).map_while(|ahead| text.byte(ahead).ok().flatten());
    if !ahead.take_while(|&byte| byte != b'\n').any(|byte| matches!(byte, 0..=8 | 0x1C..=0x1F)) {
        return error;
    }
    let help = "if it is an archive, unpack it. Otherwise save it as UTF-8 text or as CSV";
    Error::new(ErrorKind::Syntax, "this is not text").with_help(help).at(place)
}
