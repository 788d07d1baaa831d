//! The way in: a file becomes a command, and what that command says is read in the user's terms.

use std::{ffi::OsString, path::Path};

use boxes_core::{Error, ErrorKind, counted, path_name};
use boxes_process::{Ending, excerpt, scratch::Scratch};
use itertools::Itertools;

use crate::{
    Build, Candidate, CompileError, Crash, Edit, Finding, Form, Host, Language, Obstacle, Private,
    Program, SavedFile, Source, c_family, capture,
    environment::environment,
    executable::{self, Executable},
    files, form, image, languages, pasted, tool,
};

/// A solution whose build has been tried. Dropping it removes what was built.
pub struct Compiled {
    /// What came of that.
    pub build: Build,
    language: &'static dyn Language,
    source: Option<Source>,
}

/// A solution as it was at one moment. What is saved to its file later makes no difference.
pub struct Snapshot {
    language: &'static dyn Language,
    source: Source,
}

impl Snapshot {
    /// Copies a source file or an executable into an empty folder, `with` these files beside it. Fails
    /// if it is of an unknown kind.
    pub fn take(path: &Path, with: &[SavedFile], private: &Private) -> Result<Self, Error> {
        if files::is_disguised(path) {
            let cause =
                format!("{}: this is a link to a file that is not source code", path_name(path));
            return Err(Error::new(ErrorKind::Usage, cause)
                .with_help("put the solution itself in its place"));
        }
        Ok(Self { language: language_of(path)?, source: Source::open(path, with, private)? })
    }

    /// Compiles it. A failed compile is no error here, but an unusable compiler is.
    pub fn build(self, host: &dyn Host) -> Result<Compiled, Error> {
        let Self { language, source } = self;
        let mut build = language.build(&source, host)?;
        if let Err(error) = &build.program {
            check_toolchain(language, &source.private, host)?;
            let words = source.with_users_name(&error.words, &build.file);
            let mut cause = cause_in(&words, language);
            if let Some((line, help)) = pasted_space(language, &source, &words, host)? {
                cause = format!("a pasted space on line {line}");
                build.help.push(help);
            } else if language.needs_more_files(&words, &source) {
                cause += " (see --with)";
                build.help.push(Obstacle::MissingFile.advice().to_owned());
            } else {
                build.notes.extend(Obstacle::sandbox_advice(&words).map(str::to_owned));
            }
            build.program =
                Err(CompileError { words: excerpt::messages(&words), cause, fault: error.fault });
        }
        if let Ok(program) = &build.program {
            build.static_bytes = image::static_bytes(program.command[0].as_ref()).unwrap_or(0);
            build.other_input = form::other_input(&source.text()).filter(|name| {
                program.form == Form::WholeProgram && !source.folder().join(name).exists()
            });
        }
        Ok(Compiled { build, language, source: Some(source) })
    }
}

impl Compiled {
    /// A command that needs no building.
    pub fn from_command(command: Vec<OsString>) -> Self {
        let private = Private::new([]);
        let mut program = Program { variables: environment(&private), ..Program::new(command) };
        // It may be a link, such as `/proc/self/exe`, to a file that has been replaced.
        program.access.read = [private.readable([]), program.command[..1].into()].concat();
        let build = Build::new(Path::new(""), Ok(program));
        Self { build, language: &Executable, source: None }
    }

    /// Fails if not even a trivial program in its language builds and runs.
    pub fn check_toolchain(&self, host: &dyn Host) -> Result<(), Error> {
        self.source.as_ref().map_or(Ok(()), |it| check_toolchain(self.language, &it.private, host))
    }

    /// One of its programs, told of these limits if its language needs that. `is_shallow` also
    /// bounds a recursion that the language keeps off the stack.
    pub fn limited(
        &self,
        program: &Program,
        memory_bytes: u64,
        stack_bytes: u64,
        is_shallow: bool,
    ) -> Program {
        let (mut program, after_first) = (program.clone(), program.command.len().min(1));
        let mut flags = self.language.limit_flags(memory_bytes, stack_bytes);
        if is_shallow {
            flags.extend(self.language.shallow_flags());
        }
        program.command.splice(after_first..after_first, flags);
        program
    }

    /// Its source, which an [`Edit`] is a range of. Empty for an executable.
    pub fn code(&self) -> &[u8] {
        self.source.as_ref().map_or(&[], |source| &source.bytes)
    }

    /// The small changes that can be tried on it. This may take a build or a few.
    pub fn candidates(&self, host: &dyn Host) -> Result<Vec<Candidate>, Error> {
        let both = self.build.editor.as_ref().zip(self.source.as_ref());
        both.map_or(Ok(Vec::new()), |(editor, source)| editor.candidates(source, host))
    }

    /// Its source with one of those really made, and built as for a score.
    pub fn edited(&self, edit: &Edit, host: &dyn Host) -> Result<Self, Error> {
        let source = self.source.as_ref().expect("only a source has edits");
        let source = source.with_bytes(edit.apply(&source.bytes))?;
        Snapshot { language: self.language, source }.build(host)
    }

    /// The text of a line, counted from 1 and ready to print.
    pub fn line(&self, number: u32) -> Option<String> {
        self.source.as_ref()?.line(number)
    }

    /// Reads the standard error of a run. The excerpt is ready to print.
    pub fn crash(&self, stderr: &str) -> Crash {
        if stderr.is_empty() {
            return Crash::default();
        }
        let crash = self.language.crash(stderr, &self.build.file);
        Crash { excerpt: excerpt::first_lines(&self.in_users_terms(&crash.excerpt)), ..crash }
    }

    /// Puts the user's name for the solution in place of our paths.
    pub fn in_users_terms(&self, stderr: &str) -> String {
        let Some(source) = &self.source else { return stderr.to_owned() };
        source.with_users_name(
            &self.language.with_plain_places(stderr, &self.build.file),
            &self.build.file,
        )
    }

    /// Its build with the sanitisers, told not to stop at a finding.
    pub fn continue_after_findings(&self, sanitised: Program) -> Program {
        c_family::sanitiser::continue_after_findings(sanitised)
    }

    /// Reads the standard error of a run of that build.
    pub fn findings(&self, stderr: &str) -> Vec<Finding> {
        c_family::sanitiser::read(stderr, &self.build.file)
    }
}

/// The first error in a compiler's `words`, with no file or line.
fn cause_in(words: &str, language: &dyn Language) -> String {
    excerpt::line(
        capture(language.error_cause(), words).or(words.lines().next()).unwrap_or_default(),
    )
}

/// The line of a pasted space and what to say of it, if the first error goes once those are retyped.
fn pasted_space(
    language: &dyn Language,
    source: &Source,
    words: &str,
    host: &dyn Host,
) -> Result<Option<(u32, String)>, Error> {
    let lines = pasted::lines(&source.bytes);
    let Some(&first) = lines.first() else { return Ok(None) };
    let retyped = source.with_bytes(pasted::retyped(&source.bytes))?;
    let Build { program, file, .. } = language.build(&retyped, host)?;
    if program.is_err_and(|error| {
        cause_in(&retyped.with_users_name(&error.words, &file), language)
            == cause_in(words, language)
    }) {
        return Ok(None);
    }
    // An earlier one may be in a comment.
    let named = capture(&format!(r"{}\D{{1,9}}(\d+)", regex_lite::escape(&source.name)), words);
    let line = named
        .and_then(|line| line.parse().ok())
        .filter(|line| lines.contains(line))
        .unwrap_or(first);
    let more = match lines.len() - 1 {
        0 => String::new(),
        others => format!(". There are such spaces on {} too", counted(others, "other line")),
    };
    let help = format!(
        "line {line} has a pasted space. It looks normal, but the compiler does not accept it. \
         Delete it, and type a space{more}"
    );
    Ok(Some((line, help)))
}

/// Fails if a trivial program does not build and run either. The fault is then the machine's.
fn check_toolchain(
    language: &dyn Language,
    private: &Private,
    host: &dyn Host,
) -> Result<(), Error> {
    let Some(trivial) = language.trivial() else { return Ok(()) };
    let scratch = Scratch::new()?;
    let file = scratch.write(format!("trivial.{}", language.extensions()[0]), trivial)?;
    let source = Source::open(&file, &[], private)?;
    let (verb, words) = match language.build(&source, host)?.program {
        Err(error) => ("builds", error.words),
        Ok(program) => {
            let run = host.probe(&program)?;
            let Ending::Failure { how, .. } = run.ending else { return Ok(()) };
            ("runs", format!("{}\n{how}", String::from_utf8_lossy(&run.stderr)))
        }
    };
    Err(tool::broken(
        &format!("not even a trivial {} program {verb} here", language.name()),
        &words,
    ))
}

/// The language of a file, by its extension; or else the way to run a program as it is.
fn language_of(path: &Path) -> Result<&'static dyn Language, Error> {
    let program = || executable::is_program(path).then_some(&Executable as _);
    files::by_extension(path).or_else(program).ok_or_else(|| unknown_kind(path))
}

/// Whether a file is source code or an executable.
pub fn is_solution(path: &Path) -> bool {
    files::is_source(path) || executable::is_program(path)
}

/// The error for a file that is neither source code nor an executable that the user has named.
pub fn unknown_kind(path: &Path) -> Error {
    let cause = format!("{}: the judge knows no such kind of file", path_name(path));
    let help = format!(
        "a solution is in {}, or is an executable or a #! script (chmod +x) that you name yourself",
        languages().join(", ")
    );
    Error::new(ErrorKind::Usage, cause).with_help(help)
}
