//! A user's file, and the scratch folder in which it is built.

use std::{
    fs,
    path::{Path, PathBuf},
};

use boxes_core::Error;
use encoding_rs::{Encoding, UTF_8};

use boxes_process::{excerpt, scratch::Scratch};

pub(super) struct Source {
    /// As the user named it, with control characters escaped.
    pub(super) name: String,
    /// An absolute path survives a change of folder, and is never taken for a flag or looked up
    /// in PATH.
    pub(super) path: PathBuf,
    /// Its text with no byte-order mark, and in UTF-8 if it was UTF-16. Empty for an executable.
    pub(super) bytes: Vec<u8>,
    was_utf16: bool,
    pub(super) scratch: Scratch,
}

impl Source {
    pub(super) fn open(named: &Path) -> Result<Self, Error> {
        let unreadable = |error| Error::io(format_args!("cannot open {}", named.display()), &error);
        let path = std::path::absolute(named).map_err(unreadable)?;
        let saved =
            if super::is_source(named) { fs::read(&path).map_err(unreadable)? } else { Vec::new() };
        let (encoding, mark) = Encoding::for_bom(&saved).unwrap_or((UTF_8, 0));
        let was_utf16 = encoding != UTF_8;
        let bytes = match was_utf16 {
            true => encoding.decode(&saved).0.into_owned().into_bytes(),
            false => saved[mark..].to_vec(),
        };
        let name = excerpt::name(&named.to_string_lossy());
        Ok(Self { name, path, bytes, was_utf16, scratch: Scratch::new()? })
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// The file itself, so that it finds what lies beside it; or a copy, if it had to be decoded.
    pub(super) fn in_place(&self, copy: &str) -> Result<PathBuf, Error> {
        if self.was_utf16 { self.scratch.write(copy, &self.bytes) } else { Ok(self.path.clone()) }
    }

    /// A path in the scratch folder.
    pub(super) fn output(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// The text of a line, counted from 1 and ready to print.
    pub(super) fn line(&self, number: u32) -> Option<String> {
        self.text().lines().nth((number as usize).checked_sub(1)?).map(excerpt::line)
    }

    /// Puts the user's name for it in place of `file`, and drops the scratch folder from any other
    /// path.
    pub(super) fn disguise(&self, text: &str, file: &Path) -> String {
        let scratch = format!("{}/", self.scratch.path().display());
        let parts = text
            .split(&*file.to_string_lossy())
            .map(|part| part.replace(&scratch, ""))
            .collect::<Vec<_>>();
        parts.join(&self.name)
    }
}
