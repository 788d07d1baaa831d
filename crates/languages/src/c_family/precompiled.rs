//! Compiles a source with a precompiled `<bits/stdc++.h>` where it can. That takes a quarter of the time.

use std::{
    ffi::OsStr,
    fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::Path,
};

use boxes_core::Error;

use super::{
    cache::{Entry, MAX_BYTES},
    compiler::{Compiler, Variant, WRAPPERS},
    diagnostics, paths,
};
use crate::{
    regex,
    tool::{ToolOutput, words},
};

/// Beside the compiler's usual warnings, those that find faults and not matters of style.
const WARNINGS: [&str; 3] = ["-Wreturn-type", "-Wuninitialized", "-Wformat"];

/// GCC 14 and Clang 16 made errors of these. In older compilers they are warnings.
const OLD_C: [&str; 4] = [
    "-Wno-error=implicit-function-declaration",
    "-Wno-error=implicit-int",
    "-Wno-error=incompatible-pointer-types",
    "-Wno-error=int-conversion",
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

impl Compiler<'_> {
    pub(super) fn compile(&self, variant: Variant<'_>) -> Result<ToolOutput, Error> {
        // A warning that we ask for must not become the user's error.
        let old_c = OLD_C.iter().filter(|_| !self.is_cpp());
        let warnings = WARNINGS
            .iter()
            .chain(old_c)
            .filter(|_| !self.has_users_flag("-Werror"))
            .map(OsStr::new);
        let first: Vec<&OsStr> = warnings.chain(words!["-c", self.file]).collect();
        self.run_quickly(variant, &first, &words!["-o", self.object(variant)])
    }

    /// Whether the solution still compiles after `boxes.h`, which it need not have included.
    pub(super) fn agrees_with_header(&self, variant: Variant<'_>) -> Result<bool, Error> {
        let header = self.source.output("ours/boxes.h");
        let first = words!["-fsyntax-only", "-include", header, self.file];
        Ok(self.run_quickly(variant, &first, &words!["-w"])?.succeeded)
    }

    /// Like [`run`](Self::run), with the precompiled header if there is one. A failure that the
    /// cache can have caused is repeated without it.
    fn run_quickly(
        &self,
        variant: Variant<'_>,
        first: &[&OsStr],
        last: &[&OsStr],
    ) -> Result<ToolOutput, Error> {
        let wrappers = self.source.output("wrappers");
        let first = &[&words!["-I", wrappers], first].concat();
        let Some(entry) = self.entry(variant) else { return self.run(variant, first, last) };
        let (header, mut tool) = (entry.header(), self.tool.clone());
        tool.reads.push(header.with_file_name(""));
        let with_header = |first: &[&OsStr], last: &[&OsStr]| {
            self.run_with(&tool, variant, &[&words!["-include", header], first].concat(), last)
        };
        let quick = with_header(first, last)?;
        if quick.succeeded || diagnostics::blames_only_the_code(&quick.text, &self.file, &header) {
            return Ok(quick);
        }
        let usual = self.run(variant, first, last)?;
        let nothing = words!["-fsyntax-only", "-xc++", "-"];
        if usual.succeeded && !with_header(&nothing, &[])?.succeeded {
            entry.reject();
        }
        Ok(usual)
    }

    fn entry(&self, variant: Variant<'_>) -> Option<Entry> {
        let line = &include_line(&self.source.text()).filter(|_| {
            self.is_cpp() && variant.standard == self.usual_standard && !self.has_users_header()
        })?;
        let variant = Variant { flags: variant.header_flags?, ..variant };
        let precompile = |header: &Path, file: &Path| {
            // Clang needs every header to stay where it was, and ours in the scratch folder does not.
            let wrappers = header.with_file_name("wrappers");
            let first = words!["-c", "-I", wrappers, "-xc++-header", header];
            let mut tool = self.tool.clone();
            tool.writes = Some(header.with_file_name(""));
            self.run_with(&tool, variant, &first, &words!["-o", file]).is_ok_and(|it| it.succeeded)
        };
        let key = self.source.header_keys[usize::from(variant.flags.is_empty())]
            .get_or_init(|| self.key(variant, line));
        let entry = Entry::get((*key)?, line, &WRAPPERS, precompile)?;
        if let Some(folder) = &entry.first_in {
            let (folder, most) = (folder.display(), MAX_BYTES / 1_000_000);
            let _ = self.note.set(format!(
                "made a cache in {folder}, to compile <bits/stdc++.h> faster. It takes at most {most} MB, \
                 and it is safe to delete"
            ));
        }
        Some(entry)
    }

    /// Whether the user has a header of that name, beside the source or in a folder that they have named.
    /// Precompiling it would lose its pragmas and its path.
    fn has_users_header(&self) -> bool {
        let mut folders = paths::named_by(&self.users_flags);
        folders.push(self.source.folder().into());
        folders.iter().any(|folder| folder.join("bits/stdc++.h").exists())
    }

    /// A hash of all that an entry depends on: the command, the compiler's version, and the text of
    /// the header as this compiler would read it today.
    fn key(&self, variant: Variant<'_>, line: &str) -> Option<u64> {
        let header = self.source.scratch.write(&format!("key-{}.h", variant.name), line).ok()?;
        let (text, wrappers) = (header.with_extension("ii"), self.source.output("wrappers"));
        let preprocess = |way: &str| {
            let first = words!["-I", wrappers, "-v", "-E", "-P", way, "-xc++", header];
            self.run(variant, &first, &words!["-o", text]).ok().filter(|run| run.succeeded)
        };
        // The first way takes half the time, but an older Clang does not have it.
        let output = preprocess("-fdirectives-only").or_else(|| preprocess("-dD"))?;
        let versions: Vec<&str> =
            output.text.lines().filter(|line| line.contains(" version ")).collect();
        let mut hasher = DefaultHasher::new();
        (self.tool.identity(), versions, variant.standard, &self.users_flags, variant.flags)
            .hash(&mut hasher);
        (line, fs::read(text).ok()?).hash(&mut hasher);
        Some(hasher.finish())
    }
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
