//! The source files near a solution that it includes or imports. It may read no other file of the user's.

use std::{
    collections::HashSet,
    fs,
    path::{Component, Path, PathBuf},
};

use itertools::Itertools;
use walkdir::WalkDir;

use crate::{Source, files::has_extension, regex};

/// A name with more `..` than this leads to no file that is near.
const MOST_STEPS_UP: usize = 2;

/// How a language names other files.
pub(crate) struct Imports {
    /// Each group of each match is a name, or several with commas between them.
    pub(crate) pattern: &'static str,
    /// Those of its source files and headers.
    pub(crate) extensions: &'static [&'static str],
}

impl Imports {
    /// The files that the source names, and that those name. A name is looked for beside the file that
    /// has it, beside the source, and in `more` folders.
    pub(crate) fn of(&self, source: &Source, more: &[PathBuf]) -> Vec<PathBuf> {
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        let mut unread = vec![(source.folder().to_owned(), source.text())];
        while let Some((beside, text)) = unread.pop() {
            let folders = [beside.as_path(), source.folder()].into_iter();
            let folders = folders.chain(more.iter().map(PathBuf::as_path)).unique().collect_vec();
            for (name, folder) in self.names(&text).iter().cartesian_product(folders) {
                for file in self.files_named(name, folder) {
                    if let Some(text) = self.read(&file, &mut seen) {
                        unread.push((file.with_file_name(""), text));
                        files.push(file);
                    }
                }
            }
        }
        files
    }

    pub(crate) fn names(&self, code: &str) -> Vec<String> {
        let pattern = regex(self.pattern);
        let lists = pattern.captures_iter(code).flat_map(|it| it.iter().skip(1).collect_vec());
        let names = lists.flatten().flat_map(|list| list.as_str().split(','));
        names.map(|name| name.trim().to_owned()).filter(|name| !name.is_empty()).unique().collect()
    }

    /// The file of that name, with or without an extension; or the files of a package of that name.
    fn files_named(&self, name: &str, folder: &Path) -> Vec<PathBuf> {
        let (path, parts) = (folder.join(name), Path::new(name).components());
        if !path.starts_with(folder)
            || parts.filter(|&part| part == Component::ParentDir).count() > MOST_STEPS_UP
        {
            return Vec::new();
        }
        let word =
            name.split(['.', ' ']).next().filter(|word| !word.is_empty() && !word.contains('/'));
        let Some(word) = word else { return vec![path] };
        let package = WalkDir::new(folder.join(word)).sort_by_file_name().into_iter().flatten();
        let spellings = [word.to_owned(), word.to_lowercase()];
        let modules = spellings.iter().cartesian_product(self.extensions);
        let modules = modules.map(|(stem, extension)| folder.join(format!("{stem}.{extension}")));
        package.map(|entry| entry.into_path()).chain(modules).chain([path]).collect()
    }

    /// The text of a source that has not been `seen`. A link is a source only if it leads to one.
    fn read(&self, file: &Path, seen: &mut HashSet<PathBuf>) -> Option<String> {
        let real = file.canonicalize().ok().filter(|real| real.is_file())?;
        let has_none = real.extension().is_none() && self.extensions.contains(&"h");
        let is_new = (has_none || has_extension(&real, self.extensions)) && seen.insert(real);
        let text = String::from_utf8_lossy(&is_new.then(|| fs::read(file))?.ok()?).into_owned();
        // A header such as `atcoder/all` is known by its text.
        (!has_none || regex(r"(?m)^#(include|pragma|define) ").is_match(&text)).then_some(text)
    }
}
