//! Writes a result to standard output, or replaces a file whole or not at all.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use boxes_cli::console;
use boxes_core::{Error, ErrorKind};
use serde::Serialize;

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

/// Runs `produce` on the file at `path`. No path, or `-`, is standard output.
pub(crate) fn write(
    path: Option<&Path>,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    match path.filter(|&path| !is_stdout(path)) {
        None => console::written("standard output", buffered(io::stdout().lock(), produce)),
        Some(path) => console::written(path.display(), write_file(path, produce)),
    }
}

/// Like [`write()`], for one line of JSON.
pub(crate) fn write_json(path: Option<&Path>, value: &impl Serialize) -> Result<(), Error> {
    write(path, |out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

pub(crate) fn is_stdout(path: &Path) -> bool {
    path.as_os_str() == "-" || path.as_os_str() == "/dev/stdout"
}

/// Refuses an output that would replace the input.
pub(crate) fn spare_input(input: Option<&Path>, output: Option<&Path>) -> Result<(), Error> {
    let file = |path: Option<&Path>| path?.canonicalize().ok().filter(|real| real.is_file());
    match file(output) {
        Some(real) if file(input).as_ref() == Some(&real) => {
            let cause = format!("the output would replace the input, {}", real.display());
            Err(Error::new(ErrorKind::Usage, cause).with_help("name another file for the output"))
        }
        _ => Ok(()),
    }
}

fn write_file(
    path: &Path,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // Opening it first tells whether the user may write it, which a rename would not ask.
    let existing = match File::options().append(true).open(path) {
        Ok(file) => Some((file.metadata()?, file)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let target = follow_links(path);
    let permissions = match existing {
        // A device, a pipe or an open descriptor cannot be replaced.
        Some((about, file)) if !about.is_file() || is_descriptor(&target) => {
            return buffered(file, produce);
        }
        existing => existing.map(|(about, _)| about.permissions()),
    };
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    let draft = tempfile::Builder::new().prefix(".boxes-").make_in(folder, create)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    buffered(draft.as_file(), produce)?;
    draft.persist(target)?;
    Ok(())
}

/// The file that `path` stands for, which need not exist. A link to it must stay a link.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(next) if !is_descriptor(&path) => path.set_file_name(next),
            _ => break,
        }
    }
    path
}

fn is_descriptor(path: &Path) -> bool {
    path.starts_with("/dev/fd") || path.starts_with("/proc") || path.as_os_str() == "/dev/stderr"
}

fn buffered(
    out: impl Write,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    produce(&mut out)?;
    out.flush()
}
