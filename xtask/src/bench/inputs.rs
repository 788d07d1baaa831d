//! The inputs of the benchmark. They all have L = 10^9 and a fixed seed.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

use boxes_cli::console;
use boxes_core::{Error, Header, Instance, Subtask};
use boxes_harness::generate::{Request, Shape};
use rand::{RngExt, SeedableRng, seq::IndexedRandom};
use rand_chacha::ChaCha8Rng;

#[derive(Clone, Copy)]
pub(super) enum Text {
    Uniform,
    /// As many numbers of each width from 1 to 9 digits.
    EveryWidth,
    /// Uniform positions, with a space, two spaces, a tab or CRLF before each.
    MixedSeparators,
}

pub(super) fn uniform(teams: usize, capacity: usize) -> Result<Instance<'static>, Error> {
    let mut request = Request::new(Shape::Uniform, 1);
    (request.teams, request.capacity) = (Some(teams), Some(capacity));
    request.sections = Some(Subtask::MAX_SECTIONS);
    request.resolve()?.build()
}

pub(super) fn write(path: &Path, text: Text, teams: usize, capacity: usize) -> Result<(), Error> {
    let instance = match text {
        Text::EveryWidth => every_width(teams, capacity)?,
        _ => uniform(teams, capacity)?,
    };
    let written = File::create(path).and_then(|file| {
        match text {
            Text::MixedSeparators => {
                write_mixed(&instance, BufWriter::with_capacity(1 << 18, &file))?;
            }
            _ => instance.write_to(&file)?,
        }
        // Or the system would be writing it to disk while the runs are timed.
        file.sync_all()
    });
    console::written(path.display(), written)
}

fn every_width(teams: usize, capacity: usize) -> Result<Instance<'static>, Error> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let least = (0..9).map(|zeros| 10_u32.pow(zeros)).cycle().take(teams);
    let mut positions: Vec<u32> =
        least.map(|least| random.random_range(least..10 * least)).collect();
    positions.sort_unstable();
    Instance::new(Header::new(teams, capacity, Subtask::MAX_SECTIONS)?, positions)
}

fn write_mixed(instance: &Instance<'_>, mut out: impl Write) -> io::Result<()> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let separators = [" ", "  ", "\t", "\r\n"].choose_iter(&mut random).into_iter().flatten();
    writeln!(out, "{}", instance.header())?;
    for (separator, position) in separators.zip(instance.positions()) {
        write!(out, "{separator}{position}")?;
    }
    writeln!(out).and(out.flush())
}
