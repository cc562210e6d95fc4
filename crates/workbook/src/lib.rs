#![doc = include_str!("../README.md")]

mod answer;
mod frontier;
mod market;
mod moments;
mod returns;
mod settings;
mod sheet;

use frontier_service::WorkbookContents;
use market::PeriodMarket;
use moments::Source;
use rust_xlsxwriter::{Workbook, XlsxError};

/// The bytes of the .xlsx file. Each of the `settings` is a label and its words.
pub fn write(contents: &WorkbookContents, settings: &[(String, String)]) -> Result<Vec<u8>, XlsxError> {
    let market = PeriodMarket::of(contents);
    let source = Source::of(contents);
    let mut workbook = Workbook::new();
    workbook.push_worksheet(answer::sheet(&market)?);
    workbook.push_worksheet(frontier::sheet(&market)?);
    workbook.push_worksheet(moments::means_and_covariances(&market, source)?);
    workbook.push_worksheet(moments::correlations(&market, source)?);
    if let Some(returns) = &contents.returns {
        workbook.push_worksheet(returns::sheet(contents, returns)?);
    }
    workbook.push_worksheet(settings::sheet(contents, settings, source)?);
    workbook.save_to_buffer()
}
