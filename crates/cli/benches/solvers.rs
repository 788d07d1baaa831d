//! Each solver on positions in memory, and `delivery` against a plain sum of the same slice.

use std::{hint::black_box, time::Duration};

use boxes_core::{Cpu, Instance, Subtask};
use boxes_harness::generate::{Request, Shape};
use criterion::Criterion;

const TEAMS: usize = 10_000_000;

fn uniform(teams: usize, capacity: usize) -> Instance<'static> {
    let mut request = Request::new(Shape::Uniform, 1);
    (request.teams, request.capacity) = (Some(teams), Some(capacity));
    request.sections = Some(Subtask::MAX_SECTIONS);
    request.resolve().and_then(|recipe| recipe.build()).expect("the request is valid")
}

/// Every solver that accepts it, on the hardest size of each subtask.
fn subtasks(criterion: &mut Criterion) {
    for subtask in Subtask::ALL {
        let teams = subtask.max_teams();
        let instance = uniform(teams, *subtask.capacities(teams).end());
        let mut group = criterion.benchmark_group(format!("subtask{subtask}"));
        for solver in boxes_cli::solvers().filter(|solver| solver.accepts(instance.header())) {
            group.bench_function(solver.name(), |bencher| {
                bencher.iter(|| solver.solve(black_box(&instance), Cpu::detect()));
            });
        }
    }
}

fn delivery(criterion: &mut Criterion) {
    let instance = uniform(TEAMS, 1);
    let positions = instance.positions();
    let mut group = criterion.benchmark_group("delivery");
    group.bench_function("plain sum", |bencher| {
        bencher.iter(|| {
            Cpu::detect().vectorize(
                #[inline(always)]
                move || black_box(positions).iter().copied().fold(0, u32::wrapping_add),
            )
        });
    });
    for k in [1, 7, 3_000, TEAMS / 2, TEAMS] {
        group.bench_function(format!("K = {k}"), |bencher| {
            bencher.iter(|| {
                boxes_dp_linear::delivery(TEAMS, k, Subtask::MAX_SECTIONS, black_box(positions))
            });
        });
    }
}

fn main() {
    let brief = Criterion::default().sample_size(20).warm_up_time(Duration::from_millis(500));
    let mut criterion = brief.measurement_time(Duration::from_secs(2)).configure_from_args();
    subtasks(&mut criterion);
    delivery(&mut criterion);
    criterion.final_summary();
}
