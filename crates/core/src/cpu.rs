//! The choice of vector instructions, made once at run time.

use std::{env, fmt, sync::LazyLock};

use fearless_simd::{Level, dispatch};

/// A code path that this processor can run. Every path gives the same answers.
#[derive(Clone, Copy, Debug)]
pub struct Cpu {
    name: &'static str,
    level: Option<Level>,
}

impl Cpu {
    /// The path that needs nothing beyond what every processor of its family has.
    pub const PORTABLE: Self = Self { name: "portable", level: None };

    /// The fastest path that `BOXES_SIMD` allows: `off` is the portable one, and `sse4.2` or `avx2`
    /// is that path at most. Any other value sets no cap.
    pub fn detect() -> Self {
        static CHOSEN: LazyLock<Cpu> = LazyLock::new(|| {
            let cap = env::var("BOXES_SIMD").unwrap_or_default();
            let paths = Cpu::available();
            let is_cap = |cpu: &&Cpu| match cpu.level {
                Some(_) => cap.eq_ignore_ascii_case(cpu.name),
                None => cap.eq_ignore_ascii_case("off"),
            };
            *paths.iter().find(is_cap).or(paths.last()).unwrap_or(&Cpu::PORTABLE)
        });
        *CHOSEN
    }

    /// Every path that this processor can run, from the portable one to the fastest.
    pub fn available() -> &'static [Self] {
        static PATHS: LazyLock<Vec<Cpu>> = LazyLock::new(|| {
            let levels: &[(&str, Option<Level>)] = &[
                #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
                ("SSE4.2", Level::new().as_sse4_2().map(Level::Sse4_2)),
                #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
                ("AVX2", Level::new().as_avx2().map(Level::Avx2)),
                #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
                ("AVX-512", Level::new().as_avx512().map(Level::Avx512)),
                #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
                ("NEON", Level::new().as_neon().map(Level::Neon)),
            ];
            let supported = levels.iter().filter(|(_, level)| level.is_some());
            let vector = supported.map(|&(name, level)| Cpu { name, level });
            [Cpu::PORTABLE].into_iter().chain(vector).collect()
        });
        &PATHS
    }

    /// Runs a plain loop that the compiler has vectorised for this path.
    ///
    /// Only code inlined into `kernel` gains, so mark it and what it calls `#[inline(always)]`.
    /// Make it a `move` closure too: the compiler must assume that a store changes whatever a
    /// closure only borrows, and then leaves the loop scalar.
    ///
    /// ```
    /// let values = [1_u32, 2, 3];
    /// let sum: u32 = boxes_core::Cpu::detect().vectorize(
    ///     #[inline(always)]
    ///     move || values.iter().sum(),
    /// );
    /// assert_eq!(sum, 6);
    /// ```
    #[inline(always)]
    pub fn vectorize<R>(self, kernel: impl FnOnce() -> R) -> R {
        match self.level {
            Some(level) => dispatch!(level, _ => kernel()),
            None => kernel(),
        }
    }

    pub(crate) fn level(self) -> Option<Level> {
        self.level
    }
}

impl fmt::Display for Cpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

#[cfg(all(test, target_arch = "aarch64", target_endian = "little"))]
mod tests {
    #[test]
    fn neon_is_the_path_in_use() {
        assert_eq!(super::Cpu::detect().to_string(), "NEON");
    }
}
