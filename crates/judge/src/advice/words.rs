//! Words that several checks use.

use crate::run::{runner::Runnable, trial::Trial, verdict::Verdict};

/// Says where a solution crashed, and quotes the line.
pub(super) fn crash_site(
    solution: &dyn Runnable,
    line: u32,
    exception: Option<&str>,
) -> Option<String> {
    let (name, code) = (solution.name(), solution.line(line)?.text);
    let exception = exception.map_or(String::new(), |what| format!(", with {what}"));
    Some(format!("it crashes at {name}:{line}, `{code}`{exception}"))
}

/// What a run came to, as words that follow "gave".
pub(super) fn result(trial: &Trial) -> String {
    match trial.verdict {
        Verdict::Accepted | Verdict::WrongAnswer if trial.output.is_empty() => "nothing".to_owned(),
        Verdict::Accepted | Verdict::WrongAnswer => trial.output.clone(),
        verdict => format!("{verdict} ({})", verdict.meaning()),
    }
}
