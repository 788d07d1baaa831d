//! A solution as it was when the judge started, and the scratch folder in which it is built.

use std::{
    ffi::OsStr,
    fs::{self, Permissions},
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use boxes_core::{Error, path_name, printable};
use boxes_process::{Access, excerpt, scratch::Scratch};
use encoding_rs::{Encoding, UTF_8};
use itertools::Itertools;
use regex_lite::Captures;

use crate::{Private, Program, environment::environment, files::is_source, mention_of, regex};

/// The folder of the copy, in the scratch folder.
const FOLDER: &str = "source";

/// A file of the user's, as it was when the judge started.
#[derive(Clone)]
pub struct SavedFile {
    /// Its path from the solution's folder.
    name: PathBuf,
    bytes: Arc<[u8]>,
    permissions: Permissions,
}

impl SavedFile {
    /// Reads the file at `path`. Its copies get this `name`.
    pub fn read(path: &Path, name: PathBuf) -> Result<Self, Error> {
        let read = fs::read(path).and_then(|bytes| Ok((bytes, path.metadata()?.permissions())));
        let (bytes, permissions) = read
            .map_err(|error| Error::io(format_args!("cannot open {}", path_name(path)), &error))?;
        Ok(Self { name, bytes: bytes.into(), permissions })
    }
}

/// It does not know the folder that it came from, so nothing there can change its mark.
pub(super) struct Source {
    /// As the user named it, with control characters escaped.
    pub(super) name: String,
    /// Its text with no byte-order mark, with plain line ends, and in UTF-8 if it was UTF-16. Empty
    /// for an executable.
    pub(super) bytes: Vec<u8>,
    /// The files that are copied beside it. An executable is itself the last of them.
    files: Vec<SavedFile>,
    /// Whether the judge has changed `bytes`.
    pub(super) is_changed: bool,
    /// The cache keys of its precompiled C++ header, with the sanitisers and without. Its changed
    /// copies share them.
    pub(super) header_keys: Arc<[OnceLock<Option<u64>>; 2]>,
    pub(super) private: Private,
    pub(super) scratch: Scratch,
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

/// The name of an executable's copy. It keeps its extension, which some interpreters look at.
fn program_name(name: &str) -> PathBuf {
    Path::new("boxes-solution").with_extension(Path::new(name).extension().unwrap_or_default())
}

/// A new scratch folder with these `files`. Of two with one name, the later counts.
fn copy(files: &[SavedFile]) -> Result<Scratch, Error> {
    let scratch = Scratch::new()?;
    for file in files.iter().rev().unique_by(|file| &file.name) {
        let copy = scratch.write(Path::new(FOLDER).join(&file.name), &file.bytes)?;
        // A Windows drive may refuse this. There, every file can be run.
        let _ = fs::set_permissions(copy, file.permissions.clone());
    }
    Ok(scratch)
}

impl Source {
    pub(super) fn open(path: &Path, with: &[SavedFile], private: &Private) -> Result<Self, Error> {
        let name = printable(path_name(path));
        let (own, mut files) = (SavedFile::read(path, program_name(&name))?, with.to_vec());
        let saved = if is_source(path) { Arc::clone(&own.bytes) } else { Arc::default() };
        files.extend((!is_source(path)).then_some(own));
        let (encoding, mark) = Encoding::for_bom(&saved).unwrap_or((UTF_8, 0));
        let bytes = match encoding == UTF_8 {
            true => with_plain_line_ends(&saved[mark..]),
            false => with_plain_line_ends(encoding.decode(&saved).0.as_bytes()),
        };
        let (scratch, private, header_keys) = (copy(&files)?, private.clone(), Arc::default());
        Ok(Self { name, bytes, files, is_changed: false, header_keys, private, scratch })
    }

    /// The same solution with other text, to be built apart.
    pub(super) fn with_bytes(&self, bytes: Vec<u8>) -> Result<Self, Error> {
        let (name, files, private) = (self.name.clone(), self.files.clone(), self.private.clone());
        let (scratch, header_keys) = (copy(&files)?, Arc::clone(&self.header_keys));
        Ok(Self { name, bytes, files, is_changed: true, header_keys, private, scratch })
    }

    /// The folder of its copy, which starts with only the files that the user has named.
    pub(super) fn folder(&self) -> PathBuf {
        self.output(FOLDER)
    }

    /// The copy of an executable.
    pub(super) fn executable(&self) -> PathBuf {
        self.folder().join(program_name(&self.name))
    }

    /// Writes a file in that folder, in place of any that the user has named.
    pub(super) fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<PathBuf, Error> {
        let _ = fs::remove_file(self.folder().join(name));
        self.scratch.write(Path::new(FOLDER).join(name), contents)
    }

    pub(super) fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    /// What a job for it may read: the system, its scratch folder, and these `paths`.
    pub(super) fn access(&self, paths: impl IntoIterator<Item = PathBuf>) -> Access {
        let mut read = self.private.readable(paths);
        read.push(self.scratch.path().into());
        Access { read, ..Access::default() }
    }

    /// A `command` that runs it, and may read this `toolchain`.
    pub(super) fn program(&self, command: &[&OsStr], toolchain: &[PathBuf]) -> Program {
        let names = self.files.iter().filter_map(|file| file.name.iter().next()).unique();
        let files = names.map(|name| self.folder().join(name));
        Program {
            variables: environment(&self.private),
            access: self.access(toolchain.to_vec()),
            files: files.filter(|file| file != command[0]).collect(),
            own_name: Path::new(command[0])
                .starts_with(self.scratch.path())
                .then(|| self.name.clone()),
            ..Program::new(command)
        }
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
        let [folder, scratch] =
            [&self.folder(), self.scratch.path()].map(|path| format!("{}/", path.display()));
        let ours =
            |found: &Captures<'_>| found.get(1).map_or("", |m| m.as_str()).to_owned() + &self.name;
        regex(&mention_of(file)).replace_all(text, ours).replace(&folder, "").replace(&scratch, "")
    }
}
