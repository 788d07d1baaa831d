//! Finds the solutions in a folder, such as a school platform's export of a class.

use std::{
    fs,
    path::{Path, PathBuf},
};

use boxes_core::{Error, ErrorKind, listed};
use boxes_languages::{is_source, only_calls_delivery, project};
use itertools::Itertools;

use crate::folder::{
    Package, Walk, has_extension, is_archive, is_hidden, is_test_file, natural_order,
};

/// What has such a name, with any extension, comes with a task or a project, and is no student's.
const NO_STUDENTS: &str = "test tests testdata data in out input output example examples sample samples \
                           doc docs include build readme notes license makefile index statement task";
/// The same for the kinds of file in which a platform or a coach keeps a class's records.
const RECORDS: [&str; 7] = ["csv", "json", "xls", "xlsx", "xml", "yaml", "yml"];

/// The solutions in and below a folder, in natural order, and a note on what was left out. Of a
/// package, only its own solutions are taken. A hand-in with no source, file or folder, is listed
/// too, so that it gets its row.
///
/// # Errors
///
/// If it cannot be read, or has no source file.
pub fn find_solutions(folder: &Path) -> Result<(Vec<PathBuf>, Option<String>), Error> {
    let Walk { files: all, mut left_out } = Walk::of(folder)?;
    let (packages, _) = Package::among(&all);
    let is_packaged = |path: &Path| packages.iter().any(|package| path.starts_with(&package.root));
    let declared = packages.iter().flat_map(|package| &package.solutions).collect_vec();

    let (mut files, mut unused) = (all.clone(), Vec::new());
    let mut leave_out =
        |files: &mut Vec<PathBuf>, why: &'static str, is_such: &dyn Fn(&PathBuf) -> bool| {
            unused.extend(files.extract_if(.., |file| is_such(file)).map(|file| (file, why)));
        };
    leave_out(&mut files, "the package's own, and no solution", &|file| {
        is_packaged(file) && !declared.contains(&file)
    });
    leave_out(&mut files, "made by a build tool", &|file| {
        file.ancestors().take_while(|&path| path != folder).any(project::is_generated)
    });
    leave_out(&mut files, "an archive: unpack it first", &|file| is_archive(file));
    leave_out(&mut files, "not a solution's source", &|file| !is_source(file));
    let sources = files.clone();
    leave_out(&mut files, "a grader", &|file| is_grader(file, folder, &sources));
    let (class, in_use) = (unwrapped(folder), files.clone());
    let modules = modules(&files, &class);
    leave_out(&mut files, "a solution's module", &|file| modules.contains(file));

    let mut others = entries(&class);
    let is_a_class = !files.is_empty()
        && !Package::keeps_solutions_in(folder)
        && !is_project(&class, &others, &files);
    others.retain(|entry| {
        let holds = |file: &&PathBuf| file.starts_with(entry);
        is_a_class
            && !is_packaged(entry)
            && !in_use.iter().any(|file| holds(&file))
            && !sources.contains(entry)
            && is_hand_in(entry, &all.iter().filter(holds).collect_vec(), &sources)
    });
    unused.retain(|(file, _)| !others.contains(file));
    unused.into_iter().for_each(|(file, why)| left_out.add(file, why));
    let note = left_out.describe(folder).map(|note| format!("{}: {note}", folder.display()));
    if files.is_empty() {
        let error =
            Error::new(ErrorKind::Usage, format!("{} has no source files", folder.display()));
        let error = note.into_iter().fold(error, Error::with_help);
        return Err(error.with_help("a folder of tests goes after --tests"));
    }
    files.extend(others);
    files.extend(declared.into_iter().filter(|file| !file.exists()).cloned());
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

/// The files that a solution loads. Among the loose files of a `class`, one that could be a solution
/// may be a classmate's, unless its name starts as that of the file that loads it.
fn modules(files: &[PathBuf], class: &Path) -> Vec<PathBuf> {
    let loads = files.iter().flat_map(|file| {
        project::modules_of(file).into_iter().map(move |module| (file.clone(), module))
    });
    let loads = loads.collect_vec();
    let owner = |file: &Path| stem(file).split(['_', '-', ' ']).next().map(str::to_owned);
    let is_its_own = |(file, module): &&(PathBuf, PathBuf)| {
        let is_loose = module.parent() == Some(class) && files.len() > 2;
        !loads.contains(&(module.clone(), file.clone()))
            && (!is_loose || owner(file) == owner(module) || !project::could_stand_alone(module))
    };
    loads.iter().filter(is_its_own).map(|(_, module)| module.clone()).collect()
}

/// What a folder holds, less what is hidden.
fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter(|entry| !is_hidden(&entry.file_name())).map(|entry| entry.path()).collect()
}

/// The folder itself, or the one folder that an export has wrapped everything in.
fn unwrapped(folder: &Path) -> PathBuf {
    match &entries(folder)[..] {
        [wrapper] if wrapper.is_dir() && !wrapper.is_symlink() => unwrapped(wrapper),
        _ => folder.to_owned(),
    }
}

/// Whether a folder is one person's project, and not a class in which somebody handed in such a file.
fn is_project(folder: &Path, entries: &[PathBuf], solutions: &[PathBuf]) -> bool {
    let name = folder.canonicalize().map(|folder| stem(&folder)).unwrap_or_default();
    let mut marks = entries.iter().filter(|entry| project::is_project_file(entry));
    marks.any(|mark| solutions.len() == 1 || stem(mark) == name)
}

/// Whether an entry of a class's folder, which `holds` no solution, is what a student handed in.
fn is_hand_in(entry: &Path, holds: &[&PathBuf], sources: &[PathBuf]) -> bool {
    let has_its_source = |file: &&PathBuf| {
        sources.iter().any(|source| source.parent() == entry.parent() && stem(source) == stem(file))
    };
    let was_built = holds.iter().all(|file| project::is_build_output(file))
        && (entry.is_dir() && project::is_named_for_a_build(entry)
            || holds.iter().any(has_its_source));
    let is_equipment = entry.is_file()
        && (project::is_companion(entry) || is_test_file(entry) || has_extension(entry, &RECORDS));
    let is_reserved = NO_STUDENTS.split(' ').any(|name| stem(entry) == name);
    (entry.is_dir() || entry.is_file())
        && !(was_built || is_equipment || is_reserved || project::is_generated(entry))
}

/// A name in lower case, up to its extension or to the `$` of an inner class.
fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    stem.split('$').next().unwrap_or_default().to_owned()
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
