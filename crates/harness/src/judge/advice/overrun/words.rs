//! What there is to say about an overrun.

use boxes_core::grouped;
use boxes_process::Limits;

use super::{Growth, Limit, growth::Point};

pub(super) const RECURSION: &str =
    "It fills its stack on an input this small, so a recursion does not end.";
pub(super) const BASE_CASE: &str =
    "Look for a base case that is missing, or that a step jumps over.";
pub(super) const ENDLESS: &str =
    "It does not end on this input, though inputs like it take no time: a loop never ends.";
pub(super) const FIND_THE_LOOP: &str =
    "Follow it by hand on this input, and find the loop whose condition stays true.";
pub(super) const HUNGRY: &str =
    "It runs out of memory on this input, though inputs like it take little.";
pub(super) const ALWAYS_HUNGRY: &str = "It runs out of memory even on an input this small.";
pub(super) const NO_STEPS: &str =
    "L reaches 10^9, so work with the teams' positions, and never section by section.";

pub(super) fn growth(limit: Limit, how: &str, needs: f64, limits: Limits) -> String {
    format!("On smaller inputs, its {limit} grows {how}. {}", shortfall(limit, needs, limits))
}

pub(super) fn remedy(limit: Limit, growth: Growth) -> &'static str {
    match (limit, growth) {
        (Limit::Time, Growth::Linear) => {
            "No method grows more slowly, so make each team cheaper: plain arrays, and fast input."
        }
        (Limit::Time, Growth::TeamsTimesCapacity) => {
            "A trip may as well go out full, so one choice for each team is enough, not K."
        }
        (Limit::Time, Growth::Quadratic) => {
            "Look for a loop, a copy or an erase over the teams, inside a loop over the teams."
        }
        (Limit::Time, Growth::Exponential) => {
            "Trips can serve consecutive teams, so keep the best time for the first i in a table."
        }
        (Limit::Memory, _) => "Two tables of N 64-bit numbers are enough.",
    }
}

pub(super) fn slow_input(share_read: Option<f64>, needs: f64, limits: Limits) -> String {
    let read = share_read.map(|share| {
        format!(": when it was stopped, it had read only {:.0}%", (100.0 * share).floor())
    });
    let shortfall = shortfall(Limit::Time, needs, limits);
    format!("It spends its time reading the input{}. {shortfall}", read.unwrap_or_default())
}

pub(super) fn always_slow(needs: Option<f64>, longer: Limits, limits: Limits) -> String {
    let more = match needs {
        Some(needs) => shortfall(Limit::Time, needs, limits),
        None => format!(
            "Given {}, it still does not end.",
            amount(Limit::Time, longer.time.as_secs_f64())
        ),
    };
    format!("It is too slow even on an input this small, and on others like it. {more}")
}

pub(super) fn no_law(limit: Limit, Point { teams, capacity, cost }: &Point) -> String {
    let (cost, teams, capacity) = (amount(limit, *cost), grouped(*teams), grouped(*capacity));
    format!(
        "Thinned to N = {teams} with K = {capacity}, that input takes {cost}. Smaller runs show no simple law."
    )
}

fn shortfall(limit: Limit, needs: f64, limits: Limits) -> String {
    let allowed = match limit {
        Limit::Time => format!("{} s", limits.time.as_secs_f64()),
        Limit::Memory => format!("{} MB", grouped(limits.memory_bytes.div_ceil(1 << 20))),
    };
    let needs = match needs / limit.allowed(limits) {
        ..1.05 => "a little more".to_owned(),
        _ if needs > 1e15 => "more than any computer has".to_owned(),
        _ => format!("about {}", amount(limit, needs)),
    };
    format!("That test would need {needs}, where {allowed} are allowed.")
}

/// To two figures, in the largest unit that there are two of.
fn amount(limit: Limit, value: f64) -> String {
    let units: &[(f64, &str)] = match limit {
        Limit::Time => &[
            (1e-3, "ms"),
            (1.0, "s"),
            (60.0, "minutes"),
            (3_600.0, "hours"),
            (86_400.0, "days"),
            (31_557_600.0, "years"),
        ],
        Limit::Memory => {
            &[(1_048_576.0, "MB"), (1_073_741_824.0, "GB"), (1_099_511_627_776.0, "TB")]
        }
    };
    let (size, unit) = units.iter().rfind(|(size, _)| value >= 2.0 * size).unwrap_or(&units[0]);
    let count = value / size;
    if count < 9.95 {
        return format!("{count:.1} {unit}");
    }
    let step = 10_f64.powi(count.log10() as i32 - 1).max(1.0);
    format!("{} {unit}", grouped(((count / step).round() * step) as u64))
}
