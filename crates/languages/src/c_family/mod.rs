//! C and C++, built with GCC or Clang as the judges build them.

mod compiler;
mod diagnostics;
pub(crate) mod sanitiser;
mod signature;

use std::path::Path;

use boxes_core::Error;
use compiler::Compiler;
use signature::Signature;

use super::{
    Build, Crash, Language, Probe, Program, Source, form, image, line_in, tool::ToolOutput,
};

pub(super) struct Dialect {
    name: &'static str,
    extensions: &'static [&'static str],
    /// The variables that name a compiler, and more flags for it.
    variables: [&'static str; 2],
    compilers: [&'static str; 2],
    /// Tried in turn, each as what follows `-std=gnu` and as its name. Every standard takes names
    /// that older code uses, such as `midpoint` in C++20 and `size` in C++17.
    standards: &'static [(&'static str, &'static str)],
    faster_input: &'static str,
}

pub(super) const C: Dialect = Dialect {
    name: "C",
    extensions: &["c"],
    variables: ["CC", "CFLAGS"],
    compilers: ["gcc", "clang"],
    standards: &[("17", "C17"), ("2x", "C23"), ("11", "C11")],
    faster_input: "Read with fread or getchar_unlocked, not scanf; or hand in delivery alone.",
};

pub(super) const CPP: Dialect = Dialect {
    name: "C++",
    extensions: &["cpp", "cc", "cxx", "c++"],
    variables: ["CXX", "CXXFLAGS"],
    compilers: ["g++", "clang++"],
    standards: &[("++20", "C++20"), ("++17", "C++17"), ("++14", "C++14"), ("++11", "C++11")],
    faster_input: "Before using cin, call std::ios::sync_with_stdio(false). Faster still, read with \
                   fread, or hand in delivery alone.",
};

impl Language for Dialect {
    fn name(&self) -> &'static str {
        self.name
    }

    fn extensions(&self) -> &'static [&'static str] {
        self.extensions
    }

    fn build(&self, source: &Source, _: &Probe<'_>) -> Result<Build, Error> {
        let build = self.compile(source)?;
        // To GCC, and so to its users, the capital in `.C` means C++.
        if build.program.is_err()
            && source.path.extension().is_some_and(|e| e == "C")
            && let Ok(other @ Build { program: Ok(_), .. }) = CPP.compile(source)
        {
            return Ok(other);
        }
        Ok(build)
    }

    fn error_cause(&self) -> &'static str {
        r"(?:[eE]rror: |\): )(.*)"
    }

    fn faster_input(&self) -> &'static str {
        self.faster_input
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        Crash::starting(stderr, sanitiser::REPORT_START, |report| line_in(report, file))
    }
}

impl Dialect {
    fn compile(&self, source: &Source) -> Result<Build, Error> {
        let mut compiler = Compiler::set_up(self, source)?;
        let mut failures: Vec<(bool, ToolOutput)> = Vec::new();
        for &(standard, name) in self.standards {
            compiler.use_standard(standard);
            let output = compiler.compile(source)?;
            if output.succeeded {
                let mut build = link(compiler, source)?;
                build.warnings = diagnostics::warnings(&output.text, &build.file);
                if name != self.standards[0].1 {
                    let (file, first) = (&source.name, self.standards[0].1);
                    build.notes.push(format!(
                        "{file} does not compile as {first}, so it was built as {name}"
                    ));
                }
                return Ok(build);
            }
            let is_last = output.gave_up || compiler.has_users_standard();
            // An old compiler's ignorance of a standard is no error of the solution's.
            failures.push((output.text.contains(&format!("'-std=gnu{standard}'")), output));
            if is_last {
                break;
            }
        }
        failures.sort_by_key(|&(unknown_standard, _)| unknown_standard);
        let errors = diagnostics::errors(&failures[0].1, &compiler.file);
        let found =
            Signature::find(&source.text()).filter(|_| diagnostics::blames_the_signature(&errors));
        let help = found.map(|found| found.help());
        Ok(Build::new(&compiler.file, Err(errors)).with_help(help.into_iter().flatten()))
    }
}

/// The linker tells the two forms apart: a whole program needs no grader.
fn link(compiler: Compiler, source: &Source) -> Result<Build, Error> {
    let (program, defined) = (source.output("solution"), Signature::find(&source.text()));
    let mut output = compiler.link(source, false, &program)?;
    let with_grader = !output.succeeded && diagnostics::lacks(&output.text, "main");
    if with_grader {
        output = compiler.link(source, true, &program)?;
    }
    if !output.succeeded {
        let file = &compiler.file;
        return Ok(match defined {
            _ if !with_grader || !diagnostics::lacks(&output.text, "delivery") => {
                let static_bytes = image::static_bytes(&compiler.object).unwrap_or(0);
                Build { static_bytes, ..Build::new(file, Err(diagnostics::errors(&output, file))) }
            }
            Some(found) => Build::new(file, Err(form::UNCALLABLE.into())).with_help(found.help()),
            None => Build::uncallable(file, signature::EXPECTED, None),
        });
    }
    let mut build = Build::new(
        &compiler.file,
        Ok(sanitiser::ignoring_leaks(Program::built(&program).with_grader(with_grader))),
    );
    match defined {
        Some(_) if !with_grader => build.help.push(form::BOTH.to_owned()),
        // The linker checks no return type, and in C no type at all.
        Some(found) if !found.is_usual() && !compiler.agrees_with_header(source)? => {
            build.doubts = found.help();
        }
        _ => {}
    }
    build.sanitised = sanitiser::build(&compiler, source, with_grader)?;
    Ok(build)
}
