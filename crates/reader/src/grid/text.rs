//! A text as a grid, whose rows are its lines.

use super::decimal_mark::DecimalMarks;
use super::records::Records;
use super::separator::{self, trim};
use frontier_data::{CellKind, Decimal, Grid, GridBuilder, MAX_CELLS, Note, ReadResult, StoredCell, number};
use frontier_text::list;

/// Progress is reported once in so many lines.
const PROGRESS_LINES: usize = 256;

/// `given` is the user's decimal mark.
pub fn grid(text: &str, given: Option<Decimal>, progress: &dyn Fn(f64)) -> ReadResult<Grid> {
    let (separator, text) = separator::detect(text);
    let marks = match given {
        Some(mark) => DecimalMarks::given(mark),
        None => DecimalMarks::detect(text, separator),
    };
    let mut builder = GridBuilder::new(MAX_CELLS);
    // A run of spaces is one separator, so a count of them says little of the cells.
    if separator != b' ' {
        let separators = memchr::memchr_iter(separator, text.as_bytes()).count();
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).count();
        builder.reserve(separators + line_ends + 1);
    }
    let mut records = Records::new(text, separator);
    while records.advance() {
        if records.line.is_multiple_of(PROGRESS_LINES) {
            progress(records.offset as f64 / text.len() as f64);
        }
        push_row(&mut builder, &records, &marks)?;
    }

    let mut grid = builder.finish()?;
    grid.decimal = Some(marks.default);
    grid.is_european = separator == b';' || marks.default == Decimal::Comma;
    if !records.unclosed_lines.is_empty() {
        let rows = list(records.unclosed_lines.iter().map(|line| (line + 1).to_string()), 4);
        grid.notes.push(Note::warning(format!("A quote that is never closed is ignored, in row {rows}.")));
    }
    grid.notes.extend(marks.doubt);
    Ok(grid)
}

#[inline]
fn push_row(builder: &mut GridBuilder, records: &Records, marks: &DecimalMarks) -> ReadResult<()> {
    // A lone carriage return starts a record but no line, and the record still needs a row of its own.
    let mut first_free_row = builder.grid.height();
    if builder.length() > 0 {
        first_free_row += 1;
    }
    builder.start_row(records.line.max(first_free_row))?;
    for (column, cell) in records.cells().enumerate() {
        let mark = marks.of_column(column);
        let stored = match number::parse_short(cell) {
            Some(value) if mark == Decimal::Point && !number::is_code(cell) => (CellKind::Number, value),
            _ => typed(builder, trim(cell), column, mark),
        };
        builder.push(stored);
    }
    Ok(())
}

/// Any cell but a plain number, in the open row.
fn typed(builder: &mut GridBuilder, text: &str, column: usize, mark: Decimal) -> StoredCell {
    let stored = builder.typed(text, mark);
    if stored.0 == CellKind::Number
        && let Some(sign) = number::currency(text)
    {
        builder.grid.set_currency(builder.grid.height(), column, sign);
    }
    stored
}
