//! The table of a scan as an SVG plot, on logarithmic axes.

use std::{error, f64::consts::TAU, time::Duration};

use boxes_cli::{console, solvers};
use boxes_core::{Solver, grouped};
use boxes_judge::Verdict;
use boxes_process::Limits;
use itertools::Itertools;
use plotters::{
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use super::{
    inputs::Scan,
    results::{Cell, Table},
};
use crate::{names::without_shared_start, values::Axis};

/// Colours that stay apart for colour-blind readers. The marks on the lines have three shapes as well.
#[rustfmt::skip]
const COLOURS: [RGBColor; 8] = [
    RGBColor(0x88, 0x22, 0x55), RGBColor(0x99, 0x88, 0x00), RGBColor(0x22, 0x22, 0x22), RGBColor(0xD5, 0x5E, 0x00),
    RGBColor(0x00, 0x88, 0x66), RGBColor(0x00, 0x62, 0xB2), RGBColor(0xCC, 0x79, 0xA7), RGBColor(0x56, 0xB4, 0xE9),
];
const GREY: RGBColor = RGBColor(0x66, 0x66, 0x66);
const LIMIT_COLOUR: RGBColor = RGBColor(0xC0, 0x10, 0x10);
/// The size of the picture without its legend, in pixels.
const PLOT: (i32, i32) = (880, 580);
/// The room that one letter of the legend takes.
const LETTER: (i32, i32) = (10, 19);
/// A longer name takes more than one row of the legend.
const WIDEST_NAME: usize = 32;

/// A size, and a time in seconds.
type Point = (f64, f64);
type Pixel = (i32, i32);

/// What is drawn for one column.
struct Line {
    /// Its name, and as the last row its verdict or its complexity.
    legend: Vec<String>,
    /// Chooses its colour and its shape.
    number: usize,
    /// The runs that gave the right answer.
    points: Vec<Point>,
    /// The size at which it was stopped for its CPU time. All that is known is that it takes longer.
    timeout: Option<f64>,
    /// A run that failed in any other way.
    failure: Option<Point>,
    /// How it would go on, if the solver had not refused. It starts at the last of the `points`.
    estimate: Vec<Point>,
}

pub(super) fn draw(table: &Table, scan: Scan) -> Result<String, Box<dyn error::Error>> {
    let limit = Limits::default().time.as_secs_f64();
    let names = table.columns.iter().map(|column| console::printable(&column.name)).collect();
    let names = without_shared_start(names, WIDEST_NAME, &['/']).into_iter().enumerate();
    let shown = names.filter(|&(index, _)| table.accepts_any(index));
    let lines = shown.map(|(index, name)| Line::of(table, index, &name, scan, limit)).collect_vec();
    let points =
        || lines.iter().flat_map(|it| it.points.iter().chain(&it.failure).chain(&it.estimate));
    let timeouts = || lines.iter().filter_map(|line| line.timeout);
    let sizes = points().map(|point| point.0).chain(timeouts());
    let right = 1.3 * sizes.chain(scan.subtasks().map(|it| it.0 as f64)).fold(10.0, f64::max);
    let (quickest, slowest) =
        points().fold((1e-3, limit), |(low, high), it| (it.1.min(low), it.1.max(high)));
    // The arrows of one size stand on each other.
    let arrows = timeouts().map(f64::to_bits).counts().into_values().max().unwrap_or(0);
    let (bottom, top) =
        (quickest / 2.0, slowest * (slowest / quickest).powf(0.06 + 0.08 * arrows as f64));
    let description = match scan.axis {
        Axis::N => "N, the number of teams",
        Axis::K => "K, the souvenirs on one trip",
    };
    let what = if table.has_solutions() { "CPU time of a whole run" } else { "Time to solve" };
    let rows = || lines.iter().flat_map(|line| &line.legend);
    let widest = rows().map(|row| ::console::measure_text_width(row)).fold(0, usize::max) as i32;
    let height = PLOT.1.max(110 + LETTER.1 * rows().count() as i32 + 12 * lines.len() as i32);

    let (mut picture, size) = (String::new(), (PLOT.0 + 56 + LETTER.0 * widest, height));
    let area =
        SVGBackend::with_string(&mut picture, (size.0 as u32, size.1 as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .margin(16)
        .margin_top(72)
        .margin_right(size.0 - PLOT.0 + 24)
        .margin_bottom(52)
        .x_label_area_size(48)
        .y_label_area_size(72)
        .build_cartesian_2d((1.0..right).log_scale(), (bottom..top).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .bold_line_style(BLACK.mix(0.08))
        .label_style(("sans-serif", 16))
        .x_desc(description)
        .x_label_formatter(&|size: &f64| grouped(size.round() as u64))
        .y_labels(14)
        .y_label_formatter(&|&time| {
            console::elapsed(Duration::from_secs_f64(time)).replace(".00", "").replace(".0", "")
        })
        .draw()?;
    let write = |text: &str, font: (&str, u32), colour: RGBColor, side: HPos, place: Pixel| {
        area.draw_text(
            text,
            &font.into_font().color(&colour).pos(Pos::new(side, VPos::Center)),
            place,
        )
    };
    let (title, font) =
        (format!("{what} as {:?} grows, with {scan}", scan.axis), ("sans-serif", 18));
    write(&title, ("sans-serif", 24), BLACK, HPos::Center, (PLOT.0 / 2 + 32, 26))?;

    for (size, subtask) in scan.subtasks() {
        chart.draw_series(LineSeries::new([(size as f64, bottom), (size as f64, top)], GREY))?;
        let (x, y) = chart.backend_coord(&(size as f64, top));
        write(&format!("subtask {subtask}"), font, GREY, HPos::Center, (x, y - 12))?;
    }
    chart.draw_series(LineSeries::new(
        [(1.0, limit), (right, limit)],
        LIMIT_COLOUR.stroke_width(2),
    ))?;
    let (left, y) = chart.backend_coord(&(1.0, limit));
    write(&format!("limit: {limit} s"), font, LIMIT_COLOUR, HPos::Left, (left + 6, y + 14))?;

    let mut row = 80;
    for (index, line) in lines.iter().enumerate() {
        let colour = COLOURS[line.number % COLOURS.len()];
        let (pen, sample) = (colour.stroke_width(2), (PLOT.0 + 16, row));
        chart.draw_series(LineSeries::new(line.points.clone(), pen))?;
        chart.draw_series(DashedLineSeries::new(line.estimate.clone(), 6, 5, pen))?;
        chart.draw_series(line.failure.map(|at| Cross::new(at, 7, colour.stroke_width(3))))?;
        if let Some(size) = line.timeout {
            let below = lines[..index].iter().filter(|other| other.timeout == line.timeout).count();
            let (x, y) = chart.backend_coord(&(size, limit));
            let arrow = [(-2, 0), (-2, 11), (-7, 11), (0, 22), (7, 11), (2, 11), (2, 0)];
            area.draw(&Polygon::new(
                arrow.map(|it| (x + it.0, y - it.1 - 22 * below as i32)),
                colour,
            ))?;
        }
        area.draw(&PathElement::new([(sample.0 - 16, row), (sample.0 + 16, row)], pen))?;
        for at in line.points.iter().map(|point| chart.backend_coord(point)).chain([sample]) {
            area.draw(&Polygon::new(shape([12, 3, 4][line.number % 3], at), colour))?;
        }
        for (number, text) in (1..).zip(&line.legend) {
            let colour = if number == line.legend.len() { GREY } else { BLACK };
            write(text, ("monospace", 19), colour, HPos::Left, (PLOT.0 + 42, row))?;
            row += LETTER.1;
        }
        row += 12;
    }
    let key = [
        (arrows > 0, "An arrow is a run that took more than the limit."),
        (lines.iter().any(|line| line.failure.is_some()), "A cross is a run that failed."),
        (lines.iter().any(|line| !line.estimate.is_empty()), "A dashed line is an estimate."),
        (true, "Each grid line is ten times the one before."),
    ];
    let key = key.iter().filter(|it| it.0).map(|it| it.1).join(" ");
    for (y, text) in (height - 36..).step_by(20).zip(textwrap::wrap(&key, 105)) {
        write(&text, font, GREY, HPos::Left, (left, y))?;
    }
    area.present()?;
    drop((chart, area));
    Ok(picture)
}

/// The corners of a small shape with equal sides.
fn shape(corners: i32, (x, y): Pixel) -> Vec<Pixel> {
    let angles =
        (0..corners).map(|corner| (TAU * f64::from(corner) / f64::from(corners)).sin_cos());
    let radius = if corners > 4 { 4.0 } else { 5.5 };
    angles
        .map(|(sin, cos)| (x + (radius * sin).round() as i32, y - (radius * cos).round() as i32))
        .collect()
}

impl Line {
    fn of(table: &Table, index: usize, name: &str, scan: Scan, limit: f64) -> Self {
        let (mut points, mut timeout, mut failure) = (Vec::new(), None, None);
        let mut verdict = table.columns[index].solver.map_or("", Solver::complexity).to_owned();
        for (input, cell) in table.column(index) {
            let size = scan.axis.of(input);
            let place = format!("{:?} = {}", scan.axis, grouped(size));
            let point = |time: Duration| (size as f64, time.as_secs_f64().max(1e-9));
            match cell {
                Cell::Answered(_, time) => points.push(point(*time)),
                Cell::Rejected(run) if run.verdict == Verdict::TimeLimit && !run.was_waiting => {
                    timeout = Some(size as f64);
                }
                Cell::Rejected(run) => failure = Some(point(run.cpu_time)),
                _ => {}
            }
            verdict = match cell {
                Cell::Answered(..) if table.has_solutions() => format!("right up to {place}"),
                Cell::Rejected(run) => format!("{} at {place}", run.verdict),
                Cell::Unbuilt(..) => "CE: does not compile".to_owned(),
                Cell::Failed(_) => format!("error at {place}"),
                _ => verdict,
            };
        }
        let legend =
            textwrap::wrap(name, WIDEST_NAME).into_iter().map(String::from).chain([verdict]);
        // Alone, the solvers keep their colours, whichever of them are drawn.
        let place = solvers().position(|solver| solver.name() == name && !table.has_solutions());
        let estimate = estimate(table, index, scan, limit).unwrap_or_default();
        Self {
            legend: legend.collect(),
            number: place.unwrap_or(index),
            points,
            timeout,
            failure,
            estimate,
        }
    }
}

/// The steps of larger inputs, at the speed of a solver's last run: up to the limit, or to the largest K.
fn estimate(table: &Table, index: usize, scan: Scan, limit: f64) -> Option<Vec<Point>> {
    let (solver, (last, cell)) = (table.columns[index].solver?, table.column(index).last()?);
    matches!(cell, Cell::Refused(_)).then_some(())?;
    let (input, time) =
        table.column(index).filter_map(|(input, cell)| Some((input, cell.time()?))).last()?;
    let (mut size, steps) = (scan.axis.of(input), solver.log10_steps(input.header())?);
    let mut points = vec![(size as f64, time.as_secs_f64())];
    while let Some(&(before, so_far)) = points.last().filter(|it| it.1 < limit)
        && (scan.axis == Axis::N || size < scan.axis.of(last))
    {
        size += 1 + size / 16;
        let Ok(recipe) = scan.at(size) else { break };
        let next = time.as_secs_f64() * 10_f64.powf(solver.log10_steps(recipe.header())? - steps);
        let share = (limit / so_far).log(next / so_far).min(1.0);
        points.push((before + share * (size as f64 - before), next.min(limit)));
    }
    Some(points)
}
