//! The files and folders that a C or C++ compiler may read.

use std::{env, ffi::OsString, path::PathBuf};

use boxes_core::Error;
use itertools::Itertools;

use crate::{
    Source, access,
    imports::Imports,
    regex,
    tool::{Tool, words},
};

/// The first name on a line of the preprocessor. A `#define` can name a header too.
const INCLUDES: Imports = Imports {
    pattern: r#"#.*?["<]([^">\n]+)[">]"#,
    extensions: &[
        "h", "hh", "hpp", "hxx", "h++", "inc", "inl", "ipp", "tcc", "tpp", "c", "cc", "cpp", "cxx",
    ],
};

/// Lets the `tool` read its own parts, what the user's `flags` name, and what the source includes.
pub(super) fn allow(tool: &mut Tool<'_>, source: &Source, flags: &[OsString]) -> Result<(), Error> {
    // A wrapper script hides the real compiler. If this fails, so does the compile.
    let answer = tool.ask(source, &words!["-print-search-dirs"]).unwrap_or_default();
    let lists = answer.lines().filter_map(|line| line.strip_prefix("programs: ="));
    let folders = lists.flat_map(env::split_paths).collect_vec();
    tool.toolchain.extend(folders.iter().flat_map(|folder| access::toolchain_of(folder)));

    let named = named_by(&[tool.arguments(), flags].concat());
    let is_library = |file: PathBuf| file.extension().is_some_and(|extension| extension == "so");
    tool.toolchain.extend(named.iter().filter(|it| access::entries(it).any(is_library)).cloned());
    // A folder such as that of `-I.` holds the user's own files too. Only its headers are open.
    let (mixed, open): (Vec<_>, Vec<_>) =
        named.into_iter().partition(|it| source.private.is_in(it));
    tool.reads = [INCLUDES.of(source, &mixed), open].concat();
    Ok(())
}

/// The paths that these flags or the environment name, as in `-Ilib` and `-Wl,-rpath,lib`.
pub(super) fn named_by(flags: &[OsString]) -> Vec<PathBuf> {
    let option = regex("^(-(I|L|B|isystem|iquote|idirafter|include|.*[=,])|@)");
    let in_flag = |flag: &OsString| option.replace(&flag.to_string_lossy(), "").as_ref().into();
    let variables = ["CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "LIBRARY_PATH"];
    flags.iter().map(in_flag).chain(variables.into_iter().flat_map(access::folders_in)).collect()
}
