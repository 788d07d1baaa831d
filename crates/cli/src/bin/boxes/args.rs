//! The command line. The doc comments here are the text of `--help`.

use std::{num::NonZeroUsize, path::PathBuf, time::Duration};

use boxes_cli::{DEFAULT_SOLVER, With, explain::subtask_list, parse, solver_for, solvers};
use boxes_core::{Solver, Subtask};
use boxes_harness::generate::{Seed, Shape};
use boxes_judge::languages;
use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
use itertools::Itertools;

use crate::values::{self, Axis, SubtaskChoice, Subtasks, shape, solver, subtask_choice};

/// The seed of the judge's tests, unless `--seed` gives another.
pub(crate) const JUDGE_SEED: Seed = 2015;

const ABOUT: &str = "\
IOI 2015 \"Boxes with Souvenirs\": N teams sit in a round hall of L sections. A courier starts in
section 0, and carries at most K souvenirs. Prints the shortest time to give each team a souvenir.";

#[derive(Parser)]
#[command(name = "boxes", version, about = ABOUT, after_help = example_and_solvers())]
#[command(args_conflicts_with_subcommands = true, max_term_width = 100)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) solve: SolveArgs,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Show the trips of an optimal plan
    Plan(PlanArgs),
    /// Compare the solvers on each subtask or on your inputs, or your solutions as N or K grows
    Compare(CompareArgs),
    /// Score solutions by subtask, find a small input on which they fail, and explain why
    Judge(JudgeArgs),
    /// Generate an input, or the judge's tests
    Gen(GenArgs),
    /// Check inputs strictly against the statement's format and limits
    Validate(ValidateArgs),
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete for
        shell: Shell,
    },
}

// The flags of every command that solves an input.
#[derive(Args)]
pub(crate) struct Reading {
    /// Accept the positions in any order
    #[arg(long)]
    pub(crate) sort: bool,
    /// Print the result as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct SolveArgs {
    /// Files with N K L, then the N positions; or folders of them [default: standard input]
    #[arg(value_name = "INPUT")]
    pub(crate) inputs: Vec<PathBuf>,
    /// The solver to use
    #[arg(long, value_name = "NAME", value_parser = solver(), hide_possible_values = true)]
    pub(crate) algo: Option<&'static dyn Solver>,
    /// Check that the input fits this subtask, and use its solver. auto takes the lowest subtask that fits
    #[arg(long, value_name = "1..6|auto", value_parser = subtask_choice())]
    #[arg(hide_possible_values = true)]
    pub(crate) subtask: Option<SubtaskChoice>,
    #[command(flatten)]
    pub(crate) reading: Reading,
    /// Write the result to a file
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Print the solver, why it was chosen, the CPU path and the time, on standard error
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

#[derive(Args)]
pub(crate) struct CompareArgs {
    /// Input files, or folders of them [default: standard input]. With --grow, your own solutions
    #[arg(value_name = "FILE")]
    pub(crate) inputs: Vec<PathBuf>,
    /// Generate one of the largest inputs of each of these subtasks, such as 3, 1,3 or 1-6
    #[arg(long, value_name = "LIST", value_parser = values::subtasks, conflicts_with = "sort")]
    pub(crate) subtask: Vec<Subtasks>,
    /// Generate inputs with a growing N, or a growing K, to show how each time grows
    #[arg(long, value_name = "n|k", ignore_case = true, hide_possible_values = true)]
    #[arg(conflicts_with = "sort")]
    pub(crate) grow: Option<Axis>,
    /// With --grow n, the largest N [default: 1e7]. With --grow k, the N of every input [default: 1e5]
    #[arg(short = 'n', value_name = "N", value_parser = parse::count::<usize>)]
    pub(crate) teams: Option<usize>,
    /// With --grow n, the K of every input [default: N/2, up to 3000]. With --grow k, the largest K
    /// [default: N]
    #[arg(short = 'k', value_name = "K", value_parser = parse::count::<usize>)]
    pub(crate) capacity: Option<usize>,
    #[command(flatten)]
    pub(crate) with: With,
    /// Compare only this solver; may be repeated [default: all, or none beside your own solutions]
    #[arg(long, value_name = "NAME", value_parser = solver())]
    pub(crate) algo: Vec<&'static dyn Solver>,
    #[command(flatten)]
    pub(crate) reading: Reading,
    /// Print the times as CSV, a row for each input
    #[arg(long, conflicts_with = "json")]
    pub(crate) csv: bool,
    /// With --grow, also draw the times, as an SVG picture in this file
    #[arg(long, value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct PlanArgs {
    /// A file with N K L, then the N positions [default: standard input]
    pub(crate) input: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) reading: Reading,
    /// Also draw the plan, as an SVG picture in this file
    #[arg(long, value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = languages_and_sandbox())]
pub(crate) struct JudgeArgs {
    /// Source files, executables, or folders of source files [default: the built-in solvers]
    #[arg(value_name = "SOLUTION")]
    pub(crate) solutions: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) with: With,
    /// Judge this built-in solver; may be repeated
    #[arg(long, value_name = "NAME", value_parser = solver())]
    pub(crate) algo: Vec<&'static dyn Solver>,
    /// Score only these subtasks, such as 3, 1,3 or 1-4; may be repeated
    #[arg(long, value_name = "LIST", value_parser = values::subtasks)]
    pub(crate) subtask: Vec<Subtasks>,
    /// Use the tests in this folder. Or try one input: name its file, or give - for standard input
    #[arg(long, value_name = "DIR")]
    pub(crate) tests: Option<PathBuf>,
    /// The seed of the generated tests
    #[arg(long, value_name = "S", default_value_t = JUDGE_SEED)]
    pub(crate) seed: Seed,
    /// The CPU time limit of each run, such as 2s or 500ms [default: 2s]
    #[arg(long, value_name = "TIME", value_parser = parse::time)]
    pub(crate) time_limit: Option<Duration>,
    /// The memory limit of each run, which is also its stack size, such as 256MB or 1G [default: 1500MB]
    #[arg(long, value_name = "SIZE", value_parser = values::memory)]
    pub(crate) memory_limit: Option<u64>,
    /// How many jobs to run in parallel [default: one per core, if memory and disk allow]
    #[arg(long, value_name = "N", value_parser = values::jobs)]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// Print the result as JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Print the result as CSV, a row for each solution
    #[arg(long, conflicts_with = "json")]
    pub(crate) csv: bool,
    /// Also write marks.csv, and each solution's full report, to this new or empty folder
    #[arg(long, value_name = "DIR")]
    pub(crate) reports: Option<PathBuf>,
}

impl JudgeArgs {
    pub(crate) fn is_for_a_program(&self) -> bool {
        self.json || self.csv
    }

    pub(crate) fn reads_standard_input(&self) -> bool {
        self.tests.as_ref().is_some_and(|path| path.as_os_str() == "-")
    }
}

#[derive(Args)]
pub(crate) struct GenArgs {
    /// The subtask that the input must fit. --suite takes several, such as 1,3 or 1-4
    #[arg(long, value_name = "LIST", value_parser = values::subtasks)]
    pub(crate) subtask: Vec<Subtasks>,
    /// Where the teams sit
    #[arg(long, value_name = "NAME", value_parser = shape(), default_value_t = Shape::Uniform)]
    pub(crate) shape: Shape,
    /// The same seed gives the same input [default: a new seed, printed on standard error]
    #[arg(long, value_name = "S")]
    pub(crate) seed: Option<Seed>,
    /// The number of teams [default: the subtask's largest, or else 10]
    #[arg(short = 'n', value_name = "N", value_parser = parse::count::<usize>)]
    pub(crate) teams: Option<usize>,
    /// The capacity [default: random]
    #[arg(short = 'k', value_name = "K", value_parser = parse::count::<usize>)]
    pub(crate) capacity: Option<usize>,
    /// The number of sections [default: random]
    #[arg(short = 'l', value_name = "L", value_parser = parse::count::<u32>)]
    pub(crate) sections: Option<u32>,
    /// Write the input to a file
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Write the judge's tests and their answers to this new or empty folder. The default seed is then
    /// the judge's
    #[arg(long, value_name = "DIR")]
    #[arg(conflicts_with_all = ["shape", "teams", "capacity", "sections", "output"])]
    pub(crate) suite: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct ValidateArgs {
    /// The files to check, or folders of them [default: standard input]
    #[arg(value_name = "INPUT")]
    pub(crate) inputs: Vec<PathBuf>,
    /// The subtask that each input must fit [default: any]
    #[arg(long, value_name = "N")]
    pub(crate) subtask: Option<Subtask>,
    /// Print the result as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

fn languages_and_sandbox() -> String {
    format!(
        "A solution is one file. It defines delivery, or is a whole program, in: {}.\n\n\
         On Linux, every solution runs in a sandbox. BOXES_SANDBOX=off turns that off.",
        languages().join(", ")
    )
}

fn example_and_solvers() -> String {
    let heading = *clap::builder::Styles::default().get_header();
    let name_width = solvers().map(|solver| solver.name().len()).max().unwrap_or(0);
    let time_width = solvers().map(|solver| solver.complexity().len()).max().unwrap_or(0);
    let mut lines = solvers().map(|solver| {
        let is = |other: &dyn Solver| other.name() == solver.name();
        let subtasks = Subtask::ALL.into_iter().filter(|&subtask| is(solver_for(subtask)));
        let default = if is(DEFAULT_SOLVER) { ", and the default" } else { "" };
        let (name, complexity) = (solver.name(), solver.complexity());
        let purpose = match subtasks.collect_vec() {
            none if none.is_empty() => solver.summary().to_owned(),
            subtasks => format!("chosen for {}{default}", subtask_list(subtasks)),
        };
        format!("  {name:name_width$}  {complexity:time_width$}  {purpose}").trim_end().to_owned()
    });
    format!(
        "{heading}Example:{heading:#}\n  $ echo 3 2 8 1 2 5 | boxes\n  10\n\n\
         {heading}Solvers:{heading:#}\n{}",
        lines.join("\n")
    )
}
