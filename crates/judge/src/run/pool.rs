//! The threads that share the judge's work, and the way to run one job alone.

use std::{
    num::NonZeroUsize,
    sync::{
        Mutex, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard,
        atomic::{AtomicUsize, Ordering::SeqCst},
        mpsc,
    },
    thread,
};

use boxes_core::{Error, ErrorKind};
use boxes_process::{
    LARGEST_FILE, Limits, Supervisors, free_disk_bytes, free_memory_bytes, interrupt, process_cap,
};

/// What the judge itself holds for a full-size test: its positions and the solvers' tables.
const TEST_BYTES: u64 = 300 << 20;
/// The threads and processes of one job, if its solution is in Java.
const THREADS_OF_A_JOB: usize = 24;

/// A job for each core, or as many as the free memory and scratch space have room for.
pub(crate) fn default_jobs(limits: Limits) -> NonZeroUsize {
    let cores = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    jobs_within(cores, free_memory_bytes(), free_disk_bytes(&std::env::temp_dir()), limits)
}

/// Even an idle job holds a thread and a process. So many leave room for a JVM under `ulimit -u`.
pub(crate) fn most_jobs() -> NonZeroUsize {
    let jobs = process_cap().map_or(usize::MAX, |cap| cap as usize / THREADS_OF_A_JOB);
    NonZeroUsize::new(jobs).unwrap_or(NonZeroUsize::MIN)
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

/// Runs `work` with `jobs` threads behind its parallel iterators. `work` is given a function that
/// sends events, and `listen` receives them on this thread.
pub(crate) fn with_threads<T: Send, Event: Send>(
    jobs: NonZeroUsize,
    listen: impl FnMut(Event),
    work: impl FnOnce(&(dyn Fn(Event) + Sync)) -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let threads =
        rayon::ThreadPoolBuilder::new().num_threads(jobs.get()).build().map_err(|error| {
            Error::new(ErrorKind::Io, format!("cannot start {jobs} threads: {error}"))
                .with_help("lower --jobs")
        })?;
    let (tell, events) = mpsc::channel();
    let result = thread::scope(|scope| {
        let worker = scope.spawn(move || threads.install(|| work(&|event| drop(tell.send(event)))));
        events.into_iter().for_each(listen);
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    interrupt::check().and(result)
}

/// All heavy work takes a turn here, so that one job can ask to run alone. While a job has a turn, it
/// must not take another turn or use a parallel iterator: that could deadlock.
#[derive(Default)]
pub(crate) struct Pool {
    pub(crate) supervisors: Supervisors,
    turns: RwLock<()>,
    /// Held by whoever is next to be alone, so that nobody who asks later goes first.
    queue: Mutex<()>,
    begun: AtomicUsize,
    ended: AtomicUsize,
}

/// A turn beside any other work. It ends when it is dropped.
pub(crate) struct Turn<'a> {
    pool: &'a Pool,
    ended_before: usize,
    _shared: RwLockReadGuard<'a, ()>,
}

impl Pool {
    pub(crate) fn share(&self) -> Turn<'_> {
        let _shared = self.turns.read().unwrap_or_else(PoisonError::into_inner);
        let ended_before = self.ended.load(SeqCst);
        self.begun.fetch_add(1, SeqCst);
        Turn { pool: self, ended_before, _shared }
    }

    pub(crate) fn share_for<T>(&self, work: impl FnOnce() -> T) -> T {
        let _turn = self.share();
        work()
    }

    /// Runs `attempt`. If other work ran in parallel, and the result is an error or `needs_retry_alone`,
    /// it retries alone. A wrong answer or a plain crash is never retried: a random one would be forgiven.
    pub(crate) fn run_with_retry<T>(
        &self,
        attempt: impl Fn() -> Result<T, Error>,
        needs_retry_alone: impl Fn(&T) -> bool,
    ) -> Result<T, Error> {
        let mut kept = None;
        self.run_with_retry_while(
            attempt,
            needs_retry_alone,
            || true,
            |outcome| kept = Some(outcome),
        )?;
        Ok(kept.expect("an attempt that matters has an outcome"))
    }

    /// Like [`run_with_retry`](Self::run_with_retry), with no second attempt if by then it no longer `matters`.
    /// `keep` gets the outcome before anybody else can ask that question.
    pub(crate) fn run_with_retry_while<T>(
        &self,
        attempt: impl Fn() -> Result<T, Error>,
        needs_retry_alone: impl Fn(&T) -> bool,
        matters: impl Fn() -> bool,
        keep: impl FnOnce(T),
    ) -> Result<(), Error> {
        let turn = self.share();
        let outcome = attempt();
        if !turn.ran_in_parallel()
            || outcome.as_ref().is_ok_and(|outcome| !needs_retry_alone(outcome))
        {
            return outcome.map(keep);
        }
        drop(turn);
        let _alone = self.alone();
        if matters() { attempt().map(keep) } else { Ok(()) }
    }

    /// Waits until all other work has ended. No more begins until the result is dropped.
    pub(crate) fn alone(&self) -> RwLockWriteGuard<'_, ()> {
        let _first_in_line = self.queue.lock().unwrap_or_else(PoisonError::into_inner);
        self.turns.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Turn<'_> {
    fn ran_in_parallel(&self) -> bool {
        self.pool.begun.load(SeqCst) > self.ended_before + 1
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.pool.ended.fetch_add(1, SeqCst);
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
        let pool = Pool::default();
        let (first, second) = (pool.share(), pool.share());
        assert!(first.ran_in_parallel() && second.ran_in_parallel());
        drop((first, second));
        assert!(!pool.share().ran_in_parallel());
    }
}
