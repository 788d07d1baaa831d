//! Tells inputs from answers by their names, and pairs them.

use std::{
    collections::HashMap,
    ffi::OsStr,
    fs,
    path::{Path, PathBuf},
};

use boxes_languages::has_extension;
use itertools::Itertools;

use super::TestFile;

const INPUT_FOLDERS: [&str; 2] = ["in", "input"];
const ANSWER_FOLDERS: [&str; 2] = ["out", "output"];
const INPUT_EXTENSIONS: [&str; 2] = ["in", "inp"];
/// If an input has several answers, the first of these wins. Beside `.ans`, `.out` is
/// somebody's output.
const ANSWER_EXTENSIONS: [&str; 4] = ["ans", "out", "sol", "a"];
const ARCHIVE_EXTENSIONS: [&str; 9] = ["zip", "gz", "tgz", "tar", "bz2", "xz", "zst", "7z", "rar"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Input,
    /// With its rank among an input's answers.
    Answer(usize),
}

const LAST_ANSWER: Role = Role::Answer(ANSWER_EXTENSIONS.len());

impl Role {
    fn of_extension(extension: &str) -> Option<Self> {
        let answer =
            || ANSWER_EXTENSIONS.iter().position(|&known| known == extension).map(Self::Answer);
        INPUT_EXTENSIONS.contains(&extension).then_some(Self::Input).or_else(answer)
    }
}

/// For a name such as `ex_input2.txt`, its role, and what stands before and after the word.
fn split_at_word(name: &str) -> Option<(Role, &str, &str)> {
    let words = [("input", Role::Input), ("output", LAST_ANSWER)].into_iter();
    let found =
        words.filter_map(|(word, role)| Some((name.to_ascii_lowercase().find(word)?, word, role)));
    let (start, word, role) = found.min_by_key(|&(start, ..)| start)?;
    Some((role, &name[..start], &name[start + word.len()..]))
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// What a file's path says about it.
struct Name<'a> {
    path: &'a Path,
    role: Role,
    /// The part of its name that it shares with its partner.
    stem: String,
    /// Its folder, with `in` and `out` made alike.
    place: Vec<String>,
    /// Only its folder or its partner makes it a test, as with `in/a.txt`.
    needs_partner: bool,
}

impl<'a> Name<'a> {
    fn of(path: &'a Path, root: &Path) -> Self {
        let folders = path.strip_prefix(root).ok().and_then(Path::parent).into_iter().flatten();
        let mut in_answers = false;
        let place = folders.map(|folder| match lower(folder) {
            name if INPUT_FOLDERS.contains(&&*name) || ANSWER_FOLDERS.contains(&&*name) => {
                in_answers = ANSWER_FOLDERS.contains(&&*name);
                INPUT_FOLDERS[0].to_owned()
            }
            _ => folder.to_string_lossy().into_owned(),
        });
        let place = place.collect_vec();
        let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let extension = path.extension().map(lower).unwrap_or_default();
        let whole = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let by_folder = if in_answers { LAST_ANSWER } else { Role::Input };
        let is_number = stem.bytes().all(|byte| byte.is_ascii_digit());
        let (role, stem, needs_partner) = if let Some(role) = Role::of_extension(&extension) {
            (role, stem, false)
        } else if let Some((name, middle)) = stem.rsplit_once('.')
            && let Some(role) = Role::of_extension(&middle.to_lowercase())
        {
            (role, format!("{name}/{extension}"), !starts_with_digit(&extension))
        } else if let Some((role, before, after)) =
            split_at_word(&whole).filter(|_| extension == "txt" || starts_with_digit(&extension))
        {
            (role, format!("{before}/{after}"), !before.is_empty() && !starts_with_digit(after))
        } else if extension == "dat" {
            (by_folder, stem, !is_number)
        } else {
            (by_folder, whole, !(is_number && extension.is_empty()))
        };
        Self { path, role, stem, place, needs_partner }
    }

    /// Partners have the same key.
    fn key(&self) -> (Vec<String>, String) {
        (self.place.clone(), self.stem.to_lowercase())
    }

    /// Orders the pairs that share a key, the likeliest first.
    fn distance(&self, answer: &Self) -> impl Ord + use<> {
        let rank = if let Role::Answer(rank) = answer.role { rank } else { usize::MAX };
        let is_polygon = |name: &Self| name.path.extension().is_none_or(|e| lower(e) == "a");
        let other_layout = is_polygon(self) != is_polygon(answer);
        (self.stem != answer.stem, self.path.parent() != answer.path.parent(), other_layout, rank)
    }
}

/// The tests among the `files` below `root`, and each other file with why it is none.
pub(super) fn pair(
    root: &Path,
    files: &[PathBuf],
) -> (Vec<TestFile>, Vec<(PathBuf, &'static str)>) {
    let names = files.iter().map(|file| Name::of(file, root)).collect_vec();
    let mut partners: HashMap<&Path, &Path> = HashMap::new();
    for group in names.iter().into_group_map_by(|name| name.key()).into_values() {
        let (inputs, answers): (Vec<_>, Vec<_>) =
            group.into_iter().partition(|name| name.role == Role::Input);
        let pairs = inputs.into_iter().cartesian_product(answers);
        for (input, answer) in pairs.sorted_by_key(|(input, answer)| input.distance(answer)) {
            if !partners.contains_key(input.path) && !partners.contains_key(answer.path) {
                partners.extend([(input.path, answer.path), (answer.path, input.path)]);
            }
        }
    }
    let (mut tests, mut unused) = (Vec::new(), Vec::new());
    for Name { path, role, needs_partner, .. } in &names {
        let (path, partner) =
            (path.to_path_buf(), partners.get(path).map(|path| path.to_path_buf()));
        match (role, partner) {
            _ if is_archive(&path) => unused.push((path, "an archive: unpack it first")),
            (_, None) if *needs_partner => unused.push((path, "not named as a test")),
            (Role::Input, answer) => tests.push(TestFile { input: path, answer }),
            (Role::Answer(_), None) => unused.push((path, "an answer that no input takes")),
            (Role::Answer(_), Some(_)) => {}
        }
    }
    (tests, unused)
}

/// Whether a file's name alone makes it an input or an answer.
pub(crate) fn is_test_file(file: &Path) -> bool {
    !Name::of(file, file.parent().unwrap_or(file)).needs_partner
}

/// The answer to one input: in its own folder, or in the `out` beside the `in` that it is below.
pub(super) fn answer_near(input: &Path) -> Option<PathBuf> {
    let entries = |folder: &Path| {
        let listed = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
        listed.map(|entry| folder.join(entry.file_name())).collect_vec()
    };
    let is_one_of = |names: [&str; 2], path: &Path| {
        path.file_name().is_some_and(|name| names.contains(&&*lower(name)))
    };
    let folder = input.parent()?;
    let (mut root, mut files) = (folder, entries(folder));
    if let Some(inputs) = folder.ancestors().find(|path| is_one_of(INPUT_FOLDERS, path)) {
        let below = folder.strip_prefix(inputs).ok()?;
        root = inputs.parent()?;
        let answer_folders =
            entries(root).into_iter().filter(|path| is_one_of(ANSWER_FOLDERS, path));
        files.extend(answer_folders.flat_map(|folder| entries(&folder.join(below))));
    }
    let key = Name::of(input, root).key();
    files.retain(|file| Name::of(file, root).key() == key && file.is_file());
    pair(root, &files).0.into_iter().find(|test| test.input == input)?.answer
}

/// Whether a file below `root` tests a package's validator or checker, or is only for show. This
/// goes by names, for a part of a package that has no manifest.
pub(super) fn is_package_tooling(root: &Path, file: &Path) -> bool {
    let mut folders = file.ancestors().skip(1).take_while(|&folder| folder != root);
    let is_for_show = has_extension(file, &["statement", "download"]);
    is_for_show
        || folders.any(|folder| {
            let name = lower(folder.file_name().unwrap_or_default()).replace('-', "_");
            let has_beside = |other: &str| folder.with_file_name(other).exists();
            match name.as_str() {
                "files" => has_beside("tests") && folder.join("tests").is_dir(),
                "bad" => has_beside("secret"),
                "validator_tests" | "checker_tests" => true,
                _ => [
                    "invalid_",
                    "valid_output",
                    "input_validator",
                    "output_validator",
                    "input_format_validator",
                ]
                .iter()
                .any(|start| name.starts_with(start)),
            }
        })
}

pub(crate) fn is_archive(path: &Path) -> bool {
    has_extension(path, &ARCHIVE_EXTENSIONS)
}

fn lower(name: &OsStr) -> String {
    name.to_string_lossy().to_lowercase()
}
