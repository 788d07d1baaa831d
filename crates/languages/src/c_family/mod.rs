//! C and C++, built with GCC or Clang as the judges build them.

mod cache;
mod compiler;
mod diagnostics;
mod edits;
mod paths;
mod precompiled;
pub(crate) mod sanitiser;
mod signature;
mod switched;

use std::{
    path::Path,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
};

use boxes_core::Error;
use boxes_process::excerpt;
use compiler::{Compiler, Linked, Variant};
use rayon::prelude::*;
use signature::Signature;
use switched::Switched;

use super::{
    Build, Crash, Form, Host, Language, Obstacle, Sanitised, Source, form, image, line_in, regex,
    tool::ToolOutput,
};

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    name: &'static str,
    extensions: &'static [&'static str],
    /// The variables that name a compiler, and more flags for it.
    variables: [&'static str; 2],
    compilers: [&'static str; 2],
    /// Tried in turn, each as what follows `-std=gnu` and as its name. Every standard takes names
    /// that older code uses, such as `midpoint` in C++20 and `size` in C++17.
    standards: &'static [(&'static str, &'static str)],
    trivial: &'static str,
}

pub(super) const C: Dialect = Dialect {
    name: "C",
    extensions: &["c"],
    variables: ["CC", "CFLAGS"],
    compilers: ["gcc", "clang"],
    standards: &[("17", "C17"), ("2x", "C23"), ("11", "C11")],
    trivial: "#include <stdio.h>\nint main(void) { return 0; }\n",
};

pub(super) const CPP: Dialect = Dialect {
    name: "C++",
    extensions: &["cpp", "cc", "cxx", "c++"],
    variables: ["CXX", "CXXFLAGS"],
    compilers: ["g++", "clang++"],
    standards: &[
        ("++20", "C++20"),
        ("++17", "C++17"),
        ("++14", "C++14"),
        ("++11", "C++11"),
        ("++2b", "C++23"),
    ],
    trivial: "#include <cstdio>\nint main() {}\n",
};

const LOOKS_LIKE_CPP: &str =
    "this looks like C++, but its name makes it C. To compile it as C++, end its name with .cpp";

impl Language for Dialect {
    fn name(&self) -> &'static str {
        self.name
    }

    fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    fn trivial(&self) -> Option<&'static str> {
        Some(self.trivial)
    }

    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let build = self.compile(source, host)?;
        if build.program.is_ok() || self.name != C.name {
            return Ok(build);
        }
        let as_cpp = || CPP.compile(source, host).ok().filter(|build| build.program.is_ok());
        // To GCC, and so to its users, the capital in `.C` means C++.
        let has_capital = source.name.ends_with(".C");
        if has_capital && let Some(as_cpp) = as_cpp() {
            return Ok(as_cpp);
        } else if has_cpp_words(source) || !has_capital && as_cpp().is_some() {
            return Ok(Build { help: vec![LOOKS_LIKE_CPP.to_owned()], ..build });
        }
        Ok(build)
    }

    fn error_cause(&self) -> &'static str {
        r"(?:[eE]rror: |\): )(.*)"
    }

    fn needs_more_files(&self, words: &str, source: &Source) -> bool {
        regex(r"\A.*fatal error: .*(No such file|file not found|Permission denied)").is_match(words)
            && !(self.name == C.name && has_cpp_words(source))
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        let crash =
            Crash::starting(stderr, sanitiser::REPORT_START, |report| line_in(report, file));
        // The words of GCC's library, and of Clang's.
        let thrown =
            crate::capture(r"(?:throwing an instance of '|exception of type )(.*)", stderr);
        Crash { name: thrown.and_then(crate::crash::name_of).or(crash.name), ..crash }
    }
}

impl Dialect {
    fn compile(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let compiler = Compiler::set_up(self, source, host)?;
        let build = self.try_standards(&compiler, source, host)?;
        Ok(Build { cache_note: compiler.note.into_inner(), ..build })
    }

    /// The sanitised build is made beside the first, and other standards are tried beside each
    /// other, as far as the caller's pool has threads to spare.
    fn try_standards(
        &self,
        compiler: &Compiler<'_>,
        source: &Source,
        host: &dyn Host,
    ) -> Result<Build, Error> {
        let ((usual, usual_name), has_failed) = (self.standards[0], AtomicBool::new(false));
        let first = || {
            let output = compiler.compile(plain(usual))?;
            has_failed.store(!output.succeeded, Relaxed);
            let build = output
                .succeeded
                .then(|| link(self, compiler, source, usual, &output))
                .transpose()?;
            Ok::<_, Error>((output, build))
        };
        // The later tries have no cache, so they wait until the solution is known to compile.
        let (early, later) = sanitiser::TRIES.split_at(1);
        let second = || {
            sanitiser::build(compiler, usual, if has_failed.load(Relaxed) { &[] } else { early })
        };
        let (first, sanitised) = rayon::join(first, second);
        let mut refusals = match first? {
            (_, Some(build)) if build.program.is_err() => return Ok(build),
            (_, Some(build)) => {
                let sanitised = sanitised
                    .transpose()
                    .or_else(|| sanitiser::build(compiler, usual, later).transpose());
                return Ok(Build {
                    sanitised: sanitised.unwrap_or(Ok(Sanitised::Failed))?,
                    ..build
                });
            }
            (output, None) => vec![output],
        };

        let is_final = refusals[0].gave_up || compiler.has_users_standard();
        let others = if is_final { &[] } else { &self.standards[1..] };
        // With that header, each of them takes seconds.
        if !others.is_empty() && compiler.is_cpp() && source.text().contains("bits/stdc++.h") {
            let errors = diagnostics::errors(&refusals[0], &compiler.file);
            let errors = source.with_users_name(&errors, &compiler.file);
            let first = excerpt::line(errors.lines().next().unwrap_or_default());
            host.tell(format!("trying other standards, because {usual_name} gives {first}"));
        }
        let first_to_compile = AtomicUsize::new(usize::MAX);
        let attempt = |(index, &(standard, name)): (usize, &(&'static str, &'static str))| {
            let output = (index < first_to_compile.load(Relaxed))
                .then(|| compiler.compile(plain(standard)))?;
            if output.as_ref().is_ok_and(|output| output.succeeded) {
                first_to_compile.fetch_min(index, Relaxed);
            }
            Some((standard, name, output))
        };
        let attempts: Vec<_> =
            others.par_iter().enumerate().with_max_len(1).filter_map(attempt).collect();
        for (standard, name, output) in attempts {
            let output = output?;
            if output.succeeded {
                let mut build = link(self, compiler, source, standard, &output)?;
                build.sanitised = sanitiser::build(compiler, standard, &sanitiser::TRIES)?
                    .unwrap_or(Sanitised::Failed);
                build.notes.push(form::built_as(&source.name, usual_name, name));
                return Ok(build);
            }
            refusals.push(output);
        }
        let errors = diagnostics::errors(diagnostics::fewest_errors(&refusals), &compiler.file);
        let found =
            Signature::find(&source.text()).filter(|_| diagnostics::blames_the_signature(&errors));
        let help = found.map(|found| found.help());
        Ok(Build::new(&compiler.file, Err(errors)).with_help(help.into_iter().flatten()))
    }
}

/// Whether it uses the standard library of C++.
fn has_cpp_words(source: &Source) -> bool {
    regex(r"#\s*include\s*<(\w+|bits/stdc\+\+\.h)>|\bstd::|\busing\s+namespace\b")
        .is_match(&form::bare(&source.text()))
}

/// The build that is scored.
fn plain(standard: &str) -> Variant<'_> {
    Variant { name: "solution", standard, flags: &[], header_flags: Some(&[]) }
}

/// `compiled` is what the compiler said under this `standard`.
fn link(
    dialect: &Dialect,
    compiler: &Compiler<'_>,
    source: &Source,
    standard: &'static str,
    compiled: &ToolOutput,
) -> Result<Build, Error> {
    let linked = compiler.link_to_start_quickly(plain(standard))?;
    let Linked { ref output, form, .. } = linked;
    let (file, defined) = (&compiler.file, Signature::find(&source.text()));
    if !output.succeeded {
        return Ok(match defined {
            _ if form == Form::WholeProgram || !diagnostics::lacks(&output.text, "delivery") => {
                let static_bytes = image::static_bytes(&compiler.object(plain(standard)))
                    .filter(|_| diagnostics::blames_the_size(&output.text))
                    .unwrap_or(0);
                // In C, a mistyped function gets as far as the linker too.
                let lacks_a_file = diagnostics::lacks(&output.text, r"\w+")
                    && !compiled.text.contains("[-Wimplicit-function-declaration]");
                let build = Build::new(file, Err(diagnostics::errors(output, file)));
                Build { static_bytes, ..build }
                    .with_help(lacks_a_file.then(|| Obstacle::MissingFile.advice().into()))
            }
            Some(found) => Build::cannot_call(file, form::UNCALLABLE, found.help()),
            None => Build::uncallable(file, signature::EXPECTED, None),
        });
    }
    let program = sanitiser::ignoring_leaks(compiler.program(&linked));
    let mut build = Build::new(file, Ok(program));
    build.variables = dialect.variables.into();
    build.warnings = diagnostics::warnings(&compiled.text, file);
    let unset = diagnostics::unset_variables(&compiled.text);
    build.editor = Some(Box::new(Switched { dialect: *dialect, standard, unset }));
    match defined {
        Some(_) if form == Form::WholeProgram => build = build.beside_delivery(true, source),
        // The linker checks no return type, and in C no type at all.
        Some(found) if !found.is_usual() && !compiler.agrees_with_header(plain(standard))? => {
            build.help_if_it_fails = found.help();
        }
        _ => {}
    }
    Ok(build)
}
