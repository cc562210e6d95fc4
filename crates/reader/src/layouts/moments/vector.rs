//! A line of a block with a number for each asset, such as their means.

use super::block::{Block, are_default_names};
use crate::layouts::value_column::not_a_number;
use frontier_data::words::{self, Figure};
use frontier_data::{Cell, Mark, ReadResult, Role};

/// A column of a block, which may be a flipped one.
pub struct Vector<'a> {
    pub block: &'a Block<'a>,
    column: usize,
    /// For each asset, its row.
    rows: Vec<usize>,
    pub label: String,
    pub figure: Option<Figure>,
}

pub struct VectorValues {
    pub numbers: Vec<f64>,
    /// Whether a percent sign has settled their unit.
    pub has_percent_sign: bool,
}

impl<'a> Vector<'a> {
    /// The columns of a block that have a number in these rows, but for some.
    pub fn all(block: &'a Block<'a>, rows: &[usize], except: &[usize]) -> Vec<Self> {
        let mut vectors = Vec::new();
        for (column, line) in block.columns.iter().enumerate() {
            if except.contains(&column) || !rows.iter().any(|&row| block.get(row, column).is_number()) {
                continue;
            }
            // A lone column is named by its title or its file, where its heading says nothing.
            let label = if block.columns.len() == 1 && line.figure().is_none() { &block.title } else { &line.label };
            vectors.push(Self {
                block,
                column,
                rows: rows.to_vec(),
                label: label.clone(),
                figure: words::figure(label),
            });
        }
        vectors
    }

    /// The rows of a block that are these assets': by name, or in order if either side has no names.
    pub fn rows_for(block: &Block, names: &[String]) -> Option<Vec<usize>> {
        let row_named = |name: &String| block.rows.iter().position(|line| line.label == *name);
        if let Some(rows) = names.iter().map(row_named).collect() {
            return Some(rows);
        }
        let is_unnamed = block.rows.iter().all(|line| line.label.is_empty()) || are_default_names(names);
        (is_unnamed && block.rows.len() == names.len()).then(|| (0..names.len()).collect())
    }

    pub fn row_labels(&self) -> Vec<String> {
        self.rows.iter().map(|&row| self.block.rows[row].label.clone()).collect()
    }

    pub fn could_be_risk(&self) -> bool {
        self.rows.iter().all(|&row| self.block.get(row, self.column).value().is_some_and(|value| value >= 0.0))
    }

    pub fn read(&self) -> ReadResult<VectorValues> {
        self.read_at_least(f64::MIN)
    }

    pub fn read_non_negative(&self) -> ReadResult<VectorValues> {
        self.read_at_least(0.0)
    }

    fn read_at_least(&self, least: f64) -> ReadResult<VectorValues> {
        let numbers = self.rows.iter().map(|&row| self.read_cell(row, least)).collect::<ReadResult<_>>()?;
        let has_percent_cell =
            self.rows.iter().any(|&row| matches!(self.block.get(row, self.column), Cell::Percent(_)));
        Ok(VectorValues { numbers, has_percent_sign: has_percent_cell || self.label.contains('%') })
    }

    fn read_cell(&self, row: usize, least: f64) -> ReadResult<f64> {
        let fault = match self.block.get(row, self.column) {
            Cell::Number(value) | Cell::Percent(value) if value < least => " is negative. Correct it.".into(),
            Cell::Number(value) if self.label.contains('%') => return Ok(value / 100.0),
            Cell::Number(value) | Cell::Percent(value) => return Ok(value),
            Cell::Empty | Cell::Missing(_) => " is missing. Correct it.".into(),
            cell => not_a_number(cell),
        };
        let line = &self.block.columns[self.column];
        Err(self.block.sheet.refusal(self.block.rows[row].position, line.position, &line.label, &fault))
    }

    pub fn mark(&self, role: Role) -> Mark {
        self.block.mark(&self.rows, &[self.column], role)
    }
}
