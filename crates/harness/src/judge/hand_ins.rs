//! Finds the solutions in a folder, such as a school platform's export of a class.

use std::{
    fs,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind, listed};
use boxes_languages::{is_generated, is_source, only_calls_delivery};
use itertools::Itertools;

use crate::folder::{Package, Walk, is_archive, is_hidden, natural_order};

/// Folders with these names are part of somebody's project, and no student's.
const NO_STUDENTS: [&str; 10] =
    ["test", "tests", "testdata", "data", "in", "out", "doc", "docs", "include", "build"];

/// The source files in and below a folder, in natural order, and a note on what was left out. A
/// student's folder that has none is listed itself, so that it gets its row.
///
/// # Errors
///
/// If it cannot be read, or has none.
pub fn find_solutions(folder: &Path) -> Result<(Vec<PathBuf>, Option<String>), Error> {
    let Walk { mut files, mut left_out } = Walk::of(folder)?;
    let (packages, _) = Package::among(&files);
    let mut leave_out =
        |files: &mut Vec<PathBuf>, why: &'static str, is_such: &dyn Fn(&Path) -> bool| {
            files.extract_if(.., |file| is_such(file)).for_each(|file| left_out.add(file, why));
        };
    leave_out(&mut files, "the package's own, and no solution", &|file| {
        let mut around =
            packages.iter().filter(|package| file.starts_with(&package.root)).peekable();
        around.peek().is_some()
            && !around.any(|package| package.solutions.iter().any(|s| s == file))
    });
    leave_out(&mut files, "made by a build tool", &|file| {
        file.ancestors().take_while(|&path| path != folder).any(is_generated)
    });
    leave_out(&mut files, "an archive: unpack it first", &is_archive);
    leave_out(&mut files, "not a solution's source", &|file| !is_source(file));
    let sources = files.clone();
    leave_out(&mut files, "a grader", &|file| is_grader(file, folder, &sources));

    let note = left_out.describe(folder).map(|note| format!("{}: {note}", folder.display()));
    if files.is_empty() {
        let error =
            Error::new(ErrorKind::Usage, format!("{} has no source files", folder.display()));
        let error = note.into_iter().fold(error, Error::with_help);
        return Err(error.with_help("a folder of tests goes after --tests"));
    }
    let mut students =
        if Package::keeps_solutions_in(folder) { Vec::new() } else { students(folder) };
    students.retain(|student| !files.iter().any(|file| file.starts_with(student)));
    students.retain(|student| !packages.iter().any(|package| student.starts_with(&package.root)));
    files.extend(students);
    files.sort_by(|a, b| natural_order(a, b));
    Ok((files, note))
}

/// A grader has that name, or else lies in a student's folder beside the solution that it calls.
fn is_grader(file: &Path, root: &Path, sources: &[PathBuf]) -> bool {
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let mut beside = sources
        .iter()
        .filter(|other| other.parent() == file.parent() && file.parent() != Some(root));
    only_calls_delivery(file)
        && (name.contains("grader")
            || name.starts_with("stub.")
            || beside.any(|other| !only_calls_delivery(other)))
}

/// The folders in `root`, or in the one folder that an export has wrapped them in.
fn students(root: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(root).into_iter().flatten().flatten();
    let entries = entries
        .filter(|entry| !is_hidden(&entry.file_name()))
        .map(|entry| entry.path())
        .collect_vec();
    let is_student = |path: &PathBuf| {
        let is_reserved = path
            .file_name()
            .is_some_and(|name| NO_STUDENTS.iter().any(|known| name.eq_ignore_ascii_case(known)));
        path.is_dir() && !is_reserved && !is_generated(path)
    };
    match &entries[..] {
        [wrapper] if !wrapper.is_symlink() => students(wrapper),
        _ => entries.into_iter().filter(is_student).collect(),
    }
}

/// What a folder holds in place of a solution.
pub(super) fn why_no_solution(folder: &Path) -> String {
    let files = Walk::of(folder).map(|walk| walk.files).unwrap_or_default();
    let name = |file: &PathBuf| file.file_name().unwrap_or_default().display().to_string();
    let names = files.iter().take(3).map(name).chain((files.len() > 3).then(|| "more".to_owned()));
    match files.iter().find(|file| is_archive(file)) {
        _ if find_solutions(folder).is_ok() => "this is a folder, not a file".to_owned(),
        Some(archive) => format!("no solution; unpack {}", name(archive)),
        None if files.is_empty() => "no solution; the folder is empty".to_owned(),
        None => format!("no solution, only {}", listed(names)),
    }
}
