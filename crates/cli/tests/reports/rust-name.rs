// boxes judge rust-name.rs --tests - < inputs/example.in
// `cmp` is not imported. The judge should add nothing.
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64 {
    cmp::min(n, k) as u64
}
