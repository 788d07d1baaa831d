//! Reads the messages of GCC, Clang and their linkers.

use std::{borrow::Cow, path::Path};

use boxes_process::excerpt;
use itertools::Itertools;

use crate::{CompilerWarning, line_in, regex, tool::ToolOutput};

/// The warnings that are shown, by the start of their names. The others are matters of style.
const FAULTS: [&str; 17] = [
    "aggressive-loop-optimizations",
    "array-bounds",
    "constant-conversion",
    "div-by-zero",
    "division-by-zero",
    "format",
    "implicit-function-declaration",
    "incompatible-pointer-types",
    "int-conversion",
    "integer-overflow",
    "overflow",
    "return-local-addr",
    "return-stack-address",
    "return-type",
    "shift-count-overflow",
    "uninitialized",
    "unsequenced",
];

/// The compiler has found a path to a fault, but no input need take it.
const ONLY_A_MAYBE: &str = r"\b(may|might)\b|control reaches end|in all control paths";
const NARROW_FORMAT: &str = r"modifier 'I64'|type '(unsigned )?int',? but.*'long";

/// A line that starts with a space or a line number is quoted code, and no message.
const ERROR: &str =
    r"^\S.*(\b[eE]rror: |undefined reference|multiple definition|relocation truncated)";

/// What the compiler said, from the first error on.
pub(super) fn errors(output: &ToolOutput, file: &Path) -> String {
    let errors = output.starting_at(ERROR);
    let (first, rest) = errors.split_once('\n').unwrap_or((errors, ""));
    // For an error inside a template, GCC names the user's line only before the error.
    let before = output.text[..output.text.len() - errors.len()].lines().rev();
    let mut context = before.take_while(|line| !line.contains("warning: "));
    let origin =
        context.find(|line| line.contains("required from") && line_in(line, file).is_some());
    [first]
        .into_iter()
        .chain(origin.filter(|_| line_in(first, file).is_none()))
        .chain([&*without_our_lines(rest)])
        .join("\n")
}

/// Those lines would name our own headers, our flags and the cache, and say nothing about the solution.
fn without_our_lines(text: &str) -> Cow<'_, str> {
    regex(r"(?m)^((In file included| +) from .*[:,]|(.*At top level:\n)?cc1: note: .*'-Wno-.*)\n")
        .replace_all(text, "")
}

/// Whether a failure is about the code in `file`, and would be the same without this precompiled `header`.
pub(super) fn blames_only_the_code(text: &str, file: &Path, header: &Path) -> bool {
    let folder = regex_lite::escape(&header.with_file_name("").to_string_lossy());
    let other = regex(&format!("{folder}|PCH|precompiled|internal compiler error|PLEASE submit"));
    line_in(text, file).is_some() && !other.is_match(&without_our_lines(text))
}

/// Of what the compiler said under each standard, the one with the fewest errors, and the earliest
/// of those. An old compiler's ignorance of a standard is no error of the solution's.
pub(super) fn fewest_errors(refusals: &[ToolOutput]) -> &ToolOutput {
    let (error, stop) = (regex(ERROR), regex("(option|invalid value).*'-std=gnu|fatal error"));
    let blame = |output: &&ToolOutput| {
        let stopped_early = stop.is_match(&output.text);
        (stopped_early, output.text.lines().filter(|line| error.is_match(line)).count())
    };
    refusals.iter().min_by_key(blame).expect("the first standard was tried")
}

/// The warnings about `file` that point to a fault.
pub(super) fn warnings(output: &str, file: &Path) -> Vec<CompilerWarning> {
    let warning = regex(r"^\S.*: warning: (.*) \[-W([\w-]+)=?\]$");
    let found = output.lines().filter(|line| line.contains(": warning: ")).filter_map(|line| {
        let parts = warning.captures(line)?;
        FAULTS.iter().any(|name| parts[2].starts_with(name)).then_some(())?;
        let print_with = regex(NARROW_FORMAT).is_match(&parts[1]).then_some("%lld");
        let warning = CompilerWarning {
            text: excerpt::line(&parts[1]),
            line: line_in(line, file)?,
            print_with,
        };
        (!regex(ONLY_A_MAYBE).is_match(&parts[1])).then_some(warning)
    });
    found.unique().collect()
}

/// The variables that have no value where they are used, or may have none.
pub(super) fn unset_variables(output: &str) -> Vec<String> {
    let warning = regex(r": warning: (?:variable )?'(\w+)' (?:is|may be) (?:used )?uninitialized");
    warning.captures_iter(output).map(|found| found[1].to_owned()).unique().collect()
}

/// Whether the first error is that `delivery` differs from its declaration in `boxes.h`.
pub(super) fn blames_the_signature(errors: &str) -> bool {
    let conflict = "(ambiguating|conflicting|static declaration).*delivery|delivery.*'extern'|differ only in their return";
    regex(conflict).is_match(errors.lines().next().unwrap_or_default())
}

/// Whether the linker misses this function, in the words of GNU ld, of LLD or of macOS.
pub(super) fn lacks(output: &str, function: &str) -> bool {
    let linux = format!(r"^\S.*undefined (reference to [`']|symbol: ){function}\b");
    let macos = format!(r#"^ +"?_?{function}\b.*, referenced from:$"#);
    regex(&format!("(?m){linux}|{macos}")).is_match(output)
}

/// Whether the linker says that the program's variables lie too far apart to be reached.
pub(super) fn blames_the_size(output: &str) -> bool {
    regex("relocation (truncated|overflow)|out of range|GOTPCREL").is_match(output)
}
