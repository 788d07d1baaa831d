//! What every language says about the two forms of a solution: the function, or a whole program.

use itertools::Itertools;

use super::regex;
use boxes_process::excerpt;

/// Who reads the input and prints the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Our grader does, and calls the solution's `delivery`.
    Function,
    /// The solution does.
    WholeProgram,
}

pub(super) const UNCALLABLE: &str = "the grader cannot call this delivery";
pub(super) const NEITHER: &str = "it defines neither delivery nor main";

pub(super) const OWN_MAIN: &str = "it has both delivery and a main program, so its own main ran, and \
                                   not our grader. To submit only delivery, delete main";

/// The note for a file that compiles only in another version of its language.
pub(super) fn built_as(file: &str, usual: &str, other: &str) -> String {
    format!("{file} does not compile as {usual}, so it was built as {other}")
}

pub(super) fn wrong_signature(expected: &str, found: &str) -> String {
    let found = excerpt::line(&found.split_whitespace().join(" "));
    format!("the signature should be `{expected}`, but is `{found}`")
}

pub(super) fn define_one(expected: &str) -> String {
    format!("there is neither delivery nor main: define `{expected}`, or write a whole program")
}

/// The first quoted name that looks like an input file's, unless one of ours is among them.
pub(super) fn other_input(code: &str) -> Option<String> {
    let quoted = regex(r#"(?i)["']([^"'\n]+\.(?:txt|in|inp|dat))["']"#);
    let names = quoted.captures_iter(code).map(|found| found[1].to_owned());
    let names = names.filter(|name| !name.to_lowercase().contains("out")).collect_vec();
    let is_ours =
        |name: &String| ["boxes.in", "input.txt"].contains(&name.trim_start_matches("./"));
    names.first().filter(|_| !names.iter().any(is_ours)).map(|name| excerpt::line(name))
}

/// Code in the style of C, less its comments and its quoted text.
pub(super) fn bare(code: &str) -> String {
    let skipped = r#"//.*|/\*(?s:.*?)\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'"#;
    regex(skipped).replace_all(code, " ").into_owned()
}
