//! Every answer that the solvers give to one input.

use std::{
    cell::Cell,
    fmt,
    panic::{self, AssertUnwindSafe},
    sync::Once,
};

use boxes_core::{Cpu, Error, Input, Instance, Reader, Seconds, Solver, replay};
use tempfile::NamedTempFile;

/// From this many teams, the text goes through a real file, which is read with threads.
const FILE_TEAMS: usize = 100_000;

/// How a solver was asked.
#[derive(Clone, Copy, Debug)]
enum Route {
    Usual,
    Memory(Cpu),
    Text(Cpu),
    Plan,
}

/// What one solver made of an input by one route. It displays as the solver and the route.
#[derive(Clone, Debug)]
pub struct Answer {
    solver: &'static str,
    route: Route,
    seconds: Result<Seconds, String>,
}

impl Answer {
    /// The answer.
    ///
    /// # Errors
    ///
    /// The panic or the error that came instead, in words.
    pub fn seconds(&self) -> Result<Seconds, &str> {
        self.seconds.as_ref().copied().map_err(String::as_str)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.solver)?;
        match self.route {
            Route::Usual => Ok(()),
            Route::Memory(cpu) => write!(f, " (in memory, {cpu})"),
            Route::Text(cpu) => write!(f, " (from text, {cpu})"),
            Route::Plan => f.write_str(" (its plan, replayed)"),
        }
    }
}

/// Whether there is no panic, no error and no difference.
pub(super) fn agree(answers: &[Answer]) -> bool {
    answers.iter().all(|answer| answer.seconds.is_ok() && answer.seconds == answers[0].seconds)
}

/// Asks each solver that accepts the input, replays its plan if it has one, and runs a streaming
/// solver on every CPU path, from memory and from text.
pub(super) fn answers(
    solvers: &[&dyn Solver],
    instance: &Instance<'_>,
) -> Result<Vec<Answer>, Error> {
    let text = Saved::new(instance)?;
    let mut answers = Vec::with_capacity(16);
    for solver in solvers.iter().filter(|solver| solver.accepts(instance.header())) {
        let mut record = |route: Route, seconds: Result<Seconds, String>| {
            answers.push(Answer { solver: solver.name(), route, seconds });
        };
        if solver.streams() {
            for &cpu in Cpu::available() {
                record(Route::Memory(cpu), guarded(|| solver.solve(instance, cpu)));
                record(Route::Text(cpu), guarded(|| solver.solve_stream(text.open(cpu)?)));
            }
        } else {
            record(Route::Usual, guarded(|| solver.solve(instance, Cpu::detect())));
        }
        let replayed = guarded(|| solver.plan(instance).map(|p| replay(instance, p)).transpose());
        if let Some(seconds) = replayed.transpose() {
            record(Route::Plan, seconds);
        }
    }
    Ok(answers)
}

/// An input as text.
enum Saved {
    Memory(String),
    File(NamedTempFile),
}

impl Saved {
    fn new(instance: &Instance<'_>) -> Result<Self, Error> {
        if instance.header().teams() < FILE_TEAMS {
            return Ok(Self::Memory(instance.to_text()));
        }
        let file = NamedTempFile::new().and_then(|file| instance.write_to(&file).map(|()| file));
        file.map(Self::File).map_err(|error| Error::io("cannot write a scratch file", &error))
    }

    fn open(&self, cpu: Cpu) -> Result<Reader<'_>, Error> {
        match self {
            Self::Memory(text) => Reader::new("text", text.as_bytes(), cpu),
            Self::File(file) => Reader::start(Input::open(file.path())?, cpu),
        }
    }
}

/// Runs `work`, and turns its error or panic into words. Shrinking repeats a panic hundreds of
/// times, so the usual report is held back.
fn guarded<T, E: fmt::Display>(work: impl FnOnce() -> Result<T, E>) -> Result<T, String> {
    thread_local! {
        static GUARDED: Cell<bool> = const { Cell::new(false) };
        static REPORT: Cell<String> = const { Cell::new(String::new()) };
    }
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if GUARDED.get() {
                REPORT.set(info.to_string().replace('\n', " "));
            } else {
                usual(info);
            }
        }));
    });
    GUARDED.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    GUARDED.set(false);
    match outcome {
        Ok(result) => result.map_err(|error| error.to_string()),
        Err(_) => Err(Some(REPORT.take()).filter(|r| !r.is_empty()).unwrap_or("panicked".into())),
    }
}
