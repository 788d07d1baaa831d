// Included at the end of a solution in the contest's form. The judge writes only valid inputs, so
// this reads without checking. Every path is absolute, as the solution may use any name.
fn main() {
    use ::std::io::BufRead as _;

    let solve: fn(usize, usize, u32, &[u32]) -> u64 = delivery;
    let mut input = ::std::io::BufReader::with_capacity(1 << 16, ::std::io::stdin().lock());
    let (mut numbers, mut number) = (::std::vec::Vec::new(), 0_u32);
    while let ::std::result::Result::Ok(chunk @ [_, ..]) = input.fill_buf() {
        for &byte in chunk {
            if byte < b'0' {
                numbers.push(::std::mem::take(&mut number));
            } else {
                number = 10 * number + (byte - b'0') as u32;
            }
        }
        let used = chunk.len();
        input.consume(used);
    }
    ::std::println!("{}", solve(numbers[0] as usize, numbers[1] as usize, numbers[2], &numbers[3..]));
}
