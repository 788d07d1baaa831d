//! The threads that share the judge's work, and the way to have the machine to oneself.

use std::{
    num::NonZeroUsize,
    sync::{
        PoisonError, RwLock,
        atomic::{AtomicUsize, Ordering::SeqCst},
        mpsc,
    },
    thread,
};

use boxes_core::{Error, ErrorKind};
use sysinfo::System;

use crate::process::{LARGEST_FILE, Limits};

/// What the judge itself holds for a full-size test: its positions and the solvers' tables.
const TEST_BYTES: u64 = 300 << 20;

/// A job for each core, or as many as the free memory and scratch space have room for.
pub(super) fn default_jobs(limits: Limits) -> NonZeroUsize {
    let mut system = System::new();
    system.refresh_memory();
    let contained = system.cgroup_limits().map_or(u64::MAX, |limits| limits.total_memory);
    let memory = Some(system.available_memory().min(contained)).filter(|&bytes| bytes > 0);
    let cores = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    jobs_within(cores, memory, boxes_process::free_scratch_bytes(), limits)
}

fn jobs_within(
    cores: NonZeroUsize,
    memory: Option<u64>,
    disk: Option<u64>,
    limits: Limits,
) -> NonZeroUsize {
    let by_memory = memory.map(|free| free / limits.memory_bytes.saturating_add(TEST_BYTES));
    // A run's folder holds its input, and whatever the solution writes.
    let by_disk = disk.map(|free| free / (2 * LARGEST_FILE));
    let jobs = by_memory.into_iter().chain(by_disk).fold(cores.get() as u64, u64::min);
    NonZeroUsize::new(jobs as usize).unwrap_or(NonZeroUsize::MIN)
}

/// Runs `work` with `jobs` threads behind its parallel iterators. Whatever it tells the function
/// that it is given, `listen` hears on this thread.
pub(super) fn with_threads<T: Send, News: Send>(
    jobs: NonZeroUsize,
    listen: impl FnMut(News),
    work: impl FnOnce(&(dyn Fn(News) + Sync)) -> T + Send,
) -> Result<T, Error> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(jobs.get()).build().map_err(|error| {
            Error::new(ErrorKind::Io, format!("cannot start {jobs} threads: {error}"))
                .with_help("lower --jobs")
        })?;
    let (tell, news) = mpsc::channel();
    Ok(thread::scope(|scope| {
        let worker = scope.spawn(move || pool.install(|| work(&|item| drop(tell.send(item)))));
        news.into_iter().for_each(listen);
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }))
}

/// Every piece of heavy work goes through this, so that one can ask to be alone. None may start
/// another, or use a parallel iterator.
#[derive(Default)]
pub(super) struct Machine {
    turn: RwLock<()>,
    begun: AtomicUsize,
    ended: AtomicUsize,
}

impl Machine {
    /// Does `work` beside any other. Also returns whether there was any other.
    pub(super) fn share<T>(&self, work: impl FnOnce() -> T) -> (T, bool) {
        let _turn = self.turn.read().unwrap_or_else(PoisonError::into_inner);
        let ended_before = self.ended.load(SeqCst);
        self.begun.fetch_add(1, SeqCst);
        let result = work();
        let crowded = self.begun.load(SeqCst) > ended_before + 1;
        self.ended.fetch_add(1, SeqCst);
        (result, crowded)
    }

    /// Does `work` once all other work has ended, and before any more begins.
    pub(super) fn alone<T>(&self, work: impl FnOnce() -> T) -> T {
        let _turn = self.turn.write().unwrap_or_else(PoisonError::into_inner);
        work()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_and_scratch_space_bound_the_jobs() {
        let jobs = |gigabytes: Option<u64>, disk: Option<u64>| {
            let cores = NonZeroUsize::new(16).unwrap();
            jobs_within(cores, gigabytes.map(|g| g << 30), disk.map(|m| m << 20), Limits::default())
                .get()
        };
        assert_eq!([jobs(None, None), jobs(Some(64), Some(9_999))], [16, 16]);
        assert_eq!(
            [jobs(Some(8), None), jobs(Some(64), Some(600)), jobs(Some(1), Some(0))],
            [4, 2, 1]
        );
    }

    #[test]
    fn work_knows_whether_it_had_company() {
        let machine = Machine::default();
        assert_eq!(machine.share(|| machine.share(|| ()).1), (true, true));
        assert_eq!(machine.share(|| ()), ((), false));
    }
}
