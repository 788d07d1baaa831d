//! What comes of compiling a solution.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
};

use boxes_core::Error;
use boxes_process::Access;

use crate::{
    Host,
    edits::Edit,
    form::{self, Form},
    regex,
    source::Source,
};

/// What came of compiling a solution.
pub struct Build {
    /// How to run it.
    pub program: Result<Program, CompileError>,
    /// The copy by which compiler and program know the user's file.
    pub(crate) file: PathBuf,
    /// What the user should know about the solution's form.
    pub help: Vec<String>,
    /// The same, but only worth saying if the solution fails.
    pub help_if_it_fails: Vec<String>,
    /// What the user should know about how it was built.
    pub notes: Vec<String>,
    /// What the person who runs the judge should know about its cache.
    pub cache_note: Option<String>,
    /// The compiler's warnings of faults that are certain.
    pub warnings: Vec<CompilerWarning>,
    /// The bytes of its global variables. It is 0 if that is not known, or if the build failed for
    /// another reason.
    pub static_bytes: u64,
    /// For a whole program that also defines `delivery`: the code that runs in place of our grader.
    pub own_main: Option<OwnMain>,
    /// A file of input that a whole program names, other than those that it is given.
    pub other_input: Option<String>,
    /// The variables of the environment that choose its compiler and its flags.
    pub variables: Vec<&'static str>,
    /// A second build, which reports undefined behaviour.
    pub sanitised: Sanitised,
    /// The way to its edits, if its language has any.
    pub(crate) editor: Option<Box<dyn Editor>>,
}

/// The main program of a file that also defines `delivery`.
pub struct OwnMain {
    /// The edit that takes it out.
    pub removal: Edit,
    /// What to say if it is why the solution fails.
    pub help: &'static str,
}

/// Knows where a source can be changed a little, and how to run it so.
pub(crate) trait Editor: Send + Sync {
    fn candidates(&self, source: &Source, host: &dyn Host) -> Result<Vec<Candidate>, Error>;
}

/// An edit, and a program that acts as if it had been made.
pub struct Candidate {
    /// The edit.
    pub edit: Edit,
    /// The program.
    pub program: Program,
}

impl Candidate {
    /// `program` makes the edit if the variable `BOXES_EDIT` is `pick`.
    pub(crate) fn new(edit: Edit, program: &Program, pick: String) -> Self {
        let mut program = program.clone();
        program.variables.push(("BOXES_EDIT".into(), pick.into()));
        Self { edit, program }
    }
}

/// Why a solution does not compile.
#[derive(Clone, Debug)]
pub struct CompileError {
    /// The compiler's words, from the first error on.
    pub words: String,
    /// The first error alone, with no file or line.
    pub cause: String,
    /// What kind of failure it is.
    pub fault: Fault,
}

/// The kind of a [`CompileError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The compiler rejects the code.
    Rejected,
    /// The compiler accepts it, but our grader cannot call it. The words are then ours.
    Uncallable,
    /// The compiler ran out of the time or the memory that we give it.
    TooLarge,
    /// The compiler was refused memory.
    OutOfMemory,
}

impl CompileError {
    fn new(words: String) -> Self {
        let no_memory = regex("(?i)out of memory|memory exhausted|cannot allocate|bad_alloc");
        let fault = if no_memory.is_match(&words) { Fault::OutOfMemory } else { Fault::Rejected };
        Self { words, cause: String::new(), fault }
    }
}

/// A fault that the compiler has found.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CompilerWarning {
    /// Its words, ready to print.
    pub text: String,
    /// The line of the user's file.
    pub line: u32,
    /// The right format, if the fault is that a 64-bit number is printed as 32 bits.
    pub print_with: Option<&'static str>,
}

/// Whether there is a build with the sanitisers.
pub enum Sanitised {
    /// The language has none.
    Unsupported,
    /// The compiler cannot make it.
    Failed,
    /// There is.
    Built(Program),
}

impl Build {
    /// A program, or the compiler's words, with nothing else to say.
    pub fn new(file: &Path, program: Result<Program, String>) -> Self {
        let (help, help_if_it_fails, notes) = Default::default();
        let program = program.map_err(CompileError::new);
        let file = file.to_owned();
        Self {
            program,
            file,
            help,
            help_if_it_fails,
            notes,
            cache_note: None,
            warnings: Vec::new(),
            static_bytes: 0,
            own_main: None,
            other_input: None,
            variables: Vec::new(),
            sanitised: Sanitised::Unsupported,
            editor: None,
        }
    }

    /// A solution that the grader cannot call. `found` is its signature, if it has one.
    pub(crate) fn uncallable(file: &Path, expected: &str, found: Option<&str>) -> Self {
        match found {
            Some(found) => {
                Self::cannot_call(file, form::UNCALLABLE, [form::wrong_signature(expected, found)])
            }
            None => Self::cannot_call(file, form::NEITHER, [form::define_one(expected)]),
        }
    }

    /// The same, in these `words` and with any `help`.
    pub(crate) fn cannot_call(
        file: &Path,
        words: &str,
        help: impl IntoIterator<Item = String>,
    ) -> Self {
        let error = CompileError { fault: Fault::Uncallable, ..CompileError::new(words.into()) };
        Self { program: Err(error), ..Self::new(file, Err(String::new())) }.with_help(help)
    }

    /// Its form, if it compiles.
    pub fn form(&self) -> Option<Form> {
        self.program.as_ref().ok().map(|program| program.form)
    }

    /// A whole program that `has_delivery` too may be meant as the function.
    pub(crate) fn beside_delivery(self, has_delivery: bool, source: &Source) -> Self {
        let own_main = has_delivery.then(|| {
            let text = source.text();
            let renamed = regex(r"\bmain\s*\(").replace_all(&text, "own_main(");
            OwnMain { removal: Edit::new(0..source.bytes.len(), renamed), help: form::OWN_MAIN }
        });
        Self { own_main, ..self }
    }

    pub(crate) fn with_help(mut self, help: impl IntoIterator<Item = String>) -> Self {
        self.help.extend(help);
        self
    }
}

/// How to run a solution.
#[derive(Clone)]
pub struct Program {
    /// The program and its arguments.
    pub command: Vec<OsString>,
    /// Its environment.
    pub variables: Vec<(OsString, OsString)>,
    /// What it may read.
    pub access: Access,
    /// Its grader also wants the positions in the file `boxes.bin`, as native 32-bit words.
    pub reads_words: bool,
    /// Whether our grader calls it.
    pub form: Form,
    /// The solution's name, if the command starts a file in a scratch folder.
    pub own_name: Option<String>,
    /// The copies of the files and folders that the user has named for it.
    pub files: Vec<PathBuf>,
}

impl Program {
    /// A command, with nothing else to set up.
    pub fn new(command: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        let command = command.into_iter().map(Into::into).collect();
        Self {
            command,
            variables: Vec::new(),
            access: Access::default(),
            reads_words: false,
            form: Form::WholeProgram,
            own_name: None,
            files: Vec::new(),
        }
    }

    pub(crate) fn in_form(self, form: Form) -> Self {
        Self { form, ..self }
    }
}
