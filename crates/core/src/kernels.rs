//! The plain loops that the compiler vectorises for each CPU path. The `kernels` benchmark times
//! each against its portable twin.

use crate::Cpu;

/// `slice::is_sorted` without its early exit, which keeps the compiler from vectorising it fully.
pub(crate) fn is_sorted(values: &[u32], cpu: Cpu) -> bool {
    let next = values.get(1..).unwrap_or_default();
    cpu.vectorize(
        #[inline(always)]
        move || values.iter().zip(next).fold(0, |drops, (&a, &b)| drops | (a.max(b) ^ b)) == 0,
    )
}
