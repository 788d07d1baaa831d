//! A setter's usual slips among valid tests: one in the wrong subtask's folder, and copies.

use std::{
    fs::{self, File},
    hash::{DefaultHasher, Hasher},
    io::{BufRead, BufReader},
    path::{Path, PathBuf},
};

use boxes_core::{Header, Subtask, counted, listed};
use itertools::Itertools;

/// This many sets of copies are named, and the rest counted.
const MAX_NAMED: usize = 8;

/// A warning for each slip among these tests.
pub(super) fn find(tests: &[(PathBuf, Header)]) -> Vec<String> {
    let misfits = tests.iter().filter_map(|(path, header)| {
        let subtask = filed_under(path)?;
        let why = subtask.check(*header).err()?;
        Some(format!("{} does not fit the subtask of its folder: {why}", path.display()))
    });
    let mut warnings = misfits.collect_vec();

    // One copy in each of several subtasks is on purpose, and is how we export our own tests.
    let mut sets = copies(tests);
    sets.retain(|set| set.iter().filter_map(|path| filed_under(path)).unique().count() < set.len());
    for set in sets.iter().take(MAX_NAMED) {
        warnings.push(format!(
            "{} are copies of one test",
            listed(set.iter().map(|path| path.display()))
        ));
    }
    if let more @ 1.. = sets.len().saturating_sub(MAX_NAMED) {
        warnings.push(format!("there are copies of {} too", counted(more, "more test")));
    }
    warnings
}

/// The subtask of the nearest folder with a name such as `subtask1` or `Subtask-01`.
fn filed_under(path: &Path) -> Option<Subtask> {
    path.parent()?.iter().rev().find_map(|folder| {
        let name = folder.to_str()?.to_lowercase();
        let number = name.strip_prefix("subtask")?.trim_start_matches(['-', '_', ' ']);
        Subtask::new(number.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?)
    })
}

/// Valid tests with the same numbers have the same bytes. Only those of one size need be read again.
fn copies(tests: &[(PathBuf, Header)]) -> Vec<Vec<&Path>> {
    let outline = |(path, header): &(PathBuf, Header)| {
        fs::metadata(path)
            .ok()
            .filter(|about| about.is_file())
            .map(|about| (header.to_string(), about.len()))
    };
    let outlines = tests.iter().map(outline).collect_vec();
    let counts = outlines.iter().flatten().counts();
    let alike = tests
        .iter()
        .zip(&outlines)
        .filter(|(_, outline)| outline.as_ref().is_some_and(|outline| counts[outline] > 1));
    let hashed = alike.filter_map(|((path, _), _)| Some((hash(path)?, path.as_path())));
    hashed.into_group_map().into_values().filter(|set| set.len() > 1).sorted().collect()
}

fn hash(path: &Path) -> Option<u64> {
    let (mut file, mut hasher) = (BufReader::new(File::open(path).ok()?), DefaultHasher::new());
    while let chunk @ [_, ..] = file.fill_buf().ok()? {
        hasher.write(chunk);
        let len = chunk.len();
        file.consume(len);
    }
    Some(hasher.finish())
}
