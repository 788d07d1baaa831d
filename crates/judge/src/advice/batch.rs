//! Runs a solution on many inputs, in parallel. The results do not depend on the threads.

use boxes_core::Error;
use rayon::prelude::*;

/// What `run` gives for each item, in order.
pub(super) fn run_all<T: Sync, R: Send>(
    items: &[T],
    run: impl Fn(&T) -> Result<R, Error> + Sync + Send,
) -> Result<Vec<R>, Error> {
    items.par_iter().map(run).collect()
}

/// The first item for which `run` finds something: its index, and what was found. Few items after it
/// are run.
pub(super) fn find_first<T: Sync, R: Send>(
    items: &[T],
    run: impl Fn(&T) -> Result<Option<R>, Error> + Sync + Send,
) -> Result<Option<(usize, R)>, Error> {
    let found = |(index, item)| Ok(run(item)?.map(|found| (index, found)));
    let runs = items.par_iter().enumerate().by_exponential_blocks().map(found);
    runs.find_map_first(Result::transpose).transpose()
}
