//! The flag `--with`, which every command that builds a solution has.

use std::{fmt, path::PathBuf};

use boxes_core::path_name;

use crate::console::shell_word;

// It displays as the flags that repeat it, each after a space. Clap would print a doc comment as help.
#[allow(missing_docs)]
#[derive(clap::Args, Default)]
pub struct With {
    /// Copy this file or folder beside every solution, such as a header or a module; may be repeated
    #[arg(long = "with", id = "with", value_name = "PATH")]
    pub paths: Vec<PathBuf>,
}

impl fmt::Display for With {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.paths.iter().try_for_each(|path| write!(f, " --with {}", shell_word(&path_name(path))))
    }
}
