//! Allocation that fails with a message. A plain `Vec` would abort the process.

use bytemuck::Zeroable;

use crate::{Error, ErrorKind, grouped};

/// Allocates a table of `len` zeros. The pages of a large one cost nothing until they are used.
///
/// # Errors
///
/// [`ErrorKind::OutOfMemory`] if the system refuses.
pub fn zeroed_table<T: Zeroable>(len: usize) -> Result<Vec<T>, Error> {
    let mut table = bytemuck::try_zeroed_vec(len).map_err(|()| refused::<T>(len))?;
    ask_for_huge_pages(&mut table);
    Ok(table)
}

/// Faulting in 4 KiB pages one by one takes longer than filling them does.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(table: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = table.as_mut_ptr().cast::<u8>();
    let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
    if let len @ 1.. = size_of_val(table).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE {
        let (pages, advice) =
            (start.wrapping_add(skipped).cast(), rustix::mm::Advice::LinuxHugepage);
        // SAFETY: the pages lie within `table`, and this advice changes none of their bytes. A refusal
        // costs only speed. The test `the_advice_covers_whole_huge_pages_of_the_table_and_changes_no_byte`
        // checks both.
        let _ = unsafe { rustix::mm::madvise(pages, len, advice) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages<T>(_table: &mut [T]) {}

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
    fn a_large_table_is_zeros_and_keeps_what_is_written() {
        let mut table = zeroed_table::<u32>(3_000_001).unwrap();
        assert!(table.iter().all(|&value| value == 0));
        table.iter_mut().zip(0..).for_each(|(value, index)| *value = index);
        assert!(table.into_iter().eq(0..3_000_001));
    }

    /// The ranges of addresses for which the system has been asked for huge pages.
    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    fn advised() -> Vec<std::ops::Range<usize>> {
        let (mut advised, mut range) = (Vec::new(), 0..0);
        for line in std::fs::read_to_string("/proc/self/smaps").unwrap().lines() {
            let address = |text| usize::from_str_radix(text, 16).unwrap();
            if let Some((start, end)) = line.split(' ').next().unwrap().split_once('-') {
                range = address(start)..address(end);
            } else if line.starts_with("VmFlags:") && line.contains(" hg") {
                advised.push(range.clone());
            }
        }
        advised
    }

    /// An emulator takes the advice, and drops it.
    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    #[test]
    fn the_advice_covers_whole_huge_pages_of_the_table_and_changes_no_byte() {
        let mut table = zeroed_table::<u8>(70 << 20).unwrap();
        let std::ops::Range { start, end } = table.as_ptr_range();
        let pages = start.addr().next_multiple_of(2 << 20)..end.addr() >> 21 << 21;
        let has_huge_pages = std::path::Path::new("/sys/kernel/mm/transparent_hugepage").exists();
        assert_eq!(advised().contains(&pages), has_huge_pages);

        table.fill(7);
        ask_for_huge_pages(&mut table);
        assert!(table.iter().all(|&byte| byte == 7));
    }

    #[test]
    fn a_table_that_cannot_fit_is_an_error() {
        let error = zeroed_table::<u64>(usize::MAX / 4).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfMemory);
    }
}
