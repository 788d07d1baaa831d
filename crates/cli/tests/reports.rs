//! Whole-report tests: each solution in `reports/` lies beside all that the judge prints about it.
//!
//! A solution's first line is a comment with the command to run. Its second line says what is really
//! wrong. To rewrite the reports, run this, and then read the diff:
//!
//! ```sh
//! SNAPSHOTS=overwrite cargo test -p boxes-cli --test reports
//! ```

#[cfg(target_os = "linux")]
#[allow(dead_code, reason = "the other tests use the rest")]
#[path = "boxes/desk.rs"]
mod desk;

use libtest_mimic::Arguments;

fn main() {
    // Limits and crashes are reported in other words on other systems.
    #[cfg(target_os = "linux")]
    let tests = linux::tests();
    #[cfg(not(target_os = "linux"))]
    let tests = Vec::new();
    let mut arguments = Arguments::from_args();
    // Some solutions only wait, and would leave a core idle.
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    arguments.test_threads.get_or_insert(cores + 1);
    libtest_mimic::run(&arguments, tests).exit();
}

#[cfg(target_os = "linux")]
mod linux {
    use std::{
        fs,
        path::{Path, PathBuf},
    };

    use libtest_mimic::Trial;
    use regex_lite::{Captures, Regex};
    use snapbox::{Data, assert_data_eq};
    use walkdir::WalkDir;

    use crate::desk::{Desk, has, workspace};

    /// What differs from run to run, or from one compiler to another, and what stands for it.
    const MASKS: [(&str, &str); 11] = [
        (r"(?m) +\d+\.\d\d s +[\d,]+ MB$", "    [time]     [memory]"),
        (r"after \d+\.\d\d s and [\d,]+ MB", "after [time] and [memory]"),
        (r"stopped after [\d.]+ m?s", "stopped after [time]"),
        (r"out of memory, at [\d,]+ MB", "out of memory, at [memory]"),
        (r"need (about [\d.,]+ \w+|a little more)", "need [estimate]"),
        (r"N = [\d,]+ (and|with) K = [\d,]+, that input takes [\d.]+ \w+", "[measured]"),
        (r"\d+%", "[n]%"),
        (
            r"(?s)(compiler warn:|Line \d+:).*?\.(\s+(Line|Print|And)\s|\n +\d+ \|)",
            "$1 [warning].$2",
        ),
        (r"(?m)(\[warning\]\.)\s+([A-Z])", "$1 $2"),
        (r"\([\d,]+ bytes\)", "([bytes])"),
        (r"\b(CC|CXX)=\S+ ", ""),
    ];

    fn folder() -> PathBuf {
        workspace().join("crates/cli/tests/reports").canonicalize().unwrap()
    }

    pub(crate) fn tests() -> Vec<Trial> {
        let mut tests = Vec::new();
        for entry in WalkDir::new(folder()).min_depth(1).max_depth(1).sort_by_file_name() {
            let solution = entry.unwrap().into_path();
            let name = solution.file_name().unwrap().to_str().unwrap().to_owned();
            if solution.is_file() && !name.ends_with(".txt") && !name.ends_with(".h") {
                tests.push(Trial::test(name.clone(), move || {
                    check(&solution, &name);
                    Ok(())
                }));
            }
        }
        assert!(!tests.is_empty());
        tests
    }

    fn check(solution: &Path, name: &str) {
        if name.ends_with(".java") && !has("Java", "javac -version")
            || name.ends_with(".pas") && !has("Free Pascal", "fpc -iV")
        {
            return;
        }
        let desk = Desk::new();
        for entry in WalkDir::new(folder()) {
            let file = entry.unwrap().into_path();
            if file.is_file() && file.extension().is_none_or(|extension| extension != "txt") {
                let copy = file.strip_prefix(folder()).unwrap().to_str().unwrap();
                desk.write(copy, fs::read(&file).unwrap());
            }
        }
        let code = String::from_utf8_lossy(&fs::read(solution).unwrap()).into_owned();
        let command = code.lines().next().unwrap().trim_start_matches(['/', '#']);
        let run = desk.shell(&format!("exec 2>&1; {command}"));
        assert!(!run.stdout.contains("/boxes-"), "a scratch path is shown:\n{}", run.stdout);
        assert_eq!(fs::read_dir(desk.path("tmp")).unwrap().count(), 0, "scratch files are left");

        let report =
            format!("{}[exit status {}]\n", masked(&run.stdout, name), run.status.unwrap());
        assert_data_eq!(report, Data::read_from(&solution.with_extension("txt"), None).raw());
    }

    fn masked(report: &str, name: &str) -> String {
        let quoted =
            Regex::new(r"(does not compile:\n\n|standard error:\n)((?:\n*    .*)+)").unwrap();
        let is_foreign = Regex::new(&format!("{name}[:(\"]|undefined|relocation")).unwrap();
        let mut report = quoted
            .replace_all(report, |found: &Captures<'_>| match is_foreign.is_match(&found[2]) {
                true => format!("{}    [the words of the compiler or its library]", &found[1]),
                false => found[0].to_owned(),
            })
            .into_owned();
        for (pattern, mask) in MASKS {
            report = Regex::new(pattern).unwrap().replace_all(&report, mask).into_owned();
        }
        report
    }
}
