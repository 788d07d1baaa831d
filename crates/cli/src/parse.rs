//! Counts and times, as people type them.

use std::time::Duration;

const WEEK: Duration = Duration::from_secs(7 * 24 * 3_600);

/// Parses a whole number, such as `1000000`, `1_000_000`, `1,000,000`, `1e6`, `2.5e6` or `10^6`.
/// We never suggest the last form: Windows' cmd drops the `^`.
///
/// # Errors
///
/// If it is none, or too large for `T`.
pub fn count<T: TryFrom<u128>>(text: &str) -> Result<T, &'static str> {
    let value = whole_number(text).ok_or("expected a whole number, like 1000000 or 1e6")?;
    value.try_into().map_err(|_| "this number is too large")
}

fn whole_number(text: &str) -> Option<u128> {
    // A comma that is no thousands separator may be meant as a decimal point.
    text.split(',').skip(1).all(|group| group.len() == 3).then_some(())?;
    let text = text.replace(['_', ','], "");
    if let Some((base, power)) = text.split_once('^') {
        return Some(base.parse::<u128>().ok()?.saturating_pow(power.parse().ok()?));
    }
    let Some((digits, power)) = text.split_once(['e', 'E']) else { return text.parse().ok() };
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let zeros = power.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
    Some(
        format!("{whole}{fraction}")
            .parse::<u128>()
            .ok()?
            .saturating_mul(10_u128.saturating_pow(zeros)),
    )
}

/// Parses a time, such as `2s` or `500ms`. A bare number is in seconds.
///
/// # Errors
///
/// Unless it is above 0, and a week at most.
pub fn time(text: &str) -> Result<Duration, &'static str> {
    let time = match text.parse() {
        Ok(seconds) => Duration::try_from_secs_f64(seconds).ok(),
        Err(_) => humantime::parse_duration(&text.to_lowercase()).ok(),
    };
    time.filter(|&time| !time.is_zero() && time <= WEEK)
        .ok_or("expected a time above 0 and up to a week, like 2.5, 2s or 500ms")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_count_is_exact_or_refused() {
        for text in ["2500000", "2_500_000", "2,500,000", "25e5", "2.5E6", "2.500e6", "+2500000"] {
            assert_eq!(count(text), Ok(2_500_000_u32), "{text}");
        }
        assert_eq!(count("10^9"), Ok(1_000_000_000_u32));
        assert_eq!(count("18446744073709551615"), Ok(u64::MAX));
        for text in
            ["", "1.5", "1,5", "1.25e1", "1e-3", "-1", "e6", "10^", "1e10", "9^999", "1e999"]
        {
            assert!(count::<u32>(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_time_has_a_unit_or_is_in_seconds() {
        for text in ["1.5", "1.5s", "1500ms", "1500MS"] {
            assert_eq!(time(text), Ok(Duration::from_millis(1_500)), "{text}");
        }
        for text in ["0", "0s", "-1", "nan", "inf", "2 weeks", "fast"] {
            assert!(time(text).is_err(), "{text}");
        }
    }
}
