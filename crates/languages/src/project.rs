//! What lies round a solution in its author's folder, and is no hand-in of its own.

use std::{path::Path, sync::LazyLock};

use regex_lite::Regex;

use crate::regex;

/// Whether a build system or an IDE has made this file or folder.
pub fn is_generated(path: &Path) -> bool {
    static NAMES: LazyLock<Regex> = LazyLock::new(|| {
        regex(
            r"^(cmake-build-.*|CMakeFiles|__pycache__|node_modules|site-packages|(stdafx|pch|moc_.*)\.cpp)$",
        )
    });
    let marks = ["CMakeCache.txt", "CACHEDIR.TAG", "pyvenv.cfg"];
    // A folder that was built in place has the student's own files too.
    let is_build_folder =
        marks.iter().any(|mark| path.join(mark).exists()) && !path.join("CMakeLists.txt").exists();
    NAMES.is_match(&path.file_name().unwrap_or_default().to_string_lossy()) || is_build_folder
}
