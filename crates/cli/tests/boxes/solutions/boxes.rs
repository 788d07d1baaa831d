//! Right, in the contest's form.

pub fn delivery(n: usize, k: usize, l: u32, positions: &[u32]) -> u64 {
    let trip = |distance: u32| u64::from(l.min(2 * distance));
    let (mut prefix, mut suffix) = (vec![0; n + 1], vec![0; n + 1]);
    for i in 1..=n {
        prefix[i] = prefix[i.saturating_sub(k)] + trip(positions[i - 1]);
        suffix[n - i] = suffix[n.min(n - i + k)] + trip(l - positions[n - i]);
    }
    (0..=n).map(|i| prefix[i] + suffix[i]).min().unwrap()
}
