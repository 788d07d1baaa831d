//! Whether jobs are confined, and to what. Only `os` knows how.

use std::{env, ffi::OsString, sync::LazyLock};

use serde::{Deserialize, Serialize};

use crate::os;

/// What a confined job may touch. A folder includes all that is below it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Access {
    /// What it may read and run.
    pub read: Vec<OsString>,
    /// The folders in which it may see the names of the files, but not their contents.
    pub list: Vec<OsString>,
    /// What it may read, run and change.
    pub write: Vec<OsString>,
}

/// Which system calls a job may make. Each kind allows fewer than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Calls {
    All,
    OfCompiler,
    OfRun,
}

/// Whether a job's [`Access`] is enforced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sandbox {
    /// It is.
    On,
    /// The user has turned the sandbox off.
    Off,
    /// This system cannot enforce it.
    Missing,
}

impl Sandbox {
    /// The variable that turns it off.
    pub const VARIABLE: &str = "BOXES_SANDBOX";

    /// Its state in this process.
    pub fn current() -> Self {
        static CURRENT: LazyLock<Sandbox> =
            LazyLock::new(|| match env::var_os(Sandbox::VARIABLE) {
                Some(value) if value == "off" => Sandbox::Off,
                _ if os::can_confine() => Sandbox::On,
                _ => Sandbox::Missing,
            });
        *CURRENT
    }
}
