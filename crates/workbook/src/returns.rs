//! The sheet of the returns that the moments were estimated from.

use crate::sheet::{Sheet, fixed_range, rate_format};
use frontier_data::calendar::{DAY, date_text};
use frontier_service::{UsedReturns, WorkbookContents};
use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

const TITLE: &str = "Returns";
/// A spreadsheet's number for the first day of 1970.
const UNIX_EPOCH: f64 = 25_569.0;
/// Its number for 1 March 1900. Spreadsheets disagree on earlier days, so those are written as text.
const FIRST_DAY: f64 = 61.0;

/// The address of an asset's returns.
pub fn column(returns: &UsedReturns, asset: usize) -> String {
    format!("{TITLE}!{}", fixed_range([1, asset + 1], [returns.values.len() / returns.asset_count, 1]))
}

pub fn sheet(contents: &WorkbookContents, returns: &UsedReturns) -> Result<Worksheet, XlsxError> {
    let names = &contents.assets[..returns.asset_count];
    let mut sheet = Sheet::new(TITLE, &[], names.len())?;
    let corner = if returns.dates.is_empty() { "Period" } else { "Date" };
    sheet.headings(0, [corner].into_iter().chain(names.iter().map(String::as_str)))?;
    sheet.freeze_headings()?;
    let has_times = returns.dates.iter().any(|date| date % DAY != 0);
    let date_format = if has_times { "yyyy-mm-dd hh:mm" } else { "yyyy-mm-dd" };
    let date_format = Format::new().set_num_format(date_format).set_align(FormatAlign::Left);
    for (index, values) in returns.values.chunks_exact(names.len()).enumerate() {
        let row = index + 1;
        match returns.dates.get(index).map(|&date| (date, UNIX_EPOCH + date as f64 / DAY as f64)) {
            Some((_, day)) if day >= FIRST_DAY => {
                _ = sheet.0.write_number_with_format(row as u32, 0, day, &date_format)?
            }
            Some((date, _)) => sheet.name(row, &date_text(date))?,
            None => sheet.name(row, &row.to_string())?,
        }
        for (asset, value) in values.iter().enumerate() {
            if let Some(value) = *value {
                sheet.input(row, asset + 1, value, rate_format(contents.units))?;
            }
        }
    }
    Ok(sheet.0)
}
