// boxes judge rust-crash.rs --tests - < inputs/example.in
// It reads past the slice.
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64 {
    positions[n].into()
}
