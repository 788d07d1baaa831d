//! Where the bytes come from: a regular file, which threads can share, or any other stream.

use std::{
    fs::File,
    io::{self, Read, Seek},
    path::Path,
};

use crate::{Error, ErrorKind};

/// An open input that nothing has been read from, and the name that errors call it by.
pub struct Input<'a> {
    pub(super) name: String,
    pub(super) source: Source<'a>,
}

impl<'a> Input<'a> {
    /// Opens a file, a named pipe or a device.
    ///
    /// # Errors
    ///
    /// If it is missing, unreadable or a folder.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let name = path.display().to_string();
        if path.is_dir() {
            return Err(Error::new(ErrorKind::Io, "this is a folder, not a file").in_file(&name));
        }
        match File::open(path) {
            Ok(file) => Ok(Self::file(name, file)),
            Err(error) => Err(Error::io("cannot open it", &error).in_file(&name)),
        }
    }

    /// Standard input. A file that is redirected to it reads as fast as a named one.
    pub fn stdin() -> Self {
        const NAME: &str = "<stdin>";
        #[cfg(unix)]
        if let Ok(copy) = std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned() {
            return Self::file(NAME.to_owned(), copy.into());
        }
        Self::stream(NAME, io::stdin())
    }

    /// Any stream of bytes.
    pub fn stream(name: &str, bytes: impl Read + 'a) -> Self {
        Self { name: name.to_owned(), source: Source::Stream(Box::new(bytes)) }
    }

    /// The name that errors call it by.
    pub fn name(&self) -> &str {
        &self.name
    }

    fn file(name: String, mut file: File) -> Self {
        let source = match (file.metadata(), file.stream_position()) {
            (Ok(about), Ok(next)) if about.is_file() => {
                Source::File(RegularFile { file, next, len: about.len() })
            }
            _ => Source::Stream(Box::new(file)),
        };
        Self { name, source }
    }
}

pub(super) enum Source<'a> {
    File(RegularFile),
    Stream(Box<dyn Read + 'a>),
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::File(file) => file.read(buffer),
            Self::Stream(stream) => stream.read(buffer),
        }
    }
}

/// A file that can be read at any offset. It is never mapped into memory: that is slower than
/// copying, and a mapped file that shrinks kills the process.
pub(super) struct RegularFile {
    file: File,
    /// The offset of the first byte that `read` has not handed out.
    pub(super) next: u64,
    /// The length when it was opened.
    pub(super) len: u64,
}

impl RegularFile {
    pub(super) fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        #[cfg(unix)]
        return std::os::unix::fs::FileExt::read_at(&self.file, buffer, offset);
        #[cfg(windows)]
        return std::os::windows::fs::FileExt::seek_read(&self.file, buffer, offset);
        #[cfg(not(any(unix, windows)))]
        (&self.file).seek(io::SeekFrom::Start(offset)).and_then(|_| (&self.file).read(buffer))
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.read_at(buffer, self.next)?;
        if count == 0 && self.next < self.len {
            // A cut inside the last number would otherwise pass for a smaller number.
            return Err(io::Error::other("the file shrank while it was being read"));
        }
        self.next += count as u64;
        Ok(count)
    }
}
