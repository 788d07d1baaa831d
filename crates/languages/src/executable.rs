//! A program that needs no building.

use std::{env, fs::File, io::Read, path::Path};

use boxes_core::Error;

use super::{
    Build, Crash, Host, Language, Source, access, c_family, capture,
    files::{has_extension, original_name},
    python, regex, tool,
};

/// How the executables of Linux and of macOS start.
const BINARIES: [&[u8]; 3] = [b"\x7FELF", b"\xCF\xFA\xED\xFE", b"\xCA\xFE\xBA\xBE\0\0\0"];
/// The same for scripts, and for the executables of Windows, which WSL runs.
const OTHERS: [&[u8]; 2] = [b"#!", b"MZ\x90"];

pub(super) struct Executable;

impl Language for Executable {
    fn name(&self) -> &'static str {
        "executable"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["sh"]
    }

    fn trivial(&self) -> Option<&'static str> {
        None
    }

    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let file = source.executable();
        let start = String::from_utf8_lossy(&start_of(&file)).into_owned();
        // A script can choose only among the programs in the user's `PATH`.
        let name = capture(r"\A#! *(?:/usr/bin/env +(?:-\S+ +)*)?(?:\S*/)?(\S+)", &start);
        let mut toolchain =
            name.map(|name| source.private.toolchains_named(name)).unwrap_or_default();
        let mut path = None;
        // Python may be behind a version manager.
        if let Some(name @ ("python" | "python3" | "pypy3")) = name
            && let Ok(python) = python::interpreter(name, source, host)
        {
            let folders = [python.path().with_file_name("")].into_iter();
            path = env::join_paths(folders.chain(access::folders_in("PATH"))).ok();
            toolchain.extend(python.toolchain);
        }
        let mut program = source.program(&[file.as_os_str()], &toolchain);
        program.variables.extend(path.map(|path| ("PATH".into(), path)));
        Ok(Build::new(&file, Ok(program)))
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        // The user may have built it with the sanitisers.
        c_family::CPP.crash(stderr, file)
    }
}

/// Enough of a file's text to tell what it is.
fn start_of(path: &Path) -> Vec<u8> {
    let mut start = Vec::new();
    // A file that cannot be read is judged by its name.
    let _ = File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut start));
    start
}

/// The execute bit alone says little: on a Windows drive under WSL, every file has it. And the
/// system hands whatever it cannot start to `/bin/sh`. So a file with no extension must not look like
/// source code, which has a call such as `f(x)` in every language.
pub(super) fn is_program(path: &Path) -> bool {
    let start = start_of(path);
    let is_source = || regex(r"\w *\(").is_match(&String::from_utf8_lossy(&start));
    let looks_like_one = has_extension(&original_name(path), Executable.extensions())
        || BINARIES.iter().chain(&OTHERS).any(|magic| start.starts_with(magic))
        || path.extension().is_none() && !is_source();
    looks_like_one && std::path::absolute(path).is_ok_and(tool::is_installed)
}

/// Whether it is machine code. That was built from a source, and so is no hand-in.
pub(super) fn is_binary(path: &Path) -> bool {
    let start = start_of(path);
    BINARIES.iter().any(|magic| start.starts_with(magic))
}
