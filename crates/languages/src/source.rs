//! A user's file as it was when the judge started, and the scratch folder in which it is built.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
    time::SystemTime,
};

use boxes_core::{Error, path_name, printable};
use encoding_rs::{Encoding, UTF_8};

use boxes_process::{Access, excerpt, scratch::Scratch};

use regex_lite::Captures;

use crate::{access::Private, files::is_source, mention_of, regex};

pub(super) struct Source {
    /// As the user named it, with control characters escaped.
    pub(super) name: String,
    /// An absolute path survives a change of folder, and is never taken for a flag or looked up
    /// in PATH.
    pub(super) path: PathBuf,
    /// Its text with no byte-order mark, with plain line ends, and in UTF-8 if it was UTF-16. Empty
    /// for an executable.
    pub(super) bytes: Vec<u8>,
    /// The files that it loads as it runs: each one's path from its folder, and its bytes.
    pub(super) modules: Vec<(PathBuf, Vec<u8>)>,
    /// Whether the judge has changed `bytes`.
    pub(super) is_changed: bool,
    /// The file's size and time, unless `bytes` had to be converted from UTF-16 or was changed.
    stamp: Option<Stamp>,
    /// The cache keys of its precompiled C++ header, with the sanitisers and without. Its changed
    /// copies share them.
    pub(super) header_keys: Arc<[OnceLock<Option<u64>>; 2]>,
    pub(super) private: Private,
    pub(super) scratch: Scratch,
}

/// The length of a file, and when it was last written.
type Stamp = (u64, SystemTime);

fn stamp(path: &Path) -> Option<Stamp> {
    let about = path.metadata().ok()?;
    Some((about.len(), about.modified().ok()?))
}

/// Compilers count CR CR LF as two lines, and most editors as one. With LF alone, all agree.
fn with_plain_line_ends(bytes: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(bytes.len());
    for (index, mut line) in bytes.split(|&byte| byte == b'\n').enumerate() {
        while let [rest @ .., b'\r'] = line {
            line = rest;
        }
        plain.extend((index > 0).then_some(b'\n'));
        plain.extend(line.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }));
    }
    plain
}

impl Source {
    pub(super) fn open(named: &Path, private: &[PathBuf]) -> Result<Self, Error> {
        let unreadable =
            |error| Error::io(format_args!("cannot open {}", path_name(named)), &error);
        let path = std::path::absolute(named).map_err(unreadable)?;
        let stamp = stamp(&path);
        let saved =
            if is_source(named) { fs::read(&path).map_err(unreadable)? } else { Vec::new() };
        let (encoding, mark) = Encoding::for_bom(&saved).unwrap_or((UTF_8, 0));
        let (bytes, stamp) = match encoding == UTF_8 {
            true => (saved[mark..].to_vec(), stamp),
            false => (encoding.decode(&saved).0.into_owned().into_bytes(), None),
        };
        let bytes = with_plain_line_ends(&bytes);
        let name = printable(path_name(named));
        // An executable may read its own folder.
        let folder = path.parent().filter(|_| is_source(named)).map(Path::to_owned);
        let private = Private::new(private.iter().cloned().chain(folder));
        Ok(Self {
            name,
            path,
            bytes,
            modules: Vec::new(),
            is_changed: false,
            stamp,
            header_keys: Arc::default(),
            private,
            scratch: Scratch::new()?,
        })
    }

    /// The same solution with other text, to be built apart.
    pub(super) fn with_bytes(&self, bytes: Vec<u8>) -> Result<Self, Error> {
        let (name, path, modules) = (self.name.clone(), self.path.clone(), self.modules.clone());
        Ok(Self {
            name,
            path,
            bytes,
            modules,
            is_changed: true,
            stamp: None,
            header_keys: Arc::clone(&self.header_keys),
            private: self.private.clone(),
            scratch: Scratch::new()?,
        })
    }

    /// The folder that it lies in.
    pub(super) fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// Does `work` on the file itself, so that it finds what lies beside it. If the file has changed,
    /// before or meanwhile, it does it on a `copy` from the start.
    pub(super) fn with_snapshot<T>(&self, copy: &Path, work: impl Fn(&Path) -> T) -> T {
        let is_unchanged = || self.stamp.is_some() && stamp(&self.path) == self.stamp;
        let outcome = is_unchanged().then(|| work(&self.path)).filter(|_| is_unchanged());
        outcome.unwrap_or_else(|| work(copy))
    }

    /// What a job for it may read: the system, its scratch folder, and these `paths`.
    pub(super) fn access(&self, paths: impl IntoIterator<Item = PathBuf>) -> Access {
        let mut read = self.private.readable(paths);
        read.push(self.scratch.path().into());
        Access { read, ..Access::default() }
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
    pub(super) fn with_users_name(&self, text: &str, file: &Path) -> String {
        let scratch = format!("{}/", self.scratch.path().display());
        let ours =
            |found: &Captures<'_>| found.get(1).map_or("", |m| m.as_str()).to_owned() + &self.name;
        regex(&mention_of(file)).replace_all(text, ours).replace(&scratch, "")
    }
}
