//! Ways to seat the teams, each aimed at a way in which solutions go wrong.

use std::fmt;

use boxes_core::Section;

use super::Random;

/// Where the teams sit. [`Shape::about`] says what each one is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`about` describes each shape")]
pub enum Shape {
    Uniform,
    TinyL,
    FarSide,
    Midpoint,
    FirstHalf,
    SecondHalf,
    SectionZero,
    OneSection,
    TwoEnds,
    MaxAnswer,
    CrowdedStart,
}

impl Shape {
    /// Every shape. A new one goes at the end.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::TinyL,
        Self::FarSide,
        Self::Midpoint,
        Self::FirstHalf,
        Self::SecondHalf,
        Self::SectionZero,
        Self::OneSection,
        Self::TwoEnds,
        Self::MaxAnswer,
        Self::CrowdedStart,
    ];

    /// The name that `--shape` takes.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// One line on where the teams sit.
    pub fn about(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Uniform => ("uniform", "anywhere in the hall"),
            Self::TinyL => ("tiny-l", "anywhere in a hall of at most 12 sections"),
            Self::FarSide => ("far-side", "round the far side, where the full circle pays"),
            Self::Midpoint => ("midpoint", "on and beside section ⌊L/2⌋"),
            Self::FirstHalf => ("first-half", "in the clockwise half only"),
            Self::SecondHalf => ("second-half", "in the counter-clockwise half only"),
            Self::SectionZero => ("section-zero", "half of them or more in section 0"),
            Self::OneSection => ("one-section", "all in one section"),
            Self::TwoEnds => ("two-ends", "close to section 0, on both sides"),
            Self::MaxAnswer => ("max-answer", "all opposite section 0, with the least K"),
            Self::CrowdedStart => ("crowded-start", "all but one in a hundred in section 0"),
        }
    }

    /// Fills `positions`, in no order.
    pub(super) fn seat(self, positions: &mut [Section], sections: u32, random: &mut Random) {
        let (last, middle) = (sections - 1, sections / 2);
        let around = |reach: u32| middle.saturating_sub(reach)..=last.min(middle + reach);
        let range = match self {
            Self::Uniform | Self::TinyL | Self::SectionZero | Self::CrowdedStart => 0..=last,
            Self::FarSide => around(sections / random.within(4..=16)),
            Self::Midpoint => around(1),
            Self::FirstHalf => 0..=middle,
            Self::SecondHalf => last.min(middle + 1)..=last,
            Self::OneSection => {
                let section = random.within(0..=last);
                section..=section
            }
            Self::TwoEnds => 0..=last / 8,
            Self::MaxAnswer => around(0),
        };
        positions.fill_with(|| random.within(range.clone()));
        let teams = positions.len();
        match self {
            Self::SectionZero => positions[..random.count(teams.div_ceil(2)..=teams)].fill(0),
            Self::CrowdedStart => positions[teams.div_ceil(100)..].fill(0),
            Self::TwoEnds => positions[..teams / 2].iter_mut().for_each(|p| *p = last - *p),
            _ => {}
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
