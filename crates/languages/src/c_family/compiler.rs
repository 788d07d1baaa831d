//! The compiler's command lines, and the files that we supply.

use std::{
    ffi::{OsStr, OsString},
    path::{Path, PathBuf},
};

use boxes_core::Error;

use super::Dialect;
use crate::{
    Source,
    tool::{Tool, ToolOutput, words, words_of},
};

/// What `#include "grader.cpp"` finds: the declarations that the contest's grader brings along.
const GRADER_STUB: &str = "#include <stdio.h>\n#include <stdlib.h>\n#include \"boxes.h\"\n";

/// The solution is compiled from a copy in `ours`, so that its includes find those files before
/// any that lie beside the original. A file in `spare` is found only if there is no other.
const FILES: [(&str, &str); 5] = [
    ("ours/boxes.h", include_str!("boxes.h")),
    ("ours/grader.c", GRADER_STUB),
    ("ours/grader.cpp", GRADER_STUB),
    ("spare/grader.h", "#include <boxes.h>\n"),
    ("spare/bits/stdc++.h", include_str!("stdc++.h")),
];

/// Beside the compiler's usual warnings, those that find faults and not matters of style.
const WARNINGS: [&str; 3] = ["-Wreturn-type", "-Wuninitialized", "-Wformat"];

pub(super) struct Compiler {
    tool: Tool,
    /// The copy of the solution.
    pub(super) file: PathBuf,
    grader: PathBuf,
    pub(super) object: PathBuf,
    standard: String,
    our_flags: Vec<OsString>,
    /// They come last, so that they can undo ours.
    users_flags: Vec<OsString>,
}

impl Compiler {
    pub(super) fn set_up(dialect: &Dialect, source: &Source) -> Result<Self, Error> {
        let ([variable, flags], [gcc, clang]) = (dialect.variables, dialect.compilers);
        let remedy =
            format!("install {gcc} or {clang}, or name a {} compiler in {variable}", dialect.name);
        // Its messages are read, so they must be in English.
        let tool =
            Tool::chosen_by(variable, &dialect.compilers, &remedy)?.with_variable("LC_ALL", "C");
        for (name, contents) in FILES {
            source.scratch.write(name, contents)?;
        }
        let (ours, spare) = (source.output("ours"), source.output("spare"));
        let beside = source.path.parent().unwrap_or(&source.path);
        let our_flags = words![
            "-O2",
            "-DEVAL",
            "-DONLINE_JUDGE",
            "-I",
            ours,
            "-iquote",
            beside,
            "-idirafter",
            spare
        ];
        let extension = dialect.extensions[0];
        Ok(Self {
            tool,
            file: source
                .scratch
                .write(&format!("ours/boxes-solution.{extension}"), &source.bytes)?,
            grader: source
                .scratch
                .write(&format!("grader.{extension}"), include_str!("grader.c"))?,
            object: source.output("solution.o"),
            standard: String::new(),
            our_flags: our_flags.map(OsString::from).into(),
            users_flags: words_of(flags)?,
        })
    }

    pub(super) fn use_standard(&mut self, standard: &str) {
        self.standard = format!("-std=gnu{standard}");
    }

    pub(super) fn has_users_standard(&self) -> bool {
        self.has_users_flag("-std=")
    }

    fn has_users_flag(&self, start: &str) -> bool {
        self.users_flags.iter().any(|flag| flag.as_encoded_bytes().starts_with(start.as_bytes()))
    }

    pub(super) fn compile(&self, source: &Source) -> Result<ToolOutput, Error> {
        // A warning that we ask for must not become the user's error.
        let warnings = WARNINGS.iter().filter(|_| !self.has_users_flag("-Werror")).map(OsStr::new);
        let first: Vec<&OsStr> = warnings.chain(words!["-c", self.file]).collect();
        self.run(source, &first, &words!["-o", self.object])
    }

    /// Links what [`compile`](Self::compile) made.
    pub(super) fn link(
        &self,
        source: &Source,
        with_grader: bool,
        program: &Path,
    ) -> Result<ToolOutput, Error> {
        self.make(source, &self.object, with_grader, &[], program)
    }

    /// Builds the solution anew, with `flags` overriding all others.
    pub(super) fn rebuild(
        &self,
        source: &Source,
        with_grader: bool,
        flags: &[&str],
        program: &Path,
    ) -> Result<ToolOutput, Error> {
        self.make(source, &self.file, with_grader, flags, program)
    }

    /// Whether the solution still compiles after `boxes.h`, which it need not have included.
    pub(super) fn agrees_with_header(&self, source: &Source) -> Result<bool, Error> {
        let header = source.output("ours/boxes.h");
        let first = words!["-fsyntax-only", "-include", header, self.file];
        Ok(self.run(source, &first, &words!["-w"])?.succeeded)
    }

    fn make(
        &self,
        source: &Source,
        solution: &Path,
        with_grader: bool,
        flags: &[&str],
        program: &Path,
    ) -> Result<ToolOutput, Error> {
        let files = words![solution, self.grader];
        // With -w, no strict flag of the user's can find fault with our grader.
        let last: Vec<&OsStr> =
            flags.iter().map(OsStr::new).chain(words!["-w", "-lm", "-o", program]).collect();
        self.run(source, &files[..=usize::from(with_grader)], &last)
    }

    fn run(&self, source: &Source, first: &[&OsStr], last: &[&OsStr]) -> Result<ToolOutput, Error> {
        let mut arguments: Vec<&OsStr> = vec![self.standard.as_ref()];
        arguments.extend(self.our_flags.iter().map(OsString::as_os_str));
        arguments.extend(first);
        arguments.extend(self.users_flags.iter().map(OsString::as_os_str));
        arguments.extend(last);
        self.tool.run(source, &arguments)
    }
}
