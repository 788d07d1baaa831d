//! Rust.

use std::path::Path;

use boxes_core::Error;

use super::{
    Build, CompileError, Crash, Fault, Form, Host, Language, Source, capture, form, line_in, regex,
    tool::{Tool, words},
};

const SIGNATURE: &str = "pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64";
const FILE: &str = "boxes-solution.rs";
const GRADER: &str = "boxes-grader.rs";
/// rustc's code for a crate with no `main`.
const NO_MAIN: &str = "error[E0601]";

pub(super) struct Rust;

impl Language for Rust {
    fn name(&self) -> &'static str {
        "Rust"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["rs"]
    }

    fn trivial(&self) -> Option<&'static str> {
        Some("fn main() {}")
    }

    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let usual = build_as("--edition=2021", source, host)?;
        // Any other failure, such as a wrong signature, would be the same in each edition.
        let errors = usual.program.as_ref().err().filter(|error| error.fault == Fault::Rejected);
        let Some(errors) = errors else { return Ok(usual) };
        let mut newer = build_as("--edition=2024", source, host)?;
        if newer.program.is_ok() {
            newer.notes.push(form::built_as(&source.name, "Rust 2021", "Rust 2024"));
            return Ok(newer);
        }
        let asks_for_newer = regex("(?m)^error.*(Rust|edition) 2024").is_match(&errors.words);
        Ok(if asks_for_newer { newer } else { usual })
    }

    fn error_cause(&self) -> &'static str {
        r"^error(?:\[\w+\])?: (.*)"
    }

    fn needs_more_files(&self, words: &str, _: &Source) -> bool {
        // An import of a missing crate, an `extern crate`, a `mod` with no file, or an `include!`.
        let no_crate = r"\[E0432\](.*\n){1,5}.*(missing|unlinked|undeclared) crate";
        regex(&format!(r"\Aerror({no_crate}|\[E0463|\[E0583|: couldn't read)")).is_match(words)
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        let crash = Crash::starting(stderr, r"thread '.*panicked at .*\n(.*)", |report| {
            line_in(report, file)
        });
        let stack_overflow = stderr.contains("has overflowed its stack");
        Crash { stack_overflow, ended_a_thread: crash.exception.is_some(), ..crash }
    }
}

/// Builds it as a whole program, or with our grader if it has no `main`. `edition` is rustc's flag.
fn build_as(edition: &str, source: &Source, host: &dyn Host) -> Result<Build, Error> {
    let rustc = Tool::find(source, host, &["rustc"], "install Rust from https://rustup.rs")?;
    let answer = rustc.ask(&words!["--print", "sysroot"])?;
    let sysroot = Path::new(answer.lines().last().unwrap_or_default());
    let rustc = rustc.replaced_by(sysroot.join("bin/rustc"), Vec::new());
    let program = source.output("solution");
    let compile = |file: &Path, form: Form| {
        let flags = words!["-O", edition, "--crate-name=solution", "-Awarnings"];
        let output = rustc.run(&[&flags[..], &words!["-o", program, file]].concat())?;
        Ok::<_, Error>(match output.succeeded {
            true => Build::new(file, Ok(rustc.program(&words![program]).in_form(form))),
            false => output.refusal(file, "^error"),
        })
    };
    let code = form::bare(&source.text());
    let defined = capture(r"((?:pub\s+)?fn\s+delivery\b[^{]*)", &code);

    let whole = compile(&source.write(FILE, &source.bytes)?, Form::WholeProgram)?;
    match &whole.program {
        Ok(_) => return Ok(whole.beside_delivery(defined.is_some(), source)),
        Err(errors) if !errors.words.contains(NO_MAIN) => return Ok(whole),
        Err(_) => {}
    }
    source.write(GRADER, include_str!("grader.rs"))?;
    let joined = format!("{}\ninclude!(\"{GRADER}\");\n", source.text());
    let build = compile(&source.write(FILE, joined)?, Form::Function)?;
    let blames_grader = |error: &CompileError| {
        capture("--> (.*)", &error.words).is_some_and(|at| at.contains(GRADER))
    };
    if build.program.as_ref().is_err_and(blames_grader) {
        return Ok(Build::uncallable(&build.file, SIGNATURE, defined));
    }
    Ok(build)
}
