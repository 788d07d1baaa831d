//! Plans, and a referee that walks them by the statement's rules.

use std::{fmt, ops::Range};

use crate::{Instance, Seconds, Section, zeroed_table};

/// The way a trip goes. Clockwise is towards higher section numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Clockwise to its last team, and back the same way.
    Clockwise,
    /// Counter-clockwise to its first team, and back the same way.
    Counterclockwise,
    /// Once round the hall.
    Circle,
}

impl Direction {
    /// "clockwise", "counterclockwise" or "circle".
    pub fn name(self) -> &'static str {
        match self {
            Self::Clockwise => "clockwise",
            Self::Counterclockwise => "counterclockwise",
            Self::Circle => "circle",
        }
    }
}

/// One walk from section 0 back to section 0, which serves consecutive teams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trip {
    /// The way it goes.
    pub direction: Direction,
    /// The index of its first team, counted from 0.
    pub first: usize,
    /// The number of teams that it serves.
    pub count: usize,
    /// The time that it claims to take.
    pub seconds: Seconds,
}

impl Trip {
    /// A trip that serves the teams with these indices.
    pub fn new(direction: Direction, teams: Range<usize>, seconds: Seconds) -> Self {
        Self { direction, first: teams.start, count: teams.len(), seconds }
    }

    /// The indices of its teams.
    pub fn teams(&self) -> Range<usize> {
        self.first..self.first.saturating_add(self.count)
    }
}

/// The trips of a plan, produced one at a time: there can be as many as there are teams.
pub type Plan<'a> = Box<dyn Iterator<Item = Trip> + 'a>;

/// The first rule that a plan breaks. Trips and teams count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages name the fields")]
pub enum PlanError {
    /// A trip serves nobody.
    Empty { trip: usize },
    /// A trip carries more than K souvenirs.
    Overloaded { trip: usize, load: usize, capacity: usize },
    /// A trip serves a team past the last.
    NoSuchTeam { trip: usize },
    /// A team gets two souvenirs.
    ServedTwice { trip: usize, team: usize },
    /// A team gets no souvenir.
    Missed { team: usize },
    /// A trip does not take the time that it claims.
    WrongTime { trip: usize, claimed: Seconds, walked: Seconds },
    /// The plan could not be checked, because there is no memory to mark the teams that are served.
    OutOfMemory,
}

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty { trip } => write!(f, "trip {trip} serves no team"),
            Self::Overloaded { trip, load, capacity } => {
                write!(f, "trip {trip} carries {load} souvenirs, but K is {capacity}")
            }
            Self::NoSuchTeam { trip } => write!(f, "trip {trip} serves a team that does not exist"),
            Self::ServedTwice { trip, team } => {
                write!(f, "team {team} is served again by trip {trip}")
            }
            Self::Missed { team } => write!(f, "team {team} is never served"),
            Self::WrongTime { trip, claimed, walked } => {
                write!(f, "trip {trip} claims {claimed} s, but takes {walked} s")
            }
            Self::OutOfMemory => f.write_str("out of memory while checking the plan"),
        }
    }
}

impl std::error::Error for PlanError {}

/// Walks a plan from team to team, and returns its seconds. It takes O(N), and knows none of the
/// solvers' formulas.
///
/// # Errors
///
/// The first rule that the plan breaks, or that memory has run out.
///
/// ```
/// use boxes_core::{Direction, Header, Instance, Trip, replay};
///
/// let instance = Instance::new(Header::new(3, 2, 8)?, &[1, 2, 5])?;
/// let plan = [Trip::new(Direction::Circle, 1..3, 8), Trip::new(Direction::Clockwise, 0..1, 2)];
/// assert_eq!(replay(&instance, plan), Ok(10));
/// # Ok::<(), boxes_core::Error>(())
/// ```
pub fn replay(
    instance: &Instance<'_>,
    plan: impl IntoIterator<Item = Trip>,
) -> Result<Seconds, PlanError> {
    let capacity = instance.header().capacity();
    let mut served =
        zeroed_table::<bool>(instance.header().teams()).map_err(|_| PlanError::OutOfMemory)?;
    let mut total = 0;
    for (trip, planned) in plan.into_iter().enumerate() {
        match planned.count {
            0 => return Err(PlanError::Empty { trip }),
            load if load > capacity => return Err(PlanError::Overloaded { trip, load, capacity }),
            _ => {}
        }
        let stops = instance.positions().get(planned.teams());
        let stops = stops.ok_or(PlanError::NoSuchTeam { trip })?;
        for team in planned.teams() {
            if std::mem::replace(&mut served[team], true) {
                return Err(PlanError::ServedTwice { trip, team });
            }
        }
        let walked = walk(planned.direction, stops, instance.header().sections());
        if walked != planned.seconds {
            return Err(PlanError::WrongTime { trip, claimed: planned.seconds, walked });
        }
        total += walked;
    }
    match served.iter().position(|&done| !done) {
        Some(team) => Err(PlanError::Missed { team }),
        None => Ok(total),
    }
}

/// Counts the steps of one trip, on the hall unrolled into a line: the courier starts at 0, and
/// meets section `s` at `s` going clockwise and at `s − L` going the other way.
fn walk(direction: Direction, stops: &[Section], sections: u32) -> Seconds {
    let lap = i64::from(sections);
    let (mut place, mut steps) = (0_i64, 0);
    let mut go_to = |next: i64| {
        steps += place.abs_diff(next);
        place = next;
    };
    let stops = stops.iter().map(|&stop| i64::from(stop));
    match direction {
        Direction::Clockwise => stops.chain([0]).for_each(go_to),
        Direction::Circle => stops.chain([lap]).for_each(go_to),
        Direction::Counterclockwise => {
            // Teams in section 0 get their souvenirs before the courier sets off.
            stops.rev().filter(|&stop| stop != 0).for_each(|stop| go_to(stop - lap));
            go_to(0);
        }
    }
    steps
}

#[cfg(test)]
mod tests {
    use super::{Direction::*, PlanError::*, *};
    use crate::Header;

    fn replay_example(plan: &[(Direction, Range<usize>, Seconds)]) -> Result<Seconds, PlanError> {
        let instance = Instance::new(Header::new(3, 2, 8).unwrap(), &[1, 2, 5]).unwrap();
        replay(
            &instance,
            plan.iter().cloned().map(|(way, teams, time)| Trip::new(way, teams, time)),
        )
    }

    #[test]
    fn a_slow_but_legal_plan_is_timed() {
        assert_eq!(replay_example(&[(Clockwise, 0..1, 2), (Counterclockwise, 1..3, 12)]), Ok(14));
    }

    #[test]
    fn an_overloaded_trip_is_rejected() {
        let outcome = replay_example(&[(Circle, 0..3, 8)]);
        assert_eq!(outcome, Err(Overloaded { trip: 0, load: 3, capacity: 2 }));
    }

    #[test]
    fn a_missed_team_is_rejected() {
        assert_eq!(replay_example(&[(Circle, 1..3, 8)]), Err(Missed { team: 0 }));
    }

    #[test]
    fn a_team_served_twice_is_rejected() {
        let outcome = replay_example(&[(Clockwise, 0..2, 4), (Circle, 1..3, 8)]);
        assert_eq!(outcome, Err(ServedTwice { trip: 1, team: 1 }));
    }

    #[test]
    fn a_wrong_time_is_rejected() {
        let outcome = replay_example(&[(Clockwise, 0..2, 4), (Counterclockwise, 2..3, 5)]);
        assert_eq!(outcome, Err(WrongTime { trip: 1, claimed: 5, walked: 6 }));
    }

    #[test]
    fn a_trip_needs_teams_that_exist() {
        assert_eq!(replay_example(&[(Circle, 1..1, 8)]), Err(Empty { trip: 0 }));
        assert_eq!(replay_example(&[(Circle, 2..4, 8)]), Err(NoSuchTeam { trip: 0 }));
    }
}
