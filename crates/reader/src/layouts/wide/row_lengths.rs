//! How many cells the lines of a text should have.

use crate::layouts::table::Table;
use frontier_data::{Note, ReadResult, median};

const SAMPLE_ROWS: usize = 200;

pub struct RowLengths {
    /// What most rows have.
    pub usual: usize,
    /// What any may have: as many as the headings.
    most: usize,
}

impl RowLengths {
    pub fn of(table: &Table) -> Self {
        let length = |row: usize| table.sheet.length(row).unwrap_or(0);
        let sample = table.region.rows.iter().take(SAMPLE_ROWS).map(|&row| length(row) as f64).collect();
        let usual = median(sample) as usize;
        let of_headings = table.headings.rows.iter().map(|&row| length(row)).max().unwrap_or(0);
        Self { usual, most: usual.max(of_headings).max(1) }
    }

    /// A cell too many in a line of text has pushed the others out of their columns.
    pub fn check(&self, table: &Table, row: usize) -> ReadResult<()> {
        let most = self.most;
        let Some(length) = table.sheet.length(row) else { return Ok(()) };
        if length <= most || table.region.is_user_selected {
            return Ok(());
        }
        let table_fills_line = table.region.columns.last().is_some_and(|&last| last + 1 >= most);
        if !table_fills_line || table.sheet.get(row, most).is_empty() {
            return Ok(());
        }
        let advice = "Remove the extra cell, or put quotes round numbers that hold the separator.";
        let text = format!("Row {} has {length} cells, but the table has {most} columns. {advice}", row + 1);
        Err(Note { text, ..table.refusal(row, most, "") })
    }
}
