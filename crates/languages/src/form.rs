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
pub(super) const BOTH: &str = "it has both delivery and a main program, so its own main ran, and \
                               not our grader";

pub(super) fn wrong_signature(expected: &str, found: &str) -> String {
    let found = excerpt::line(&found.split_whitespace().join(" "));
    format!("the signature should be `{expected}`, but is `{found}`")
}

pub(super) fn define_one(expected: &str) -> String {
    format!("there is neither delivery nor main: define `{expected}`, or write a whole program")
}

/// Code in the style of C, less its comments and its quoted text.
pub(super) fn bare(code: &str) -> String {
    let skipped = r#"//.*|/\*(?s:.*?)\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'"#;
    regex(skipped).replace_all(code, " ").into_owned()
}
