// boxes judge rust-syntax.rs --tests - < inputs/example.in
// A semicolon is missing. The judge should add nothing.
pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64 {
    let sum = 10
    sum
}
