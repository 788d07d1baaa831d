//! The [recurrence](crate::plain), made to fit 2 s.
//!
//! Subtask 5 has 3·10^9 choices, so the scan must be a vector loop, and 32-bit lanes hold twice as
//! many as 64-bit ones. The table keeps only the low 32 bits. That is enough: `best` never
//! decreases, and one circle serves any K teams, so the entries that one scan reads exceed the
//! oldest of them by L at most. Adding a trip keeps that difference within 2L < 2^32.

use boxes_core::{Cpu, Error, Instance, Seconds, Section, zeroed_table};

/// The low 32 bits of a time.
type Wrapped = u32;

pub(crate) fn solve(instance: &Instance<'_>, cpu: Cpu) -> Result<Seconds, Error> {
    let (header, positions) = (instance.header(), instance.positions());
    let mut best = zeroed_table::<Wrapped>(header.teams() + 1)?;
    Ok(cpu.vectorize(
        #[inline(always)]
        move || {
            let mut total = 0;
            for i in 1..=header.teams() {
                let choices = i.saturating_sub(header.capacity())..i;
                best[i] = scan(&best[choices.clone()], &positions[choices], header.sections());
                total += Seconds::from(best[i].wrapping_sub(best[i - 1]));
            }
            total
        },
    ))
}

/// The recurrence for one team. `best` and `positions` hold the entries of each choice of `j`.
#[inline(always)]
fn scan(best: &[Wrapped], positions: &[Section], sections: u32) -> Wrapped {
    let oldest = best[0];
    let clockwise_or_circle = sections.min(2 * positions[positions.len() - 1]);
    let mut fewest = u32::MAX;
    for (&before, &first) in best.iter().zip(positions) {
        let trip = clockwise_or_circle.min(2 * (sections - first));
        fewest = fewest.min(before.wrapping_sub(oldest) + trip);
    }
    oldest.wrapping_add(fewest)
}

#[cfg(test)]
mod tests {
    use boxes_core::Header;

    use super::*;

    #[test]
    fn the_tuned_scan_is_the_recurrence_on_every_path() {
        let scattered =
            |i: u32| i.wrapping_mul(0x9E37_79B9).rotate_left(7).wrapping_mul(0x85EB_CA6B);
        for (teams, sections) in
            [(1, 1), (9, 4), (70, 31), (300, 1_000_000_000), (300, (1 << 31) - 1)]
        {
            let mut positions: Vec<u32> =
                (0..teams as u32).map(|i| scattered(i) % sections).collect();
            positions.sort_unstable();
            for capacity in (1..=teams + 1).filter(|k| k % 7 < 3) {
                let header = Header::new(teams, capacity, sections).unwrap();
                let instance = Instance::new(header, &positions).unwrap();
                for &cpu in Cpu::available() {
                    assert_eq!(
                        solve(&instance, cpu).unwrap(),
                        crate::plain(&instance).unwrap(),
                        "{header}"
                    );
                }
            }
        }
    }
}
