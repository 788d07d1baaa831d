//! The modules of its own that a Python solution imports.

use std::{
    fs,
    path::{Path, PathBuf},
};

use walkdir::WalkDir;

use crate::regex;

/// The files beside `file` that its imports name, and that theirs name, as paths from its folder.
pub(super) fn imported_by(file: &Path) -> Vec<PathBuf> {
    let Some((folder, name)) = file.parent().zip(file.file_name()) else { return Vec::new() };
    let (mut files, mut read) = (vec![PathBuf::from(name)], 0);
    while let Some(next) = files.get(read) {
        let code = fs::read(folder.join(next)).unwrap_or_default();
        for name in names(&String::from_utf8_lossy(&code)) {
            let package =
                WalkDir::new(folder.join(&name)).sort_by_file_name().into_iter().flatten();
            let paths = package.map(|entry| entry.into_path()).chain([folder.join(name + ".py")]);
            for path in
                paths.filter(|path| path.extension().is_some_and(|e| e == "py") && path.is_file())
            {
                let path = path.strip_prefix(folder).unwrap_or(&path).to_owned();
                if !files.contains(&path) {
                    files.push(path);
                }
            }
        }
        read += 1;
    }
    files.split_off(1)
}

/// The first part of each name that is imported.
fn names(code: &str) -> Vec<String> {
    let import =
        regex(r"(?m)^(?:[^#\n]*[;:])??[ \t]*(?:from +([^\s/]+) +import|import +([^#;/\n]+))");
    let lists = import.captures_iter(code).filter_map(|found| found.get(1).or(found.get(2)));
    let names = lists.flat_map(|list| list.as_str().split(','));
    let firsts = names.filter_map(|name| name.trim().split(['.', ' ']).next());
    firsts.filter(|first| !first.is_empty()).map(str::to_owned).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_form_of_import_gives_its_names() {
        let code = "import a, b.c as d\r\nfrom e.f import g\n# import no\nif x: import h\n  from . import i";
        assert_eq!(super::names(code), ["a", "b", "e", "h"]);
    }
}
