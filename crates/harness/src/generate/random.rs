//! Random numbers that replay on any machine and in any release.

use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng, rngs::ChaCha8Rng};

/// The number that decides everything random.
pub type Seed = u64;

/// A seed from the system's entropy, short enough to type.
pub fn fresh_seed() -> Seed {
    rand::random::<u32>().into()
}

/// Each purpose has a stream of its own. So fixing K with a flag does not move the positions.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "each is named for what draws from it")]
pub enum Purpose {
    Positions = 0,
    Capacity = 1,
    Sections = 2,
    Schedule = 3,
    Pattern = 4,
    Nearby = 5,
}

/// ChaCha8, keyed with the seed and the purpose. Ranges are drawn here, not by `rand`, which may
/// change its method between versions.
pub struct Random(ChaCha8Rng);

impl Random {
    /// The stream of this seed and purpose.
    pub fn new(seed: Seed, purpose: Purpose) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8] = purpose as u8;
        Self(ChaCha8Rng::from_seed(key))
    }

    /// A seed for another stream.
    pub fn seed(&mut self) -> Seed {
        self.0.next_u32().into()
    }

    /// Scales 64 random bits to the range, whose bias is below 2^−32.
    pub fn within(&mut self, range: RangeInclusive<u32>) -> u32 {
        let span = u128::from(range.end() - range.start()) + 1;
        range.start() + ((u128::from(self.0.next_u64()) * span) >> 64) as u32
    }

    /// A count in a range whose ends fit 32 bits.
    pub fn count(&mut self, range: RangeInclusive<usize>) -> usize {
        self.within(*range.start() as u32..=*range.end() as u32) as usize
    }

    /// A number from 1 to `most`, with each magnitude about as likely.
    pub fn any_magnitude(&mut self, most: u32) -> u32 {
        let ceiling = most >> self.within(0..=most.ilog2());
        self.within(ceiling / 2 + 1..=ceiling)
    }

    /// True once in this many times.
    pub fn one_in(&mut self, odds: u32) -> bool {
        self.within(1..=odds) == 1
    }

    /// Any of the choices.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.count(0..=choices.len() - 1)]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seed_zero_is_the_chacha8_test_vector_for_a_zero_key() {
        let mut random = Random::new(0, Purpose::Positions);
        assert_eq!(random.0.next_u64().to_le_bytes(), *b"\x3e\x00\xef\x2f\x89\x5f\x40\xd6");
    }
}
