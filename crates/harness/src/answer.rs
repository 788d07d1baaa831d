//! Asks solvers for an answer: one that they agree on, or one with its time.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

use boxes_core::{Cpu, Error, ErrorKind, Instance, Seconds, Solver};

/// The clock cannot time one run of a quick solver, so runs are timed in batches at least this long.
const SHORTEST_BATCH: Duration = Duration::from_micros(200);
/// The fastest of this many batches counts, since other programs can only add time.
const BATCHES: usize = 10;
/// A slower solver gets as few batches as this, once they have taken `ENOUGH_TIME`. One batch would
/// not do: a pause, or memory that is new to the system, can make a run many times as long.
const FEWEST_BATCHES: usize = 3;
const ENOUGH_TIME: Duration = Duration::from_millis(500);
/// If two runs each take this long, nobody wants to wait for a third.
const LONG_RUN: Duration = Duration::from_secs(3);

/// The answer that two or more of `solvers` give, and none contradicts.
///
/// # Errors
///
/// [`ErrorKind::Disagreement`] if they differ or fewer than two accept the input; or a solver's
/// own error.
pub fn agreed_answer(solvers: &[&dyn Solver], instance: &Instance<'_>) -> Result<Seconds, Error> {
    let accepting = solvers.iter().filter(|solver| solver.accepts(instance.header()));
    let answers = accepting.map(|solver| solver.solve(instance, Cpu::detect()));
    match answers.collect::<Result<Vec<_>, _>>()?.as_slice() {
        [first, rest @ ..] if !rest.is_empty() && rest.iter().all(|other| other == first) => {
            Ok(*first)
        }
        answers => {
            let header = instance.header();
            let cause =
                format!("the input `{header}` has no agreed answer: solvers gave {answers:?}");
            Err(Error::new(ErrorKind::Disagreement, cause))
        }
    }
}

/// The answer of a solver that accepts the input, and the time of one run.
///
/// # Errors
///
/// The solver's own error.
pub fn timed_answer(
    solver: &dyn Solver,
    instance: &Instance<'_>,
) -> Result<(Seconds, Duration), Error> {
    let (cpu, first_start) = (Cpu::detect(), Instant::now());
    let (mut runs, mut batches, mut best) = (1, 0, Duration::MAX);
    loop {
        let (start, mut seconds) = (Instant::now(), 0);
        for _ in 0..runs {
            seconds = solver.solve(black_box(instance), cpu)?;
        }
        if start.elapsed() < SHORTEST_BATCH {
            runs *= 2;
            continue;
        }
        (batches, best) = (batches + 1, best.min(start.elapsed() / runs));
        let fewest = FEWEST_BATCHES - usize::from(best >= LONG_RUN);
        if batches == BATCHES || batches >= fewest && first_start.elapsed() >= ENOUGH_TIME {
            return Ok((seconds, best));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use boxes_core::Header;

    use super::*;

    /// Its first run takes all the time that is meant for one solver. Its answer counts its runs.
    struct PausedOnce(AtomicUsize);

    impl Solver for PausedOnce {
        fn name(&self) -> &'static str {
            "paused"
        }

        fn complexity(&self) -> &'static str {
            "O(1)"
        }

        fn solve(&self, _: &Instance<'_>, _: Cpu) -> Result<Seconds, Error> {
            let runs = self.0.fetch_add(1, SeqCst) + 1;
            std::thread::sleep(if runs == 1 { ENOUGH_TIME } else { SHORTEST_BATCH });
            Ok(runs as Seconds)
        }
    }

    #[test]
    fn a_long_first_run_is_not_the_only_one() {
        let example = Instance::new(Header::new(3, 2, 8).unwrap(), &[1, 2, 5]).unwrap();
        assert_eq!(timed_answer(&PausedOnce(0.into()), &example).unwrap().0, 3);
    }
}
