//! Writes a result to standard output, or replaces a file whole or not at all.

use std::{
    fs::{self, File, Permissions},
    io::{self, BufWriter, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
};

use boxes_cli::console;
use boxes_core::{Error, ErrorKind};
use boxes_process::{catch_interrupts, interrupt};
use same_file::Handle;
use serde::Serialize;

use crate::input;

/// As many links as Linux follows.
const MAX_LINKS: usize = 40;

const OTHER_PICTURES: [&str; 9] =
    ["bmp", "eps", "gif", "jpeg", "jpg", "pdf", "png", "tiff", "webp"];

/// Runs `produce` on the file at `path`. No path, or `-`, is standard output.
pub(crate) fn write(
    path: Option<&Path>,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    match path.filter(|&path| !is_stdout(path)) {
        None => console::written("standard output", buffered(io::stdout().lock(), produce)),
        Some(path) => {
            let outcome = write_file(path, produce);
            interrupt::check().and_then(|()| console::written(path.display(), outcome))
        }
    }
}

/// Like [`write()`], for one line of JSON.
pub(crate) fn write_json(path: Option<&Path>, value: &impl Serialize) -> Result<(), Error> {
    write(path, |out| {
        serde_json::to_writer(&mut *out, value)?;
        writeln!(out)
    })
}

/// Like [`write()`], for the picture of `--svg`.
pub(crate) fn write_picture(path: &Path, svg: &str) -> Result<(), Error> {
    write(Some(path), |out| writeln!(out, "{}", svg.trim_end()))?;
    let extension = path.extension().unwrap_or_default();
    if OTHER_PICTURES.iter().any(|other| extension.eq_ignore_ascii_case(other)) {
        console::warn(format_args!(
            "--svg writes SVG, whatever the name; {} opens only once it ends in .svg",
            path.display()
        ));
    }
    Ok(())
}

pub(crate) fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data has a JSON form")
}

pub(crate) fn is_stdout(path: &Path) -> bool {
    path.as_os_str() == "-" || path.as_os_str() == "/dev/stdout"
}

/// Refuses an output that is the same file as the input, however either is named. No path, or `-`,
/// is the standard stream.
pub(crate) fn spare_input(input: Option<&Path>, output: Option<&Path>) -> Result<(), Error> {
    let regular = |path: Option<&Path>, stream: fn() -> io::Result<Handle>| {
        let handle = match path {
            // Opening a named pipe would wait for its other end.
            Some(path) => Handle::from_path(Some(path).filter(|path| path.is_file())?),
            None => stream(),
        };
        handle.ok().filter(|handle| handle.as_file().metadata().is_ok_and(|about| about.is_file()))
    };
    let (input, output) = (input::named(input), output.filter(|&path| !is_stdout(path)));
    match regular(output, Handle::stdout) {
        Some(file) if regular(input, Handle::stdin).as_ref() == Some(&file) => {
            let name = output.or(input).map(|path| format!(", {}", path.display()));
            let cause = format!("the output would replace the input{}", name.unwrap_or_default());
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
    // Ctrl-C must not leave the draft behind.
    let _catching = catch_interrupts();
    replace(&target, permissions, produce)
}

/// Writes a draft beside the target, and renames it. `permissions` are those of an existing target.
fn replace(
    target: &Path,
    permissions: Option<Permissions>,
    produce: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    // The user may be allowed to write the file, but not to make or replace one in its folder.
    let is_forbidden = |error: &io::Error| {
        use io::ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy};
        permissions.is_some()
            && matches!(error.kind(), PermissionDenied | ReadOnlyFilesystem | ResourceBusy)
    };
    let draft = match tempfile::Builder::new().prefix(".boxes-").make_in(folder, create) {
        Err(error) if is_forbidden(&error) => {
            let mut result = Vec::new();
            buffered(UntilInterrupted(&mut result), produce)?;
            return overwrite(target, &result);
        }
        draft => draft?,
    };
    if let Some(permissions) = &permissions {
        // Some disks, such as a Windows drive under WSL, give all files one mode and refuse another.
        let _ = draft.as_file().set_permissions(permissions.clone());
    }
    buffered(UntilInterrupted(draft.as_file()), produce)?;
    // Or a power cut soon after the rename could leave an empty file.
    draft.as_file().sync_all()?;
    interrupt::check().map_err(io::Error::other)?;
    match draft.persist(target) {
        Err(refused) if is_forbidden(&refused.error) => {
            overwrite(target, &fs::read(refused.file.path())?)
        }
        persisted => persisted.map(drop).map_err(io::Error::from),
    }
}

struct UntilInterrupted<W>(W);

impl<W: Write> Write for UntilInterrupted<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        interrupt::check().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Writes a file in place. What makes it longer goes first, so that a full disk leaves it as it was.
fn overwrite(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let old_len = file.seek(SeekFrom::End(0))?;
    let (over, beyond) = contents.split_at(old_len.min(contents.len() as u64) as usize);
    if let Err(error) = file.write_all(beyond) {
        return file.set_len(old_len).and(Err(error));
    }
    file.rewind()?;
    file.write_all(over)?;
    file.set_len(contents.len() as u64)?;
    file.sync_all()
}

/// The file that `path` stands for, which need not exist. A link to it must stay a link.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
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
