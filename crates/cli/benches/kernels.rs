//! Each loop that goes through `Cpu::vectorize`, on every CPU path. One that is no faster with
//! AVX2 than its portable twin has not been vectorised. The `reader` benchmark does the same for the scanners.

// The kernels are private to their crates, so their files are compiled in here.
#[path = "../../dp-linear/src/kernels.rs"]
mod columns;
#[path = "../../core/src/kernels.rs"]
mod order;

use std::{hint::black_box, time::Duration};

use boxes_core::{Cpu, Header, Instance, Solver};
use columns::Side;
use criterion::Criterion;

/// The positions and the sums both stay in the first-level cache.
const TEAMS: usize = 3_000;
const SECTIONS: u32 = 1_000_000_000;

fn on_every_path<R>(criterion: &mut Criterion, name: &str, mut kernel: impl FnMut(Cpu) -> R) {
    let mut group = criterion.benchmark_group(name);
    for &cpu in Cpu::available() {
        group.bench_function(cpu.to_string(), |bencher| bencher.iter(|| kernel(black_box(cpu))));
    }
}

fn main() {
    let brief = Criterion::default().warm_up_time(Duration::from_millis(200));
    let criterion = &mut brief.measurement_time(Duration::from_secs(1)).configure_from_args();
    let positions: Vec<u32> = (0..SECTIONS).step_by(300_000).take(TEAMS).collect();
    let mut sums = vec![0; TEAMS];
    let teams = || black_box(&positions[..]);

    on_every_path(criterion, "is_sorted", |cpu| order::is_sorted(teams(), cpu));
    for (name, side) in [("near", Side::Near), ("far", Side::Far { sections: SECTIONS })] {
        on_every_path(criterion, &format!("add, {name}"), |cpu| {
            black_box(side).add(&mut sums, teams(), cpu);
        });
        on_every_path(criterion, &format!("add_and_compare, {name}"), |cpu| {
            black_box(side).add_and_compare(&mut sums, teams(), cpu)
        });
    }
    on_every_path(criterion, "compare", |cpu| columns::compare(teams(), cpu));
    on_every_path(criterion, "lowest_offset", |cpu| columns::lowest_offset(teams(), 7, cpu));
    let instance = Header::new(TEAMS, TEAMS, SECTIONS).and_then(|h| Instance::new(h, teams()));
    let instance = instance.expect("the positions are sorted");
    on_every_path(criterion, "dp-nk", |cpu| boxes_dp_nk::DpNk.solve(&instance, cpu));
    criterion.final_summary();
}
