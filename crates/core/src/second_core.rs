//! Runs one job on two cores.

use std::{convert::Infallible, panic, sync::Mutex, thread};

/// Whether this process may use more than one core.
pub(crate) fn is_available() -> bool {
    thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
}

/// Runs `work` on this thread and on a helper at once, and returns the first error. If the system
/// has no thread to give, this one runs alone.
pub(crate) fn share<E: Send>(work: impl Fn() -> Result<(), E> + Sync) -> Result<(), E> {
    let leave_this_core = mover();
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, || {
            leave_this_core();
            work()
        });
        // If the helper is queued behind this thread, this lets it run and move.
        thread::yield_now();
        let outcome = work();
        let helped = helper.map_or(Ok(()), |helper| {
            helper.join().unwrap_or_else(|panic| panic::resume_unwind(panic))
        });
        outcome.and(helped)
    })
}

/// Runs `work` on each of `tasks`. Each of two threads takes the next task when it is free.
pub(crate) fn for_each<T>(tasks: impl Iterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    let tasks = Mutex::new(tasks);
    let Ok(()) = share::<Infallible>(|| {
        while let Some(task) = tasks.lock().ok().and_then(|mut tasks| tasks.next()) {
            work(task);
        }
        Ok(())
    });
}

/// A function that moves the thread which calls it off the core that this thread is on.
///
/// Linux often queues a new thread on its parent's core, and a whole file is read before it evens
/// the load out. The move is only a nudge: afterwards the thread may run wherever it could before.
#[cfg(target_os = "linux")]
fn mover() -> impl Fn() + Sync {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    // The C library's call: rustix looks its own up in the vDSO, which crashes under valgrind.
    let busy = nix::sched::sched_getcpu();
    move || {
        if let Ok(busy @ ..CpuSet::MAX_CPU) = busy
            && let Ok(allowed) = sched_getaffinity(None)
        {
            let mut others = allowed;
            others.unset(busy);
            // A refusal costs only speed.
            let _ = sched_setaffinity(None, &others).and(sched_setaffinity(None, &allowed));
        }
    }
}

#[cfg(not(target_os = "linux"))]
fn mover() -> impl Fn() + Sync {
    || ()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use rustix::thread::sched_getaffinity;

    use super::*;

    #[test]
    fn both_threads_run_and_neither_stays_pinned() {
        let seen = std::sync::Mutex::new(Vec::new());
        let note = || sched_getaffinity(None).map(|cores| seen.lock().unwrap().push(cores));
        let before = sched_getaffinity(None).unwrap();
        share(note).unwrap();
        assert_eq!(seen.into_inner().unwrap(), [before; 2]);
    }
}
