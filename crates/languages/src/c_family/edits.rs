//! The places of a C or C++ source where one small change can be made.

use std::collections::HashMap;

use crate::{
    edits::{
        Edit, EditKind,
        places::{self, Place},
        tokens::{Kind, Token, mark_arguments, mark_indexes, same_level},
    },
    regex,
};

const KEYWORDS: [&str; 15] = [
    "and", "auto", "case", "delete", "do", "else", "for", "goto", "if", "not", "or", "return",
    "switch", "throw", "while",
];

/// One token, or one thing to skip. A change to the body of a macro would change every use of it.
const TOKEN: &str = r#"(?mx)
    (?<skipped> //(?:\\\n|.)* | /\*(?s:.*?)\*/ | \\\n )
  | (?<directive> ^[\ \t]*\#(?:\\\n|/\*(?s:.*?)\*/|.)* )
  | \w*R"\((?s:.*?)\)" | \w*R"\w+\((?s:.*?)\)\w+" | "(?:\\(?s:.)|[^"\\\n])*" | '(?:\\.|[^'\\\n])+'
  | \.?\d(?:[eEpP][-+]|'\w|[\w.])* | \w+
  | <=> | <<=? | >>=? | [-+*/%&|^!=<>]= | -> | \+\+ | -- | :: | && | \|\| | \S"#;

/// Loop macros that may come from a header. The variable is their first argument.
const USUAL_LOOPS: [&str; 5] = ["rep", "REP", "FOR", "forn", "FORN"];
/// The 0 that these are given is no number, so moving it would cost a build that fails.
const TAKE_NULL: [&str; 3] = ["tie", "time", "sync_with_stdio"];

pub(super) fn places(code: &str) -> Vec<Place> {
    let (mut tokens, loops) = tokenise(code);
    for index in 0..tokens.len() {
        let [text, next] =
            [index, index + 1].map(|at| tokens.get(at).map_or("", |token| token.text));
        if text == "operator" && !["", "(", "["].contains(&next) {
            tokens[index + 1].kind = Kind::Operand;
        } else if let Some(end) = end_of_template_arguments(&tokens, index) {
            tokens[index + 1..=end].iter_mut().for_each(|token| token.kind = Kind::Operand);
        } else if next != "(" {
            continue;
        } else if TAKE_NULL.contains(&text) {
            tokens
                .iter_mut()
                .skip(index + 2)
                .take(1)
                .filter(|token| token.text == "0")
                .for_each(|token| token.kind = Kind::Operand);
        } else if text == "for" || text == "while" {
            for at in same_level(&tokens, index + 2).collect::<Vec<_>>() {
                tokens[at].starts_an_index |= ["=", "!="].contains(&tokens[at].text);
            }
        } else if let Some(&variable) = loops.get(text) {
            mark_arguments(&mut tokens, index + 1);
            let commas = same_level(&tokens, index + 2).filter(|&at| tokens[at].text == ",");
            let before_variable = [index + 1].into_iter().chain(commas).nth(variable);
            before_variable.into_iter().for_each(|at| tokens[at].starts_an_index = false);
        }
    }
    mark_indexes(&mut tokens);
    places::find(code, &mut tokens)
}

/// The tokens; and each macro that is a counting loop, with the argument that is its variable.
fn tokenise(code: &str) -> (Vec<Token<'_>>, HashMap<&str, usize>) {
    let (mut tokens, mut loops) = (Vec::new(), HashMap::from(USUAL_LOOPS.map(|name| (name, 0))));
    let loop_macro = regex(r"(?s)#\s*define\s+(\w+)\(([^)]*)\).*?\bfor\s*\([^;=]*?(\w+)\s*=[^;]*;");
    for found in regex(TOKEN).captures_iter(code) {
        if let Some(directive) = found.name("directive") {
            if let Some(parts) = loop_macro.captures(directive.as_str()) {
                let variable = parts[2].split(',').position(|name| name.trim() == &parts[3]);
                loops.insert(
                    parts.get(1).map_or("", |name| name.as_str()),
                    variable.unwrap_or(usize::MAX),
                );
            }
        } else if found.name("skipped").is_none() {
            tokens.push(Token::new(
                code,
                found.get(0).map_or(0..0, |whole| whole.range()),
                &KEYWORDS,
            ));
        }
    }
    (tokens, loops)
}

/// If the token at `name` is followed by `<…>` with nothing but types and constants in it, the
/// index of that `>`.
fn end_of_template_arguments(tokens: &[Token<'_>], name: usize) -> Option<usize> {
    if tokens.get(name + 1)?.text != "<" || !tokens[name].is_name() {
        return None;
    }
    let mut depth = 0;
    for at in same_level(tokens, name + 1) {
        match tokens[at].text {
            "<" => depth += 1,
            ">" => depth -= 1,
            ">>" => depth -= 2,
            "," | "&" | "<<" | "auto" => {}
            "=" if tokens[name].text == "template" => {}
            _ if matches!(tokens[at].kind, Kind::Break | Kind::Comparison) => return None,
            _ => {}
        }
        if depth <= 0 {
            return (depth == 0).then_some(at);
        }
    }
    None
}

/// For each place where one of these variables is declared with no value, the edit that gives it 0.
pub(super) fn initialisers(code: &str, names: &[String]) -> Vec<Edit> {
    let (tokens, _) = tokenise(code);
    let is_declared = |index: usize| {
        let statement =
            tokens[..index].rsplit(|token| [";", "{", "}"].contains(&token.text)).next();
        let statement = statement.unwrap_or_default();
        let is_outermost = statement.iter().map(Token::nesting).sum::<i32>() == 0;
        match (statement, tokens.get(index + 1).map(|next| next.text)) {
            ([.., kind], Some(";")) if kind.is_name() => true,
            ([.., kind], Some(",")) if kind.is_name() => is_outermost,
            ([kind, next, ..], Some(";" | ",")) => {
                let follows_comma = tokens[index - 1].text == ",";
                is_outermost
                    && follows_comma
                    && kind.is_name()
                    && (next.is_name() || next.text == "::")
            }
            _ => false,
        }
    };
    let named =
        (0..tokens.len()).filter(|&index| names.iter().any(|name| name == tokens[index].text));
    let ends = named.filter(|&index| is_declared(index)).map(|index| tokens[index].range.end);
    ends.map(|end| Edit { kind: EditKind::Initialiser, ..Edit::new(end..end, " = 0") }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::edits::{as_ascii, changed_lines};

    fn changes(code: &str) -> Vec<String> {
        changed_lines(
            code,
            places(&as_ascii(code.as_bytes())).into_iter().flat_map(|place| place.edits),
        )
    }

    #[test]
    fn a_loop_has_its_start_its_comparison_and_its_bound_moved() {
        let expected = [
            "for (i = a + 1; i < n; i++)",
            "for (i = a - 1; i < n; i++)",
            "for (i = a; i <= n; i++)",
            "for (i = a; i < n + 1; i++)",
            "for (i = a; i < n - 1; i++)",
        ];
        assert_eq!(changes("for (i = a; i < n; i++)"), expected);
    }

    #[test]
    fn a_change_is_written_as_a_person_would() {
        for (code, expected) in [
            ("far[i - 1];", &["far[i - 2];", "far[i];"][..]),
            ("far[1 + i];", &["far[2 + i];", "far[i];"]),
            ("x=far[i];", &["x=far[i+1];", "x=far[i-1];"]),
            ("x = -1;", &["x = -2;", "x = 0;"]),
            ("x = i + 0;", &["x = i + 1;", "x = i - 1;"]),
            ("x = 1LL * y;", &["x = 2LL * y;", "x = 0LL * y;"]),
            ("x = l - f(y);", &["x = l - f(y) + 1;", "x = l - f(y) - 1;"]),
        ] {
            assert_eq!(changes(code), expected);
        }
    }

    #[test]
    fn an_index_is_moved_within_a_choice_or_a_min_too() {
        for (code, change) in [
            ("a[i > k ? j : m] = b;", "a[i > k ? j - 1 : m] = b;"),
            ("a[std::min(n, j)] = b;", "a[std::min(n + 1, j)] = b;"),
        ] {
            assert!(changes(code).contains(&change.to_owned()), "{change}");
        }
    }

    #[test]
    fn a_loop_macro_has_all_but_its_variable_moved_and_its_body_is_left_alone() {
        let code = "#define down(to, i) \\\n for (int i = to; i--;)\ndown(n, j) f(j);";
        let expected = ["down(n + 1, j) f(j);", "down(n - 1, j) f(j);"];
        assert_eq!(changes(code), expected);
    }

    #[test]
    fn a_test_for_a_special_case_is_changed_last() {
        for (code, is_special) in [
            ("if (k == 1) f();", true),
            ("if (0 != p) f();", true),
            ("if (k <= 1) f();", true),
            ("if (K >= N) f();", true),
            ("if (i <= 1) f();", false),
            ("if (i < n) f();", false),
            ("if (i + 1 < n) f();", false),
        ] {
            let edits = places(code).into_iter().flat_map(|place| place.edits);
            let kinds: Vec<_> = edits.map(|edit| edit.kind == EditKind::SpecialCase).collect();
            assert!(!kinds.is_empty() && kinds.iter().all(|&kind| kind == is_special), "{code}");
        }
    }

    #[test]
    fn comments_strings_directives_and_templates_have_no_places() {
        for code in [
            "// a < 1 \\\n b[2]\r\n/* é \n c > 3 */ f(\"d[4] \\\" < 5\", '<', R\"x(\" 6 < 7)x\");",
            "#include <vector>\n#if A < 1\n#define N 5\n#endif",
            "template <class T, int N = 3> map<int, vector<pair<T, T*>>> f(function<T(int, T&)> g);",
            "array<ll, (N + 1) << 2> a; auto [b, c] = d; auto e = [&, k](int p[]) -> int { cout << x >> y; };",
            "bool operator<(A b); x = 1e9, y = 1.5, z = 0x1, w = 1'000; cin.tie(0);",
        ] {
            assert_eq!(changes(code), [""; 0], "{code}");
        }
        assert_eq!(changes("/* é */ x = a < b && c > d;")[0], "/* é */ x = a <= b && c > d;");
    }

    #[test]
    fn broken_text_has_its_places_too() {
        assert_eq!(changes("a[i"), ["a[i + 1", "a[i - 1"]);
        assert_eq!(changes("f(1"), ["f(2", "f(0"]);
        assert_eq!(changes("]) < x"), ["]) <= x", "]) < x + 1", "]) < x - 1"]);
        for code in ["for (", "rep(", "#define f(", "x <", "tie(", "operator"] {
            assert_eq!(changes(code), [""; 0], "{code}");
        }
    }

    #[test]
    fn only_a_declaration_with_no_value_gets_a_first_one() {
        let code = "int f(int sum, int b) {\nlong long a = g(b, sum), sum, c;\nll sum;\nreturn sum;\nb = sum;\nint sum = 1; }";
        let edits = initialisers(code, &["sum".into()]);
        assert_eq!(
            changed_lines(code, edits),
            ["long long a = g(b, sum), sum = 0, c;", "ll sum = 0;"]
        );
    }
}
