//! What every solver of IOI 2015 "Boxes with Souvenirs" shares.
//!
//! A round hall has L sections, and N teams sit in it. A courier starts in section 0, carries at
//! most K souvenirs at once, and takes a second to step to a neighbouring section. The task asks
//! for the fewest seconds in which every team gets a souvenir and the courier is back in section 0.
//!
//! - [`Instance`] is a valid input, and [`Header`] its first line.
//! - [`Reader`] turns text into either; [`validate`] is the problem setter's strict check.
//! - [`Solver`] is what the solver crates implement.
//! - [`replay`] walks a plan of [`Trip`]s by the statement's rules.
//!
//! ```
//! use boxes_core::{Cpu, Reader, Subtask};
//!
//! let instance = Reader::new("example", "3 2 8\n1 2 5\n".as_bytes(), Cpu::detect())?.collect()?;
//! assert_eq!(instance.positions(), [1, 2, 5]);
//! assert_eq!(Subtask::fitting(instance.header()).next(), Subtask::new(3));
//! # Ok::<(), boxes_core::Error>(())
//! ```

mod cpu;
mod error;
mod header;
mod instance;
mod kernels;
mod memory;
mod plan;
mod read;
mod second_core;
mod solver;
mod sort;
mod subtask;
mod words;
mod write;

pub use cpu::Cpu;
pub use error::{Error, ErrorKind, Place};
pub use header::Header;
pub use instance::Instance;
pub use memory::zeroed_table;
pub use plan::{Direction, Plan, PlanError, Trip, replay};
pub use read::{Input, Reader, validate};
pub use solver::Solver;
pub use sort::sort_positions;
pub use subtask::Subtask;
pub use words::{counted, grouped, is_space, listed, path_name, printable};

/// A section of the hall, numbered clockwise from 0. A team's position is its section.
pub type Section = u32;

/// The courier's time. An answer can reach N × L, which needs 64 bits.
pub type Seconds = u64;
