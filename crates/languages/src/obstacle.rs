//! Failures that come from what a solution may not reach, and not from its method.

use boxes_process::Sandbox;

/// How the system, a shell or a language's library says that a file is missing.
#[rustfmt::skip]
const ABSENCES: &[&str] = &[
    "No such file", ": not found", "command not found", "cannot open shared object file",
    "ModuleNotFoundError", "attempted relative import", "NoSuchFileException", "Runtime error 2 ", "File not found",
];

/// The same for something that is forbidden.
const DENIALS: &[&str] = &[
    "Permission denied",
    "Operation not permitted",
    "Access denied",
    "AccessDenied",
    "Runtime error 5 ",
];

/// What has stopped a compiler or a run, by its own words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// It wants a file that is not there.
    MissingFile,
    /// Something was forbidden, and the sandbox is on.
    Sandbox,
}

impl Obstacle {
    /// The one that a program's `output` tells of.
    pub fn of(output: &str) -> Option<Self> {
        let has = |phrases: &[&str]| phrases.iter().any(|words| output.contains(words));
        let is_denied = || has(DENIALS) && Sandbox::current() == Sandbox::On;
        if has(ABSENCES) { Some(Self::MissingFile) } else { is_denied().then_some(Self::Sandbox) }
    }

    /// What to tell the user.
    pub fn advice(self) -> &'static str {
        match self {
            Self::MissingFile => {
                "a solution is one file, with the standard library. To copy a header, a module or \
                 another file beside it, use --with PATH"
            }
            Self::Sandbox => {
                "the sandbox may be the cause of this failure. If you trust the code, \
                 BOXES_SANDBOX=off turns the sandbox off"
            }
        }
    }

    /// The sandbox's advice, if that is what `output` tells of.
    pub fn sandbox_advice(output: &str) -> Option<&'static str> {
        Self::of(output).filter(|&found| found == Self::Sandbox).map(Self::advice)
    }
}
