//! The values of flags, as people type them.

use std::{ffi::OsStr, num::NonZeroUsize};

use boxes_cli::solvers;
use boxes_core::{Solver, Subtask};
use boxes_harness::generate::Shape;
use clap::{
    Arg, Command,
    builder::{PossibleValue, PossibleValuesParser, TypedValueParser},
};

#[derive(Clone, Copy)]
pub(crate) enum SubtaskChoice {
    Auto,
    Exactly(Subtask),
}

/// What grows in a scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Axis {
    N,
    K,
}

/// One or more subtasks, such as `1,3` or `1-4`.
#[derive(Clone)]
pub(crate) struct Subtasks(Vec<Subtask>);

impl Subtasks {
    /// The subtasks that any of `lists` names, in order. No list means all six.
    pub(crate) fn union(lists: &[Self]) -> Vec<Subtask> {
        let is_named = |subtask: &Subtask| lists.iter().any(|list| list.0.contains(subtask));
        Subtask::ALL.into_iter().filter(|subtask| lists.is_empty() || is_named(subtask)).collect()
    }
}

pub(crate) fn subtasks(text: &str) -> Result<Subtasks, &'static str> {
    let range = |part: &str| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let range = first.trim().parse::<Subtask>().ok()?..=last.trim().parse().ok()?;
        (!range.is_empty()).then(|| Subtask::ALL.into_iter().filter(move |s| range.contains(s)))
    };
    let ranges: Option<Vec<_>> = text.split(',').map(range).collect();
    let ranges = ranges.ok_or("subtasks are numbered 1 to 6; name them like 3, 1,3 or 1-4")?;
    Ok(Subtasks(ranges.into_iter().flatten().collect()))
}

/// A size in bytes. A bare number is in MB, and every unit is a power of 1024.
pub(crate) fn memory(text: &str) -> Result<u64, &'static str> {
    let bytes =
        parse_size::Config::new().with_binary().with_default_factor(1 << 20).parse_size(text);
    let allowed = bytes.ok().filter(|bytes| (1 << 20..=1 << 40).contains(bytes));
    allowed.ok_or("expected a size from 1 MB to 1 TB, like 256, 256MB or 1G")
}

pub(crate) fn jobs(text: &str) -> Result<NonZeroUsize, &'static str> {
    text.parse().ok().filter(|jobs: &NonZeroUsize| jobs.get() <= 1_024).ok_or("expected 1 to 1024")
}

pub(crate) fn solver() -> impl TypedValueParser<Value = &'static dyn Solver> {
    OneOf(solvers().map(|solver| (PossibleValue::new(solver.name()), solver)).collect())
}

pub(crate) fn shape() -> impl TypedValueParser<Value = Shape> {
    let named = |&shape: &Shape| (PossibleValue::new(shape.name()).help(shape.about()), shape);
    OneOf(Shape::ALL.iter().map(named).collect())
}

pub(crate) fn subtask_choice() -> impl TypedValueParser<Value = SubtaskChoice> {
    let names = ["1", "2", "3", "4", "5", "6", "auto"].map(PossibleValue::new);
    let choices = Subtask::ALL.map(SubtaskChoice::Exactly).into_iter().chain([SubtaskChoice::Auto]);
    OneOf(names.into_iter().zip(choices).collect())
}

/// Named values, which clap lists, completes and suggests. `DP_LINEAR` is `dp-linear`.
#[derive(Clone)]
struct OneOf<T>(Vec<(PossibleValue, T)>);

impl<T: Copy + Send + Sync + 'static> TypedValueParser for OneOf<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        given: &OsStr,
    ) -> Result<T, clap::Error> {
        let plain = given.to_string_lossy().to_lowercase().replace('_', "-");
        match self.0.iter().find(|(name, _)| name.get_name() == plain) {
            Some(&(_, value)) => Ok(value),
            None => {
                let names = PossibleValuesParser::new(self.0.iter().map(|(name, _)| name.clone()));
                Err(names.parse_ref(command, arg, given).expect_err("no name matches"))
            }
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(|(name, _)| name.clone())))
    }
}
