//! What lies round a solution in its author's folder, and is no hand-in of its own.

use std::{
    path::{Path, PathBuf},
    sync::LazyLock,
};

use regex_lite::Regex;

use crate::{
    Language,
    executable::is_program,
    files::has_extension,
    python::{Python, modules},
    regex,
};

/// The extensions of what compilers and linkers write.
const OUTPUTS: &str = "a class d dll dsym exe exp gch idb ilk iobj ipch ipdb jar lastbuildstate lib log o \
                       obj pch pdb ppu pyc recipe rlib rmeta so tlog";
/// The extensions of the file that makes a folder an IDE's project.
const PROJECTS: &str = "cbp dev iml lpi pro sln slnx vcproj vcxproj";
/// Headers, scripts, and what an IDE or an editor keeps beside a source.
const COMPANIONS: &str = "bak bat cmd depend desc filters h hh hpp inc layout lock lps ps1 sdf sh suo \
                          toml user win";

fn has_one_of(extensions: &str, path: &Path) -> bool {
    has_extension(path, &extensions.split(' ').collect::<Vec<_>>())
}

/// Whether a file is of a kind that a build writes. Outside Windows, a program has no extension.
pub fn is_build_output(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    has_one_of(OUTPUTS, file) || !name.contains('.') || name.ends_with(".FileListAbsolute.txt")
}

/// Whether a folder has a name that builds give to theirs. A student may have it too.
pub fn is_named_for_a_build(folder: &Path) -> bool {
    regex(r"(?i)^(bin|obj|output|dist|target|classes|lib|debug|release|x64|x86|win32|arm64|ipch|_?build.*)$")
        .is_match(&folder.file_name().unwrap_or_default().to_string_lossy())
}

/// Whether a file says that its folder is a project.
pub fn is_project_file(file: &Path) -> bool {
    let is_named =
        ["CMakeLists.txt", "Cargo.toml", "pom.xml"].iter().any(|name| file.ends_with(name));
    is_named || has_one_of(PROJECTS, file)
}

/// Whether a file only serves a source: a header, a project's settings, or a script, which nobody
/// has asked the judge to run.
pub fn is_companion(file: &Path) -> bool {
    is_project_file(file)
        || has_one_of(COMPANIONS, file)
        || is_program(file) && !has_extension(file, &["exe"])
}

/// The files beside a solution that it loads as it runs.
pub fn modules_of(solution: &Path) -> Vec<PathBuf> {
    let is_python = has_extension(solution, Python.extensions());
    let names = if is_python { modules::loaded_by(solution) } else { Vec::new() };
    names.into_iter().map(|name| solution.with_file_name(name)).collect()
}

/// Whether a module could be a solution too: it defines `delivery`, or prints.
pub fn could_stand_alone(module: &Path) -> bool {
    let code = std::fs::read(module).unwrap_or_default();
    regex(r"(?m)^(def delivery\b|print\b|if __name__\b|main\(\))")
        .is_match(&String::from_utf8_lossy(&code))
}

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
