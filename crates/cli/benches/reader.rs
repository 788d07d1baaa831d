//! The reader on one thread, from memory, on each CPU path.

use std::{hint::black_box, time::Duration};

use boxes_core::{Cpu, Reader, Subtask};
use boxes_harness::generate::{Request, Shape};
use criterion::{Criterion, Throughput};

fn main() {
    let mut request = Request::new(Shape::Uniform, 1);
    (request.subtask, request.sections) = (Subtask::new(5), Some(Subtask::MAX_SECTIONS));
    let instance = request.resolve().and_then(|recipe| recipe.build());
    let clean = instance.expect("the request is valid").to_text();
    // The last digit of each position picks the separator after it.
    let (first_line, positions) = clean.split_once('\n').expect("an input has two lines");
    let mixed = positions.split(' ').fold(format!("{first_line}\n"), |text, position| {
        let last = position.bytes().last().unwrap_or(0);
        text + position + [" ", "  ", "\t", "\r\n"][usize::from(last % 4)]
    });

    let brief = Criterion::default().warm_up_time(Duration::from_millis(500));
    let mut criterion = brief.measurement_time(Duration::from_secs(2)).configure_from_args();
    for (name, text) in [("clean", clean), ("mixed separators", mixed)] {
        let mut group = criterion.benchmark_group(format!("reader/{name}"));
        group.throughput(Throughput::Bytes(text.len() as u64));
        for &cpu in Cpu::available() {
            group.bench_function(cpu.to_string(), |bencher| {
                bencher.iter(|| {
                    let reader = Reader::new(name, text.as_bytes(), cpu);
                    let read = reader.and_then(|reader| {
                        reader.for_each_batch(|batch| {
                            black_box(batch);
                            Ok(())
                        })
                    });
                    read.expect("the text is valid");
                });
            });
        }
    }
    criterion.final_summary();
}
