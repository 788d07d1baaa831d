//! The log-log plot of each solver's time against N.

use std::{error, path::Path};

use boxes_cli::{console, solvers};
use boxes_core::{Error, ErrorKind, Header, Solver, Subtask, grouped};
use plotters::prelude::*;

use super::inputs;
use crate::save;

const TEAMS: [usize; 13] =
    [2, 4, 6, 8, 10, 13, 16, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
/// Colours that stay apart for colour-blind readers. Each line is named at its end as well.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0x88, 0x22, 0x55),
    RGBColor(0x99, 0x88, 0x00),
    RGBColor(0x22, 0x22, 0x22),
    RGBColor(0xD5, 0x5E, 0x00),
    RGBColor(0x00, 0x88, 0x66),
    RGBColor(0x00, 0x62, 0xB2),
];

/// K as a function of N.
type Capacity = fn(usize) -> usize;
/// A solver's name, and its seconds at each N.
type Series = (String, Vec<(f64, f64)>);

pub(super) fn draw(path: &Path) -> Result<(), Error> {
    let series = solvers().map(measure).collect::<Result<Vec<_>, _>>()?;
    let picture = render(&series)
        .map_err(|error| Error::new(ErrorKind::Io, format!("cannot draw the plot: {error}")))?;
    save(path, picture)
}

fn measure(solver: &dyn Solver) -> Result<Series, Error> {
    let mut points = Vec::new();
    // K is N/2 up to subtask 5's limit, for every solver that takes such a K.
    let general = |teams: usize| (teams / 2).min(3_000);
    let choices: [(&str, Capacity); 3] =
        [("", general), (", K = 1", |_| 1), (", K = N", |teams| teams)];
    let takes = |teams: usize, capacity: Capacity| {
        Header::new(teams, capacity(teams), Subtask::MAX_SECTIONS).is_ok_and(|h| solver.accepts(h))
    };
    let (remark, capacity) = choices.into_iter().find(|&(_, k)| takes(8, k)).unwrap_or(choices[0]);
    for teams in TEAMS {
        if takes(teams, capacity) {
            let instance = inputs::uniform(teams, capacity(teams))?;
            let times = (0..3).map(|_| boxes_harness::timed_answer(solver, &instance));
            let times = times.map(|timed| timed.map(|(_, time)| time.as_secs_f64()));
            let least = times.collect::<Result<Vec<_>, _>>()?.into_iter().fold(f64::MAX, f64::min);
            points.push((teams as f64, least));
        }
    }
    Ok((format!("{}{remark}", solver.name()), points))
}

fn render(series: &[Series]) -> Result<String, Box<dyn error::Error>> {
    let mut picture = String::new();
    let area = SVGBackend::with_string(&mut picture, (860, 520)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption("Time to solve positions in memory, with K = min(N/2, 3,000)", ("sans-serif", 20))
        .margin(16)
        .margin_right(150)
        .x_label_area_size(48)
        .y_label_area_size(72)
        .build_cartesian_2d((1.0..1e7).log_scale(), (1e-9..3.0).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 15))
        .x_desc("N, the number of teams")
        .x_label_formatter(&|teams: &f64| grouped(teams.round() as u64))
        .y_labels(11)
        .y_label_formatter(&|&time| console::elapsed(std::time::Duration::from_secs_f64(time)))
        .draw()?;

    let mut names = Vec::new();
    for ((name, points), colour) in series.iter().zip(COLOURS.iter().cycle()) {
        let line = LineSeries::new(points.iter().copied(), colour.filled().stroke_width(2));
        chart.draw_series(line.point_size(3))?;
        names.extend(points.last().map(|end| (chart.backend_coord(end), name, colour)));
    }
    // From the top down, each name moves below the one before it if the two would touch.
    names.sort_by_key(|&(place, ..)| place);
    let mut previous = (0, 0);
    for ((x, y), name, colour) in names {
        previous = (x, if x == previous.0 { y.max(previous.1 + 17) } else { y });
        area.draw_text(
            name,
            &("sans-serif", 16).into_font().color(colour),
            (x + 8, previous.1 - 6),
        )?;
    }
    area.present()?;
    drop((chart, area));
    Ok(picture)
}
