// A start for your own solution. Fill it in, then run: boxes judge examples/boxes.rs

/// The fewest seconds to serve `n` teams, `k` at a time, in a hall of `l` sections. `positions` is
/// sorted.
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64 {
    0
}
