//! The sheet of the problem in words.

use crate::moments::Source;
use crate::sheet::Sheet;
use frontier_service::WorkbookContents;
use frontier_text::{clipped, significant};
use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

/// In characters.
const WORDS_WIDTH: f64 = 100.0;
/// The most characters that a cell takes.
const MAX_TEXT_LENGTH: usize = 32_000;

pub fn sheet(
    contents: &WorkbookContents,
    settings: &[(String, String)],
    source: Source,
) -> Result<Worksheet, XlsxError> {
    let mut lines = settings.to_vec();
    if let Some(returns) = &contents.returns {
        let periods = significant(returns.periods_per_year, 6);
        lines.push(("Returns".into(), format!("Simple returns, {periods} to a year, after any adjustments.")));
    }
    lines.push(("Moments".into(), describe(source).into()));
    lines.extend(contents.notes.iter().map(|note| ("Note".into(), note.clone())));

    let mut sheet = Sheet::new("Settings", &[], 1)?;
    sheet.0.set_column_width(1, WORDS_WIDTH)?;
    sheet.headings(0, ["The problem", ""])?;
    let label_format = Format::new().set_bold().set_align(FormatAlign::Top);
    let words_format = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    for (row, (label, words)) in (1..).zip(&lines) {
        sheet.0.write_string_with_format(row, 0, label, &label_format)?;
        sheet.0.write_string_with_format(row, 1, clipped(words, MAX_TEXT_LENGTH), &words_format)?;
    }
    Ok(sheet.0)
}

fn describe(source: Source) -> &'static str {
    match source {
        Source::Returns(_) => "The sample means and covariances are formulas on the returns.",
        Source::Correlations => {
            "The means, volatilities and correlations are the page’s. The covariances are formulas on them."
        }
        Source::Covariances => "The means, covariances and correlations are the page’s. Only the first two are inputs.",
    }
}
