//! A program that needs no building.

use std::{
    fs::{self, File},
    io::Read,
    path::Path,
};

use boxes_core::Error;

use super::{Build, Crash, Host, Language, Program, Source, c_family, files::has_extension, tool};

/// How scripts start, and the executables of Linux, of macOS, and of Windows, which WSL runs.
const STARTS: [&[u8]; 5] =
    [b"#!", b"\x7FELF", b"\xCF\xFA\xED\xFE", b"\xCA\xFE\xBA\xBE\0\0\0", b"MZ\x90"];

const COPY: &str = "solution";

pub(super) struct Executable;

impl Language for Executable {
    fn name(&self) -> &'static str {
        "executable"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["sh"]
    }

    fn trivial(&self) -> &'static str {
        ""
    }

    fn preserve(&self, source: &mut Source) {
        // A program that cannot be copied still runs, for as long as it is not replaced.
        let _ = fs::copy(&source.path, source.output(COPY));
    }

    fn build(&self, source: &Source, _: &dyn Host) -> Result<Build, Error> {
        let program = Program { copy: Some(source.output(COPY)), ..Program::new([&source.path]) };
        Ok(Build::new(&source.path, Ok(program)))
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        // The user may have built it with the sanitisers.
        c_family::CPP.crash(stderr, file)
    }
}

/// The execute bit alone says little: on a Windows drive under WSL, every file has it. And the
/// system hands whatever it cannot start to `/bin/sh`.
pub(super) fn is_program(path: &Path) -> bool {
    let mut start = Vec::new();
    // A file that cannot be read is judged by its name.
    let _ = File::open(path).and_then(|file| file.take(8).read_to_end(&mut start));
    let looks_like_one = path.extension().is_none()
        || has_extension(path, Executable.extensions())
        || STARTS.iter().any(|magic| start.starts_with(magic));
    looks_like_one && std::path::absolute(path).is_ok_and(tool::is_installed)
}
