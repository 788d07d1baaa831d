//! The edits of a Python source. It needs no build, so the launcher makes each as it starts.

use boxes_core::Error;

use crate::{
    Candidate, Host, Program, Source,
    build::Editor,
    edits::{
        Edit, as_ascii, places,
        tokens::{Kind, Token, mark_arguments, mark_indexes, same_level},
    },
    regex,
};

const KEYWORDS: [&str; 15] = [
    "and", "assert", "elif", "else", "for", "from", "if", "in", "is", "lambda", "not", "or",
    "return", "while", "yield",
];

const TOKEN: &str = r#"(?x)
    (?<skipped> \#.* | \\\r?\n )
  | \w*"""(?s:\\.|.)*?""" | \w*'''(?s:\\.|.)*?''' | \w*"(?:\\(?s:.)|[^"\\\n])*" | \w*'(?:\\(?s:.)|[^'\\\n])*'
  | \.?\d(?:[eE][-+]|[\w.])* | \w+
  | (?:<<|>>|//|\*\*)=? | [-+*/%&|^!=<>:@]= | -> | \S | \n"#;

/// Holds the program that runs a changed copy.
pub(super) struct Launched(pub(super) Program);

impl Editor for Launched {
    fn candidates(&self, source: &Source, _: &dyn Host) -> Result<Vec<Candidate>, Error> {
        let offer = |edit: Edit| {
            let pick = format!("{} {} {}", edit.range.start, edit.range.end, edit.replacement);
            Candidate::new(edit, &self.0, pick)
        };
        Ok(edits(&as_ascii(&source.bytes)).into_iter().map(offer).collect())
    }
}

fn edits(code: &str) -> Vec<Edit> {
    let mut tokens = tokenise(code);
    mark_indexes(&mut tokens);
    let mut starts = Vec::new();
    for open in 1..tokens.len() {
        if (tokens[open - 1].text, tokens[open].text) == ("range", "(") {
            mark_arguments(&mut tokens, open);
            if same_level(&tokens, open + 1).all(|at| tokens[at].text != ",") {
                let at = tokens[open].range.end;
                starts.push(Edit::new(at..at, "1, "));
            }
        }
    }
    places::find(code, &mut tokens)
        .into_iter()
        .flat_map(|place| place.edits)
        .chain(starts)
        .collect()
}

/// A line's end is a token, and ends a sum, unless it is in brackets.
fn tokenise(code: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut depth) = (Vec::new(), 0);
    for found in regex(TOKEN).captures_iter(code).filter(|found| found.name("skipped").is_none()) {
        let mut token =
            Token::new(code, found.get(0).map_or(0..0, |whole| whole.range()), &KEYWORDS);
        token.kind = match token.text {
            "{" => Kind::Open,
            "}" => Kind::Close,
            _ => token.kind,
        };
        depth += token.nesting();
        if token.text != "\n" || depth <= 0 {
            tokens.push(token);
        }
    }
    tokens
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edits::changed_lines;

    fn changes(code: &str) -> Vec<String> {
        changed_lines(code, edits(code))
    }

    #[test]
    fn a_range_has_both_its_ends_moved() {
        let expected = ["range(n + 1)", "range(n - 1)", "range(1, n)"];
        assert_eq!(
            changes("for i in range(n): pass"),
            expected.map(|new| format!("for i in {new}: pass"))
        );
    }

    #[test]
    fn each_part_of_a_slice_is_an_index_and_a_list_is_none() {
        let expected = ["p[i + 1::k]", "p[i - 1::k]", "p[i::k + 1]", "p[i::k - 1]"];
        assert_eq!(
            changes("return [x], p[i::k]"),
            expected.map(|new| format!("return [x], {new}"))
        );
    }

    #[test]
    fn a_sum_ends_with_its_line_unless_it_is_in_brackets() {
        assert_eq!(changes("a = b + c\r\nd = e")[0], "a = b + c + 1");
        assert_eq!(changes("a = (b +\n  c  # 1\n)"), ["c + 1  # 1", "c - 1  # 1"]);
    }

    #[test]
    fn a_variable_that_only_switches_code_on_is_not_changed() {
        for code in [
            "DEBUG = 0\nif DEBUG: f()",
            "quiet = 1\nif x and not quiet: f()",
            "level = 0\nif x: level = 2\nwhile level > 1: f()\nif (level == 1): g()",
            "if 0: f()",
        ] {
            assert_eq!(changes(code), [""; 0], "{code}");
        }
        assert!(changes("first = 1\nif first: f(first)").contains(&"first = 0".to_owned()));
    }

    #[test]
    fn comments_and_strings_have_no_places() {
        let code = "\"\"\"a < 1\n\"b[2]\" \"\"\"\n# c > 3\ndef f(x) -> int: g(f'{d[4]}', r\"\\\" < 5\", x >> y)";
        assert_eq!(changes(code), [""; 0]);
    }
}
