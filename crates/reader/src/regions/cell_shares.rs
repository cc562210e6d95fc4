//! What share of some rows of a column holds each kind of cell.

use frontier_data::{Cell, Sheet};

/// A column that is mostly filled is judged by this many of its cells.
const SAMPLE_CELLS: usize = 48;
const MOSTLY_FILLED: f64 = 0.5;

#[derive(Clone, Copy, Default)]
pub struct CellShares {
    pub numbers: f64,
    pub words: f64,
    pub dates: f64,
    pub times: f64,
    pub filled: f64,
}

impl CellShares {
    /// `rows` are in order.
    pub fn of(sheet: Sheet, rows: &[usize], column: usize) -> Self {
        let span = sheet.span(column);
        let start = rows.partition_point(|&row| row < span.start);
        let end = rows.partition_point(|&row| row < span.end);
        let within = &rows[start..end];
        let stride = within.len().div_ceil(SAMPLE_CELLS).max(1);
        let sampled = Self::sample(sheet, within, column, stride, rows.len());
        if sampled.filled > MOSTLY_FILLED { sampled } else { Self::sample(sheet, within, column, 1, rows.len()) }
    }

    /// From one in `stride` of the `rows`, as shares of `total` rows of which the rest are empty.
    fn sample(sheet: Sheet, rows: &[usize], column: usize, stride: usize, total: usize) -> Self {
        let mut counts = Self::default();
        for &row in rows.iter().step_by(stride) {
            match sheet.get(row, column) {
                Cell::Empty => continue,
                Cell::Number(_) | Cell::Percent(_) => counts.numbers += 1.0,
                Cell::Word(_) => counts.words += 1.0,
                Cell::Date(_) => counts.dates += 1.0,
                Cell::Time(_) => counts.times += 1.0,
                Cell::Missing(_) => {}
            }
            counts.filled += 1.0;
        }
        let share_of_one = rows.len() as f64 / (rows.len().div_ceil(stride) * total).max(1) as f64;
        Self {
            numbers: counts.numbers * share_of_one,
            words: counts.words * share_of_one,
            dates: counts.dates * share_of_one,
            times: counts.times * share_of_one,
            filled: counts.filled * share_of_one,
        }
    }

    pub fn is_words(self) -> bool {
        self.words > self.numbers
    }

    pub fn is_numbers(self) -> bool {
        self.numbers > 0.0 && self.numbers >= self.words.max(self.dates).max(self.times)
    }
}
