//! Precompiles `<bits/stdc++.h>`. With that, a compile takes a quarter of the time.

use std::{
    ffi::{OsStr, OsString},
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
    sync::OnceLock,
};

use super::cache::Entry;
use crate::{
    Source, regex,
    tool::{Tool, words},
};

/// The folder of the headers that we supply.
pub(super) const OURS: &str = "ours";

/// These stand in front of the C++ library's headers, so that all of its versions accept the same code.
pub(super) const WRAPPERS: [(&str, &str); 3] = [
    ("bits/stdc++.h", include_str!("bits/stdc++.h")),
    ("bits/allocator.h", include_str!("bits/allocator.h")),
    ("bits/char_traits.h", include_str!("bits/char_traits.h")),
];

/// The line that includes the header, if nothing above it can change what the header means.
fn include_line(code: &str) -> Option<String> {
    let start = regex(
        r#"(?x) \A (?: \s | //.*\n | /\* (?:[^*] | \*+[^*/])* \*+/
                     | \#[\ \t]*include[\ \t]*["<]boxes\.h[">][\ \t]*(?://.*)?\n )*
           ( \#[\ \t]*include[\ \t]* (?: <bits/stdc\+\+\.h> | "bits/stdc\+\+\.h" ) )"#,
    );
    // A backslash at the end of a line can make a comment longer or shorter.
    let found = start.captures(code).filter(|found| !regex(r"\\\s*\n").is_match(&found[0]))?;
    Some(format!("{}\n", &found[1]))
}

/// The header as precompiled with these `flags`, if the source can use it. Its `key` is worked out once.
pub(super) fn entry(
    tool: &Tool<'_>,
    source: &Source,
    flags: &[OsString],
    key: &OnceLock<Option<u64>>,
) -> Option<Entry> {
    let line = include_line(&source.text())?;
    let flags: Vec<&OsStr> = flags.iter().map(OsString::as_os_str).collect();
    let precompile = |header: &Path, file: &Path| {
        // Clang needs every header to stay where it was, and ours in the scratch folder do not.
        let (wrappers, mut tool) = (header.with_file_name(""), tool.clone());
        tool.writes = Some(wrappers.clone());
        let first = words!["-I", wrappers, "-c", "-xc++-header", header, "-o", file];
        tool.run(&[&first, &flags[..]].concat()).is_ok_and(|output| output.succeeded)
    };
    let key = key.get_or_init(|| key_of(tool, source, &flags, &line));
    Entry::get((*key)?, &line, &WRAPPERS, precompile)
}

/// A hash of all that an entry depends on: the command, the compiler's version, and the text of the
/// header as this compiler would read it today.
fn key_of(tool: &Tool<'_>, source: &Source, flags: &[&OsStr], line: &str) -> Option<u64> {
    // The build with the sanitisers has more flags, and is made at the same time.
    let header = source.scratch.write(format!("key-{}.h", flags.len()), line).ok()?;
    let (text, wrappers) = (header.with_extension("ii"), source.output(OURS));
    let preprocess = |way: &str| {
        let first = words!["-I", wrappers, "-v", "-E", "-P", way, "-xc++", header, "-o", text];
        tool.run(&[&first, flags].concat()).ok().filter(|run| run.succeeded)
    };
    // The first way takes half the time, but an older Clang does not have it.
    let output = preprocess("-fdirectives-only").or_else(|| preprocess("-dD"))?;
    let versions: Vec<&str> =
        output.text.lines().filter(|line| line.contains(" version ")).collect();
    let mut hasher = DefaultHasher::new();
    (tool.identity(), versions, flags, line, fs::read(text).ok()?).hash(&mut hasher);
    Some(hasher.finish())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_comments_and_our_header_may_stand_above_the_include() {
        let is_used =
            |above: &str| include_line(&format!("{above}#include <bits/stdc++.h>\n")).is_some();
        for above in
            ["", "\n // a\n/* b **/ ", "#include \"boxes.h\" // c\n", "# include<boxes.h>\n"]
        {
            assert!(is_used(above), "{above}");
        }
        for above in [
            "#define int long long\n",
            "/* a */\n#define NDEBUG\n/* b */\n",
            "#pragma GCC optimize(\"O3\")\n",
            "#if 0\n",
            "#include \"mine.h\"\n",
            "int x;\n",
            "// ",
            "// a \\\n",
            "/*\n",
        ] {
            assert!(!is_used(above), "{above}");
        }
    }
}
