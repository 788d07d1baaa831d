//! Draws a plan: the hall as a ring with the [`teams`] outside it, the trips as [`lanes`] inside
//! it, and a [`legend`] beside it.

mod canvas;
mod lanes;
mod legend;
mod teams;

use boxes_core::{Instance, Seconds, counted, grouped};
use canvas::{FAINT, INK, PAPER, Point, RADIUS};
use svg::{
    Document,
    node::element::{Circle, Rectangle, Title},
};

const PADDING: f64 = 24.0;

pub(crate) fn draw(instance: &Instance<'_>) -> Document {
    let header = instance.header();
    let lanes = lanes::of_plan(instance);
    let total: Seconds = lanes.iter().map(|lane| lane.seconds).sum();
    let (n, k, l) =
        (grouped(header.teams()), grouped(header.capacity()), grouped(header.sections()));
    let (heading, total) = (format!("N = {n}, K = {k}, L = {l}"), counted(total, "second"));

    let seating = teams::draw(instance);
    let legend = legend::draw(&heading, &lanes, &total, &seating.key);
    let reach = seating.reach + PADDING;
    let (width, height) =
        (2.0 * reach + legend.width + PADDING, 2.0 * reach.max(legend.height / 2.0 + PADDING));
    let (width, height) = (width.ceil(), height.ceil());

    // The picture brings its own background, so it reads the same on light and dark pages.
    let card = Rectangle::new().set("x", 0.5).set("y", 0.5).set("rx", 12);
    let card = card.set("width", width - 1.0).set("height", height - 1.0);
    let ring = Circle::new().set("r", RADIUS).set("fill", "none").set("stroke-width", 3);
    let hall = Point { x: reach, y: height / 2.0 }.origin().add(ring.set("stroke", FAINT));
    let beside = Point { x: 2.0 * reach, y: (height - legend.height) / 2.0 };
    Document::new()
        .set("viewBox", (0, 0, width, height))
        .set("width", width)
        .set("height", height)
        .set("role", "img")
        .set("font-family", "DejaVu Sans, Verdana, sans-serif")
        .set("fill", INK)
        .add(Title::new(format!("An optimal plan for {heading}: {total}")))
        .add(card.set("fill", PAPER).set("stroke", FAINT))
        .add(hall.add(lanes::draw(&lanes, instance)).add(seating.drawing))
        .add(beside.origin().add(legend.drawing))
}
