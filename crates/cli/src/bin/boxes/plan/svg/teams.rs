//! The teams on the ring: a labelled dot for each section that has any, or bars for a crowd.

use boxes_core::{Instance, Section, counted, grouped};
use itertools::Itertools;
use svg::{
    Node,
    node::element::{Group, Text},
};

use super::canvas::{
    FAINT, INK, MUTED, PAPER, Point, RADIUS, Turn, line, stroke, text_width, turn_of,
};

/// With teams in more sections than this, the picture shows density.
const MOST_DOTS: usize = 60;
/// A hall this small has its empty sections numbered too.
const SMALL_HALL: u32 = 24;
const BARS: u32 = 120;
const TALLEST_BAR: f64 = 40.0;
const FONT: f64 = 12.0;
/// Labels that point outwards are this far apart at least, which is more than a line of text.
const PITCH: Turn = 1.0 / 104.0;

pub(super) struct Seating {
    pub(super) drawing: Group,
    /// How far from the centre the drawing goes.
    pub(super) reach: f64,
    /// Lines for the legend.
    pub(super) key: Vec<String>,
}

struct Label {
    turn: Turn,
    words: String,
    /// The teams that it stands for.
    teams: usize,
}

pub(super) fn draw(instance: &Instance<'_>) -> Seating {
    let (positions, sections) = (instance.positions(), instance.header().sections());
    let occupied = positions.iter().copied().dedup().take(MOST_DOTS + 1).collect_vec();
    let start = Point::polar(RADIUS, 0.0);
    let mut seating = Seating {
        drawing: Group::new()
            .add(start.dot(9.0).set("fill", PAPER).set("stroke", INK).set("stroke-width", 2)),
        reach: 0.0,
        key: Vec::new(),
    };
    if occupied.len() > MOST_DOTS {
        seating.bars(positions, sections);
    } else {
        seating.dots(positions, sections, occupied);
    }
    seating
}

/// The number of teams in sections below `end`.
fn below(positions: &[Section], end: Section) -> usize {
    positions.partition_point(|&position| position < end)
}

impl Label {
    fn new(section: Section, sections: u32, teams: usize) -> Self {
        let name = if section == 0 { "0 (start)".to_owned() } else { section.to_string() };
        let words = if teams > 1 { format!("{name} ×{}", grouped(teams)) } else { name };
        Self { turn: turn_of(section, sections), words, teams }
    }

    fn width(&self) -> f64 {
        text_width(&self.words, FONT)
    }

    /// The centre of the label when it is level, and just outside `radius`.
    fn centre(&self, radius: f64) -> Point {
        let (anchor, away) = (Point::polar(radius, self.turn), Point::polar(1.0, self.turn));
        let side = (3.0 * away.x).clamp(-1.0, 1.0);
        Point { x: anchor.x + side * self.width() / 2.0, y: anchor.y + away.y * FONT / 2.0 }
    }

    fn text(&self, at: Point, anchor: &str) -> Text {
        let colour = if self.teams > 0 || self.turn == 0.0 { INK } else { MUTED };
        at.text(&self.words, FONT).set("text-anchor", anchor).set("fill", colour)
    }
}

impl Seating {
    fn dots(&mut self, positions: &[Section], sections: u32, occupied: Vec<Section>) {
        let shown = if sections <= SMALL_HALL { (0..sections).collect() } else { occupied };
        let teams = |section: Section| below(positions, section + 1) - below(positions, section);
        let labels = [0].into_iter().chain(shown).dedup();
        let labels =
            labels.map(|section| Label::new(section, sections, teams(section))).collect_vec();
        for label in &labels {
            let at = |radius: f64| Point::polar(radius, label.turn);
            if label.teams > 0 {
                self.drawing.append(at(RADIUS).dot(5.5).set("stroke", PAPER));
            } else if label.turn > 0.0 {
                self.drawing.append(stroke(line(at(RADIUS - 5.0), at(RADIUS + 5.0)), FAINT, 2.0));
            }
        }
        let radius = RADIUS + 16.0;
        let collide = |(a, b): (&Label, &Label)| {
            let (here, there) = (a.centre(radius), b.centre(radius));
            (here.x - there.x).abs() < a.width().midpoint(b.width()) + FONT
                && (here.y - there.y).abs() < 1.3 * FONT
        };
        if labels.iter().tuple_combinations().any(collide) {
            self.label_outwards(&labels);
        } else {
            self.label_level(&labels, radius);
        }
        self.key.push("A dot is a team, and ×n is n teams in one section.".to_owned());
    }

    fn bars(&mut self, positions: &[Section], sections: u32) {
        // Equal numbers of sections to a bar, or a small hall would show ripples that are not there.
        let span = sections.div_ceil(BARS);
        let starts = (0..sections).step_by(span as usize);
        let bars = starts
            .map(|from| (from, below(positions, from + span) - below(positions, from)))
            .collect_vec();
        let tallest = bars.iter().map(|&(_, teams)| teams).max().unwrap_or(1);
        let width = 0.75 * std::f64::consts::TAU * RADIUS * turn_of(span, sections);
        for (from, teams) in bars.into_iter().filter(|&(_, teams)| teams > 0) {
            let turn =
                turn_of(from, sections).midpoint(turn_of(sections.min(from + span) - 1, sections));
            let height = (TALLEST_BAR * teams as f64 / tallest as f64).max(1.5);
            let [foot, top] = [0.0, height].map(|up| Point::polar(RADIUS + 10.0 + up, turn));
            self.drawing.append(stroke(line(foot, top), MUTED, width));
        }
        let quarters = [0, sections / 4, sections / 2, sections - sections / 4];
        let labels = quarters.map(|section| Label::new(section, sections, 0));
        self.label_level(&labels, RADIUS + TALLEST_BAR + 18.0);
        self.key.push("Bars show the density of teams. The tallest is".to_owned());
        self.key.push(format!("{} in {}.", counted(tallest, "team"), counted(span, "section")));
    }

    fn label_level(&mut self, labels: &[Label], radius: f64) {
        self.reach = radius + FONT;
        for label in labels {
            let centre = label.centre(radius);
            self.reach = self.reach.max(centre.x.abs() + label.width() / 2.0);
            self.drawing.append(label.text(centre, "middle"));
        }
    }

    /// Turns the labels to point away from the centre, and moves them apart where they crowd. A
    /// thin line ties each to its dot.
    fn label_outwards(&mut self, labels: &[Label]) {
        let radius = RADIUS + 44.0;
        for (label, turn) in labels.iter().zip(spread(labels)) {
            let (dot, at) = (Point::polar(RADIUS + 7.0, label.turn), Point::polar(radius, turn));
            self.drawing.append(stroke(leader(dot, label.turn, turn, radius - 4.0), FAINT, 1.0));
            // On the left, text runs towards the centre, so that it is not upside down.
            let (anchor, degrees) = if turn < 0.5 { ("start", -90.0) } else { ("end", 90.0) };
            let rotation = format!("rotate({:.1},{at})", 360.0 * turn + degrees);
            self.drawing.append(label.text(at, anchor).set("transform", rotation));
            self.reach = self.reach.max(radius + label.width());
        }
    }
}

/// A line that spirals out from a dot to its label, and so never cuts across the ring.
fn leader(dot: Point, from: Turn, to: Turn, radius: f64) -> String {
    const STEPS: u32 = 12;
    let step = |index: u32| {
        let share = f64::from(index) / f64::from(STEPS);
        Point::polar(RADIUS + 12.0 + (radius - RADIUS - 16.0) * share, from + (to - from) * share)
    };
    format!("M{dot} L{} {}", (0..=STEPS).map(step).join(" "), Point::polar(radius, to))
}

/// Angles near the labels' own that are `PITCH` apart. The first, section 0, stays at the top.
///
/// Taking `i × PITCH` off the `i`-th angle turns "apart" into "not decreasing". The mean of the
/// highest such value so far and the lowest still to come does not decrease, and centres each crowd.
fn spread(labels: &[Label]) -> impl Iterator<Item = Turn> {
    let packed = |index: usize| labels[index].turn - index as f64 * PITCH;
    let slack = 1.0 - labels.len() as f64 * PITCH;
    (0..labels.len()).map(move |index| {
        let highest = (0..=index).map(packed).fold(f64::MIN, f64::max);
        let lowest = (index..labels.len()).map(packed).fold(f64::MAX, f64::min);
        highest.midpoint(lowest).clamp(0.0, slack) + index as f64 * PITCH
    })
}
