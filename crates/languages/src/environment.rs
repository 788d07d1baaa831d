//! The part of a user's environment that a compiler or a solution gets.

use std::{env, ffi::OsString};

use boxes_process::Sandbox;

use crate::Private;

/// What toolchains need to find their parts and to read text, and our solvers' choice of CPU path.
#[rustfmt::skip]
const PASSED: &[&str] = &[
    "PATH", "HOME", "LANG", "LC_ALL", "LC_CTYPE", "BOXES_SIMD", "COMPILER_PATH", "GCC_EXEC_PREFIX",
    "CONDA_BUILD_SYSROOT", "DEVELOPER_DIR", "SDKROOT", "JAVA_HOME", "PPC_CONFIG_PATH", "FPCDIR",
    "PYTHONHOME", "PYTHONUSERBASE", "PYTHONNOUSERSITE",
];

/// These list the folders of libraries. They are passed on without any folder that stays closed.
pub(crate) const C_PATHS: [&str; 4] =
    ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH"];
const OTHER_PATHS: [&str; 2] = ["LD_LIBRARY_PATH", "PYTHONPATH"];

/// With the sandbox off, all other variables are passed on too, unless one of these is in the name.
/// Such a variable can defeat a limit, or garble a message that is read.
#[rustfmt::skip]
const DISTURBING: &[&str] = &[
    "BOXES_EDIT", "COLOR", "CCC_", "GCC_", "DEPENDENCIES_OUTPUT", "TERM_URLS", "LSAN_", "MALLOC_", "JAVA",
    "PYTHON", "PYPY", "RUST_", "RUSTC_",
];

/// ccache would write outside the sandbox, and so would Numba. NumPy would start a thread for each core, and
/// their CPU time would count as the solution's.
#[rustfmt::skip]
const FIXED: [(&str, &str); 5] = [
    ("CCACHE_DISABLE", "1"), ("NUMBA_CACHE_DIR", "."),
    ("OPENBLAS_NUM_THREADS", "1"), ("MKL_NUM_THREADS", "1"), ("OMP_NUM_THREADS", "1"),
];

/// The environment of every compiler and every solution, before what its language adds.
pub(crate) fn environment(private: &Private) -> Vec<(OsString, OsString)> {
    let is_passed = |name: &str| {
        PASSED.contains(&name)
            || Sandbox::current() == Sandbox::Off
                && !DISTURBING.iter().any(|part| name.contains(part))
    };
    let passed = env::vars_os().filter(|(name, _)| is_passed(&name.to_string_lossy()));
    let set = C_PATHS.into_iter().chain(OTHER_PATHS).filter(|name| env::var_os(name).is_some());
    let paths = set
        .map(|name| (name.into(), env::join_paths(private.search_path(name)).unwrap_or_default()));
    passed.chain(paths).chain(FIXED.map(|(name, value)| (name.into(), value.into()))).collect()
}

/// Whether a flag of the user's would hide or reshape the C compiler's messages, or a crash's lines.
pub(crate) fn garbles_messages(flag: &str) -> bool {
    let starts = ["-fdiagnostics-", "-fno-diagnostics-", "-fcolor-diagnostics", "-fmessage-length"];
    ["-w", "-s"].contains(&flag) || starts.iter().any(|start| flag.starts_with(start))
}
