//! The table of a scan as an SVG plot, on logarithmic axes.

use std::{error, time::Duration};

use boxes_cli::{console, solvers};
use boxes_core::grouped;
use itertools::Itertools;
use plotters::prelude::*;

use super::{inputs::Scan, results::Table};
use crate::values::Axis;

/// Colours that stay apart for colour-blind readers. Each line is named at its end as well.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0x88, 0x22, 0x55),
    RGBColor(0x99, 0x88, 0x00),
    RGBColor(0x22, 0x22, 0x22),
    RGBColor(0xD5, 0x5E, 0x00),
    RGBColor(0x00, 0x88, 0x66),
    RGBColor(0x00, 0x62, 0xB2),
];
/// The room that a line's name takes, in pixels.
const NAME_WIDTH: i32 = 100;
const NAME_HEIGHT: i32 = 17;

pub(super) fn draw(table: &Table, scan: Scan) -> Result<String, Box<dyn error::Error>> {
    let size = |input| scan.axis.of(input) as f64;
    let line = |index: usize| {
        let points = table.column(index);
        points.filter_map(|(input, cell)| Some((size(input), cell.time()?.as_secs_f64().max(1e-9))))
    };
    let widest = table.rows.iter().map(|row| size(&row.input)).fold(10.0, f64::max);
    let times = (0..table.solvers.len()).flat_map(line).map(|(_, time)| time);
    let (quickest, slowest) = times.minmax().into_option().unwrap_or((1e-6, 1e-3));
    let (caption, description) = match scan.axis {
        Axis::N => ("N", "N, the number of teams"),
        Axis::K => ("K", "K, the souvenirs on one trip"),
    };

    let mut picture = String::new();
    let area = SVGBackend::with_string(&mut picture, (860, 520)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(format!("Time to solve as {caption} grows, with {scan}"), ("sans-serif", 20))
        .margin(16)
        .margin_right(NAME_WIDTH + 16)
        .x_label_area_size(48)
        .y_label_area_size(72)
        .build_cartesian_2d(
            (1.0..widest).log_scale(),
            (quickest / 4.0..slowest * 4.0).log_scale(),
        )?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 15))
        .x_desc(description)
        .x_label_formatter(&|size: &f64| grouped(size.round() as u64))
        .y_labels(11)
        .y_label_formatter(&|&time| console::elapsed(Duration::from_secs_f64(time)))
        .draw()?;

    let mut names = Vec::new();
    for (index, name) in table.solvers.iter().map(|solver| solver.name()).enumerate() {
        // A solver keeps its colour, whichever others are drawn.
        let place = solvers().position(|solver| solver.name() == name).unwrap_or(index);
        let (colour, points) = (COLOURS[place % COLOURS.len()], line(index).collect_vec());
        names.extend(points.last().map(|end| (chart.backend_coord(end), name, colour)));
        chart
            .draw_series(LineSeries::new(points, colour.filled().stroke_width(2)).point_size(3))?;
    }
    // From the top down, each name moves below any name that it would touch.
    let mut placed: Vec<(i32, i32)> = Vec::new();
    for ((x, y), name, colour) in names.into_iter().sorted_by_key(|&((_, y), ..)| y) {
        let above = placed.iter().filter(|other| (other.0 - x).abs() < NAME_WIDTH);
        let y = above.map(|other| other.1 + NAME_HEIGHT).fold(y, i32::max);
        placed.push((x, y));
        area.draw_text(name, &("sans-serif", 16).into_font().color(&colour), (x + 8, y - 6))?;
    }
    area.present()?;
    drop((chart, area));
    Ok(picture)
}
