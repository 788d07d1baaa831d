//! The command that runs a solution on a counterexample again. It is printed, and never run.

use std::env;

use boxes_cli::console::{printable, shell_word};
use boxes_harness::is_printable;
use boxes_judge::{Counterexample, Origin};
use boxes_process::Sandbox;
use itertools::Itertools;

use super::Row;
use crate::args::JudgeArgs;

/// `None` if the input came from standard input, where the user has just put it.
pub(super) fn command(args: &JudgeArgs, row: &Row, found: &Counterexample) -> Option<String> {
    let (feed, tests) = match &found.origin {
        _ if args.reads_standard_input() => return None,
        // Its answer file may be what the solution has failed.
        Origin::File(path) if !found.is_shrunk => {
            (String::new(), shell_word(&path.to_string_lossy()))
        }
        _ if is_printable(&found.instance) => {
            (format!("echo {} | ", found.instance.to_text().lines().join(" ")), "-".into())
        }
        Origin::Generated(recipe) => (format!("{recipe} | "), "-".into()),
        Origin::Listed | Origin::File(_) => return None,
    };
    let solution = if row.is_built_in {
        format!("--algo {}", row.name)
    } else {
        format!("{}{}", shell_word(&row.name), args.with)
    };
    let variables = row.judged.iter().flat_map(|judged| &judged.variables);
    let variables = variables.chain([&Sandbox::VARIABLE]).filter_map(|name| {
        let value = env::var(name).ok().filter(|value| !value.is_empty())?;
        Some(format!("{name}={} ", printable(shlex::try_quote(&value).ok()?)))
    });
    let variables: String = variables.collect();
    let mut command = format!("{feed}{variables}boxes judge {solution} --tests {tests}");
    if let Some(time) = args.time_limit {
        command += &format!(" --time-limit {}", time.as_secs_f64());
    }
    command += &match args.memory_limit {
        Some(bytes) if bytes.is_multiple_of(1 << 20) => format!(" --memory-limit {}", bytes >> 20),
        Some(bytes) => format!(" --memory-limit {bytes}B"),
        None => String::new(),
    };
    Some(command)
}
