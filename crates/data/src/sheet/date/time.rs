//! Times of day, with their zones.

use crate::calendar::{DAY, Timestamp};

/// The seconds into the day and the zone's offset of "4:00 pm" or "16:00:00.000+01:00".
pub fn parse_time(text: &str) -> Option<(Timestamp, Timestamp)> {
    let clock_end = text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len());
    let (clock, suffix) = text.split_at(clock_end);
    if !clock.contains(':') || !suffix.chars().all(|c| c.is_ascii_alphanumeric() || " +-:./_()[]".contains(c)) {
        return None;
    }
    let mut parts = clock.split([':', '.']);
    let hour = parts.next().and_then(clock_number)?;
    let minute = parts.next().and_then(clock_number)?;
    // After two parts, a point starts a fraction of a minute.
    let second = parts.next().and_then(clock_number).filter(|_| clock.matches(':').count() > 1).unwrap_or(0);
    // A day ends at 24:00, and a minute may have a leap second.
    if minute >= 60 || second > 60 || 3600 * hour + 60 * minute + second.min(59) > DAY {
        return None;
    }
    let half_of_day = suffix.trim_start().get(..2).map(str::to_ascii_lowercase);
    let hour = match half_of_day.as_deref() {
        Some("am") => hour % 12,
        Some("pm") => hour % 12 + 12,
        _ => hour,
    };
    Some((3600 * hour + 60 * minute + second, zone_offset(suffix)))
}

fn clock_number(digits: &str) -> Option<Timestamp> {
    digits.parse::<u8>().ok().map(Timestamp::from)
}

/// The seconds of "+01:00", "-0500" or "+1", or 0 if the text names no offset.
fn zone_offset(text: &str) -> Timestamp {
    let Some(sign) = text.find(['+', '-']) else { return 0 };
    let zone = &text[sign..];
    let digits: String = zone.chars().filter(char::is_ascii_digit).take(4).collect();
    let value: Timestamp = digits.parse().unwrap_or(0);
    let minutes = if digits.len() > 2 { value / 100 * 60 + value % 100 } else { value * 60 };
    if zone.starts_with('-') { -60 * minutes } else { 60 * minutes }
}
