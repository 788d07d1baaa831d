//! The trips, as arcs inside the ring. Each has a lane of its own while there is room.

use std::{f64::consts::TAU, ops::Range};

use boxes_core::{Direction, Instance, Seconds};
use svg::node::element::{Group, Path};

use super::canvas::{PAPER, Point, RADIUS, Turn, arc, stroke, turn_of};

const MOST_LANES: usize = 12;
const OUTERMOST: f64 = RADIUS - 26.0;
/// Lanes keep this close to the ring while they can, as arcs near the centre are short.
const USUAL_DEPTH: f64 = 120.0;
const WIDEST_SPACING: f64 = 34.0;
/// A little more than the width of a badge.
const NARROWEST_SPACING: f64 = 16.5;
/// A lane with more teams than this shows them as a band.
const MOST_STOPS: usize = 16;
pub(super) const ARROW: f64 = 11.0;

/// One trip, or several in a row that go the same way.
pub(super) struct Lane {
    /// The trip's number, or a letter if trips are grouped.
    pub(super) badge: String,
    pub(super) direction: Direction,
    pub(super) trips: Range<usize>,
    pub(super) teams: Range<usize>,
    pub(super) seconds: Seconds,
}

pub(super) fn of_plan(instance: &Instance<'_>) -> Vec<Lane> {
    let plan = boxes_cli::plan(instance);
    // Each of the three directions may end on a lane that is not full.
    let per_lane = match plan.clone().count() {
        ..=MOST_LANES => 1,
        trips => trips.div_ceil(MOST_LANES - 2),
    };
    let mut lanes: Vec<Lane> = Vec::new();
    for (index, trip) in plan.enumerate() {
        if let Some(lane) = lanes.last_mut()
            && lane.direction == trip.direction
            && lane.trips.len() < per_lane
        {
            (lane.trips.end, lane.teams.end) = (index + 1, trip.teams().end);
            lane.seconds += trip.seconds;
            continue;
        }
        let letter = char::from(b'A' + lanes.len() as u8);
        let badge = if per_lane == 1 { (index + 1).to_string() } else { letter.to_string() };
        let (direction, seconds) = (trip.direction, trip.seconds);
        lanes.push(Lane {
            badge,
            direction,
            trips: index..index + 1,
            teams: trip.teams(),
            seconds,
        });
    }
    lanes
}

pub(super) fn draw(lanes: &[Lane], instance: &Instance<'_>) -> Group {
    let gaps = (lanes.len() - 1).max(1) as f64;
    let spacing = (USUAL_DEPTH / gaps).clamp(NARROWEST_SPACING, WIDEST_SPACING);
    lanes.iter().enumerate().fold(Group::new(), |group, (index, lane)| {
        group.add(lane.draw(OUTERMOST - spacing * index as f64, instance))
    })
}

impl Lane {
    /// A colour and a dash pattern, either of which tells the directions apart.
    fn style(&self) -> (&'static str, &'static str) {
        match self.direction {
            Direction::Clockwise => ("#0067a5", "none"),
            Direction::Counterclockwise => ("#b84a00", "8 4"),
            Direction::Circle => ("#007a58", "2.5 3"),
        }
    }

    pub(super) fn line(&self, outline: String) -> Path {
        let (colour, dashes) = self.style();
        stroke(outline, colour, 2.5).set("stroke-dasharray", dashes)
    }

    /// An arrowhead from the middle of its base to its tip.
    pub(super) fn arrow(&self, base: Point, tip: Point) -> Path {
        let corner = |side: f64| Point {
            x: base.x + side * (tip.y - base.y),
            y: base.y - side * (tip.x - base.x),
        };
        let outline = format!("M{} L{tip} L{} Z", corner(0.5), corner(-0.5));
        Path::new().set("d", outline).set("fill", self.style().0)
    }

    pub(super) fn badge(&self, at: Point) -> Group {
        let number = at.text(&self.badge, 10.0).set("text-anchor", "middle").set("fill", PAPER);
        Group::new().add(at.dot(8.0).set("fill", self.style().0)).add(number)
    }

    fn draw(&self, radius: f64, instance: &Instance<'_>) -> Group {
        let (colour, sections) = (self.style().0, instance.header().sections());
        let stops = &instance.positions()[self.teams.clone()];
        let ends = [stops[0], stops[stops.len() - 1]];
        let [first, last] = ends.map(|stop| turn_of(stop, sections));
        let along = |pixels: f64| -> Turn { pixels / (TAU * radius) };
        // The badge sits just behind the start, and a circle stops short of its own badge.
        let (forward, reach) = match self.direction {
            Direction::Clockwise => (1.0, last),
            Direction::Counterclockwise => (-1.0, 1.0 - first),
            Direction::Circle => (1.0, 1.0 - along(18.0)),
        };
        let mut group = Group::new();
        if stops.len() > MOST_STOPS && last - first > along(4.0) {
            group = group.add(stroke(arc(radius, first, last), colour, 10.0).set("opacity", 0.25));
        }
        // The arrow stops short of the last team's ring. A very short trip is still an arrow.
        let base = forward * (reach - along(ARROW + 4.0)).max(0.0);
        group = group.add(self.line(arc(radius, 0.0, base)));
        for &stop in if stops.len() > MOST_STOPS { &ends } else { stops } {
            let ring = Point::polar(radius, turn_of(stop, sections)).dot(3.0).set("fill", PAPER);
            group = group.add(ring.set("stroke", colour).set("stroke-width", 1.5));
        }
        if self.seconds > 0 {
            let [from, to] =
                [base, base + forward * along(ARROW)].map(|at| Point::polar(radius, at));
            group = group.add(self.arrow(from, to));
        }
        group.add(self.badge(Point { x: -forward * 13.0, y: -radius }))
    }
}
