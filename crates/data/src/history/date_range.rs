//! The rows that a date range picks.

use crate::calendar::Timestamp;
use crate::sheet::date;
use std::ops::Range;

/// The rows from the start of `from` to the end of `to`; each may be a year, a month or a day.
pub fn rows_between(
    dates: &[Timestamp],
    rows: usize,
    from: Option<&str>,
    to: Option<&str>,
) -> Result<Range<usize>, String> {
    if dates.is_empty() && (from.is_some() || to.is_some()) {
        return Err("The data has no dates, so no date range can be taken. Clear the range.".into());
    }
    let mut start = 0;
    if let Some(from) = from {
        let period = parse_period(from)?;
        start = dates.partition_point(|&date| date < period.start);
    }
    let mut end = rows;
    if let Some(to) = to {
        let period = parse_period(to)?;
        end = dates.partition_point(|&date| date < period.end);
    }
    Ok(start..end.max(start))
}

fn parse_period(text: &str) -> Result<Range<Timestamp>, String> {
    date::period(text).ok_or_else(|| format!("“{text}” is not a date. Write it as 2015-12-31."))
}
