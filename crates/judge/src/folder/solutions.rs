//! Finds the solutions in a folder, such as a school platform's export of a class.
//!
//! A missing row costs a student their mark, and an extra row costs a coach a glance. So a file gets
//! a row when in doubt. `docs/folders.md` has the three rules.

use std::{
    fs,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind, listed};
use boxes_languages::{has_extension, is_grader, is_source, project};
use itertools::Itertools;

use super::{Package, Walk, is_archive, is_hidden, is_test_file, natural_order};

/// What has such a name, with any extension, comes with the task, and is no student's.
const TASK_NAMES: &str = "test tests testdata data in out input output example examples sample samples \
                          doc docs include readme notes license makefile index statement task";
/// The same for the kinds of file in which a platform or a coach keeps a class's records.
const RECORDS: [&str; 7] = ["csv", "json", "xls", "xlsx", "xml", "yaml", "yml"];

/// The file by which a folder of the judge's reports is known.
pub const MARKS_FILE: &str = "marks.csv";

/// The solutions in and below a folder, in natural order, and a note on what was left out. Of a
/// package, only its own solutions are taken. A link, or a hand-in with no source, is listed too,
/// so that it gets its row.
///
/// # Errors
///
/// If it cannot be read, or has no source file.
pub fn find_solutions(folder: &Path) -> Result<(Vec<PathBuf>, Option<String>), Error> {
    let Walk { files, links, mut left_out } =
        Walk::of(folder, |link| Package::keeps_link(link, folder))?;
    let all = [&files[..], &links].concat();
    let (packages, _) = Package::among(&all);
    let is_packaged = |path: &Path| packages.iter().any(|package| path.starts_with(&package.root));
    let declared = packages.iter().flat_map(|package| &package.solutions).collect_vec();

    let of_reports = folders_of_reports(folder, &files);
    let (mut sources, mut unused) = (Vec::new(), Vec::new());
    for file in all {
        let mut folders =
            file.strip_prefix(folder).ok().and_then(Path::parent).into_iter().flatten();
        if is_packaged(&file) && !declared.contains(&&file) {
            unused.push((file, "in the package, but not a solution"));
        } else if folders.any(|name| project::is_tools_folder(&name.to_string_lossy())) {
            unused.push((file, "made by a build tool"));
        } else if links.contains(&file) && is_hand_in_with_no_source(&file, &[]) {
            sources.push(file);
        } else if is_archive(&file) {
            unused.push((file, "an archive: unpack it first"));
        } else if !is_source(&file) {
            unused.push((file, "not a solution's source"));
        } else if is_grader(&file) {
            unused.push((file, "a grader"));
        } else {
            sources.push(file);
        }
    }
    let mut others = beside_students(folder, &sources, &of_reports);
    others.retain(|entry| !is_packaged(entry) && is_hand_in_with_no_source(entry, &sources));
    if sources.is_empty() || Package::keeps_solutions_in(folder) {
        others.clear();
    }
    for (file, why) in unused.into_iter().filter(|(file, _)| !others.contains(file)) {
        left_out.add(file, why);
    }
    let note = left_out.describe(folder).map(|note| format!("{}: {note}", folder.display()));
    if sources.is_empty() {
        let error =
            Error::new(ErrorKind::Usage, format!("{} has no source files", folder.display()));
        let error = note.into_iter().fold(error, Error::with_help);
        return Err(error.with_help("a folder of tests goes after --tests"));
    }
    let missing = declared.into_iter().filter(|file| file.symlink_metadata().is_err()).cloned();
    let rows = one_for_each_solution(sources).chain(others).chain(missing);
    Ok((rows.sorted_by(|a, b| natural_order(a, b)).collect(), note))
}

/// In a Kattis package, a folder is one solution. Its row is its only source file, or else the one
/// named `main`. With neither, the folder itself gets a row that says so.
fn one_for_each_solution(sources: Vec<PathBuf>) -> impl Iterator<Item = PathBuf> {
    let solutions = sources
        .into_iter()
        .into_group_map_by(|file| Package::solution_folder_of(file).unwrap_or(file).to_owned());
    let is_main = |file: &&PathBuf| {
        file.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("main") || stem == "__main__")
    };
    solutions.into_iter().map(move |(folder, files)| match &files[..] {
        [only] => only.clone(),
        several => several.iter().find(is_main).cloned().unwrap_or(folder),
    })
}

/// Whether a file or folder of a class holds none of the `sources`, and may still be a student's.
fn is_hand_in_with_no_source(entry: &Path, sources: &[PathBuf]) -> bool {
    let stem = entry.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    let comes_with_the_task = TASK_NAMES.split(' ').contains(&stem.as_str())
        || !entry.is_dir()
            && (is_source(entry) || is_test_file(entry) || has_extension(entry, &RECORDS));
    (entry.is_dir() || entry.is_file() || entry.is_symlink())
        && !sources.iter().any(|source| source.starts_with(entry))
        && !comes_with_the_task
        && !project::belongs_to_a_project(entry, sources)
}

/// The folders below `folder` in which all of the `files` are records, or the judge's reports.
fn folders_of_reports(folder: &Path, files: &[PathBuf]) -> Vec<PathBuf> {
    let is_ours = |marks: &&PathBuf| {
        let text = String::from_utf8_lossy(&fs::read(marks).unwrap_or_default()).into_owned();
        text.trim_start_matches(['\u{FEFF}', '"']).starts_with("solution")
    };
    let marks =
        files.iter().filter(|file| file.ends_with(MARKS_FILE)).filter(is_ours).collect_vec();
    let is_report = |file: &PathBuf| {
        let is_text = !is_source(file) && has_extension(file, &["txt"]);
        has_extension(file, &RECORDS)
            || is_text && marks.contains(&&file.with_file_name(MARKS_FILE))
    };
    let above =
        marks.iter().flat_map(|file| file.ancestors().skip(1).take_while(|&up| up != folder));
    let has_only_reports =
        |up: &&Path| files.iter().filter(|file| file.starts_with(up)).all(is_report);
    above.filter(has_only_reports).map(Path::to_owned).collect()
}

/// What a folder holds, less what is hidden or `skipped`.
fn entries(folder: &Path, skipped: &[PathBuf]) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let shown = entries.filter(|entry| !is_hidden(&entry.file_name())).map(|entry| entry.path());
    shown.filter(|path| !skipped.contains(path)).collect()
}

/// What may be a student's, in and below `folder`. An export can wrap a class in more folders. So a folder
/// is taken for a class if it holds all of the `sources`, or has them only in folders of its own.
fn beside_students(folder: &Path, sources: &[PathBuf], skipped: &[PathBuf]) -> Vec<PathBuf> {
    let above = sources.iter().flat_map(|file| file.ancestors().skip(1));
    let mut found = Vec::new();
    for level in above.filter(|level| level.starts_with(folder)).unique() {
        let has_all = sources.iter().all(|file| file.starts_with(level));
        let is_one_project =
            level.join("src").is_dir() || sources.iter().any(|file| file.parent() == Some(level));
        let is_students = |entry: &PathBuf| has_all || !is_one_project && entry.is_dir();
        found.extend(entries(level, skipped).into_iter().filter(is_students));
    }
    found
}

/// What a folder holds in place of a solution.
pub(crate) fn why_no_solution(folder: &Path) -> String {
    let files = Walk::of(folder, |_| false)
        .map(|walk| [walk.files, walk.links].concat())
        .unwrap_or_default();
    let name = |file: &PathBuf| file.file_name().unwrap_or_default().display().to_string();
    let names = files.iter().take(3).map(name).chain((files.len() > 3).then(|| "more".to_owned()));
    match files.iter().find(|file| is_archive(file)) {
        _ if find_solutions(folder).is_ok() => {
            "this folder has no single main source file".to_owned()
        }
        Some(archive) => format!("no solution; unpack {}", name(archive)),
        None if files.is_empty() => "no solution; the folder is empty".to_owned(),
        None => format!("no solution, only {}", listed(names)),
    }
}
