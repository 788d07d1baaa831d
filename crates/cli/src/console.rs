//! The terminal: results on standard output, and notes, errors and progress on standard error.
//!
//! `anstream` drops the colours unless the stream is a terminal and `NO_COLOR` is unset.

use std::{
    fmt::Display,
    io::{self, Write},
    path::Path,
    process::ExitCode,
    time::Duration,
};

use anstyle::{AnsiColor, Style};
pub use boxes_core::printable;
use boxes_core::{Error, ErrorKind, grouped};
use console::{Alignment, Term, measure_text_width, pad_str};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use itertools::{Itertools, izip};
use textwrap::{Options, WordSplitter};

/// The style of a success.
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
/// The style of a failure.
pub const BAD: Style = AnsiColor::Red.on_default().bold();
/// The style of a warning's label.
pub const WARNING: Style = AnsiColor::Yellow.on_default().bold();
/// The style of a help line's label.
pub const ADVICE: Style = AnsiColor::Cyan.on_default().bold();

/// The longest line of prose.
const PROSE_COLUMNS: usize = 100;
/// The steps of a progress bar.
const STEPS: f64 = 1_000.0;
/// How often its spinner moves.
const TICK: Duration = Duration::from_millis(200);

/// How a command ended, if not with an error. The value is its exit status, and the higher
/// is the worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// All is well.
    Done = 0,
    /// Solvers disagree, a solution fails or an input is not strictly valid.
    CheckFailed = 1,
    /// With an error that has been reported, and did not stop the rest of the work.
    Failed = 2,
    /// By Ctrl-C.
    Interrupted = 130,
}

impl Status {
    /// The status of a check.
    pub fn of(passed: bool) -> Self {
        if passed { Self::Done } else { Self::CheckFailed }
    }
}

/// Reports a command's error, if it had one, and returns its exit status.
pub fn finish(outcome: Result<Status, Error>) -> ExitCode {
    ExitCode::from(match outcome.inspect_err(report).map_err(|error| error.kind()) {
        Ok(status) => status as u8,
        Err(ErrorKind::Disagreement) => Status::CheckFailed as u8,
        Err(ErrorKind::Interrupted) => Status::Interrupted as u8,
        Err(_) => Status::Failed as u8,
    })
}

/// Prints an error and its advice.
pub fn report(error: &Error) {
    aside(error_text(error));
}

/// An error and its advice, as [`report`] prints them.
pub fn error_text(error: &Error) -> String {
    let help = error.help().iter().map(|help| labelled("  help", ADVICE, help));
    [labelled("error", BAD, error)].into_iter().chain(help).join("\n")
}

/// Prints a remark.
pub fn note(message: impl Display) {
    aside(labelled("note", ADVICE, message));
}

/// Prints a remark that calls the result into question.
pub fn warn(message: impl Display) {
    aside(labelled("warning", WARNING, message));
}

/// Prints text that is ready for a terminal, but is no result.
pub fn aside(text: impl Display) {
    // If standard error is closed or full, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{text}");
}

fn labelled(label: &str, style: Style, message: impl Display) -> String {
    format!("{style}{label}:{style:#} {}", printable(message))
}

/// A file's name as one word for a shell, which is not taken for a flag.
pub fn shell_word(name: &str) -> String {
    let name = if name.starts_with('-') { format!("./{name}") } else { name.to_owned() };
    if name.contains(r"\x") && !Path::new(&name).exists() {
        // In these quotes, the shell turns the escapes of `path_name` back into bytes.
        // Any other backslash is doubled, or one before a quote would end the word.
        let escaped = name.replace('\\', r"\\").replace(r"\\x", r"\x").replace('\'', r"\'");
        return printable(format_args!("$'{escaped}'"));
    }
    printable(shlex::try_quote(&name).unwrap_or(name.as_str().into()))
}

/// Prints a result and a newline.
///
/// # Errors
///
/// As [`written`].
pub fn print(result: impl Display) -> Result<(), Error> {
    let mut out = anstream::stdout();
    written("standard output", out.write_all(format!("{result}\n").as_bytes()).and(out.flush()))
}

/// Judges a write to `target`. A closed pipe is no error: its reader has all that it wants.
///
/// # Errors
///
/// Any other failure, such as a full disk.
pub fn written(target: impl Display, outcome: io::Result<()>) -> Result<(), Error> {
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io(format_args!("cannot write {target}"), &error))
        }
        _ => Ok(()),
    }
}

/// Lays out a table. A heading that starts with `>` has its column set flush right. A heading
/// or a cell may have several lines, and a cell may have colours.
pub fn table(headings: &[impl AsRef<str>], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let headings = || headings.iter().map(AsRef::as_ref);
    let head = headings().map(|heading| heading.replacen('>', "", 1)).collect_vec();
    let head_lines = head.iter().map(|cell| cell.lines().count()).fold(1, usize::max);
    let mut lines: Vec<Vec<String>> = Vec::new();
    for row in [head].into_iter().chain(rows) {
        let height = row.iter().map(|cell| cell.lines().count()).fold(1, usize::max);
        let line = |index: usize| {
            row.iter().map(|cell| cell.lines().nth(index).unwrap_or("").into()).collect()
        };
        lines.extend((0..height).map(line));
    }
    let width = |column: usize| {
        lines
            .iter()
            .filter_map(|line| line.get(column))
            .map(|cell| measure_text_width(cell))
            .fold(0, usize::max)
    };
    let widths = (0..headings().len()).map(width).collect_vec();
    let lay_out = |line: &Vec<String>| {
        let mut cells = izip!(line, &widths, headings()).map(|(cell, &width, heading)| {
            let side = if heading.starts_with('>') { Alignment::Right } else { Alignment::Left };
            pad_str(cell, width, side, None)
        });
        cells.join("  ").trim_end().to_owned()
    };
    let rule = "─".repeat(widths.iter().sum::<usize>() + 2 * (widths.len() - 1));
    let mut lines = lines.iter().map(lay_out).collect_vec();
    lines.insert(head_lines, rule);
    lines.join("\n")
}

/// Wraps prose to the terminal, or to 100 columns. Lines after the first get `indent`.
pub fn wrap(text: &str, indent: &str) -> String {
    let columns =
        Term::stdout().size_checked().map_or(PROSE_COLUMNS, |(_, columns)| columns.into());
    // A file's name or a command stays in one piece.
    let options = Options::new(columns.min(PROSE_COLUMNS)).break_words(false);
    textwrap::fill(
        text,
        options.word_splitter(WordSplitter::NoHyphenation).subsequent_indent(indent),
    )
}

/// A computer's time, to three figures or so.
pub fn elapsed(time: Duration) -> String {
    let (value, unit) = match time.as_secs_f64() {
        seconds if seconds >= 1.0 => (seconds, "s"),
        seconds if seconds >= 1e-3 => (seconds * 1e3, "ms"),
        seconds if seconds >= 1e-6 => (seconds * 1e6, "µs"),
        seconds => return format!("{:.0} ns", seconds * 1e9),
    };
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$} {unit}")
}

/// Memory in units of 2^20 bytes, rounded up.
pub fn megabytes(bytes: u64) -> String {
    format!("{} MB", grouped(bytes.div_ceil(1 << 20)))
}

/// A progress bar with a clock, shown only at a terminal and cleared when it is dropped.
pub struct Progress {
    bar: ProgressBar,
}

impl Progress {
    /// Starts at nothing done.
    pub fn start() -> Self {
        // The last character takes the cursor out of the last column. From there, the `^C` that the
        // terminal echoes would start a new line, and that line would be cleared instead of the bar's.
        let template = "{prefix}{spinner} {elapsed:>3} [{bar:20}] {percent:>3}% {wide_msg}\r";
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let style = style.progress_chars("=> ").tick_chars("|/-\\ ");
        let bar =
            ProgressBar::new(STEPS as u64).with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(TICK);
        }
        Self { bar }
    }

    /// Shows the share of the work that is done, from 0 to 1, and what is under way.
    pub fn show(&self, share: f64, doing: impl Display) {
        self.bar.set_position((share * STEPS) as u64);
        self.bar.set_message(printable(doing));
    }

    /// Shows these lines above the bar, at once, until it is cleared.
    pub fn show_above(&self, lines: impl IntoIterator<Item = String>) {
        self.bar.set_prefix(lines.into_iter().map(|line| printable(line) + "\n").join(""));
        self.bar.force_draw();
    }

    /// Has `print` write to the terminal in place of the lines above the bar.
    pub fn print_above<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.set_prefix("");
        self.bar.suspend(print)
    }

    /// Prints a warning above the bar.
    pub fn warn(&self, message: impl Display) {
        self.bar.suspend(|| warn(message));
    }
}
