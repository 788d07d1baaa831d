//! `cargo xtask bench`: times whole processes side by side, and prints Markdown.
//!
//! The commands of a row take turns, so that a noisy machine slows them alike. `docs/performance.md`
//! holds the current output.

mod inputs;
mod plot;
mod runner;

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
    time::Duration,
};

use boxes_cli::console::{self, Progress, Status, elapsed, megabytes};
use boxes_core::{Cpu, Error, ErrorKind};
use inputs::Text;
use runner::{Feed, Program, medians};

use crate::{root, succeeds};

const TEAMS: usize = 10_000_000;
const ROUNDS: usize = 21;

/// How `boxes` is run on a row's input.
#[derive(Clone, Copy)]
enum Way {
    Named,
    Redirected,
    Piped,
    Portable,
}

/// Name, text, K and way.
const ROWS: &[(&str, Text, usize, Way)] = &[
    ("uniform, K = 1", Text::Uniform, 1, Way::Named),
    ("uniform, K = 7", Text::Uniform, 7, Way::Named),
    ("uniform, K = 3,000", Text::Uniform, 3_000, Way::Named),
    ("uniform, K = 10^5", Text::Uniform, 100_000, Way::Named),
    ("uniform, K = N/2", Text::Uniform, TEAMS / 2, Way::Named),
    ("uniform, K = N", Text::Uniform, TEAMS, Way::Named),
    ("every width, K = 7", Text::EveryWidth, 7, Way::Named),
    ("mixed separators, K = 3,000", Text::MixedSeparators, 3_000, Way::Named),
    ("`BOXES_SIMD=off`, K = 3,000", Text::Uniform, 3_000, Way::Portable),
    ("`< FILE`, K = 3,000", Text::Uniform, 3_000, Way::Redirected),
    ("through a pipe, K = 3,000", Text::Uniform, 3_000, Way::Piped),
];

/// The programs under test, and the one file that each input is written to in turn.
struct Bench {
    boxes: PathBuf,
    baseline: PathBuf,
    input: PathBuf,
}

pub(crate) fn run() -> Result<Status, Error> {
    let xtask =
        env::current_exe().map_err(|error| Error::io("cannot find xtask itself", &error))?;
    let bench = Bench::build(xtask.with_file_name("boxes"), &root().join("target/bench"))?;

    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    console::print(format_args!("{cores} cores, {}; medians of {ROUNDS} runs\n", Cpu::detect()))?;
    console::print(bench.main_table()?)?;
    console::print(bench.other_table()?)?;
    // The largest input is a gigabyte. If it cannot be removed, the next run overwrites it.
    let _ = fs::remove_file(&bench.input);
    plot::draw(&root().join("docs/scaling.svg"))?;
    console::note("drew docs/scaling.svg");
    Ok(Status::Done)
}

impl Bench {
    fn build(boxes: PathBuf, scratch: &Path) -> Result<Self, Error> {
        // What an earlier run left is of no use.
        let _ = fs::remove_dir_all(scratch);
        console::written(scratch.display(), fs::create_dir_all(scratch))?;
        let baseline = scratch.join("textbook");
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["build", "--release", "--package", "boxes-cli"]).current_dir(root());
        let mut compiler = Command::new("g++");
        compiler.args(["-O2", "-o"]).arg(&baseline).arg(root().join("xtask/textbook.cpp"));
        if !(succeeds(&mut cargo)? && succeeds(&mut compiler)?) {
            return Err(Error::new(ErrorKind::Io, "cannot build boxes and the baseline"));
        }
        Ok(Self { boxes, baseline, input: scratch.join("bench.in") })
    }

    fn boxes(&self, feed: Feed) -> Program {
        Program::new(&self.boxes, &self.input, feed)
    }

    /// Fails unless `program` prints what the baseline does.
    fn check(&self, program: &Program) -> Result<Program, Error> {
        let baseline = Program::new(&self.baseline, &self.input, Feed::Redirect);
        let (ours, theirs) = (program.answer()?, baseline.answer()?);
        if ours != theirs {
            let cause = format!("boxes says {ours}, but the baseline says {theirs}");
            return Err(Error::new(ErrorKind::Disagreement, cause));
        }
        Ok(baseline)
    }

    fn main_table(&self) -> Result<String, Error> {
        let mut table = "\
            | N = 10^7, L = 10^9 | boxes | baseline | `cat` | Speed against the baseline \
            | Time against `cat` | Peak memory | The baseline's |\n|---|--:|--:|--:|--:|--:|--:|--:|\n"
            .to_owned();
        let bar = Progress::start();
        for (done, &(name, text, capacity, way)) in ROWS.iter().enumerate() {
            bar.show(done as f64 / ROWS.len() as f64, name);
            inputs::write(&self.input, text, TEAMS, capacity)?;
            let (boxes, feed) = match way {
                Way::Named => (self.boxes(Feed::Name), Feed::Name),
                Way::Redirected => (self.boxes(Feed::Redirect), Feed::Name),
                Way::Piped => (self.boxes(Feed::Pipe), Feed::Pipe),
                Way::Portable => {
                    (self.boxes(Feed::Name).with_variable("BOXES_SIMD", "off"), Feed::Name)
                }
            };
            let baseline = self.check(&boxes)?;
            let cat = Program::new("cat", &self.input, feed);
            let [ours, theirs, floor] = medians([&boxes, &baseline, &cat], ROUNDS)?;
            let (speed, time) = (theirs.div_duration_f64(ours), ours.div_duration_f64(floor));
            let [ours, theirs, floor] = [ours, theirs, floor].map(elapsed);
            let [memory, their_memory] =
                [boxes.peak_memory()?, baseline.peak_memory()?].map(megabytes);
            table += &format!(
                "| {name} | {ours} | {theirs} | {floor} | {speed:.1}× | {time:.2}× | {memory} | {their_memory} |\n"
            );
        }
        Ok(table)
    }

    fn other_table(&self) -> Result<String, Error> {
        let mut table = "| Run | Time | Compared with | Its time | Ratio | Peak memory |\n|---|--:|---|--:|--:|--:|".to_owned();
        let mut row =
            |name: &str, ours: &Program, other_name: &str, other: &Program, rounds: usize| {
                let times: [Duration; 2] = medians([ours, other], rounds)?;
                let (ratio, [time, other_time]) =
                    (times[0].div_duration_f64(times[1]), times.map(elapsed));
                let memory = megabytes(ours.peak_memory()?);
                table += &format!(
                    "\n| {name} | {time} | {other_name} | {other_time} | {ratio:.2}× | {memory} |"
                );
                Ok::<(), Error>(())
            };
        let boxes = self.boxes(Feed::Name);

        inputs::write(&self.input, Text::Uniform, 3, 2)?;
        self.check(&boxes)?;
        row(
            "N = 3",
            &boxes,
            "`true`",
            &Program::new("true", &self.input, Feed::Name),
            10 * ROUNDS,
        )?;

        inputs::write(&self.input, Text::Uniform, 1_000_000, 3_000)?;
        let dp_nk = self.boxes(Feed::Name).with_arguments(["--algo", "dp-nk"]);
        row(
            "`--algo dp-nk`, N = 10^6, K = 3,000",
            &dp_nk,
            "the baseline",
            &self.check(&dp_nk)?,
            5,
        )?;

        let tenth = self.input.with_file_name("tenth.in");
        inputs::write(&tenth, Text::Uniform, TEAMS, 3_000)?;
        inputs::write(&self.input, Text::Uniform, 10 * TEAMS, 3_000)?;
        self.check(&boxes)?;
        let smaller = Program::new(&self.boxes, &tenth, Feed::Name);
        row("N = 10^8, K = 3,000", &boxes, "N = 10^7", &smaller, ROUNDS)?;
        Ok(table)
    }
}
