//! `cargo xtask bench`: times whole processes side by side, and prints Markdown.
//!
//! The commands of a row take turns, so that a noisy machine slows them alike. `docs/performance.md`
//! holds the current output.

mod inputs;
mod judging;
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

use crate::{root, save, succeeds};

const TEAMS: usize = 10_000_000;
const ROUNDS: usize = 21;

/// How `boxes` is run on a row's input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Named,
    OneCore,
    Redirected,
    Portable,
    Sort,
    Validate,
    Generate,
}

/// Name, text, K and way.
const ROWS: &[(&str, Text, usize, Way)] = &[
    ("uniform, K = 1", Text::Uniform, 1, Way::Named),
    ("uniform", Text::Uniform, 3_000, Way::Named),
    ("uniform, K = N/2", Text::Uniform, TEAMS / 2, Way::Named),
    ("uniform, K = N/3", Text::Uniform, TEAMS / 3, Way::Named),
    ("uniform, K = N", Text::Uniform, TEAMS, Way::Named),
    ("uniform, on one core", Text::Uniform, 3_000, Way::OneCore),
    ("every width", Text::EveryWidth, 3_000, Way::Named),
    ("L = 10", Text::TinyHall, 3_000, Way::Named),
    ("one position a line, with CRLF", Text::Lines, 3_000, Way::Named),
    ("the compressed form", Text::Compressed, 3_000, Way::Named),
    ("mixed separators", Text::MixedSeparators, 3_000, Way::Named),
    ("`BOXES_SIMD=off`", Text::Uniform, 3_000, Way::Portable),
    ("`< FILE`", Text::Uniform, 3_000, Way::Redirected),
    ("`boxes validate`", Text::Uniform, 3_000, Way::Validate),
    ("`--sort`, shuffled", Text::Shuffled, 3_000, Way::Sort),
    ("`boxes gen --subtask 6`", Text::Uniform, 3_000, Way::Generate),
];

/// The programs under test, and the files that each input is written to in turn.
struct Bench {
    boxes: PathBuf,
    baseline: PathBuf,
    input: PathBuf,
    /// The same input in the statement's format, for the baseline.
    plain: PathBuf,
}

pub(crate) fn run() -> Result<Status, Error> {
    let xtask =
        env::current_exe().map_err(|error| Error::io("cannot find xtask itself", &error))?;
    let bench = Bench::build(xtask.with_file_name("boxes"), &root().join("target/bench"))?;

    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let (name, path) = (processor().unwrap_or("an unnamed CPU".into()), Cpu::detect());
    console::print(format_args!("{name}, {cores} cores, {path}; medians of {ROUNDS} runs\n"))?;
    console::print(bench.main_table()?)?;
    console::print(bench.other_table()?)?;
    // The largest input is a gigabyte. If it cannot be removed, the next run overwrites it.
    let _ = [&bench.input, &bench.plain].map(fs::remove_file);
    console::print(judging::table(&bench.boxes)?)?;
    let folder = root().join("target/bench");
    let lesson = include_str!("../../../docs/algorithms.md").split("```cpp\n").skip(3);
    let programs = ["bitmask.cpp", "neighbours.cpp", "tables.cpp"];
    for (name, rest) in programs.iter().zip(lesson) {
        save(&folder.join(name), rest.split("```").next().unwrap_or(rest))?;
    }
    let plots = [
        ("n", &[][..], "scaling.svg"),
        ("k", &[], "scaling-k.svg"),
        ("n", &programs, "lesson.svg"),
    ];
    for (axis, files, picture) in plots {
        let mut compare = Command::new(&bench.boxes);
        compare.args(["compare", "--grow", axis, "--svg"]).arg(root().join("docs").join(picture));
        if !succeeds(compare.args(files).current_dir(&folder))? {
            return Ok(Status::CheckFailed);
        }
        console::note(format_args!("drew docs/{picture}"));
    }
    Ok(Status::Done)
}

/// The processor's name, as Linux reports it.
fn processor() -> Option<String> {
    let about = fs::read_to_string("/proc/cpuinfo").ok()?;
    let line = about.lines().find(|line| line.starts_with("model name"))?;
    Some(line.split_once(':')?.1.trim().to_owned())
}

/// Whether a tool that only some rows need is there. A note says if it is not.
fn is_installed(tool: &str, loss: &str) -> bool {
    let missing = Command::new(tool).arg("--version").output().is_err();
    if missing {
        console::note(format_args!("{tool} is not installed, so {loss}"));
    }
    !missing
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
        Ok(Self {
            boxes,
            baseline,
            input: scratch.join("bench.in"),
            plain: scratch.join("plain.in"),
        })
    }

    fn boxes(&self, feed: Feed) -> Program {
        Program::new(&self.boxes, &self.input, feed)
    }

    fn write(&self, text: Text, teams: usize, capacity: usize) -> Result<(), Error> {
        let instance = inputs::instance(text, teams, capacity)?;
        inputs::write(&self.plain, Text::Uniform, &instance)?;
        inputs::write(&self.input, text, &instance)
    }

    fn boxes_by(&self, way: Way) -> Program {
        let named = self.boxes(Feed::Name);
        match way {
            Way::Named => named,
            Way::OneCore => named.under(&["taskset", "-c", "0"]),
            Way::Redirected => self.boxes(Feed::Redirect),
            Way::Portable => named.with_variable("BOXES_SIMD", "off"),
            Way::Sort => named.with_arguments(&["--sort"]),
            Way::Validate => named.with_arguments(&["validate"]),
            Way::Generate => {
                self.boxes(Feed::Nothing).with_arguments(&["gen", "--subtask=6", "--seed=1"])
            }
        }
    }

    /// Fails unless `program` prints what the baseline does.
    fn check(&self, program: &Program) -> Result<Program, Error> {
        let baseline = Program::new(&self.baseline, &self.plain, Feed::Redirect);
        let (ours, theirs) = (program.answer()?, baseline.answer()?);
        if ours != theirs {
            let cause = format!("boxes says {ours}, but the baseline says {theirs}");
            return Err(Error::new(ErrorKind::Disagreement, cause));
        }
        Ok(baseline)
    }

    fn main_table(&self) -> Result<String, Error> {
        let mut table = "\
            | N = 10^7 | Time | `cat` | Against `cat` | Instructions a team | Peak memory |\n\
            |---|--:|--:|--:|--:|--:|\n"
            .to_owned();
        let can_count = is_installed("valgrind", "instructions are not counted");
        let can_pin = is_installed("taskset", "no row is run on one core");
        let clean = self.input.with_file_name("clean.in");
        inputs::write(&clean, Text::Uniform, &inputs::uniform(TEAMS, 3_000)?)?;
        let cat = Program::new("cat", &clean, Feed::Name);
        let bar = Progress::start();
        for (done, &(name, text, capacity, way)) in ROWS.iter().enumerate() {
            if way == Way::OneCore && !can_pin {
                continue;
            }
            bar.show(done as f64 / ROWS.len() as f64, name);
            self.write(text, TEAMS, capacity)?;
            let boxes = self.boxes_by(way);
            if !matches!(way, Way::Validate | Way::Generate) {
                self.check(&boxes)?;
            }
            let times = medians([&boxes, &cat], ROUNDS)?;
            let (ratio, [ours, floor]) = (times[0].div_duration_f64(times[1]), times.map(elapsed));
            let each =
                (can_count && way != Way::OneCore).then(|| boxes.instructions()).transpose()?;
            let each = each.map_or("".into(), |all| format!("{:.1}", all as f64 / TEAMS as f64));
            // The supervisor that measures memory takes no more output than an answer has.
            let memory = (way != Way::Generate).then(|| boxes.peak_memory()).transpose()?;
            let memory = memory.map(megabytes).unwrap_or_default();
            table += &format!("| {name} | {ours} | {floor} | {ratio:.2}× | {each} | {memory} |\n");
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

        self.write(Text::Uniform, TEAMS, 3_000)?;
        row("the baseline, N = 10^7", &self.check(&boxes)?, "`boxes`", &boxes, ROUNDS)?;
        let cat = Program::new("cat", &self.input, Feed::Pipe);
        row("through a pipe", &self.boxes(Feed::Pipe), "`cat` from a pipe", &cat, ROUNDS)?;

        self.write(Text::Uniform, 3, 2)?;
        self.check(&boxes)?;
        row(
            "N = 3",
            &boxes,
            "`true`",
            &Program::new("true", &self.input, Feed::Name),
            10 * ROUNDS,
        )?;

        self.write(Text::Uniform, 1_000_000, 3_000)?;
        let dp_nk = self.boxes(Feed::Name).with_arguments(&["--algo", "dp-nk"]);
        row(
            "`--algo dp-nk`, N = 10^6, K = 3,000",
            &dp_nk,
            "the baseline",
            &self.check(&dp_nk)?,
            5,
        )?;

        let tenth = self.input.with_file_name("tenth.in");
        inputs::write(&tenth, Text::Uniform, &inputs::uniform(TEAMS, 3_000)?)?;
        self.write(Text::Uniform, 10 * TEAMS, 3_000)?;
        self.check(&boxes)?;
        let smaller = Program::new(&self.boxes, &tenth, Feed::Name);
        row("N = 10^8, K = 3,000", &boxes, "N = 10^7", &smaller, ROUNDS)?;
        Ok(table)
    }
}
