//! The column form: the [tables](crate::tables) folded into K sums.
//!
//! Call a team *near* if `2p ≤ L` and *far* otherwise, and let `m` teams be near. An out-and-back
//! trip never needs to pass the middle, and one full circle is enough (`docs/columns.md` has
//! both proofs). So a plan cuts the sorted teams at every K-th index, and is fixed by the
//! remainder `c` of those cuts:
//!
//! - a group of near teams goes clockwise, and costs twice its last position;
//! - a group of far teams goes counter-clockwise, and costs twice `L − p` of its first;
//! - the group with index `m` strictly inside it goes round. If `c = m mod K`, there is none.
//!
//! A near team `i` is last in its group when the cut `i + 1` is made, and a far team `i` is first
//! when the cut `i` is. So each team adds its distance to one of K columns: near teams add `p` to
//! column `(i + 1) mod K`, and far teams add `L − p` to column `i mod K`. Then
//!
//! ```text
//! answer = min( 2·column[m mod K],  L + 2·min over c of column[c] )
//! ```
//!
//! [`plain`] is just that, and the code to read first. [`DpLinear`](crate::DpLinear) gives the same
//! answers with vector additions: `row.rs` explains how.

use boxes_core::{Error, Instance, Seconds, zeroed_table};

/// The column form as it stands, in O(N) time and O(K) memory.
///
/// # Errors
///
/// If memory runs out.
///
/// ```
/// use boxes_core::{Header, Instance};
///
/// let example = Instance::new(Header::new(3, 2, 8)?, &[1, 2, 5])?;
/// assert_eq!(boxes_dp_linear::columns::plain(&example)?, 10);
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn plain(instance: &Instance<'_>) -> Result<Seconds, Error> {
    let capacity = instance.header().useful_capacity();
    let circle = Seconds::from(instance.header().sections());
    let mut column = zeroed_table::<Seconds>(capacity)?;
    let mut near_teams = 0;
    for (i, &position) in instance.positions().iter().enumerate() {
        let position = Seconds::from(position);
        if 2 * position <= circle {
            column[(i + 1) % capacity] += position;
            near_teams += 1;
        } else {
            column[i % capacity] += circle - position;
        }
    }
    let no_circle = 2 * column[near_teams % capacity];
    Ok(column.iter().map(|sum| circle + 2 * sum).fold(no_circle, Seconds::min))
}
