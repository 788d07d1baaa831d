//! What the judge is willing to run without its sandbox.

use std::path::PathBuf;

use boxes_core::{Error, ErrorKind};
use boxes_process::{Sandbox, require_support};

/// With no sandbox, this many files are what the user would run by hand.
const MOST_UNCONFINED: usize = 3;

/// Returns what the user should know about the sandbox, before the `named` files and folders are judged.
///
/// # Errors
///
/// If this system cannot run a solution. Or if it has no sandbox, and they are not just a few files.
pub fn admit(named: &[PathBuf]) -> Result<Option<&'static str>, Error> {
    require_support()?;
    let is_class = named.len() > MOST_UNCONFINED || named.iter().any(|path| path.is_dir());
    match Sandbox::current() {
        Sandbox::Off => Ok(Some(
            "BOXES_SANDBOX=off has turned the sandbox off, so a solution can do anything that you can",
        )),
        Sandbox::Missing if is_class => {
            let cause =
                "this system has no sandbox, so the judge takes no folder, and at most three files";
            Err(Error::new(ErrorKind::Usage, cause)
                .with_help("the sandbox needs Linux 5.13 or later, with Landlock")
                .with_help("if you trust all of the code, set BOXES_SANDBOX=off"))
        }
        Sandbox::Missing if !named.is_empty() => Ok(Some(
            "this system has no sandbox, so a solution can do anything that you can. The judge looks for \
             no repair, unless you set BOXES_SANDBOX=off",
        )),
        Sandbox::Missing | Sandbox::On => Ok(None),
    }
}
