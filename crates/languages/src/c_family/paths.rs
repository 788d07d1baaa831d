//! The files and folders that a C or C++ compiler may read.

use std::{
    env,
    ffi::OsString,
    path::{self, Path, PathBuf},
};

use itertools::Itertools;

use crate::{
    Private, Source, access,
    environment::C_PATHS,
    regex,
    tool::{Tool, words},
};

/// The flags whose value is always a path.
const WITH_A_PATH: &str = "-[ILB]|-i(system|quote|dirafter|nclude|macros)|@";
/// What a flag names in place of a folder that stays closed.
const NOWHERE: &str = "/nonexistent";

/// Lets the `tool` read its own parts, and the libraries that the user names. Returns those of the
/// `flags` and of the environment.
pub(super) fn allow(tool: &mut Tool<'_>, source: &Source, flags: &mut [OsString]) -> Vec<PathBuf> {
    let mut named = make_whole(flags, &source.private);
    named.extend(C_PATHS.iter().flat_map(|variable| source.private.search_path(variable)));
    tool.reads = [make_whole(&mut tool.command[1..], &source.private), named.clone()].concat();
    let is_library = |file: PathBuf| file.extension().is_some_and(|extension| extension == "so");
    let libraries = tool.reads.iter().filter(|folder| access::entries(folder).any(is_library));
    tool.toolchain.extend(libraries.cloned());

    // A wrapper script hides the real compiler. If this fails, so does the compile.
    let answer = tool.ask(&words!["-print-search-dirs"]).unwrap_or_default();
    let lists = answer.lines().filter_map(|line| line.strip_prefix("programs: ="));
    let folders = lists.flat_map(env::split_paths).collect_vec();
    tool.toolchain.extend(folders.iter().flat_map(|folder| source.private.toolchain_of(folder)));
    named
}

/// The compiler does not run in the user's folder. So this writes out each path in the `flags`, as in
/// `-Ilib`, `-I lib` and `--sysroot=../root`, and returns those paths.
fn make_whole(flags: &mut [OsString], private: &Private) -> Vec<PathBuf> {
    let (with_a_path, start) =
        (regex(&format!("^({WITH_A_PATH})$")), regex(&format!("^({WITH_A_PATH}|-[^D].*[=,])")));
    let (mut paths, mut before) = (Vec::new(), String::new());
    for flag in flags {
        let text = flag.to_string_lossy().into_owned();
        let (option, value) = text.split_at(start.find(&text).map_or(0, |found| found.end()));
        let is_path = with_a_path.is_match(option) || with_a_path.is_match(&before);
        // `-x c` and `-march=native` name no file, whatever lies in the user's folder.
        if (is_path || value.contains(['.', '/']))
            && Path::new(value).exists()
            && let Ok(path) = path::absolute(value)
        {
            let path = if is_path && private.is_in(&path) { NOWHERE.into() } else { path };
            *flag = OsString::from_iter(words![option, path]);
            paths.push(path);
        }
        before = text;
    }
    paths
}
