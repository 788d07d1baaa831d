//! Pascal, built with Free Pascal.

use std::{env, ffi::OsString, path::Path};

use boxes_core::Error;
use itertools::Itertools;

use super::{
    Build, Crash, Form, Host, Language, Source, capture, form, line_in, regex,
    tool::{Tool, ToolOutput, words},
};

const SIGNATURE: &str = "function delivery(N, K, L: longint; p: array of longint): int64";
const GRADER: &str = "boxes_grader.pas";
const ERROR: &str = r"\b(Error|Fatal): ";

/// What a program without the unit `sysutils` reports as a bare number.
const RUNTIME_ERRORS: [(&str, &str); 7] = [
    ("106", "the input is no number"),
    ("200", "division by zero"),
    ("201", "range check"),
    ("202", "stack overflow"),
    ("203", "out of memory"),
    ("215", "arithmetic overflow"),
    ("216", "a bad memory access"),
];

pub(super) struct Pascal;

impl Language for Pascal {
    fn name(&self) -> &'static str {
        "Pascal"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["pas", "pp"]
    }

    fn trivial(&self) -> Option<&'static str> {
        Some("begin end.")
    }

    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let mut fpc = Tool::find(
            source,
            host,
            &["fpc"],
            "install Free Pascal, such as the package fp-compiler",
        )?;
        fpc.reads.extend(env::home_dir().map(|home| home.join(".fpc.cfg")));
        let code = bare(&source.text());
        let defined =
            capture(r"(?i)\b((?:function|procedure)\s+delivery\b\s*(?:\([^)]*\))?[^;]*)", &code);
        // A unit's file must have the unit's name.
        let unit = capture(r"(?i)^\s*unit\s+(\w+)", &code).map(str::to_lowercase);
        let name = unit.as_deref().unwrap_or("boxes_solution");
        let file = source.write(&format!("{name}.pas"), &source.bytes)?;
        let program = source.output("solution");
        let runs = Build::new(&file, Ok(fpc.program(&words![program])));

        let output = compile(&fpc, source, &file, &program)?;
        if !output.succeeded {
            return Ok(output.refusal(&file, ERROR));
        } else if unit.is_none() {
            return Ok(runs);
        }
        let grader = include_str!("grader.pas").replace("SOLUTION", name);
        let grader = source.write(GRADER, grader)?;
        let output = compile(&fpc, source, &grader, &program)?;
        if output.succeeded {
            // The compiler widens a short result without a word.
            let short =
                defined.filter(|found| !regex(r"(?i):\s*(int64|qword)\s*$").is_match(found));
            let help_if_it_fails = short.map(|found| form::wrong_signature(SIGNATURE, found));
            let program = Ok(fpc.program(&words![program]).in_form(Form::Function));
            return Ok(Build {
                help_if_it_fails: help_if_it_fails.into_iter().collect(),
                program,
                ..runs
            });
        }
        Ok(match defined {
            _ if !regex(&format!(r"{GRADER}\(\d+,")).is_match(&output.text) => {
                output.refusal(&file, ERROR)
            }
            Some(_) if output.text.contains("Identifier not found") => {
                let help = format!("declare `{SIGNATURE}` in the unit's interface");
                Build::cannot_call(&file, form::UNCALLABLE, [help])
            }
            found => Build::uncallable(&file, SIGNATURE, found),
        })
    }

    fn error_cause(&self) -> &'static str {
        r"(?:Error|Fatal): (.*)"
    }

    fn needs_more_files(&self, words: &str, _: &Source) -> bool {
        regex(r"\A.*(Can't find unit|Cannot open include file)").is_match(words)
    }

    fn with_plain_places(&self, stderr: &str, file: &Path) -> String {
        // A trace spells a file's path in its own way.
        let name = regex_lite::escape(&file.file_name().unwrap_or_default().to_string_lossy());
        let place = format!("{}:$1", file.to_string_lossy().replace('$', "$$"));
        let stderr = stderr.lines().filter(|line| !line.contains(GRADER)).join("\n");
        regex(&format!(r"line (\d+) of (?:.*/)?{name}")).replace_all(&stderr, place).into_owned()
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        let stderr = self.with_plain_places(stderr, file);
        let mut crash = Crash::starting(&stderr, r"(Runtime error \d+|(?m:^E\w+: .*))", |trace| {
            line_in(trace, file)
        });
        if let Some((what, _)) = &mut crash.exception
            && let Some((_, meaning)) =
                RUNTIME_ERRORS.iter().find(|(code, _)| *what == format!("Runtime error {code}"))
        {
            *what += &format!(" ({meaning})");
        }
        crash.stack_overflow = regex("Runtime error 202|EStackOverflow").is_match(&stderr);
        crash
    }
}

/// `-gl` gives a crash its line numbers, and `-vb` gives a message its file's whole path.
fn compile(
    fpc: &Tool<'_>,
    source: &Source,
    file: &Path,
    program: &Path,
) -> Result<ToolOutput, Error> {
    let [output, objects] = [("-o", program), ("-FU", source.scratch.path())]
        .map(|(flag, path)| OsString::from_iter([flag.as_ref(), path.as_os_str()]));
    let flags = words!["-O2", "-gl", "-dEVAL", "-dONLINE_JUDGE", "-l-", "-v0", "-veb"];
    fpc.run(&[&flags[..], &words![output, objects, file]].concat())
}

/// The code, less its comments and its quoted text.
fn bare(code: &str) -> String {
    regex(r"//.*|\{[^}]*\}|\(\*(?s:.*?)\*\)|'[^'\n]*'").replace_all(code, " ").into_owned()
}
