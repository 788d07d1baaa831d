//! The part of a user's environment that a compiler or a solution gets.

use std::{env, ffi::OsString};

use boxes_process::Sandbox;

/// What toolchains need to find their parts and to read text, and our solvers' choice of CPU path.
#[rustfmt::skip]
const PASSED: &[&str] = &[
    "PATH", "HOME", "LANG", "LC_ALL", "LC_CTYPE", "LD_LIBRARY_PATH", "BOXES_SIMD",
    "CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH", "COMPILER_PATH", "GCC_EXEC_PREFIX",
    "CONDA_BUILD_SYSROOT", "DEVELOPER_DIR", "SDKROOT", "JAVA_HOME", "PPC_CONFIG_PATH", "FPCDIR",
    "PYTHONHOME", "PYTHONPATH", "PYTHONUSERBASE", "PYTHONNOUSERSITE",
];

/// With the sandbox off, all other variables are passed on too, unless one of these is in the name.
/// Such a variable can defeat a limit, or garble a message that is read.
#[rustfmt::skip]
const DISTURBING: &[&str] = &[
    "BOXES_EDIT", "COLOR", "CCC_", "GCC_", "DEPENDENCIES_OUTPUT", "TERM_URLS", "LSAN_", "MALLOC_", "JAVA",
    "PYTHON", "PYPY", "RUST_", "RUSTC_",
];

/// Each is set to 1. ccache would write outside the sandbox. NumPy would start a thread for each core, and their CPU time
/// would count as the solution's.
const FIXED: [&str; 4] =
    ["CCACHE_DISABLE", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS"];

/// The environment of every compiler and every solution, before what its language adds.
pub fn environment() -> Vec<(OsString, OsString)> {
    let is_passed = |name: &str| {
        PASSED.contains(&name)
            || Sandbox::current() == Sandbox::Off
                && !DISTURBING.iter().any(|part| name.contains(part))
    };
    let passed = env::vars_os().filter(|(name, _)| is_passed(&name.to_string_lossy()));
    passed.chain(FIXED.map(|name| (name.into(), "1".into()))).collect()
}

/// Whether a flag of the user's would hide or reshape the C compiler's messages, or a crash's lines.
pub(crate) fn garbles_messages(flag: &str) -> bool {
    let starts = ["-fdiagnostics-", "-fno-diagnostics-", "-fcolor-diagnostics", "-fmessage-length"];
    ["-w", "-s"].contains(&flag) || starts.iter().any(|start| flag.starts_with(start))
}
