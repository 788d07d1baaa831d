//! What there is to say about an overrun.

use boxes_core::grouped;
use boxes_process::Limits;

use super::{Limit, growth::Point};

pub(super) const RECURSION: &str = "It overflows its stack on this small input.";
pub(super) const ENDLESS: &str =
    "It does not end on this input, but it ends at once on a similar one.";
pub(super) const FIND_THE_LOOP: &str =
    "Follow it by hand on this input, to see where it stops making progress.";
pub(super) const HUNGRY: &str = "It runs out of memory on this input, but not on a similar one.";
pub(super) const ALWAYS_HUNGRY: &str = "It runs out of memory even on this small input.";
pub(super) const LET_US_READ: &str =
    "Our grader reads quickly. To use it, submit only the function delivery.";

pub(super) fn growth(limit: Limit, how: &str, needs: f64, limits: Limits) -> String {
    format!("On smaller inputs, its {limit} grows {how}.\n{}", shortfall(limit, needs, limits))
}

pub(super) fn slow_input(share_read: Option<f64>, needs: f64, limits: Limits) -> String {
    let read = share_read.map(|share| {
        format!(" When it was stopped, it had read only {:.0}%.", (100.0 * share).floor())
    });
    let shortfall = shortfall(Limit::Time, needs, limits);
    format!("It spends its time reading the input.{}\n{shortfall}", read.unwrap_or_default())
}

/// `needs` is the time that it took under the `longer` limits, if it ended.
pub(super) fn always_slow(needs: Option<f64>, longer: Limits, limits: Limits) -> String {
    let Some(needs) = needs else {
        let time = amount(Limit::Time, longer.time.as_secs_f64());
        return format!(
            "The judge gave it {time} for this small input, and it still did not end.\n\
             It may have a loop that never ends."
        );
    };
    format!("It is too slow even on this small input.\n{}", shortfall(Limit::Time, needs, limits))
}

pub(super) fn no_law(limit: Limit, Point { teams, capacity, cost }: &Point) -> String {
    let (cost, teams, capacity) = (amount(limit, *cost), grouped(*teams), grouped(*capacity));
    format!(
        "With only N = {teams} and K = {capacity}, that input takes {cost}.\n\
         The judge could not tell how its {limit} grows."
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
    format!("The limit is {allowed}, and that test would need {needs}.")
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
