// boxes judge rust-type.rs --tests - < inputs/example.in
// It returns a `usize`. The judge should add nothing.
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64 {
    n
}
