//! Allocation that fails with a message. A plain `Vec` would abort the process.

use bytemuck::Zeroable;

use crate::{Error, ErrorKind, grouped};

/// Allocates a table of `len` zeros. The pages of a large one cost nothing until they are used.
///
/// # Errors
///
/// [`ErrorKind::OutOfMemory`] if the system refuses.
pub fn zeroed_table<T: Zeroable>(len: usize) -> Result<Vec<T>, Error> {
    bytemuck::try_zeroed_vec(len).map_err(|()| refused::<T>(len))
}

/// Makes room for `total` items in all.
pub(crate) fn reserve<T>(items: &mut Vec<T>, total: usize) -> Result<(), Error> {
    items.try_reserve_exact(total.saturating_sub(items.len())).map_err(|_| refused::<T>(total))
}

fn refused<T>(len: usize) -> Error {
    let megabytes = grouped(len.saturating_mul(size_of::<T>()).div_ceil(1 << 20));
    Error::new(ErrorKind::OutOfMemory, format!("out of memory: cannot get {megabytes} MB"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_that_cannot_fit_is_an_error() {
        let error = zeroed_table::<u64>(usize::MAX / 4).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
    }
}
