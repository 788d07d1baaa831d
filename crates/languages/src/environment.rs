//! The parts of a user's environment that would defeat a limit, or garble a message that is read.

/// No compiler and no solution sees these variables.
#[rustfmt::skip]
pub const IGNORED_VARIABLES: &[&str] = &[
    // Ours, which picks an edit.
    "BOXES_EDIT",
    // Colour, in any tool.
    "CLICOLOR_FORCE", "FORCE_COLOR",
    // C and C++: the compilers' messages and files, the sanitisers, and malloc's debugging.
    "CCC_OVERRIDE_OPTIONS", "DEPENDENCIES_OUTPUT", "GCC_EXTRA_DIAGNOSTIC_OUTPUT", "GCC_URLS", "TERM_URLS",
    "LSAN_OPTIONS", "MALLOC_CHECK_", "MALLOC_PERTURB_",
    // Java: each adds flags to ours, and a line to standard error.
    "_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "JDK_JAVAC_OPTIONS", "IBM_JAVA_OPTIONS",
    "OPENJ9_JAVA_OPTIONS", "_JAVA_LAUNCHER_DEBUG",
    // Python: what counts as a crash, how output is written, and what costs time or memory.
    "PYTHONBREAKPOINT", "PYTHONINSPECT", "PYTHONINTMAXSTRDIGITS", "PYTHONOPTIMIZE", "PYTHONSAFEPATH",
    "PYTHONWARNINGS", "PYTHONIOENCODING", "PYTHONUNBUFFERED", "PYTHONVERBOSE", "PYTHON_COLORS",
    "PYTHONDEVMODE", "PYTHONMALLOC", "PYTHONMALLOCSTATS", "PYTHONPROFILEIMPORTTIME", "PYTHONTRACEMALLOC",
    "PYPY_GC_MAX", "PYPY_GC_MIN", "PYPY_GC_NURSERY", "PYPYLOG",
    // Rust.
    "RUST_BACKTRACE", "RUST_MIN_STACK", "RUSTC_BOOTSTRAP", "RUSTC_LOG",
];

/// Whether a flag of the user's would hide or reshape the C compiler's messages, or a crash's lines.
pub(crate) fn garbles_messages(flag: &str) -> bool {
    let starts = ["-fdiagnostics-", "-fno-diagnostics-", "-fcolor-diagnostics", "-fmessage-length"];
    ["-w", "-s"].contains(&flag) || starts.iter().any(|start| flag.starts_with(start))
}
