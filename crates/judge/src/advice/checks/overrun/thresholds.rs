//! The numbers by which measurements of growth are planned and read.

use std::ops::Range;

// Sizes.

/// Below this many teams, only an exponential method takes a time that can be measured.
pub(super) const EXPONENTIAL_TEAMS: usize = 64;
/// Where the climb starts for a method that may be exponential.
pub(super) const FEWEST_TEAMS: usize = 4;
/// The climb starts at a size that the solution has passed, divided by this.
pub(super) const HEAD_START: usize = 8;
/// N and K are each divided by this, to find the power of each.
pub(super) const CUT: usize = 4;
/// K stays this many times below N, so that it is still well below once N has been cut.
pub(super) const TEAMS_PER_CAPACITY: usize = CUT * CUT;
/// With few teams, a step adds one, and one more for this many: while the cost is noise, and after.
pub(super) const TEAMS_PER_QUICK_STEP: usize = 10;
pub(super) const TEAMS_PER_SLOW_STEP: usize = 24;
/// With many, N is doubled; or doubled twice, if even N^2 would then stay below what is enough.
pub(super) const FAR_BELOW: f64 = 16.0;

// Budgets.

/// The time limits that all measurements together may take.
pub(super) const TIME_LIMITS: u32 = 2;
/// The most times that each size is measured, if the budget lasts.
pub(super) const ROUNDS: usize = 5;
/// Costs below these are noise; and so are those below this share of the solution's start.
pub(super) const NOISE_SECONDS: f64 = 0.004;
pub(super) const NOISE_BYTES: f64 = (4 << 20) as f64;
pub(super) const NOISE_OF_THE_START: f64 = 0.5;
/// N stops rising at a cost this high, if that is also this many times the noise.
pub(super) const PLENTY_OF_SECONDS: f64 = 0.4;
pub(super) const PLENTY_OF_BYTES: f64 = (64 << 20) as f64;
pub(super) const CLEAR_OF_NOISE: f64 = 10.0;
/// It ends anyway at the limit divided by this, as the next step might break that.
pub(super) const ROOM_FOR_A_STEP: f64 = 3.0;

// Laws. The gaps between the powers are where no law is named.

pub(super) const NO_POWER: Range<f64> = f64::NEG_INFINITY..0.38;
pub(super) const FIRST_POWER: Range<f64> = 0.62..1.38;
pub(super) const SECOND_POWER: Range<f64> = 1.62..2.5;
/// Work that does not depend on K blurs its power, so this is wider.
pub(super) const FIRST_POWER_OF_K: Range<f64> = 0.55..1.45;
/// A last step of the climb with a lower power than this speaks against N^2.
pub(super) const MIN_QUADRATIC_STEP: f64 = 1.2;
/// An exponential cost rises by this factor at least, and faster than this power of N.
pub(super) const MIN_EXPONENTIAL_RISE: f64 = 4.0;
pub(super) const STEEPEST_POWER: i32 = 5;

// The hall.

/// No method is slow for walking a smaller hall than this.
pub(super) const LARGE_HALL: u32 = 1 << 20;
/// What L is divided by, in turn. Each hall is four times the last.
pub(super) const HALL_DIVISORS: [u32; 6] = [4_096, 1_024, 256, 64, 16, 4];
pub(super) const ABOUT_FOURFOLD: Range<f64> = 2.5..6.0;

// Reading.

/// What it takes to blame the reading.
pub(super) struct ReadingTest {
    /// The share of what the solution read that it is given again.
    pub(super) share: f64,
    /// The least share of its reading time that this must take.
    pub(super) least_time: f64,
    /// How many times as long it must then take with leading zeros.
    pub(super) slowdown: f64,
}

/// For a program that was still reading its standard input at this share of the limit.
pub(super) const STILL_READING: f64 = 0.5;
pub(super) const SEEN_READING: ReadingTest =
    ReadingTest { share: 0.5, least_time: 0.3, slowdown: 1.3 };
/// A program that reads `boxes.in` leaves no trace. It is taken to have read it all, for the whole
/// limit, and more is asked.
pub(super) const UNSEEN_READING: ReadingTest =
    ReadingTest { share: 0.25, least_time: 1.0 / 6.0, slowdown: 2.0 };
