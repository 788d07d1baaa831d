//! The trips behind the answer: find the best [column](crate::columns), and make its cuts.

use std::iter;

use boxes_core::{Direction, Instance, Seconds, Trip};

use crate::row::{count_near, exact_column};

/// The trips of an optimal plan, in the order of their teams.
///
/// Every team is in exactly one trip, those in section 0 too. At most one trip goes round the
/// circle, and none does if a plan without a circle is as good.
///
/// # Complexity
///
/// O(N) time and O(1) memory. Trips are made as they are asked for, and cloning the iterator is
/// cheap.
///
/// # Example
///
/// ```
/// use boxes_core::{Direction, Header, Instance, Trip};
///
/// let instance = Instance::new(Header::new(3, 2, 5)?, &[2, 3, 4])?;
/// assert!(boxes_dp_linear::plan(&instance).eq([
///     Trip::new(Direction::Circle, 0..2, 5),
///     Trip::new(Direction::Counterclockwise, 2..3, 2),
/// ]));
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn plan<'a>(instance: &'a Instance<'_>) -> impl Iterator<Item = Trip> + Clone + use<'a> {
    let (header, positions) = (instance.header(), instance.positions());
    let (teams, capacity) = (header.teams(), header.useful_capacity());
    let circle = Seconds::from(header.sections());
    let near = count_near(positions, header.sections());

    // A team exactly opposite section 0 counts as near, but is as close the other way. A group
    // that starts with one goes counter-clockwise in the time of a circle.
    let turns_back = move |first: usize| 2 * Seconds::from(positions[first]) >= circle;

    // The seconds, and then whether a trip goes round: on a tie, `false` wins.
    let cost = |column: usize| {
        let sum = exact_column(positions.split_at(near), header.sections(), column, capacity);
        match (near + capacity - column) % capacity {
            0 => (2 * sum, false),
            near_in_group => (circle + 2 * sum, !turns_back(near.saturating_sub(near_in_group))),
        }
    };
    let column = (0..capacity).min_by_key(|&column| cost(column)).unwrap_or(0);

    let first_cut = if column == 0 { capacity } else { column };
    let groups = iter::successors(Some(0..first_cut), move |group| {
        (group.end < teams).then(|| group.end..teams.min(group.end + capacity))
    });
    groups.map(move |group| {
        let (direction, seconds) = if group.end <= near {
            (Direction::Clockwise, 2 * Seconds::from(positions[group.end - 1]))
        } else if turns_back(group.start) {
            (Direction::Counterclockwise, 2 * (circle - Seconds::from(positions[group.start])))
        } else {
            (Direction::Circle, circle)
        };
        Trip::new(direction, group, seconds)
    })
}
