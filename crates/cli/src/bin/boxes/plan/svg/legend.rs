//! The legend: each lane's seconds, the total, and how to read the picture.

use boxes_core::{Direction, counted, grouped};
use svg::node::element::{Group, Text};

use super::{
    canvas::{MUTED, Point, line, text_width},
    lanes::{ARROW, Lane},
};

/// The width of a lane's badge and its sample of line.
const SAMPLE: f64 = 72.0;

/// A column of text that grows downwards from its top left corner.
pub(super) struct Legend {
    pub(super) drawing: Group,
    pub(super) width: f64,
    pub(super) height: f64,
}

pub(super) fn draw(heading: &str, lanes: &[Lane], total: &str, key: &[String]) -> Legend {
    let mut legend = Legend { drawing: Group::new(), width: 0.0, height: 0.0 };
    legend.write(0.0, heading, 15.0, |text| text);
    for lane in lanes {
        legend.height += 6.0;
        legend.describe(lane);
    }
    legend.height += 8.0;
    legend.write(0.0, &format!("Total: {total}"), 15.0, |text| text.set("font-weight", "bold"));
    legend.height += 8.0;
    let arcs: &[&str] = if lanes.iter().any(|lane| lane.trips.len() > 1) {
        &[
            "Trips are grouped: each arc is the longest of its",
            "group, and a band spans the teams served.",
        ]
    } else {
        &["Rings on an arc mark the teams that it serves."]
    };
    for note in key.iter().map(String::as_str).chain(arcs.iter().copied()) {
        legend.write(0.0, note, 11.0, |text| text.set("fill", MUTED));
    }
    legend
}

impl Legend {
    fn write(&mut self, x: f64, words: &str, size: f64, style: impl FnOnce(Text) -> Text) {
        let middle = Point { x, y: self.height + 0.7 * size };
        svg::Node::append(&mut self.drawing, style(middle.text(words, size)));
        self.width = self.width.max(x + text_width(words, size));
        self.height += 1.4 * size;
    }

    fn describe(&mut self, lane: &Lane) {
        let at = |x: f64| Point { x, y: self.height + 16.0 };
        let (base, tip) = (at(SAMPLE - 10.0 - ARROW), at(SAMPLE - 10.0));
        let sample = lane.badge(at(8.0)).add(lane.line(line(at(19.0), base)));
        svg::Node::append(&mut self.drawing, sample.add(lane.arrow(base, tip)));

        let way = match lane.direction {
            _ if lane.seconds == 0 => "in section 0",
            Direction::Clockwise => "clockwise and back",
            Direction::Counterclockwise => "counter-clockwise and back",
            Direction::Circle => "round the circle",
        };
        let (first, last) = (grouped(lane.trips.start + 1), grouped(lane.trips.end));
        let trips = if first == last {
            format!("trip {first}")
        } else {
            format!("trips {first} to {last}")
        };
        let teams = counted(lane.teams.len(), "team");
        self.write(SAMPLE, &format!("{} s, {way}", grouped(lane.seconds)), 13.0, |text| text);
        self.write(SAMPLE, &format!("{trips}, {teams}"), 11.0, |text| text.set("fill", MUTED));
    }
}
