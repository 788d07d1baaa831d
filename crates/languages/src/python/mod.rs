//! Python, run with CPython or PyPy.

mod edits;

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use boxes_core::Error;
use boxes_process::Sandbox;

use super::{
    Build, Crash, Form, Host, Language, OwnMain, Program, Source,
    edits::{Edit, as_ascii},
    form, regex,
    tool::{Tool, is_installed, words},
};

const SIGNATURE: &str = "delivery(n, k, l, positions)";

const RECODE: &str =
    "save the file as UTF-8, or name its encoding on line 1, as in `# coding: cp1251`";
const PRINTS: &str = "it prints by itself, so it ran as a whole program, without our grader. To submit \
                      only delivery, remove the top-level code that prints";
const THREAD_CRASH: &str = r"(?m)^Exception (ignored )?in thread";

const CHECK: &str = "import sys
sys.tracebacklimit = 0
compile(open(sys.argv[1], 'rb').read(), sys.argv[1], 'exec')";

/// Prints the real interpreter, the two folders that it is installed in, and the folders of its modules.
const WHERE: &str = "import sys
print('', sys.executable, sys.prefix, sys.base_prefix, *filter(None, sys.path), sep='\\0', end='\\0')";

pub(super) struct Python;

impl Language for Python {
    fn name(&self) -> &'static str {
        "Python"
    }

    fn extensions(&self) -> &'static [&'static str] {
        &["py", "py3"]
    }

    fn trivial(&self) -> Option<&'static str> {
        Some("pass")
    }

    fn build(&self, source: &Source, host: &dyn Host) -> Result<Build, Error> {
        let text = source.text();
        let wants_pypy = text.lines().next().is_some_and(|line| line.contains("pypy3"));
        let has_pypy = wants_pypy && is_installed("pypy3");
        let name = if has_pypy { "pypy3" } else { "python3" };
        let tool = interpreter(name, source, host)?;
        // With their hyphens, the names of our files are no module's.
        let file = source.write("boxes-solution.py", &source.bytes)?;
        if let Some(line) = first_undecodable_line(source) {
            let words = format!(
                "{}:{line}\nSyntaxError: this line is not UTF-8, and no other encoding is named",
                file.display()
            );
            return Ok(Build::new(&file, Err(words)).with_help([RECODE.to_owned()]));
        }
        let output = tool.run(&words!["-W", "ignore", "-c", CHECK, file])?;
        if !output.succeeded {
            return Ok(Build::new(&file, Err(output.text)));
        }
        let mut build = choose_form(source, &tool, &file, host)?;
        if let Ok(program) = &build.program {
            build.editor = Some(Box::new(edits::Launched(program.clone())));
        }
        if wants_pypy && !has_pypy {
            build.notes.push(format!(
                "{} asks for pypy3, which is not installed, so python3 ran it",
                source.name
            ));
        }
        Ok(build)
    }

    fn shallow_flags(&self) -> Vec<OsString> {
        ["-X", "shallow"].map(OsString::from).into()
    }

    fn error_cause(&self) -> &'static str {
        r"(?m)^\w+Error: (.*)"
    }

    fn crash(&self, stderr: &str, file: &Path) -> Crash {
        let frame = format!("  File \"{}\", line ", file.display());
        let trace = &stderr[stderr.find(&frame).unwrap_or(0)..];
        let last_frame = trace.rsplit_once(&frame).map(|(_, rest)| rest);
        let exception = last_frame.and_then(|rest| {
            let line = rest.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
            Some((
                regex(r"(?m)^[\w.]+(: .*)?$").find(rest.split_once('\n')?.1)?.as_str().to_owned(),
                line,
            ))
        });
        let stack_overflow = regex("(?m)^RecursionError").is_match(trace);
        let ended_a_thread = regex(THREAD_CRASH).is_match(stderr);
        let name = exception.as_ref().and_then(|(what, _)| crate::crash::name_of(what));
        Crash { name, exception, stack_overflow, ended_a_thread, ..Crash::ending(trace) }
    }
}

/// The real interpreter. `python3` is often a slow wrapper script.
pub(super) fn interpreter<'a>(
    name: &str,
    source: &'a Source,
    host: &'a dyn Host,
) -> Result<Tool<'a>, Error> {
    let tool = Tool::find(source, host, &[name], "install Python 3, such as the package python3")?;
    let answer = tool.ask(&words!["-c", WHERE])?;
    let paths: Vec<PathBuf> = answer.split('\0').map(PathBuf::from).collect();
    let [_, real, prefix, base, folders @ .., _] = &paths[..] else { return Ok(tool) };
    // A virtual environment works even in a folder that stays closed.
    let more = [
        folders,
        &[prefix.join("pyvenv.cfg")],
        &source.private.parts_of(base),
        &source.private.search_path("PYTHONPATH"),
    ];
    Ok(tool.replaced_by(real.clone(), more.concat()))
}

/// Python refuses to run such a file, even if the bytes are in a comment, which `compile` skips.
fn first_undecodable_line(source: &Source) -> Option<usize> {
    let names_encoding =
        source.text().lines().take(2).any(|line| regex(r"^\s*#.*coding[:=]").is_match(line));
    let index =
        source.bytes.split(|&byte| byte == b'\n').position(|line| str::from_utf8(line).is_err())?;
    (!names_encoding).then_some(index + 1)
}

/// Python has no `main` to look for, so the file is tried on the example. It is in the function
/// form if it prints nothing there, does not crash, and defines `delivery`.
fn choose_form(
    source: &Source,
    tool: &Tool<'_>,
    file: &Path,
    host: &dyn Host,
) -> Result<Build, Error> {
    let launcher = source.write("boxes-launcher.py", include_str!("launcher.py"))?;
    // -B writes no __pycache__, which one run could leave for the next.
    let launch = |job: &str| tool.program(&words![tool.path(), "-B", launcher, job, file]);
    let whole = launch("main");
    let function = Program { reads_words: true, ..launch("delivery").in_form(Form::Function) };
    let mentions_delivery = regex(r"\bdelivery\b").is_match(&source.text());
    let reads_or_prints =
        regex(r"\b(print|input|stdin|stdout|open|read|write)\b").is_match(&source.text());
    let mut build = Build::new(file, Ok(whole.clone()));
    if !mentions_delivery || source.is_changed && Sandbox::current() == Sandbox::Missing {
        build.help_if_it_fails.extend((!reads_or_prints).then(|| form::define_one(SIGNATURE)));
        return Ok(build);
    }
    let own = host.probe(&whole)?;
    if !own.stdout.trim_ascii().is_empty() {
        // Its main program is taken to be any `print` at the top level, and all the code from the first
        // other call there that follows `delivery`.
        let main = regex(r"(?ms)^(def delivery\b.*?)^(?:if __name__|\w+\().*|^print\([^\n]*");
        let text = as_ascii(&source.bytes);
        let removal = Edit::new(0..text.len(), main.replace_all(&text, "$1"));
        let own_main = main.is_match(&text).then_some(OwnMain { removal, help: PRINTS });
        return Ok(Build { own_main, ..build });
    } else if own.needs_retry_alone() && !reads_or_prints {
        // A run that was cut short shows nothing, and a whole program would have to print.
        return Ok(Build::new(file, Ok(function)));
    } else if !own.succeeded()
        || regex(THREAD_CRASH).is_match(&String::from_utf8_lossy(&own.stderr))
    {
        return Ok(build);
    }
    let checked = host.probe(&launch("check"))?;
    Ok(match String::from_utf8_lossy(&checked.stdout).lines().last() {
        Some("callable") => Build::new(file, Ok(function)),
        Some(found) if found.starts_with("delivery(") => {
            Build::uncallable(file, SIGNATURE, Some(found))
        }
        _ => Build { help_if_it_fails: vec![form::define_one(SIGNATURE)], ..build },
    })
}
