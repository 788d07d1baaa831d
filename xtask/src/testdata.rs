//! `cargo xtask testdata`: writes the small inputs of `testdata/`, and their answers.

use std::{fs, path::PathBuf};

use boxes_cli::{
    console::{self, Status},
    solvers,
};
use boxes_core::{Error, Header, Instance, Section, Subtask, counted};
use boxes_harness::{
    agreed_answer,
    generate::{Request, Shape},
};
use itertools::Itertools;

use crate::{root, save};

const BILLION: u32 = 1_000_000_000;
const HALF: u32 = BILLION / 2;

/// Inputs written out: subtask, name, K, L and the positions.
const LISTED: &[(u8, &str, usize, u32, &[Section])] = &[
    (1, "section-zero-costs-nothing", 1, 1, &[0]),
    (1, "circle-carries-at-most-k", 1, 2, &[1, 1]),
    (1, "middle-section-counts-once", 1, 3, &[1, 2]),
    (1, "last-section-is-next-to-the-first", 1, BILLION, &[BILLION - 1]),
    (1, "answer-above-32-bits", 1, BILLION, &[HALF; 5]),
    (2, "circle-beats-turning-back", 3, 12, &[4, 6, 8]),
    (2, "widest-gap-is-at-the-far-side", 4, 100, &[3, 9, 90, 95]),
    (2, "widest-gap-is-beside-the-start", 3, 100, &[70, 80, 99]),
    (2, "everyone-in-section-zero", 3, 7, &[0, 0, 0]),
    (3, "circle-for-the-first-k-teams", 2, 5, &[2, 3, 4]),
    (3, "circle-for-the-last-k-teams", 2, 5, &[1, 2, 3]),
    (3, "batches-start-from-the-far-end", 2, 3, &[0, 1, 1, 2]),
    (3, "circle-ties-with-turning-back", 2, 8, &[2, 6]),
    (3, "circle-between-two-other-trips", 3, 20, &[1, 3, 4, 8, 9, 11, 15, 18]),
    (5, "capacity-above-n", 3_000, 8, &[1, 2, 5]),
];

/// Inputs from the generator: subtask, name, shape, N, K and L.
const GENERATED: &[(u8, &str, Shape, usize, usize, u32)] = &[
    (1, "uniform", Shape::Uniform, 1_000, 1, BILLION),
    (1, "largest-answer", Shape::MaxAnswer, 1_000, 1, BILLION),
    (2, "uniform", Shape::Uniform, 1_000, 1_000, BILLION),
    (2, "two-ends", Shape::TwoEnds, 1_000, 1_000, BILLION),
    (3, "far-side", Shape::FarSide, 10, 4, BILLION),
    (3, "tiny-hall", Shape::TinyL, 10, 3, 4),
    (4, "midpoint-of-an-odd-hall", Shape::Midpoint, 200, 7, BILLION - 1),
    (4, "midpoint-of-an-even-hall", Shape::Midpoint, 200, 7, BILLION),
    (4, "first-half-only", Shape::FirstHalf, 500, 30, BILLION),
    (4, "second-half-only", Shape::SecondHalf, 500, 30, BILLION),
    (4, "k-divides-n", Shape::Uniform, 1_000, 125, BILLION),
    (4, "k-is-one-below-n", Shape::FarSide, 1_000, 999, BILLION),
    (5, "largest-capacity", Shape::Uniform, 7_000, 3_000, BILLION),
    (5, "many-in-section-zero", Shape::SectionZero, 5_000, 64, BILLION),
    (5, "all-in-one-section", Shape::OneSection, 2_000, 3, 1_000),
    (5, "many-trips-of-two", Shape::Uniform, 5_001, 2, 100_000),
    (6, "k-is-just-over-half-of-n", Shape::FarSide, 6_500, 3_251, BILLION),
    (6, "k-equals-n", Shape::TwoEnds, 4_000, 4_000, BILLION),
    (6, "large-k-in-a-tiny-hall", Shape::TinyL, 10_000, 3_001, 11),
];

pub(crate) fn run() -> Result<Status, Error> {
    // Every answer is agreed before any file is touched.
    let files = files()?;
    for (name, text) in &files {
        let path = root().join("testdata").join(name);
        if fs::read_to_string(&path).ok().as_ref() != Some(text) {
            save(&path, text)?;
        }
    }
    console::print(format_args!("testdata holds {}", counted(files.len() / 2, "pair")))?;
    Ok(Status::Done)
}

/// Each file's path within `testdata/`, and its text.
fn files() -> Result<Vec<(PathBuf, String)>, Error> {
    let name = |subtask: u8, name: &str| PathBuf::from(format!("subtask{subtask}/{name}"));
    let mut inputs = vec![("example".into(), Instance::new(Header::new(3, 2, 8)?, &[1, 2, 5])?)];
    for &(subtask, title, capacity, sections, positions) in LISTED {
        let header = Header::new(positions.len(), capacity, sections)?;
        Subtask::new(subtask).map_or(Ok(()), |subtask| subtask.check(header))?;
        inputs.push((name(subtask, title), Instance::new(header, positions)?));
    }
    for &(subtask, title, shape, teams, capacity, sections) in GENERATED {
        let mut request = Request::new(shape, subtask.into());
        (request.subtask, request.teams) = (Subtask::new(subtask), Some(teams));
        (request.capacity, request.sections) = (Some(capacity), Some(sections));
        inputs.push((name(subtask, title), request.resolve()?.build()?));
    }
    let (solvers, mut files) = (solvers().collect_vec(), Vec::new());
    for (path, input) in inputs {
        files.push((path.with_extension("in"), input.to_text()));
        files.push((path.with_extension("out"), format!("{}\n", agreed_answer(&solvers, &input)?)));
    }
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_committed_files_are_the_ones_that_this_writes() {
        let files = files().unwrap();
        assert!(files.iter().map(|(_, text)| text.len()).sum::<usize>() < 1_000_000);
        for (name, text) in files {
            let committed = fs::read_to_string(root().join("testdata").join(&name)).unwrap();
            assert!(committed == text, "{name:?} differs: run cargo xtask testdata");
        }
    }
}
