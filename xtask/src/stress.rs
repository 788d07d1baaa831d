//! `cargo xtask stress`: runs the harness's stress test on every solver, and reports.

use std::{
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use boxes_cli::{
    REFERENCE_SOLVERS, With,
    console::{self, BAD, GOOD, Progress, Status},
    explain, parse, solvers,
};
use boxes_core::{Error, Header, Instance, Seconds, Solver, Subtask, counted, grouped};
use boxes_harness::{
    generate::{Recipe, Seed, fresh_seed},
    stress::{Answer, Budget, Failure, Report, Stress},
};
use boxes_judge::{Counterexample, Judge, Origin, Solution, SpotCheck, admit};
use boxes_process::interrupt;
use itertools::Itertools;

use crate::{root, save};

/// How often the progress bar is told anything. Cases take microseconds.
const TICK: Duration = Duration::from_millis(50);

#[derive(clap::Args)]
#[command(mut_arg("with", |with| with.requires("solution")))]
pub(crate) struct Args {
    /// The seed of the random cases [default: a new one]
    #[arg(long, value_name = "S")]
    seed: Option<Seed>,
    /// Stop after this many cases
    #[arg(long, value_name = "N", conflicts_with = "time")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    cases: Option<u64>,
    /// Stop after this long, such as 90s or 5m
    #[arg(long, value_name = "TIME", value_parser = parse::time)]
    #[arg(default_value = "30s")]
    time: Duration,
    /// Use only inputs of this subtask
    #[arg(long, value_name = "N")]
    subtask: Option<Subtask>,
    /// Also hold this source file or executable, as `boxes judge` takes it, to the solvers' answers
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    #[command(flatten)]
    with: With,
}

pub(crate) fn run(args: &Args) -> Result<Status, Error> {
    let _catching = boxes_process::catch_interrupts();
    let seed = args.seed.unwrap_or_else(fresh_seed);
    console::print(format_args!("seed {seed}\n"))?;
    let (files, mut solution) = (args.solution.as_slice(), None);
    if !files.is_empty() {
        admit(files)?.into_iter().for_each(console::note);
        boxes_process::raise_soft_memory_limits();
        let judge = Judge { with: &args.with.paths, ..Judge::new(&[]) };
        solution = judge.build(files, files, drop)?.pop().transpose()?;
    }
    if let Some(solution) = &solution {
        solution
            .notes()
            .iter()
            .map(String::as_str)
            .chain(solution.cache_note())
            .for_each(console::note);
        let failure =
            solution.compile_error().map(|error| explain::compile_error(solution.name(), error));
        let help = solution.help().iter().map(|help| explain::help(help));
        failure.iter().cloned().chain(help).try_for_each(|part| console::print(part + "\n"))?;
        if failure.is_some() {
            return Ok(Status::CheckFailed);
        }
    }
    // The judge's answers rest on its reference solvers, so they are checked too.
    let all = solvers().chain(REFERENCE_SOLVERS.iter().copied());
    let solvers = all.unique_by(|solver| solver.name()).collect_vec();
    let budget = args.cases.map_or(Budget::Time(args.time), Budget::Cases);
    let mut stress = Stress::new(&solvers, seed, budget);
    (stress.subtask, stress.is_interrupted) = (args.subtask, interrupt::interrupted);
    let (text, status) =
        conduct(&stress, solution.as_ref(), &args.with, &root().join("target/stress"))?;
    console::print(text)?;
    Ok(status)
}

/// Runs the test, saves a failing input in `folder`, and returns what to print.
fn conduct(
    stress: &Stress<'_>,
    solution: Option<&Solution>,
    with: &With,
    folder: &Path,
) -> Result<(String, Status), Error> {
    let (bar, start) = (Progress::start(), Instant::now());
    let mut shown = Duration::ZERO;
    let (mut spot, mut found) = (SpotCheck::new(Judge::new(stress.solvers)), None);
    let mut check = solution.map(|solution| {
        |input: Instance<'static>, expected: Seconds, recipe: Option<Recipe>| {
            let test = (input, expected, recipe.map_or(Origin::Listed, Origin::Generated));
            let allowed =
                |header: Header| stress.subtask.is_none_or(|subtask| subtask.fits(header));
            found = spot.failure(solution, test, allowed)?;
            Ok(found.is_none())
        }
    });
    let report = stress.run(check.as_mut().map(|check| check as _), |report| {
        if start.elapsed() >= shown + TICK {
            shown = start.elapsed();
            let share = match stress.budget {
                Budget::Cases(most) => report.cases as f64 / most as f64,
                Budget::Time(most) => shown.div_duration_f64(most),
            };
            bar.show(share, counted(report.cases, "case"));
        }
    })?;
    drop(bar);

    let checked = counted(report.by_stage.values().map(|(cases, _)| cases).sum::<u64>(), "case");
    // A solver that refuses every input would otherwise pass.
    let idle = stress.solvers.iter().zip(&report.by_solver).filter(|&(_, &cases)| cases == 0);
    let idle = idle.map(|(solver, _)| solver.name()).join(", ");
    let failure = match &report.failure {
        Some(Failure::Solvers(input, answers)) => Some((input, disagreement(input, answers))),
        Some(Failure::Solution) | None => {
            found.as_ref().zip(solution).map(|(found, it)| (&found.instance, failure(found, it)))
        }
    };
    let (verdict, status) = match failure {
        Some((input, account)) => {
            let file = folder.join(format!("seed-{}-case-{}.in", stress.seed, report.cases));
            save(&file, input.to_text())?;
            let (file, replay) =
                (file.display(), replay_command(stress, solution, with, report.cases));
            (format!("{account}\n\nsaved as: {file}\nreplay:   {replay}"), Status::CheckFailed)
        }
        None if report.interrupted => {
            (format!("interrupted, with no failure in {checked}"), Status::Interrupted)
        }
        None if !idle.is_empty() && stress.subtask.is_none() => {
            let cases = counted(report.cases, "case");
            (format!("{BAD}not checked{BAD:#} in any of {cases}: {idle}"), Status::CheckFailed)
        }
        None => (format!("{GOOD}no failure{GOOD:#} in {checked}"), Status::Done),
    };
    let warning = spot.warning.as_ref().map(explain::warning);
    let mut parts = [tables(&report, stress.solvers)].into_iter().chain(warning).chain([verdict]);
    Ok((parts.join("\n\n"), status))
}

fn tables(report: &Report, solvers: &[&dyn Solver]) -> String {
    let stages = report.by_stage.iter().map(|(stage, &(cases, time))| {
        let rate = (cases as f64 / time.as_secs_f64()).round() as u64;
        vec![stage.name().to_owned(), grouped(cases), console::elapsed(time), grouped(rate)]
    });
    let unchecked =
        (report.unchecked > 0).then_some(("(one solver only: unchecked)", report.unchecked));
    let counts = solvers.iter().map(|solver| solver.name()).zip(report.by_solver.iter().copied());
    let counts = counts.chain(unchecked).map(|(name, cases)| vec![name.to_owned(), grouped(cases)]);
    let stages = console::table(&["inputs", ">cases", ">time", ">cases a second"], stages);
    format!("{stages}\n\n{}", console::table(&["solver", ">cases checked"], counts))
}

fn disagreement(input: &Instance<'_>, answers: &[Answer]) -> String {
    let rows = answers.iter().map(|answer| {
        let said = answer.seconds().map_or_else(console::printable, |s| s.to_string());
        vec![answer.to_string(), said]
    });
    let case = explain::case(input, "the saved file", &console::table(&["solver", "answer"], rows));
    format!("{BAD}The solvers disagree{BAD:#} on this input:\n\n{case}")
}

fn failure(found: &Counterexample, solution: &Solution) -> String {
    let help = found.trial.obstacle.map(|it| format!("\n\n{}", explain::help(it.advice())));
    let (name, meaning) = (console::printable(solution.name()), found.trial.verdict.meaning());
    format!(
        "{name}: {BAD}{meaning}{BAD:#} on this input:\n\n{}{}",
        explain::counterexample(found, None),
        help.unwrap_or_default()
    )
}

fn replay_command(
    stress: &Stress<'_>,
    solution: Option<&Solution>,
    with: &With,
    cases: u64,
) -> String {
    let mut command = format!("cargo xtask stress --seed {} --cases {cases}", stress.seed);
    if let Some(subtask) = stress.subtask {
        command += &format!(" --subtask {subtask}");
    }
    if let Some(solution) = solution {
        command += &format!(" --solution {}{with}", console::shell_word(solution.name()));
    }
    command
}

#[cfg(test)]
mod tests {
    use boxes_core::Cpu;

    use super::*;

    /// Forgets that a circle carries K souvenirs at most.
    struct Greedy;

    impl Solver for Greedy {
        fn name(&self) -> &'static str {
            "greedy"
        }

        fn complexity(&self) -> &'static str {
            "O(N)"
        }

        fn solve(&self, instance: &Instance<'_>, cpu: Cpu) -> Result<Seconds, Error> {
            let right = boxes_cli::DEFAULT_SOLVER.solve(instance, cpu)?;
            Ok(right.min(instance.header().sections().into()))
        }
    }

    struct Refuser;

    impl Solver for Refuser {
        fn name(&self) -> &'static str {
            "refuser"
        }

        fn complexity(&self) -> &'static str {
            "O(1)"
        }

        fn refusal(&self, _: boxes_core::Header) -> Option<String> {
            Some("takes nothing".into())
        }

        fn solve(&self, _: &Instance<'_>, _: Cpu) -> Result<Seconds, Error> {
            unreachable!()
        }
    }

    #[test]
    fn a_solver_that_refuses_every_input_fails_unless_a_subtask_explains_that() {
        let solvers = solvers().chain([&Refuser as &dyn Solver]).collect_vec();
        let mut stress = Stress::new(&solvers, 5, Budget::Cases(100));
        let (text, status) = conduct(&stress, None, &With::default(), Path::new("unused")).unwrap();
        assert!(status == Status::CheckFailed && text.ends_with("100 cases: refuser"), "{text}");
        stress.subtask = Subtask::new(1);
        assert_eq!(
            conduct(&stress, None, &With::default(), Path::new("unused")).unwrap().1,
            Status::Done
        );
    }

    #[test]
    fn a_disagreement_is_printed_saved_and_replayable() {
        let solvers = solvers().chain([&Greedy as &dyn Solver]).collect_vec();
        let folder = tempfile::tempdir().unwrap();
        let conduct = |cases| {
            conduct(
                &Stress::new(&solvers, 5, Budget::Cases(cases)),
                None,
                &With::default(),
                folder.path(),
            )
            .unwrap()
        };

        // The sweep has 36 inputs with N = 1, 2 with N = 2 and L = 1, and then `1 1` is the fifth.
        let (text, status) = conduct(1_000);
        assert_eq!(status, Status::CheckFailed);
        let saved = std::fs::read_to_string(folder.path().join("seed-5-case-43.in")).unwrap();
        assert_eq!(saved, "2 1 2\n1 1\n");
        let words = text.split_whitespace().join(" ");
        for part in ["2 1 2 1 1", "naive 4", "greedy 2", "An optimal plan", "--seed 5 --cases 43"] {
            assert!(words.contains(part), "{part} is not in {text}");
        }
        assert_eq!([conduct(42).1, conduct(43).1], [Status::Done, Status::CheckFailed]);
    }
}
