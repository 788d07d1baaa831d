//! The plain loops that the compiler vectorises for each CPU path. The `kernels` benchmark times
//! each against its portable twin.

use boxes_core::{Cpu, Section};

/// The low 32 bits of a column's sum.
pub(crate) type Wrapped = u32;

/// The half of the hall that a team sits in.
#[derive(Clone, Copy)]
pub(crate) enum Side {
    Near,
    Far { sections: u32 },
}

impl Side {
    /// The steps from section 0 to a team on this side. It must not panic for a position of L or
    /// more: a slice may turn out to be invalid after it has been summed.
    #[inline(always)]
    pub(crate) fn distance(self, position: Section) -> u32 {
        match self {
            Self::Near => position,
            Self::Far { sections } => sections.wrapping_sub(position),
        }
    }

    /// Adds consecutive teams on this side to consecutive sums.
    pub(crate) fn add(self, sums: &mut [Wrapped], positions: &[Section], cpu: Cpu) {
        cpu.vectorize(
            #[inline(always)]
            move || {
                for (sum, &position) in sums.iter_mut().zip(positions) {
                    *sum = sum.wrapping_add(self.distance(position));
                }
            },
        );
    }

    /// Like [`add`](Self::add), and returns whether none of those teams is above the next.
    pub(crate) fn add_and_compare(
        self,
        sums: &mut [Wrapped],
        positions: &[Section],
        cpu: Cpu,
    ) -> bool {
        if let Some(sum) = sums.get_mut(positions.len() - 1) {
            // The very last team has no next, so the loop below leaves it out.
            *sum = sum.wrapping_add(self.distance(positions[positions.len() - 1]));
        }
        cpu.vectorize(
            #[inline(always)]
            move || {
                let mut falls = 0;
                for ((sum, &position), &next) in sums.iter_mut().zip(positions).zip(&positions[1..])
                {
                    *sum = sum.wrapping_add(self.distance(position));
                    falls |= fall(position, next);
                }
                falls == 0
            },
        )
    }
}

/// Whether none of one or more positions is above the next.
pub(crate) fn compare(positions: &[Section], cpu: Cpu) -> bool {
    let pairs = positions.iter().zip(&positions[1..]);
    cpu.vectorize(
        #[inline(always)]
        move || pairs.fold(0, |falls, (&position, &next)| falls | fall(position, next)) == 0,
    )
}

/// How far `next` lies below `position`. A number vectorises better than a comparison.
#[inline(always)]
fn fall(position: Section, next: Section) -> u32 {
    position.saturating_sub(next)
}

/// How far `sum` lies above `anchor`, given that they are within 2^31 of each other.
#[inline(always)]
pub(crate) fn offset(sum: Wrapped, anchor: Wrapped) -> i32 {
    sum.wrapping_sub(anchor).cast_signed()
}

/// The least [`offset`] of these sums.
pub(crate) fn lowest_offset(sums: &[Wrapped], anchor: Wrapped, cpu: Cpu) -> i32 {
    cpu.vectorize(
        #[inline(always)]
        move || sums.iter().map(|&sum| offset(sum, anchor)).fold(i32::MAX, i32::min),
    )
}
