//! Finds the signature of `delivery` in the text of a solution.

use regex_lite::NoExpand;

use crate::{capture, form, regex};
use boxes_process::excerpt;

pub(super) const EXPECTED: &str = "long long delivery(int N, int K, int L, int p[])";

/// `delivery`, as it is written where it is defined.
pub(super) struct Signature {
    text: String,
    /// What a macro makes of the word `int` in it.
    int_means: Option<String>,
    /// Whether it returns `long long`, by that name or by another that the file gives it.
    returns_64_bits: bool,
}

impl Signature {
    pub(super) fn find(code: &str) -> Option<Self> {
        // A definition starts after a semicolon, a brace or a line of the preprocessor.
        let code = regex(r"(?m)^[ \t]*#.*").replace_all(&form::bare(code), "$0;").into_owned();
        let definition = regex(r"(\w[\w\s:<>*&]*\bdelivery\s*\([^(){};]*\))[\w\s:<>-]*\{");
        let found = definition.captures(&code)?.get(1)?;
        let macros = regex(r"(?m)^\s*#\s*(?:undef\s+int\b|define\s+int[ \t]+(.*);)");
        let last = macros.captures_iter(&code[..found.start()]).last();
        let int_means = last.and_then(|parts| Some(excerpt::line(parts.get(1)?.as_str())));
        let int_means = int_means.filter(|_| regex(r"\bint\b").is_match(found.as_str()));
        let returned = capture(r"^(long long|\w+) delivery", found.as_str());
        let returns_64_bits = returned.is_some_and(|name| {
            let alias = format!(
                r"typedef long long {name};|using {name} ?= ?long long;|#define {name} long long;"
            );
            name == "long long" || regex(&alias).is_match(&code[..found.start()])
        });
        Some(Self { text: found.as_str().to_owned(), int_means, returns_64_bits })
    }

    /// Whether it is the statement's to the letter, but for its names. Any other takes one more
    /// compile to check.
    pub(super) fn is_usual(&self) -> bool {
        let usual = r" delivery ?\((int \w+, ?){3}int ?(\w+\[\]|\* ?\w+)\)$";
        regex(usual).is_match(&self.text) && self.returns_64_bits && self.int_means.is_none()
    }

    /// What to say about it, given that it is wrong.
    pub(super) fn help(&self) -> Vec<String> {
        let Some(meaning) = &self.int_means else {
            return vec![form::wrong_signature(EXPECTED, &self.text)];
        };
        vec![
            form::wrong_signature(
                EXPECTED,
                &regex(r"\bint\b").replace_all(&self.text, NoExpand(meaning)),
            ),
            format!(
                "`#define int {meaning}` changes it; write `signed` for `int` in that signature"
            ),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_macro_is_blamed_only_where_it_holds() {
        let (define, function) =
            ("#define int long long\r\n", "int delivery(int n) { return 0; }\n");
        let meaning = |parts: &[&str]| Signature::find(&parts.concat()).unwrap().int_means;
        assert_eq!(meaning(&[define, function]).as_deref(), Some("long long"));
        assert_eq!(meaning(&[define, "#undef int\n", function]), None);
        assert_eq!(meaning(&["// ", define, function, define]), None);
        assert_eq!(meaning(&[define, "signed delivery(signed n) {}"]), None);
    }

    #[test]
    fn another_name_for_long_long_is_usual() {
        let is_usual = |start: &str| {
            Signature::find(&format!("{start}\nll delivery(int n, int k, int l, int* p) {{}}"))
                .unwrap()
                .is_usual()
        };
        assert!(
            ["typedef long long ll;", "using ll = long long;", "#define ll long long"]
                .map(is_usual)
                == [true; 3]
        );
        assert!(["typedef int ll;", "// typedef long long ll;"].map(is_usual) == [false; 2]);
    }

    #[test]
    fn a_call_or_a_declaration_is_no_definition() {
        assert!(Signature::find("int delivery(int); int main() { if (delivery(1)) {} }").is_none());
    }
}
