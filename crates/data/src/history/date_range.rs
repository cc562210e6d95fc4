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
    let period = |text: &str| date::period(text).ok_or(format!("“{text}” is not a date. Write it as 2015-12-31."));
    let start = from.map(period).transpose()?.map_or(0, |from| dates.partition_point(|&date| date < from.start));
    let end = to.map(period).transpose()?.map_or(rows, |to| dates.partition_point(|&date| date < to.end));
    Ok(start..end.max(start))
}
