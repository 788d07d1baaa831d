//! The wait for a verdict, beside that of another build if `BOXES_BEFORE` names one.

use std::{env, fs, path::Path, time::Duration};

use boxes_cli::console::{Progress, elapsed};
use boxes_core::Error;

use super::runner::{Feed, Program, medians_by};
use crate::{root, save};

const TEXTBOOK: &str = "xtask/textbook.cpp";
const EVERY_HEADER: &str = "xtask/solutions/every-header.cpp";
const ONE_OFF: &str = "xtask/solutions/one-off.cpp";

/// What the judge is asked, beyond one solution on all subtasks with a full cache.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Usual,
    OneInput,
    EmptyCache,
    ClassOfEight,
}

/// Name, solution, setting and rounds.
const ROWS: [(&str, &str, Setting, usize); 10] = [
    ("the baseline", TEXTBOOK, Setting::Usual, 3),
    ("one that one change fixes, with an empty cache", ONE_OFF, Setting::EmptyCache, 3),
    ("the same, with a full cache", ONE_OFF, Setting::Usual, 3),
    ("a right solution with `<bits/stdc++.h>`", EVERY_HEADER, Setting::Usual, 3),
    ("the same, on one small input", EVERY_HEADER, Setting::OneInput, 3),
    ("one that lacks a semicolon", "xtask/solutions/semicolon.cpp", Setting::Usual, 3),
    ("one with no circle", "xtask/solutions/no-circle.cpp", Setting::Usual, 3),
    ("a bitmask solution for subtask 3", "xtask/solutions/subsets.cpp", Setting::Usual, 1),
    ("one that hangs", "xtask/solutions/hangs.cpp", Setting::Usual, 1),
    ("a class of eight baselines", TEXTBOOK, Setting::ClassOfEight, 1),
];

pub(super) fn table(boxes: &Path) -> Result<String, Error> {
    let before = env::var_os("BOXES_BEFORE");
    let mut table = match before {
        None => "\n| `boxes judge` on | Time |\n|---|--:|".to_owned(),
        Some(_) => "\n| `boxes judge` on | Time | Before | Ratio |\n|---|--:|--:|--:|".to_owned(),
    };
    let (bar, folder) = (Progress::start(), root().join("target/bench/judging"));
    for (done, (name, solution, setting, rounds)) in ROWS.into_iter().enumerate() {
        bar.show(done as f64 / ROWS.len() as f64, name);
        let solution = root().join(solution);
        let time = |boxes: &Path, round: usize| time(boxes, &solution, setting, &folder, round);
        table += &match &before {
            None => format!("\n| {name} | {} |", elapsed(medians_by([boxes], rounds, time)?[0])),
            Some(before) => {
                let [now, before] = medians_by([boxes, before.as_ref()], rounds, time)?;
                let ratio = now.div_duration_f64(before);
                format!("\n| {name} | {} | {} | {ratio:.2}× |", elapsed(now), elapsed(before))
            }
        };
    }
    let _ = fs::remove_dir_all(folder);
    Ok(table)
}

/// Judges a copy of the solution in `folder`. The copy is edited first, as a student's file would be.
fn time(
    boxes: &Path,
    solution: &Path,
    setting: Setting,
    folder: &Path,
    round: usize,
) -> Result<Duration, Error> {
    let (copy, cache) = (folder.join("my.cpp"), folder.join("cache"));
    let code =
        fs::read_to_string(solution).map_err(|error| Error::io(solution.display(), &error))?;
    // Pasted in, since the build in `BOXES_BEFORE` may not have `--with`.
    let code = code.replace("#include \"right.h\"", include_str!("../../solutions/right.h"));
    save(&copy, format!("{code}\nint edit_number = {round};\n"))?;
    if setting == Setting::EmptyCache {
        let _ = fs::remove_dir_all(&cache);
    }
    let (copy, cache) = (copy.display().to_string(), format!("XDG_CACHE_HOME={}", cache.display()));
    let example = format!("--tests={}", root().join("testdata/example.in").display());
    let arguments = match setting {
        Setting::OneInput => vec![copy.as_str(), &example],
        Setting::ClassOfEight => vec![copy.as_str(); 8],
        Setting::Usual | Setting::EmptyCache => vec![copy.as_str()],
    };
    let judge = Program::new(boxes, root(), Feed::Nothing)
        .with_arguments(&arguments)
        .with_arguments(&["judge"]);
    judge.under(&["env", &cache]).that_may_say_no().time()
}
