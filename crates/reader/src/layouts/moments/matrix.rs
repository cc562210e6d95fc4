//! The square block: finding it, by its labels or by its numbers, and reading it from either triangle.

use super::block::{Block, label_or_default};
use crate::layouts::value_column::not_a_number;
use frontier_data::words::{self, Figure};
use frontier_data::{Cell, Note, ReadResult, check_shape};
use frontier_text::significant;
use std::collections::HashMap;

/// How far two numbers that should be equal may differ: as a share of them, and outright.
const RELATIVE_TOLERANCE: f64 = 1e-6;
const ABSOLUTE_TOLERANCE: f64 = 1e-18;
/// The lines that may stand beside a square. Without labels, more than a mean and a risk are those of a short history.
const MOST_LABELLED_EXTRAS: usize = 8;
const MOST_UNLABELLED_EXTRAS: usize = 2;

pub struct Matrix<'a> {
    pub block: &'a Block<'a>,
    pub names: Vec<String>,
    /// For each asset, its row and its column of the block.
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// Whether the columns are taken in the order of the rows, though they are headed otherwise.
    pub is_by_order: bool,
}

pub fn is_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= RELATIVE_TOLERANCE * a.abs().max(b.abs()) + ABSOLUTE_TOLERANCE
}

impl<'a> Matrix<'a> {
    pub fn find(block: &'a Block<'a>) -> Option<Self> {
        Self::by_labels(block).or_else(|| Self::by_numbers(block)).or_else(|| Self::by_elimination(block))
    }

    fn new(block: &'a Block<'a>, rows: Vec<usize>, columns: Vec<usize>) -> Self {
        let mut names = Vec::new();
        let mut is_by_order = false;
        for (asset, (&row, &column)) in rows.iter().zip(&columns).enumerate() {
            let row_label = &block.rows[row].label;
            let column_label = &block.columns[column].label;
            if row_label.is_empty() {
                names.push(label_or_default(column_label, asset));
            } else {
                names.push(row_label.clone());
                is_by_order |= !column_label.is_empty() && row_label != column_label;
            }
        }
        Self { block, names, rows, columns, is_by_order }
    }

    /// The rows that have a column of their own name, if they are all the rows or all the columns.
    fn by_labels(block: &'a Block<'a>) -> Option<Self> {
        let mut column_of: HashMap<&str, usize> = HashMap::new();
        for (column, line) in block.columns.iter().enumerate() {
            if !line.label.is_empty() {
                column_of.entry(&line.label).or_insert(column);
            }
        }
        let mut rows = Vec::new();
        let mut columns = Vec::new();
        let mut are_all_rows = true;
        for (row, line) in block.rows.iter().enumerate() {
            if let Some(&column) = column_of.get(line.label.as_str()) {
                rows.push(row);
                columns.push(column);
            } else {
                are_all_rows = are_all_rows && words::is_summary(&line.label);
            }
        }
        let are_all_columns = rows.len() > 1 && rows.len() == block.columns.len();
        if rows.is_empty() || !(are_all_rows || are_all_columns) {
            return None;
        }
        Some(Self::new(block, rows, columns))
    }

    /// A run of columns as many as the rows, or the reverse, that is symmetric or triangular. The last is tried first.
    fn by_numbers(block: &'a Block<'a>) -> Option<Self> {
        let height = block.rows.len();
        let width = block.columns.len();
        let size = height.min(width);
        let longer_side = if height > width { &block.rows } else { &block.columns };
        let is_labelled = longer_side.iter().any(|line| line.figure().is_some());
        let most_extras = if is_labelled { MOST_LABELLED_EXTRAS } else { MOST_UNLABELLED_EXTRAS };
        if size < 2 || height.abs_diff(width) > most_extras {
            return None;
        }
        for top in (0..=height - size).rev() {
            for left in (0..=width - size).rev() {
                let square = Square { block, top, left, size };
                if square.could_be_matrix() {
                    return Some(Self::new(block, (top..top + size).collect(), (left..left + size).collect()));
                }
            }
        }
        None
    }

    /// Beside a column of means, the columns that name no figure, if they are as many as the rows.
    fn by_elimination(block: &'a Block<'a>) -> Option<Self> {
        let others: Vec<usize> =
            (0..block.columns.len()).filter(|&column| block.columns[column].figure().is_none()).collect();
        let has_means = block.columns.iter().any(|line| line.figure() == Some(Figure::Mean));
        if !has_means || others.len() != block.rows.len() {
            return None;
        }
        Some(Self::new(block, (0..others.len()).collect(), others))
    }

    pub fn get(&self, i: usize, j: usize) -> Cell<'a> {
        self.block.get(self.rows[i], self.columns[j])
    }

    pub fn refusal(&self, i: usize, j: usize, rest: &str) -> Note {
        let row = &self.block.rows[self.rows[i]];
        let column = &self.block.columns[self.columns[j]];
        self.block.sheet.refusal(row.position, column.position, &column.label, rest)
    }

    /// Every entry, row after row. A blank on the diagonal is NaN.
    pub fn read(&self) -> ReadResult<Vec<f64>> {
        let n = self.names.len();
        check_shape(n, n)?;
        let mut entries = vec![f64::NAN; n * n];
        for i in 0..n {
            for j in 0..=i {
                let entry = self.read_either_triangle(i, j)?;
                entries[i * n + j] = entry;
                entries[j * n + i] = entry;
            }
        }
        Ok(entries)
    }

    #[inline]
    fn read_either_triangle(&self, i: usize, j: usize) -> ReadResult<f64> {
        let lower = self.read_cell(i, j)?;
        let upper = self.read_cell(j, i)?;
        match (lower, upper) {
            (Some(lower), Some(upper)) if !is_close(lower, upper) => {
                let lower = significant(lower, 8);
                let upper = significant(upper, 8);
                let rest = format!(" is {lower}, but its mirror image is {upper}. Make them equal, or empty one.");
                Err(self.refusal(i, j, &rest))
            }
            (None, None) if i != j => {
                Err(self.refusal(i, j, " is empty, and so is its mirror image. Fill in one of them."))
            }
            _ => Ok(lower.or(upper).unwrap_or(f64::NAN)),
        }
    }

    #[inline]
    fn read_cell(&self, i: usize, j: usize) -> ReadResult<Option<f64>> {
        match self.get(i, j) {
            Cell::Empty | Cell::Missing(_) => Ok(None),
            Cell::Number(value) | Cell::Percent(value) => Ok(Some(value)),
            cell => Err(self.refusal(i, j, &not_a_number(cell))),
        }
    }
}

/// A square part of a block.
struct Square<'a> {
    block: &'a Block<'a>,
    top: usize,
    left: usize,
    size: usize,
}

impl Square<'_> {
    fn value(&self, i: usize, j: usize) -> Option<f64> {
        self.block.get(self.top + i, self.left + j).value()
    }

    fn could_be_matrix(&self) -> bool {
        if (0..self.size).all(|k| self.value(k, k) == Some(1.0)) {
            return true;
        }
        if !self.is_symmetric_or_triangular() {
            return false;
        }
        let rows = &self.block.rows[self.top..self.top + self.size];
        let rows_of_figures = rows.iter().filter(|line| line.figure().is_some()).count();
        rows_of_figures < 2 && (0..self.size).all(|k| self.value(k, k).is_some_and(|variance| variance >= 0.0))
    }

    fn is_symmetric_or_triangular(&self) -> bool {
        let mut is_symmetric = true;
        let mut is_lower = true;
        let mut is_upper = true;
        for i in 1..self.size {
            for j in 0..i {
                let lower = self.value(i, j);
                let upper = self.value(j, i);
                is_symmetric &= lower.zip(upper).is_some_and(|(lower, upper)| is_close(lower, upper));
                is_lower &= lower.is_some() && upper.is_none();
                is_upper &= lower.is_none() && upper.is_some();
                if !(is_symmetric || is_lower || is_upper) {
                    return false;
                }
            }
        }
        true
    }
}
