//! The interface of a solver.

use crate::{Cpu, Error, ErrorKind, Header, Instance, Plan, Reader, Seconds, Section};

/// A way to find the fewest seconds.
///
/// Callers ask [`refusal`](Self::refusal) first, and hand a solver only inputs that it accepts.
/// A solver does not check again, print or panic.
pub trait Solver: Sync {
    /// The name that `--algo` takes.
    fn name(&self) -> &'static str;

    /// Its running time, such as "O(NK)".
    fn complexity(&self) -> &'static str;

    /// A few words on its method, for `--help`.
    fn summary(&self) -> &'static str {
        ""
    }

    /// If its method is right only for some inputs, the condition, such as "K = 1".
    fn right_only_if(&self) -> Option<&'static str> {
        None
    }

    /// If it refuses some inputs because it is too slow, the steps that an input would take. The
    /// count can be too large for any number type, so this is its logarithm to base 10.
    fn log10_steps(&self, _header: Header) -> Option<f64> {
        None
    }

    /// Why an input is outside its range, as words that follow its name; `None` if it is inside.
    fn refusal(&self, _header: Header) -> Option<String> {
        None
    }

    /// Solves an input that is in memory.
    ///
    /// # Errors
    ///
    /// If memory runs out.
    fn solve(&self, instance: &Instance<'_>, cpu: Cpu) -> Result<Seconds, Error>;

    /// Whether it has a [`solve_stream`](Self::solve_stream) of its own, which a cross-check
    /// must then run as well.
    fn streams(&self) -> bool {
        false
    }

    /// Solves an input whose positions are still to be read. By default it collects them.
    ///
    /// # Errors
    ///
    /// If the positions are invalid, or memory runs out.
    fn solve_stream(&self, reader: Reader<'_>) -> Result<Seconds, Error> {
        let cpu = reader.cpu();
        self.solve(&reader.collect()?, cpu)
    }

    /// The trips of an optimal plan, if this solver can recover them.
    fn plan<'a>(&self, _instance: &'a Instance<'_>) -> Option<Plan<'a>> {
        None
    }

    /// Whether an input is inside its range.
    fn accepts(&self, header: Header) -> bool {
        self.refusal(header).is_none()
    }

    /// Turns a [`refusal`](Self::refusal) into an error.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Refused`] if the input is outside its range.
    fn admit(&self, header: Header) -> Result<(), Error> {
        match self.refusal(header) {
            Some(why) => Err(Error::new(ErrorKind::Refused, format!("{} {why}", self.name()))),
            None => Ok(()),
        }
    }

    /// The statement's function: checks the arguments, then solves.
    ///
    /// # Errors
    ///
    /// If the arguments are no valid [`Instance`], the solver refuses them, or memory runs out.
    fn delivery(
        &self,
        n: usize,
        k: usize,
        l: u32,
        positions: &[Section],
    ) -> Result<Seconds, Error> {
        let header = Header::new(n, k, l)?;
        self.admit(header)?;
        self.solve(&Instance::new(header, positions)?, Cpu::detect())
    }
}
