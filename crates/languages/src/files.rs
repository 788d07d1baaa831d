//! What a file is: a solution in some language, or a grader.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::LazyLock,
};

use regex_lite::Regex;

use crate::{LANGUAGES, Language, form, regex};

/// Source files in these are solutions too, though none that the judge can build. D is left out,
/// because C compilers write `.d` files too.
const OTHER_LANGUAGES: [&str; 15] = [
    "cs", "dart", "go", "hs", "jl", "js", "kt", "lua", "ml", "php", "rb", "scala", "swift", "ts",
    "zig",
];

/// Whether a file is source code, in a known language or not.
pub fn is_source(path: &Path) -> bool {
    by_extension(path).is_some() || has_extension(&original_name(path), &OTHER_LANGUAGES)
}

/// Whether a file is named as source code, but is a link to a file that is not.
pub(crate) fn is_disguised(path: &Path) -> bool {
    is_source(path) && path.canonicalize().is_ok_and(|real| !is_source(&real))
}

pub(crate) fn by_extension(path: &Path) -> Option<&'static dyn Language> {
    let name = original_name(path);
    LANGUAGES.iter().copied().find(|language| has_extension(&name, language.extensions()))
}

/// Whether its extension, in any letter case, is one of these.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| extensions.iter().any(|it| found.eq_ignore_ascii_case(it)))
}

/// A file's name less what downloading or copying adds: `a.cpp.txt`, `a.cpp(2)` and `a.cpp - Copy`.
pub(crate) fn original_name(path: &Path) -> PathBuf {
    static ADDED: LazyLock<Regex> =
        LazyLock::new(|| regex(r"(?i)(\.txt|\s*\(\d+\)| - [^.]+| copy| \d+)+$"));
    ADDED.replace(&path.file_name().unwrap_or_default().to_string_lossy(), "").as_ref().into()
}

/// Whether a source file has "grader" in its name, and calls `delivery` without defining it, or only
/// includes another grader.
pub fn is_grader(path: &Path) -> bool {
    if !path.file_name().unwrap_or_default().to_string_lossy().to_lowercase().contains("grader") {
        return false;
    }
    let text = String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
    let code = form::bare(&text);
    // `bare` does not know Python's comments.
    let code = regex("#.*").replace_all(&code, "");
    let definition =
        r"(?i)\b(def|fn|function)\s+delivery\b|\bdelivery\s*(=|\([^(){};]*\)[\w\s:<>,-]*\{)";
    regex(r"\bdelivery\s*\(").is_match(&code) && !regex(definition).is_match(&code)
        || !code.contains(char::is_alphanumeric) && text.contains("#include \"grader.c")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_keeps_its_language_through_a_download_or_a_copy() {
        let language = |name: &str| by_extension(name.as_ref()).map(Language::name);
        for name in [
            "a.CPP",
            "a.cpp.txt",
            "a.cpp(2)",
            "a.cpp (1).txt",
            "a.cpp - Copy",
            "a.cpp - копия (2)",
            "a - b.cpp",
            "a.c 2.cpp",
        ] {
            assert_eq!(language(name), Some("C++"), "{name}");
        }
        for name in ["answer.txt", "CMakeLists.txt", "a.cpp.o", "a.cpp.zip", "cpp"] {
            assert_eq!(language(name), None, "{name}");
        }
    }
}
