// boxes judge rust-signature.rs --tests - < inputs/example.in
// It takes one argument.
pub fn delivery(n: i32) -> i64 { n.into() }
