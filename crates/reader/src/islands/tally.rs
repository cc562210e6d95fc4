//! What a column holds in some rows.

use frontier_data::{Cell, Sheet};

/// A column that is mostly filled is judged by this many of its cells.
const SAMPLE: usize = 48;

/// Each is a share of the rows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub figures: f64,
    pub words: f64,
    pub dates: f64,
    pub times: f64,
    pub filled: f64,
}

impl Tally {
    /// `rows` are in order.
    pub fn of(sheet: Sheet, rows: &[usize], column: usize) -> Self {
        let span = sheet.span(column);
        let within = &rows[rows.partition_point(|&row| row < span.start)..rows.partition_point(|&row| row < span.end)];
        let sampled = Self::every(sheet, within, column, within.len().div_ceil(SAMPLE).max(1), rows.len());
        if sampled.filled > 0.5 { sampled } else { Self::every(sheet, within, column, 1, rows.len()) }
    }

    fn every(sheet: Sheet, rows: &[usize], column: usize, stride: usize, total: usize) -> Self {
        let mut counts = [0.0; 5];
        for &row in rows.iter().step_by(stride) {
            match sheet.get(row, column) {
                Cell::Empty => continue,
                Cell::Number(_) | Cell::Percent(_) => counts[0] += 1.0,
                Cell::Word(_) => counts[1] += 1.0,
                Cell::Date(_) => counts[2] += 1.0,
                Cell::Time(_) => counts[3] += 1.0,
                Cell::Missing(_) => {}
            }
            counts[4] += 1.0;
        }
        let each = rows.len() as f64 / (rows.len().div_ceil(stride) * total).max(1) as f64;
        let [figures, words, dates, times, filled] = counts.map(|count| count * each);
        Self { figures, words, dates, times, filled }
    }

    pub fn is_words(self) -> bool {
        self.words > self.figures
    }

    pub fn is_figures(self) -> bool {
        self.figures > 0.0 && self.figures >= self.words.max(self.dates).max(self.times)
    }
}
