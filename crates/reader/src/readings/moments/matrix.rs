//! The square block: finding it, by its labels or by its numbers, and reading it from either triangle.

use super::block::Block;
use crate::readings::figures::not_a_number;
use frontier_data::{Cell, Note, ReadResult, check_shape, words};
use frontier_text::significant;
use std::collections::HashMap;

/// How far two figures that should be equal may differ, as a share of them.
const SAME: f64 = 1e-6;

pub struct Matrix<'a, 'b> {
    pub block: &'b Block<'a>,
    pub names: Vec<String>,
    /// For each asset, its row and its column of the block.
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
    /// Whether the columns are taken in the order of the rows, though they are headed otherwise.
    pub is_by_order: bool,
}

pub fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= SAME * a.abs().max(b.abs()) + 1e-18
}

impl<'a, 'b> Matrix<'a, 'b> {
    pub fn find(block: &'b Block<'a>) -> Option<Self> {
        Self::by_labels(block).or_else(|| Self::by_numbers(block)).or_else(|| Self::by_elimination(block))
    }

    fn new(block: &'b Block<'a>, rows: Vec<usize>, columns: Vec<usize>) -> Self {
        let labels =
            || rows.iter().zip(&columns).map(|(&row, &column)| [&block.rows[row].label, &block.columns[column].label]);
        let name = |(labels, k): ([&String; 2], usize)| {
            labels.into_iter().find(|label| !label.is_empty()).cloned().unwrap_or(format!("Asset {k}"))
        };
        let is_by_order = labels().any(|[row, column]| !row.is_empty() && !column.is_empty() && row != column);
        Self { block, names: labels().zip(1..).map(name).collect(), rows, columns, is_by_order }
    }

    /// The rows that have a column of their own name, if they are all the rows or all the columns.
    fn by_labels(block: &'b Block<'a>) -> Option<Self> {
        let labelled = block.columns.iter().enumerate().rev().filter(|(_, line)| !line.label.is_empty());
        let column_of: HashMap<&str, usize> = labelled.map(|(k, line)| (line.label.as_str(), k)).collect();
        let matched =
            block.rows.iter().enumerate().filter_map(|(k, line)| Some((k, *column_of.get(line.label.as_str())?)));
        let (rows, columns): (Vec<usize>, Vec<usize>) = matched.unzip();
        let is_stray = |(k, line): (usize, &super::block::Line)| !rows.contains(&k) && !words::is_summary(&line.label);
        let has_strays = rows.len() < block.rows.len() && block.rows.iter().enumerate().any(is_stray);
        (!rows.is_empty() && (!has_strays || (rows.len() > 1 && rows.len() == block.columns.len())))
            .then(|| Self::new(block, rows, columns))
    }

    /// A run of columns as many as the rows, or the reverse, that is symmetric or triangular.
    fn by_numbers(block: &'b Block<'a>) -> Option<Self> {
        let (height, width) = (block.rows.len(), block.columns.len());
        // Without labels, more lines than a mean and a risk are those of a short history.
        let longer = if height > width { &block.rows } else { &block.columns };
        let most = if longer.iter().any(|line| words::figure(&line.label).is_some()) { 8 } else { 2 };
        let size = Some(height.min(width)).filter(|&size| size > 1 && height.abs_diff(width) <= most)?;
        let value = |row: usize, column: usize| block.get(row, column).value();
        let is_square = |&(top, left): &(usize, usize)| {
            let mirrored =
                || (1..size).flat_map(|i| (0..i).map(move |j| (value(top + i, left + j), value(top + j, left + i))));
            let is_symmetric = mirrored().all(|pair| matches!(pair, (Some(a), Some(b)) if is_same(a, b)));
            let is_triangle = mirrored().all(|pair| matches!(pair, (Some(_), None)))
                || mirrored().all(|pair| matches!(pair, (None, Some(_))));
            let has_ones = (0..size).all(|k| value(top + k, left + k) == Some(1.0));
            let is_figure = |k: usize| words::figure(&block.rows[top + k].label).is_some();
            has_ones
                || ((is_symmetric || is_triangle)
                    && (0..size).filter(|&k| is_figure(k)).count() < 2
                    && (0..size).all(|k| value(top + k, left + k).is_some_and(|own| own >= 0.0)))
        };
        let (top, left) = (0..=height - size)
            .rev()
            .flat_map(|top| (0..=width - size).rev().map(move |left| (top, left)))
            .find(is_square)?;
        Some(Self::new(block, (top..top + size).collect(), (left..left + size).collect()))
    }

    /// Beside a column of means, the columns that name no figure, if they are as many as the rows.
    fn by_elimination(block: &'b Block<'a>) -> Option<Self> {
        let figure = |column: usize| words::figure(&block.columns[column].label);
        let others: Vec<usize> = (0..block.columns.len()).filter(|&column| figure(column).is_none()).collect();
        let has_means = (0..block.columns.len()).any(|column| figure(column) == Some(words::Figure::Mean));
        (has_means && others.len() == block.rows.len()).then(|| Self::new(block, (0..others.len()).collect(), others))
    }

    pub fn get(&self, i: usize, j: usize) -> Cell<'a> {
        self.block.get(self.rows[i], self.columns[j])
    }

    pub fn refusal(&self, i: usize, j: usize, rest: &str) -> Note {
        let column = &self.block.columns[self.columns[j]];
        self.block.sheet.refusal(self.block.rows[self.rows[i]].at, column.at, &column.label, rest)
    }

    /// Every entry, row after row. A blank on the diagonal is NaN.
    pub fn read(&self) -> ReadResult<Vec<f64>> {
        let n = self.names.len();
        check_shape(n, n)?;
        let value = |i: usize, j: usize| match self.get(i, j) {
            Cell::Empty | Cell::Missing(_) => Ok(None),
            cell => cell.value().map(Some).ok_or_else(|| self.refusal(i, j, &not_a_number(cell))),
        };
        let mut entries = vec![f64::NAN; n * n];
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            entries[i * n + j] = match (value(i, j)?, value(j, i)?) {
                (Some(lower), Some(upper)) if !is_same(lower, upper) => {
                    let [lower, upper] = [lower, upper].map(|value| significant(value, 8));
                    return Err(self.refusal(
                        i,
                        j,
                        &format!(" is {lower}, but its mirror image is {upper}. Make them equal, or empty one."),
                    ));
                }
                (None, None) if i != j => {
                    return Err(self.refusal(i, j, " is empty, and so is its mirror image. Fill in one of them."));
                }
                (lower, upper) => lower.or(upper).unwrap_or(f64::NAN),
            };
            entries[j * n + i] = entries[i * n + j];
        }
        Ok(entries)
    }
}
