//! `--reports DIR`: the marks of a class, and a file with each solution's full report.

use std::{
    collections::HashSet,
    io::Write,
    path::{Component, Path},
};

use boxes_core::{Error, Subtask};
use boxes_judge::folder::{MARKS_FILE, OutputFolder};
use itertools::{Itertools, iproduct};

use super::{Row, csv};

/// A file system allows 255 bytes, and a character takes up to four.
const LONGEST_NAME: usize = 60;
/// A longer name keeps this many characters of its start.
const KEPT_START: usize = 20;

/// `report` gives the text for one row. Returns the name of each row's file.
pub(super) fn write(
    mut folder: OutputFolder,
    rows: &[Row],
    subtasks: &[Subtask],
    report: impl Fn(&Row) -> String,
) -> Result<Vec<String>, Error> {
    let names = file_names(rows.iter().map(|row| row.name.as_str()));
    folder.write(MARKS_FILE, |file| csv::write(rows, Some(&names), subtasks, file))?;
    for (row, name) in rows.iter().zip(&names) {
        let text = anstream::adapter::strip_str(&report(row)).to_string();
        folder.write(name, |mut file| writeln!(file, "{text}"))?;
    }
    folder.keep();
    Ok(names)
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
    let is_separator = |c: char| c.is_control() || c.is_ascii() && !c.is_alphanumeric() && c != '_';
    let in_words = |path: &Vec<Component<'_>>| {
        let path = path[shared..].iter().map(|part| part.as_os_str().display()).join("/");
        path.split(is_separator).filter(|word| !word.is_empty()).join("-").chars().collect()
    };
    let whole: Vec<Vec<char>> = paths.iter().map(in_words).collect();
    // Windows reserves these names, whatever extension follows.
    let ports = iproduct!(["com", "lpt"], "0123456789¹²³".chars()).map(|(a, b)| format!("{a}{b}"));
    let mut taken: HashSet<String> =
        ports.chain(["aux", "con", "nul", "prn"].map(String::from)).collect();
    let mut names = Vec::new();
    for words in &whole {
        let start = shortened(words, &whole);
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

/// A long name keeps its start, and then the part where it differs from the others with that start.
fn shortened(name: &[char], all: &[Vec<char>]) -> String {
    if name.len() <= LONGEST_NAME {
        return String::from_iter(name);
    }
    let shared = all.iter().map(|other| name.iter().zip(other).take_while(|(a, b)| a == b).count());
    let shared = shared.filter(|&length| length >= KEPT_START).min().unwrap_or(name.len());
    // The first letters of the word that differs may be shared too.
    let in_word = name[..shared].iter().rev().take(10).take_while(|c| c.is_alphanumeric()).count();
    let room = LONGEST_NAME - KEPT_START - 1;
    let from = (shared - in_word).clamp(KEPT_START, name.len() - room);
    let gap = (from > KEPT_START).then_some(&'-');
    name[..KEPT_START].iter().chain(gap).chain(&name[from..from + room]).collect()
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
        assert_eq!(names(&["c/aux", "c/COM1", "c/aux.c"]), "aux_2.txt COM1_2.txt aux-c.txt");
        assert_eq!(names(&[&"😀".repeat(99)]).len(), 59 * 4 + "-.txt".len());
    }

    #[test]
    fn a_long_name_keeps_its_student_wherever_that_stands() {
        let long = "Homework 7 - Dynamic programming on a circle, with proofs and tests";
        for form in ["{long}_{}_attempt_{long}.c", "{long}/{long} {}.c", "{}_1_{long}/{long}.c"] {
            let students = ["Ana-Lopez", "Anabel-Ruiz", "Bob"];
            let mut paths =
                students.map(|s| form.replace("{long}", long).replace("{}", s)).to_vec();
            paths.push("late.c".into());
            for (name, student) in file_names(paths.iter().map(String::as_str)).iter().zip(students)
            {
                assert!(name.contains(student) && name.len() <= 64, "{name}");
            }
        }
    }
}
