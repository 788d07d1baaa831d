// boxes judge missing-crate.rs --tests - < inputs/example.in
// The crate is not in the standard library.
use proconio::input;
fn main() {}
