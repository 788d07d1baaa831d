//! Subtask 1: K = 1.
//!
//! With one souvenir in hand, the courier must pass through section 0 between any two teams. So
//! each team costs a walk of its own, there and back, and no walk affects another.
//!
//! A team in section `p` is `p` steps away clockwise and `L − p` steps counter-clockwise. Both legs
//! take the shorter way, so the answer is the sum of `2 × min(p, L − p)`.

use boxes_core::{Cpu, Error, Header, Instance, Seconds, Solver, grouped};

/// Serves each team by the shorter way. It needs K = 1.
#[derive(Clone, Copy, Debug)]
pub struct OneByOne;

impl Solver for OneByOne {
    fn name(&self) -> &'static str {
        "one-by-one"
    }

    fn complexity(&self) -> &'static str {
        "O(N)"
    }

    fn right_only_if(&self) -> Option<&'static str> {
        Some("K = 1")
    }

    fn refusal(&self, header: Header) -> Option<String> {
        (header.useful_capacity() > 1)
            .then(|| format!("needs K = 1, and this input has K = {}", grouped(header.capacity())))
    }

    fn solve(&self, instance: &Instance<'_>, _cpu: Cpu) -> Result<Seconds, Error> {
        let sections = instance.header().sections();
        let distances = instance.positions().iter().map(|&p| p.min(sections - p));
        Ok(2 * distances.map(Seconds::from).sum::<Seconds>())
    }
}
