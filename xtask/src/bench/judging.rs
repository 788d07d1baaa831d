//! The wait for a verdict, beside that of another build if `BOXES_BEFORE` names one.

use std::{env, path::Path};

use boxes_cli::console::{Progress, elapsed};
use boxes_core::Error;

use super::runner::{Feed, Program, medians};
use crate::root;

const TEXTBOOK: &str = "xtask/textbook.cpp";
const EVERY_HEADER: &str = "xtask/solutions/every-header.cpp";

/// Name, files, any test to use, and rounds.
const ROWS: [(&str, &[&str], Option<&str>, usize); 7] = [
    ("the baseline", &[TEXTBOOK], None, 3),
    ("a right solution with `<bits/stdc++.h>`", &[EVERY_HEADER], None, 3),
    ("the same, on one small test", &[EVERY_HEADER], Some("testdata/example.in"), 3),
    ("one with no circle", &["xtask/solutions/no-circle.cpp"], None, 3),
    ("one that one change mends", &["xtask/solutions/one-off.cpp"], None, 3),
    ("one that hangs", &["xtask/solutions/hangs.cpp"], None, 1),
    ("a class of eight baselines", &[TEXTBOOK; 8], None, 1),
];

pub(super) fn table(boxes: &Path) -> Result<String, Error> {
    let before = env::var_os("BOXES_BEFORE");
    let mut table = match before {
        None => "\n| `boxes judge` on | Time |\n|---|--:|".to_owned(),
        Some(_) => "\n| `boxes judge` on | Time | Before | Ratio |\n|---|--:|--:|--:|".to_owned(),
    };
    let bar = Progress::start();
    for (done, (name, files, test, rounds)) in ROWS.into_iter().enumerate() {
        bar.show(done as f64 / ROWS.len() as f64, name);
        let path = |file: &str| root().join(file).display().to_string();
        let mut words = vec!["judge".to_owned()];
        words.extend(files.iter().copied().map(path));
        words.extend(test.map(|test| format!("--tests={}", path(test))));
        let words: Vec<&str> = words.iter().map(String::as_str).collect();
        let judge = |program: &Path| {
            Program::new(program, root(), Feed::Nothing).with_arguments(&words).that_may_say_no()
        };
        table += &match &before {
            None => format!("\n| {name} | {} |", elapsed(medians([&judge(boxes)], rounds)?[0])),
            Some(before) => {
                let [now, before] = medians([&judge(boxes), &judge(before.as_ref())], rounds)?;
                format!(
                    "\n| {name} | {} | {} | {:.2}× |",
                    elapsed(now),
                    elapsed(before),
                    now.div_duration_f64(before)
                )
            }
        };
    }
    Ok(table)
}
