//! `boxes plan`: the trips behind the answer.

mod svg;

use boxes_cli::{console::Status, explain};
use boxes_core::{Error, Seconds, Trip};
use serde::{Serialize, Serializer};

use crate::{args::PlanArgs, output};

pub(crate) fn run(args: &PlanArgs) -> Result<Status, Error> {
    let input = args.input.as_deref();
    output::spare_input(input, args.svg.as_deref())?;
    output::spare_input(input, None)?;
    let instance = args.reading.read(input)?;
    // The picture comes first, so that `| head` cannot cut it off.
    if let Some(path) = &args.svg {
        output::write_picture(path, &svg::draw(&instance).to_string())?;
        if output::is_stdout(path) {
            return Ok(Status::Done);
        }
    }
    if args.reading.json {
        let header = instance.header();
        let (n, k, l) = (header.teams(), header.capacity(), header.sections());
        let trips = boxes_cli::plan(&instance);
        let seconds = trips.clone().map(|trip| trip.seconds).sum();
        output::write_json(None, &PlanJson { n, k, l, seconds, trips })?;
    } else {
        output::write(None, |out| explain::write_plan(&instance, out))?;
    }
    Ok(Status::Done)
}

#[derive(Serialize)]
struct PlanJson<Trips: Iterator<Item = Trip> + Clone> {
    n: usize,
    k: usize,
    l: u32,
    seconds: Seconds,
    #[serde(serialize_with = "trip_by_trip")]
    trips: Trips,
}

#[derive(Serialize)]
struct TripJson {
    direction: &'static str,
    first: usize,
    count: usize,
    seconds: Seconds,
}

/// Ten million trips would not fit in memory as JSON values, so each is written as it is made.
fn trip_by_trip<S: Serializer>(
    trips: &(impl Iterator<Item = Trip> + Clone),
    out: S,
) -> Result<S::Ok, S::Error> {
    out.collect_seq(trips.clone().map(|trip| TripJson {
        direction: trip.direction.name(),
        first: trip.first,
        count: trip.count,
        seconds: trip.seconds,
    }))
}
