//! `--reports DIR`: the marks of a class, and a file with each solution's full report.

use std::{
    collections::HashSet,
    io::Write,
    path::{Component, Path},
};

use boxes_core::{Error, Subtask};
use boxes_harness::folder::OutputFolder;
use itertools::Itertools;

use super::{Row, csv};

/// A file system allows 255 bytes, and a character takes up to four.
const LONGEST_NAME: usize = 60;

/// `report` gives the text for one row.
pub(super) fn write(
    mut folder: OutputFolder,
    rows: &[Row],
    subtasks: &[Subtask],
    report: impl Fn(&Row) -> String,
) -> Result<(), Error> {
    folder.write("marks.csv", |file| csv::write(rows, subtasks, file))?;
    for (row, name) in rows.iter().zip(file_names(rows.iter().map(|row| row.name.as_str()))) {
        let text = anstream::adapter::strip_str(&report(row)).to_string();
        folder.write(&name, |mut file| writeln!(file, "{text}"))?;
    }
    folder.keep();
    Ok(())
}

/// A different name for each solution, such as `ana-boxes-cpp.txt` for `class/ana/boxes.cpp`. It has
/// no other dot, because the judge would take `boxes.cpp.txt` for a solution.
fn file_names<'a>(solutions: impl Iterator<Item = &'a str>) -> Vec<String> {
    let paths: Vec<Vec<Component<'_>>> =
        solutions.map(|name| Path::new(name).components().collect()).collect();
    let is_shared_folder = |&depth: &usize| {
        paths.iter().all(|path| depth + 1 < path.len() && path[depth] == paths[0][depth])
    };
    let shared = (0..paths.first().map_or(0, Vec::len)).take_while(is_shared_folder).count();
    let (mut names, mut taken) = (Vec::new(), HashSet::new());
    for path in &paths {
        let path = path[shared..].iter().map(|part| part.as_os_str().display()).join("/");
        let is_separator =
            |c: char| c.is_control() || c.is_ascii() && !c.is_alphanumeric() && c != '_';
        let words = path.split(is_separator).filter(|word| !word.is_empty()).join("-");
        let start: String = words.chars().take(LONGEST_NAME).collect();
        let mut name = if start.is_empty() { "solution".to_owned() } else { start.clone() };
        // Some file systems ignore the letter case.
        for number in 2.. {
            if taken.insert(name.to_lowercase()) {
                break;
            }
            name = format!("{start}_{number}");
        }
        names.push(name + ".txt");
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_solution_gets_a_plain_name_of_its_own() {
        let names = |solutions: &[&str]| file_names(solutions.iter().copied()).join(" ");
        assert_eq!(names(&["c/ana/a.cpp", "c/bob/a.cpp"]), "ana-a-cpp.txt bob-a-cpp.txt");
        assert_eq!(names(&["a/b.c", "a-b.c", "A/B.c"]), "a-b-c.txt a-b-c_2.txt A-B-c_3.txt");
        assert_eq!(
            names(&["../../x\\y\n.c", "/..", "学生.py"]),
            "x-y-c.txt solution.txt 学生-py.txt"
        );
        assert_eq!(names(&[&"😀".repeat(99)]).len(), 244);
    }
}
