//! What a run that was skipped would take: its steps, at the speed of the solver's largest run.

use boxes_core::{Header, Subtask};

use super::{
    inputs::Input,
    results::{Row, Table},
};

/// An estimate above this many seconds, which is about three years, is given in steps.
const LONGEST_ESTIMATE: f64 = 1e8;

/// Words that follow "would take about", if the solver with this index counts its steps.
pub(super) fn of(table: &Table, index: usize, header: Header) -> Option<String> {
    let steps = table.columns[index].solver?.log10_steps(header)?;
    let seconds = log10_seconds_a_step(table, index).map(|step| 10_f64.powf(steps + step));
    Some(match seconds.filter(|&seconds| seconds < LONGEST_ESTIMATE) {
        Some(seconds) => format!("{} on this computer", rough_time(seconds)),
        None => format!("10^{steps:.0} steps"),
    })
}

/// The speed of a solver on the subtask with the most steps that it accepts. If the table lacks that
/// subtask, it is measured now.
fn log10_seconds_a_step(table: &Table, index: usize) -> Option<f64> {
    let solver = table.columns[index].solver?;
    let inputs = Subtask::ALL.into_iter().flat_map(Input::of_subtask);
    let accepted = inputs.filter(|input| input.refusal(solver).is_none());
    let steps = accepted.filter_map(|input| Some((solver.log10_steps(input.header())?, input)));
    let (steps, hardest) = steps.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let time = match table.column(index).find(|(input, _)| input.subtask() == hardest.subtask()) {
        Some((_, cell)) => cell.time(),
        None => {
            let instance = hardest.recipe()?.build();
            Row::measure(&[solver], hardest, instance).cells[0].1.time()
        }
    };
    Some(time?.as_secs_f64().log10() - steps)
}

/// To one figure, since an estimate is no more exact than that.
fn rough_time(seconds: f64) -> String {
    let units = [(86_400.0, "days"), (3_600.0, "hours"), (60.0, "minutes")];
    let (size, unit) =
        units.into_iter().find(|(size, _)| seconds >= 1.5 * size).unwrap_or((1.0, "s"));
    let step = 10_f64.powi((seconds / size).log10() as i32);
    format!("{} {unit}", (seconds / size / step).round() * step)
}
