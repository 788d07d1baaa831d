//! Points, text and colours. The hall's centre is the origin, and section 0 is at the top.

use std::{f64::consts::TAU, fmt};

use boxes_core::Section;
use svg::node::element::{Circle, Group, Path, Text};

/// The radius of the ring.
pub(super) const RADIUS: f64 = 240.0;

pub(super) const PAPER: &str = "#ffffff";
pub(super) const INK: &str = "#1f2328";
pub(super) const MUTED: &str = "#59636e";
pub(super) const FAINT: &str = "#afb8c1";

/// An angle, as a share of a full turn clockwise from section 0.
pub(super) type Turn = f64;

pub(super) fn turn_of(section: Section, sections: u32) -> Turn {
    f64::from(section) / f64::from(sections)
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn polar(radius: f64, turn: Turn) -> Self {
        let (sin, cos) = (turn * TAU).sin_cos();
        Self { x: radius * sin, y: -radius * cos }
    }

    /// A group whose origin is this point.
    pub(super) fn origin(self) -> Group {
        Group::new().set("transform", format!("translate({self})"))
    }

    pub(super) fn dot(self, radius: f64) -> Circle {
        Circle::new().set("cx", short(self.x)).set("cy", short(self.y)).set("r", radius)
    }

    /// Text that starts here, and is centred on this height.
    pub(super) fn text(self, words: &str, size: f64) -> Text {
        let text = Text::new(words).set("x", short(self.x)).set("y", short(self.y));
        text.set("dy", short(0.36 * size)).set("font-size", size)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", short(self.x), short(self.y))
    }
}

fn short(length: f64) -> String {
    format!("{length:.1}")
}

pub(super) fn stroke(outline: String, colour: &str, width: f64) -> Path {
    let path = Path::new().set("d", outline).set("fill", "none");
    path.set("stroke", colour).set("stroke-width", short(width))
}

pub(super) fn line(from: Point, to: Point) -> String {
    format!("M{from} L{to}")
}

/// An arc in two halves, so that it can be a whole circle.
pub(super) fn arc(radius: f64, from: Turn, to: Turn) -> String {
    let [start, middle, end] = [from, from.midpoint(to), to].map(|turn| Point::polar(radius, turn));
    let half = format!("A{radius:.1},{radius:.1} 0 0 {}", u8::from(to > from));
    format!("M{start} {half} {middle} {half} {end}")
}

/// The room to leave for text. The viewer picks the font, so this is the width of a digit in the
/// widest of the usual ones.
pub(super) fn text_width(words: &str, size: f64) -> f64 {
    0.66 * size * words.chars().count() as f64
}
