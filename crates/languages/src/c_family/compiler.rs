//! The compiler's command lines, and the files that we supply.

use std::{
    ffi::{OsStr, OsString},
    fs,
    path::PathBuf,
    sync::OnceLock,
};

use boxes_core::Error;

use super::{
    Dialect,
    cache::Entry,
    diagnostics, paths,
    precompiled::{self, OURS, WRAPPERS},
};
use crate::{
    Form, Host, Program, Source, form, regex,
    tool::{Tool, ToolOutput, words, words_of},
};

/// What `#include "grader.cpp"` finds: the declarations that the contest's grader brings along.
const GRADER_STUB: &str = "#include <stdio.h>\n#include <stdlib.h>\n#include \"boxes.h\"\n";

/// They are in a folder of ours, and win over any file of the same name that the user has named.
const FILES: [(&str, &str); 3] =
    [("boxes.h", include_str!("boxes.h")), ("grader.c", GRADER_STUB), ("grader.cpp", GRADER_STUB)];

/// Beside the compiler's usual warnings, those that find faults and not matters of style.
const WARNINGS: [&str; 3] = ["-Wreturn-type", "-Wuninitialized", "-Wformat"];

/// GCC 14 and Clang 16 made errors of these. In older compilers they are warnings. The last two names
/// are new, and an older GCC accepts an unknown name only in this form.
const OLD_C: [&str; 8] = [
    "-Wno-unknown-warning-option",
    "-Wno-error=return-type",
    "-Wno-error=implicit-function-declaration",
    "-Wno-error=implicit-int",
    "-Wno-error=incompatible-pointer-types",
    "-Wno-error=int-conversion",
    "-Wno-return-mismatch",
    "-Wno-declaration-missing-parameter-type",
];

/// Loading the C++ library is half of a run on a tiny input. Not every system can link it in.
const QUICK_START: [&str; 2] = ["-static-libstdc++", "-static-libgcc"];

pub(super) struct Compiler<'a> {
    source: &'a Source,
    tool: Tool<'a>,
    /// The copy of the solution.
    pub(super) file: PathBuf,
    grader: PathBuf,
    /// One more source file to link in.
    pub(super) also_links: Option<PathBuf>,
    /// The flags that name our folders of headers.
    folders: Vec<OsString>,
    /// They come last, so that they can undo ours.
    users_flags: Vec<OsString>,
    /// Only this standard has a precompiled header, as few solutions need another.
    cached_standard: Option<&'static str>,
    /// What the user should know about the cache.
    pub(super) note: OnceLock<String>,
}

/// One way to build the solution. Each has files of its own, so several can be built at once.
#[derive(Clone, Copy)]
pub(super) struct Variant<'a> {
    pub(super) name: &'a str,
    /// What follows `-std=gnu`.
    pub(super) standard: &'a str,
    /// They override all others.
    pub(super) flags: &'a [&'a str],
    /// Those of the `flags` that matter to a precompiled header. `None` if it is to use none.
    pub(super) header_flags: Option<&'a [&'a str]>,
}

/// What came of linking.
pub(super) struct Linked {
    pub(super) output: ToolOutput,
    pub(super) program: PathBuf,
    pub(super) form: Form,
}

impl<'a> Compiler<'a> {
    pub(super) fn set_up(
        dialect: &Dialect,
        source: &'a Source,
        host: &'a dyn Host,
    ) -> Result<Self, Error> {
        let ([variable, flags], [gcc, clang]) = (dialect.variables, dialect.compilers);
        let remedy =
            format!("install {gcc} or {clang}, or name a {} compiler in {variable}", dialect.name);
        // Its messages are read, so they must be in English.
        let mut tool = Tool::chosen_by(source, host, variable, &dialect.compilers, &remedy)?
            .with_variable("LC_ALL", "C");
        let mut users_flags = words_of(flags)?;
        let libraries = paths::allow(&mut tool, source, &mut users_flags);
        let extension = dialect.extensions[0];
        let (ours, beside, spare) = (source.output(OURS), source.folder(), source.output("spare"));
        for (name, contents) in
            FILES.into_iter().chain(WRAPPERS.into_iter().filter(|_| extension != "c"))
        {
            source.scratch.write(ours.join(name), contents)?;
            let _ = fs::remove_file(beside.join(name));
        }
        // This one is found only if there is no other.
        source.scratch.write(spare.join("grader.h"), "#include <boxes.h>\n")?;
        let folders = words!["-I", ours, "-idirafter", beside, "-idirafter", spare];
        // Precompiling a header of the user's would lose its pragmas and its path.
        let has_own_header = libraries.iter().any(|folder| folder.join("bits/stdc++.h").exists());
        Ok(Self {
            source,
            tool,
            file: source.write(&format!("boxes-solution.{extension}"), &source.bytes)?,
            grader: source
                .scratch
                .write(format!("grader.{extension}"), include_str!("grader.c"))?,
            also_links: None,
            folders: folders.map(OsString::from).into(),
            users_flags,
            cached_standard: (!has_own_header).then_some(dialect.standards[0].0),
            note: OnceLock::new(),
        })
    }

    pub(super) fn is_cpp(&self) -> bool {
        self.file.extension().is_some_and(|extension| extension != "c")
    }

    pub(super) fn has_users_standard(&self) -> bool {
        self.has_users_flag("-std=")
    }

    fn has_users_flag(&self, start: &str) -> bool {
        self.users_flags.iter().any(|flag| flag.as_encoded_bytes().starts_with(start.as_bytes()))
    }

    pub(super) fn object(&self, variant: Variant<'_>) -> PathBuf {
        self.source.output(&format!("{}{}.o", variant.name, variant.standard))
    }

    pub(super) fn compile(&self, variant: Variant<'_>) -> Result<ToolOutput, Error> {
        // A warning that we ask for must not become the user's error.
        let old_c = OLD_C.iter().filter(|_| !self.is_cpp());
        let warnings = WARNINGS.iter().chain(old_c).filter(|_| !self.has_users_flag("-Werror"));
        let first: Vec<&OsStr> = warnings.map(OsStr::new).chain(words!["-c", self.file]).collect();
        self.run_quickly(variant, &first, &words!["-o", self.object(variant)])
    }

    /// Whether the solution still compiles after `boxes.h`, which it need not have included.
    pub(super) fn agrees_with_header(&self, variant: Variant<'_>) -> Result<bool, Error> {
        let header = self.source.output(OURS).join("boxes.h");
        let first = words!["-fsyntax-only", "-include", header, self.file];
        Ok(self.run_quickly(variant, &first, &words!["-w"])?.succeeded)
    }

    /// Links what [`compile`](Self::compile) made. The linker tells the two forms apart: a whole
    /// program needs no grader. The text only says which to try first.
    pub(super) fn link(&self, variant: Variant<'_>) -> Result<Linked, Error> {
        let link = |form: Form| {
            let (object, program) = (self.object(variant), self.source.output(variant.name));
            // With -w, no strict flag of the user's can find fault with our grader.
            let grader = (form == Form::Function).then_some(&self.grader);
            let files = [&object].into_iter().chain(grader).chain(&self.also_links);
            let files: Vec<&OsStr> = files.map(|file| file.as_os_str()).collect();
            let output =
                self.run(&self.tool, variant, &files, &words!["-w", "-lm", "-o", program])?;
            Ok::<Linked, Error>(Linked { output, program, form })
        };
        if !regex(r"\bmain\b").is_match(&form::bare(&self.source.text()))
            && let linked = link(Form::Function)?
            && linked.output.succeeded
        {
            return Ok(linked);
        }
        let whole = link(Form::WholeProgram)?;
        if diagnostics::lacks(&whole.output.text, "main") {
            link(Form::Function)
        } else {
            Ok(whole)
        }
    }

    /// The way to run what has been linked.
    pub(super) fn program(&self, linked: &Linked) -> Program {
        self.tool.program(&words![linked.program]).in_form(linked.form)
    }

    /// Like [`link`](Self::link), for a program that will be started many times.
    pub(super) fn link_to_start_quickly(&self, variant: Variant<'_>) -> Result<Linked, Error> {
        let linked =
            self.link(Variant { flags: &[variant.flags, &QUICK_START].concat(), ..variant })?;
        if linked.output.succeeded { Ok(linked) } else { self.link(variant) }
    }

    /// Like [`run`](Self::run), with the precompiled header if there is one. A failure that the cache can
    /// have caused is repeated without it.
    fn run_quickly(
        &self,
        variant: Variant<'_>,
        first: &[&OsStr],
        last: &[&OsStr],
    ) -> Result<ToolOutput, Error> {
        let plainly = || self.run(&self.tool, variant, first, last);
        let Some(entry) = self.entry(variant) else { return plainly() };
        let (header, mut tool) = (entry.header(), self.tool.clone());
        tool.reads.push(header.with_file_name(""));
        let with_header = |first: &[&OsStr], last: &[&OsStr]| {
            self.run(&tool, variant, &[&words!["-include", header], first].concat(), last)
        };
        let quick = with_header(first, last)?;
        if quick.succeeded || diagnostics::blames_only_the_code(&quick.text, &self.file, &header) {
            return Ok(quick);
        }
        let usual = plainly()?;
        if usual.succeeded && !with_header(&words!["-fsyntax-only", "-xc++", "-"], &[])?.succeeded {
            entry.reject();
        }
        Ok(usual)
    }

    fn entry(&self, variant: Variant<'_>) -> Option<Entry> {
        let flags = variant
            .header_flags
            .filter(|_| self.is_cpp() && Some(variant.standard) == self.cached_standard)?;
        let key = &self.source.header_keys[usize::from(flags.is_empty())];
        let entry = precompiled::entry(
            &self.tool,
            self.source,
            &self.flags(Variant { flags, ..variant }),
            key,
        )?;
        if let Some(note) = &entry.note {
            let _ = self.note.set(note.clone());
        }
        Some(entry)
    }

    fn flags(&self, variant: Variant<'_>) -> Vec<OsString> {
        let standard = format!("-std=gnu{}", variant.standard);
        let ours = [&standard, "-O2", "-DEVAL", "-DONLINE_JUDGE"].map(OsString::from);
        let last = variant.flags.iter().map(OsString::from);
        ours.into_iter().chain(self.users_flags.clone()).chain(last).collect()
    }

    fn run(
        &self,
        tool: &Tool<'_>,
        variant: Variant<'_>,
        first: &[&OsStr],
        last: &[&OsStr],
    ) -> Result<ToolOutput, Error> {
        let flags = self.flags(variant);
        let middle: Vec<&OsStr> =
            self.folders.iter().chain(&flags).map(OsString::as_os_str).collect();
        tool.run(&[first, &middle, last].concat())
    }
}
