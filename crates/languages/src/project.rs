//! The files that lie round a solution in a project, and are no solutions. They are known by name.

use std::path::Path;

use crate::{
    executable::is_binary,
    files::{has_extension, original_name},
    regex,
};

/// Whether only a tool writes in a folder of this name. The source files in it are not a student's.
pub fn is_tools_folder(name: &str) -> bool {
    ["CMakeFiles", "__pycache__", "node_modules", "site-packages"].contains(&name)
        || name.starts_with("cmake-build-")
}

/// Headers, scripts, what a build writes, and the settings of a project.
#[rustfmt::skip]
const EXTENSIONS: &[&str] = &[
    "h", "hh", "hpp", "inc", "bat", "cmd", "ps1", "sh",
    "a", "class", "dll", "dsym", "gch", "ilk", "log", "o", "obj", "pch", "pdb", "ppu", "pyc", "so",
    "bak", "cbp", "cfg", "cmake", "depend", "desc", "dev", "filters", "iml", "layout", "lock", "lpi",
    "lps", "pro", "sln", "slnx", "suo", "toml", "user", "vcxproj", "win",
];
/// The letter case counts, since `Bin` is also a person's name.
const NAMES: &str = r"^(bin|obj|lib|lib64|dist|target|classes|x64|x86|Debug|Release|Scripts|_?build.*|venv|CMake.*)$";

/// Whether a file or folder that holds no source is a usual part of a project. `sources` are the
/// source files near it.
pub fn belongs_to_a_project(path: &Path, sources: &[impl AsRef<Path>]) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let was_built = (has_extension(path, &["exe", "d"]) || path.extension().is_none())
        && path.is_file()
        && sources
            .iter()
            .any(|source| source.as_ref().with_extension("") == path.with_extension(""));
    was_built
        || path.is_file() && is_binary(path)
        || has_extension(&original_name(path), EXTENSIONS)
        || is_tools_folder(&name)
        || regex(NAMES).is_match(&name)
}
