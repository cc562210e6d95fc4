//! Lines with a figure for each asset, and which of them are the means and the risks.

use super::block::Block;
use crate::readings::figures::not_a_number;
use frontier_data::words::Figure;
use frontier_data::{Cell, Mark, ReadResult, Role, words};

/// A column of a block, which may be a flipped one.
pub struct Vector<'a, 'b> {
    pub block: &'b Block<'a>,
    column: usize,
    /// For each asset, its row.
    rows: Vec<usize>,
    pub label: String,
    pub figure: Option<Figure>,
}

/// A vector's numbers.
pub struct Values {
    pub numbers: Vec<f64>,
    /// Whether a percent sign has settled their unit.
    pub is_marked: bool,
}

impl<'a, 'b> Vector<'a, 'b> {
    /// The columns of a block, but for some, in these rows.
    pub fn all(block: &'b Block<'a>, rows: &[usize], except: &[usize]) -> Vec<Self> {
        let columns: Vec<usize> = (0..block.columns.len()).filter(|column| !except.contains(column)).collect();
        let vector = |&column: &usize| {
            let own = &block.columns[column].label;
            // A lone column is named by its title or its file, where its heading says nothing.
            let label = if block.columns.len() == 1 && words::figure(own).is_none() { &block.title } else { own };
            Self { block, column, rows: rows.to_vec(), label: label.clone(), figure: words::figure(label) }
        };
        columns
            .iter()
            .filter(|&&column| rows.iter().any(|&row| block.get(row, column).is_figure()))
            .map(vector)
            .collect()
    }

    /// The rows of a block that are these assets': by name, or in order if it names none.
    pub fn rows_for(block: &Block, names: &[String]) -> Option<Vec<usize>> {
        let by_name = names
            .iter()
            .map(|name| block.rows.iter().position(|line| line.label == *name))
            .collect::<Option<Vec<usize>>>();
        let is_unnamed = block.rows.iter().all(|line| line.label.is_empty())
            || names.iter().zip(1..).all(|(name, k)| *name == format!("Asset {k}"));
        by_name.or_else(|| (is_unnamed && block.rows.len() == names.len()).then(|| (0..names.len()).collect()))
    }

    pub fn row_labels(&self) -> Vec<String> {
        self.rows.iter().map(|&row| self.block.rows[row].label.clone()).collect()
    }

    pub fn could_be_risk(&self) -> bool {
        self.rows.iter().all(|&row| self.block.get(row, self.column).value().is_some_and(|value| value >= 0.0))
    }

    pub fn read(&self, least: f64) -> ReadResult<Values> {
        let line = &self.block.columns[self.column];
        let read = |&row: &usize| {
            let refuse = |rest: &str| self.block.sheet.refusal(self.block.rows[row].at, line.at, &line.label, rest);
            match self.block.get(row, self.column) {
                Cell::Empty | Cell::Missing(_) => Err(refuse(" is missing. Correct it.")),
                Cell::Number(value) | Cell::Percent(value) if value < least => Err(refuse(" is negative. Correct it.")),
                Cell::Number(value) if self.label.contains('%') => Ok(value / 100.0),
                cell => cell.value().ok_or_else(|| refuse(&not_a_number(cell))),
            }
        };
        let is_marked = self.label.contains('%')
            || self.rows.iter().any(|&row| matches!(self.block.get(row, self.column), Cell::Percent(_)));
        Ok(Values { numbers: self.rows.iter().map(read).collect::<ReadResult<_>>()?, is_marked })
    }

    pub fn mark(&self, role: Role) -> Mark {
        let (rows, at) = (self.rows.iter().map(|&row| self.block.rows[row].at), self.block.columns[self.column].at);
        self.block.sheet.mark(rows.clone().min().unwrap_or(0)..rows.max().map_or(0, |last| last + 1), at..at + 1, role)
    }
}
