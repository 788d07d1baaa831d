//! The inputs of the benchmark. They all have a fixed seed, and all but one L = 10^9.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::Path,
};

use boxes_cli::console;
use boxes_core::{Error, Header, Instance, Subtask};
use boxes_harness::generate::{Request, Shape};
use rand::{
    RngExt, SeedableRng,
    rngs::ChaCha8Rng,
    seq::{IndexedRandom, SliceRandom},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Text {
    Uniform,
    /// As many numbers of each width from 1 to 9 digits.
    EveryWidth,
    /// Uniform positions, with a space, two spaces, a tab or CRLF before each.
    MixedSeparators,
    /// Uniform positions in a hall of 10 sections.
    TinyHall,
    /// Uniform positions, one to a line, with CRLF.
    Lines,
    /// Uniform positions in the form `0 N K L`.
    Compressed,
    /// Uniform positions in random order.
    Shuffled,
}

pub(super) fn uniform(teams: usize, capacity: usize) -> Result<Instance<'static>, Error> {
    in_hall(teams, capacity, Subtask::MAX_SECTIONS)
}

fn in_hall(teams: usize, capacity: usize, sections: u32) -> Result<Instance<'static>, Error> {
    let mut request = Request::new(Shape::Uniform, 1);
    (request.teams, request.capacity) = (Some(teams), Some(capacity));
    request.sections = Some(sections);
    request.resolve()?.build()
}

/// The input behind a text.
pub(super) fn instance(
    text: Text,
    teams: usize,
    capacity: usize,
) -> Result<Instance<'static>, Error> {
    match text {
        Text::EveryWidth => every_width(teams, capacity),
        Text::TinyHall => in_hall(teams, capacity, 10),
        _ => uniform(teams, capacity),
    }
}

pub(super) fn write(path: &Path, text: Text, instance: &Instance<'_>) -> Result<(), Error> {
    let written = File::create(path).and_then(|file| {
        write_text(text, instance, BufWriter::with_capacity(1 << 18, &file))?;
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

fn write_text(text: Text, instance: &Instance<'_>, mut out: impl Write) -> io::Result<()> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut numbers = instance.positions().to_vec();
    let mut separators: &[&str] = &[" "];
    match text {
        Text::Uniform | Text::EveryWidth | Text::TinyHall => {
            return instance.write_to(&mut out).and(out.flush());
        }
        Text::MixedSeparators => separators = &[" ", "  ", "\t", "\r\n"],
        Text::Lines => separators = &["\r\n"],
        Text::Shuffled => numbers.shuffle(&mut random),
        Text::Compressed => {
            numbers[1..].iter_mut().zip(instance.positions()).for_each(|(p, before)| *p -= before);
            write!(out, "0 ")?;
        }
    }
    writeln!(out, "{}", instance.header())?;
    for (separator, number) in
        separators.choose_iter(&mut random).into_iter().flatten().zip(numbers)
    {
        write!(out, "{separator}{number}")?;
    }
    writeln!(out).and(out.flush())
}
