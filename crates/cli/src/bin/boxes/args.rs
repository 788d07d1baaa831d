//! The command line. The doc comments here are the text of `--help`.

use std::{path::PathBuf, time::Duration};

use boxes_cli::{DEFAULT_SOLVER, console, explain::subtask_list, solver_for, solvers};
use boxes_core::{Solver, Subtask};
use boxes_harness::generate::{Seed, Shape};
use clap::{
    Args, Parser, Subcommand,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};
use clap_complete::Shell;
use itertools::Itertools;

const ABOUT: &str = "\
IOI 2015 \"Boxes with Souvenirs\": N teams sit round a hall of L sections, and a courier who
carries K souvenirs at most brings each team one from section 0. Prints the fewest seconds.";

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
    /// Run every solver on one input, and compare answers and times
    Compare(Source),
    /// Score solutions by subtask, and find a tiny input that breaks them
    Judge(JudgeArgs),
    /// Generate an input
    Gen(GenArgs),
    /// Check an input strictly against the statement's format and limits
    Validate(ValidateArgs),
    /// Print a completion script for a shell
    Completions {
        /// The shell to complete for
        shell: Shell,
    },
}

// The arguments of every command that solves one input.
#[derive(Args)]
pub(crate) struct Source {
    /// A file with N K L, then the N positions [default: standard input]
    pub(crate) input: Option<PathBuf>,
    /// Take the positions in any order
    #[arg(long)]
    pub(crate) sort: bool,
    /// Print the result as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct SolveArgs {
    /// The solver to use
    #[arg(long, value_name = "NAME", value_parser = solver(), hide_possible_values = true)]
    pub(crate) algo: Option<&'static dyn Solver>,
    /// Check that the input fits a subtask, and use its solver; auto takes the lowest that it fits
    #[arg(long, value_name = "1..6|auto", value_parser = subtask_choice())]
    #[arg(hide_possible_values = true)]
    pub(crate) subtask: Option<SubtaskChoice>,
    #[command(flatten)]
    pub(crate) source: Source,
    /// Write the result to a file
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Tell the solver, why it was chosen, the CPU path and the time, on standard error
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum SubtaskChoice {
    Auto,
    Exactly(Subtask),
}

#[derive(Args)]
pub(crate) struct PlanArgs {
    #[command(flatten)]
    pub(crate) source: Source,
    /// Also draw the plan, as an SVG picture in this file
    #[arg(long, value_name = "FILE")]
    pub(crate) svg: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "The judge is no sandbox: a solution runs with your rights.")]
pub(crate) struct JudgeArgs {
    /// A C++, Rust or Python file, or an executable [default: the built-in solvers]
    #[arg(value_name = "SOLUTION")]
    pub(crate) solutions: Vec<PathBuf>,
    /// Judge this built-in solver; may be repeated
    #[arg(long, value_name = "NAME", value_parser = solver())]
    pub(crate) algo: Vec<&'static dyn Solver>,
    /// Score only this subtask; may be repeated
    #[arg(long, value_name = "N")]
    pub(crate) subtask: Vec<Subtask>,
    /// Use the .in files of this folder, with their .out or .ans files where present
    #[arg(long, value_name = "DIR")]
    pub(crate) tests: Option<PathBuf>,
    /// The seed of the generated tests
    #[arg(long, value_name = "S", default_value_t = 2015)]
    pub(crate) seed: Seed,
    /// The limit on each run, by the wall clock [default: 2]
    #[arg(long, value_name = "SECONDS", value_parser = console::parse_seconds)]
    pub(crate) time_limit: Option<Duration>,
    /// The limit on each run's memory, and the size of its stack [default: 1500]
    #[arg(long, value_name = "MB", value_parser = clap::value_parser!(u64).range(1..=1 << 20))]
    pub(crate) memory_limit: Option<u64>,
    /// Print the result as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Args)]
pub(crate) struct GenArgs {
    /// The subtask that the input must fit
    #[arg(long, value_name = "N")]
    pub(crate) subtask: Option<Subtask>,
    /// Where the teams sit
    #[arg(long, value_name = "NAME", value_parser = shape(), default_value_t = Shape::Uniform)]
    pub(crate) shape: Shape,
    /// The same seed gives the same input [default: a new one, told on standard error]
    #[arg(long, value_name = "S")]
    pub(crate) seed: Option<Seed>,
    /// The number of teams [default: the subtask's largest, or else 10]
    #[arg(short = 'n', value_name = "N")]
    pub(crate) teams: Option<usize>,
    /// The capacity [default: drawn from the seed]
    #[arg(short = 'k', value_name = "K")]
    pub(crate) capacity: Option<usize>,
    /// The number of sections [default: drawn from the seed]
    #[arg(short = 'l', value_name = "L")]
    pub(crate) sections: Option<u32>,
    /// Write the input to a file
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct ValidateArgs {
    /// The file to check [default: standard input]
    pub(crate) input: Option<PathBuf>,
    /// The subtask that it must fit [default: any]
    #[arg(long, value_name = "N")]
    pub(crate) subtask: Option<Subtask>,
}

fn solver() -> impl TypedValueParser<Value = &'static dyn Solver> {
    one_of(solvers().map(|solver| (PossibleValue::new(solver.name()), solver)))
}

fn shape() -> impl TypedValueParser<Value = Shape> {
    let named = |&shape: &Shape| (PossibleValue::new(shape.name()).help(shape.about()), shape);
    one_of(Shape::ALL.iter().map(named))
}

fn subtask_choice() -> impl TypedValueParser<Value = SubtaskChoice> {
    let names = ["1", "2", "3", "4", "5", "6", "auto"].map(PossibleValue::new);
    let choices = Subtask::ALL.map(SubtaskChoice::Exactly).into_iter().chain([SubtaskChoice::Auto]);
    one_of(names.into_iter().zip(choices))
}

/// A parser for named values, which clap then lists, completes and suggests.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl Iterator<Item = (PossibleValue, T)>,
) -> impl TypedValueParser<Value = T> {
    let (names, values): (Vec<PossibleValue>, Vec<T>) = choices.unzip();
    PossibleValuesParser::new(names.clone()).map(move |given| {
        let index = names.iter().position(|name| name.get_name() == given);
        values[index.expect("clap has checked the name")]
    })
}

fn example_and_solvers() -> String {
    let heading = *clap::builder::Styles::default().get_header();
    let mut lines = solvers().map(|solver| {
        let is = |other: &dyn Solver| other.name() == solver.name();
        let subtasks = Subtask::ALL.into_iter().filter(|&subtask| is(solver_for(subtask)));
        let default = if is(DEFAULT_SOLVER) { ", and the default" } else { "" };
        let (name, complexity) = (solver.name(), solver.complexity());
        format!("  {name:12}{complexity:8}chosen for {}{default}", subtask_list(subtasks))
    });
    format!(
        "{heading}Example:{heading:#}\n  $ printf '3 2 8\\n1 2 5\\n' | boxes\n  10\n\n\
         {heading}Solvers:{heading:#}\n{}",
        lines.join("\n")
    )
}
