//! The table of a scan as an SVG plot, on logarithmic axes.

use std::{error, time::Duration};

use boxes_cli::{console, solvers};
use boxes_core::{Subtask, grouped};
use boxes_judge::Verdict;
use boxes_process::Limits;
use itertools::Itertools;
use plotters::{
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};
use unicode_width::UnicodeWidthStr;

use super::{
    inputs::Scan,
    results::{Cell, Table},
};
use crate::{names::short_names, values::Axis};

/// Colours that stay apart for colour-blind readers. Each line is named at its end as well.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0x88, 0x22, 0x55),
    RGBColor(0x99, 0x88, 0x00),
    RGBColor(0x22, 0x22, 0x22),
    RGBColor(0xD5, 0x5E, 0x00),
    RGBColor(0x00, 0x88, 0x66),
    RGBColor(0x00, 0x62, 0xB2),
];
const GREY: RGBColor = RGBColor(0x66, 0x66, 0x66);
const LIMIT_COLOUR: RGBColor = RGBColor(0xC0, 0x10, 0x10);
/// A longer name loses its middle.
const WIDEST_NAME: usize = 24;
/// The room that one letter of a name takes, in pixels.
const LETTER: (i32, i32) = (10, 19);

/// A size, and a time in seconds.
type Point = (f64, f64);

/// What is drawn for one column.
struct Line {
    name: String,
    colour: RGBColor,
    /// If it broke a limit, the last of them is where it did.
    points: Vec<Point>,
    broke_a_limit: bool,
    /// How it would go on, if the solver had not refused. It starts at the last of the `points`.
    estimate: Vec<Point>,
}

pub(super) fn draw(table: &Table, scan: Scan) -> Result<String, Box<dyn error::Error>> {
    let (limit, marks) = (Limits::default().time.as_secs_f64(), subtask_marks(scan.axis));
    let lines = lines(table, scan, limit);
    let points = || lines.iter().flat_map(|line| line.points.iter().chain(&line.estimate));
    let widest =
        points().map(|point| point.0).chain(marks.iter().map(|mark| mark.0)).fold(1.0, f64::max);
    let (quickest, slowest) =
        points().fold((1e-3, limit), |(low, high), it| (it.1.min(low), it.1.max(high)));
    // The names of the lines that reach the limit, and of the subtasks, stand above it.
    let crosses = lines.iter().filter(|line| line.broke_a_limit).count();
    let top = slowest * (slowest / quickest).powf(0.2 + 0.05 * crosses as f64);
    let (letter, description) = match scan.axis {
        Axis::N => ("N", "N, the number of teams"),
        Axis::K => ("K", "K, the souvenirs on one trip"),
    };
    let what = if table.has_solutions() { "CPU time of a whole run" } else { "Time to solve" };
    let room = |name: &str| LETTER.0 * name.width() as i32;
    let margin = lines.iter().map(|line| room(&line.name)).fold(40, i32::max);

    let mut picture = String::new();
    let area =
        SVGBackend::with_string(&mut picture, (860 + margin as u32, 580)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(format!("{what} as {letter} grows, with {scan}"), ("sans-serif", 22))
        .margin(16)
        .margin_right(margin)
        .margin_bottom(32)
        .x_label_area_size(48)
        .y_label_area_size(72)
        .build_cartesian_2d((1.0..widest * 1.3).log_scale(), (quickest / 2.0..top).log_scale())?;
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
    let write = |text: &str, colour: RGBColor, side: HPos, place: (i32, i32)| {
        let font = ("sans-serif", 18).into_font().color(&colour);
        area.draw_text(text, &font.pos(Pos::new(side, VPos::Center)), place)
    };

    for (size, name) in &marks {
        chart.draw_series(LineSeries::new([(*size, quickest / 2.0), (*size, top)], GREY))?;
        let (x, y) = chart.backend_coord(&(*size, top));
        write(name, GREY, HPos::Right, (x - 5, y + 12))?;
    }
    let across = [(1.0, limit), (widest * 1.3, limit)];
    chart.draw_series(LineSeries::new(across, LIMIT_COLOUR.stroke_width(2)))?;
    let (left, limit_y) = chart.backend_coord(&across[0]);
    write(&format!("limit: {limit} s"), LIMIT_COLOUR, HPos::Left, (left + 6, limit_y + 14))?;

    let mut names = Vec::new();
    for Line { name, colour, points, broke_a_limit, estimate } in &lines {
        let (style, cross) = (colour.filled().stroke_width(2), colour.stroke_width(3));
        chart.draw_series(LineSeries::new(points.clone(), style).point_size(3))?;
        chart.draw_series(DashedLineSeries::new(estimate.clone(), 6, 5, style))?;
        chart.draw_series(
            points.last().filter(|_| *broke_a_limit).map(|&at| Cross::new(at, 7, cross)),
        )?;
        names.extend(
            estimate.last().or(points.last()).map(|end| (chart.backend_coord(end), name, colour)),
        );
    }
    // A name moves away from the limit's line, past any name that it would touch.
    let mut placed: Vec<(i32, i32, i32)> = Vec::new();
    for ((x, y), name, colour) in names.into_iter().sorted_by_key(|&((_, y), ..)| y) {
        let step = if y < limit_y + LETTER.1 / 2 { -LETTER.1 } else { LETTER.1 };
        let (start, end, mut y) =
            (x + 10, x + 10 + room(name), if step < 0 { y + step } else { y });
        while placed.iter().any(|it| it.0 < end && start < it.1 && (it.2 - y).abs() < LETTER.1) {
            y += step.signum();
        }
        placed.push((start, end, y));
        if step < 0 {
            area.draw(&Rectangle::new([(start, y - 10), (end - 20, y + 9)], WHITE.filled()))?;
        }
        write(name, *colour, HPos::Left, (start, y))?;
    }
    let key = [
        (crosses > 0, "A cross is a run that broke a limit."),
        (lines.iter().any(|line| !line.estimate.is_empty()), "A dashed line is an estimate."),
        (true, "Each grid line is ten times the one before."),
    ];
    write(&key.iter().filter(|it| it.0).map(|it| it.1).join(" "), GREY, HPos::Left, (left, 564))?;
    area.present()?;
    drop((chart, area));
    Ok(picture)
}

/// The subtasks' largest N, or subtask 5's largest K, each with its label.
fn subtask_marks(axis: Axis) -> Vec<(f64, String)> {
    if axis == Axis::K {
        let most = *Subtask::ALL[4].capacities(1).end();
        return vec![(most as f64, format!("subtask 5: K ≤ {}", grouped(most)))];
    }
    let groups = Subtask::ALL.into_iter().into_group_map_by(|subtask| subtask.max_teams());
    let label = |subtasks: Vec<Subtask>| boxes_cli::explain::subtask_list(subtasks);
    groups.into_iter().sorted().map(|(teams, subtasks)| (teams as f64, label(subtasks))).collect()
}

fn lines(table: &Table, scan: Scan, limit: f64) -> Vec<Line> {
    let names = table.columns.iter().map(|column| console::printable(&column.name)).collect();
    let line = |(index, mut name): (usize, String)| {
        let point = |(input, cell): (_, &Cell)| {
            let time = match cell {
                Cell::Rejected(trial) if trial.verdict == Verdict::TimeLimit => limit,
                Cell::Rejected(trial) if cell.broke_a_limit() => trial.cpu_time.as_secs_f64(),
                _ => cell.time()?.as_secs_f64(),
            };
            Some((scan.axis.of(input) as f64, time.max(1e-9)))
        };
        let points = table.column(index).filter_map(point).collect_vec();
        let verdict = table.column(index).find_map(|(_, cell)| cell.verdict());
        name.extend(verdict.map(|verdict| format!(" ({verdict})")));
        // Alone, the solvers keep their colours, whichever of them are drawn.
        let place = solvers().position(|solver| solver.name() == name && !table.has_solutions());
        Line {
            colour: COLOURS[place.unwrap_or(5 * index + 5) % COLOURS.len()],
            broke_a_limit: table.column(index).any(|(_, cell)| cell.broke_a_limit()),
            estimate: estimate(table, index, scan, limit).unwrap_or_default(),
            name,
            points,
        }
    };
    short_names(names, WIDEST_NAME).into_iter().enumerate().map(line).collect()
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
