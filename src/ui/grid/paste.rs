//! Writing a pasted block into the grid.

use super::block::{PastedBlock, number};
use super::model::{Cell, Column, GridModel};
use frontier_scenario::{IndexModel, Scenario};

/// A cell that the block has filled, with its text as a plain number.
struct Written {
    cell: Cell,
    number: Option<f64>,
}

impl GridModel<'_> {
    /// Writes a block from a cell on. Returns the first thing that is wrong with it; the rest is still taken.
    pub fn paste(&self, scenario: &mut Scenario, start: Cell, block: &PastedBlock) -> Option<String> {
        let mut errors = Vec::new();
        let rows = self.paste_names(scenario, start.row, block, &mut errors);
        let columns: Vec<Column> = if self.index_model(scenario).is_none() && block.is_correlation_matrix() {
            rows.iter().map(|&row| Column::With(row)).collect()
        } else {
            let onward = self.columns(scenario).into_iter().skip_while(|&column| column != start.column);
            onward.filter(|&column| column != Column::Name).collect()
        };

        let mut written = Vec::new();
        for (&row, texts) in rows.iter().zip(&block.rows) {
            if texts.iter().skip(columns.len()).any(|text| !text.is_empty()) {
                errors.push("The block is wider than the grid, so its last columns were left out.".into());
            }
            for (&column, text) in columns.iter().zip(texts) {
                if text.is_empty() {
                    continue;
                }
                let cell = Cell { row, column };
                let entry = Written { cell, number: number(text) };
                if let Err(error) = self.enter(scenario, cell, text) {
                    errors.push(error);
                    continue;
                }
                if let Err(error) = self.check_symmetry(scenario, &entry, &written) {
                    errors.push(format!("{error} The later one, {text}, was taken."));
                }
                written.push(entry);
            }
        }
        errors.into_iter().next()
    }

    /// Finds or adds an asset for each row of the block, and names it. Returns their rows in the grid.
    fn paste_names(
        &self,
        scenario: &mut Scenario,
        first_row: usize,
        block: &PastedBlock,
        errors: &mut Vec<String>,
    ) -> Vec<usize> {
        let mut rows: Vec<usize> = Vec::new();
        for index in 0..block.names.len().max(block.rows.len()) {
            let name = block.names.get(index).map_or("", String::as_str);
            let next_row = rows.iter().max().map_or(first_row, |last| last + 1);
            let is_market = |model: &IndexModel| self.row_of(scenario, &model.market) == Some(next_row);
            let is_taken = next_row < self.loaded.len() || self.index_model(scenario).is_some_and(is_market);
            // A name that the grid has says which row is meant, and a new one cannot replace the data's or the market's.
            let row = match self.row_of(scenario, name) {
                Some(row) => row,
                None if !name.is_empty() && is_taken => self.asset_count(scenario),
                None => next_row,
            };
            self.name_or_add(scenario, row);
            if let Err(error) = self.enter(scenario, Cell { row, column: Column::Name }, name) {
                errors.push(error);
            }
            rows.push(row);
        }
        rows
    }

    /// Fails if the block has already given another figure for the same pair.
    fn check_symmetry(&self, scenario: &mut Scenario, entry: &Written, written: &[Written]) -> Result<(), String> {
        let Cell { row, column: Column::With(other) } = entry.cell else { return Ok(()) };
        let mirror = Cell { row: other, column: Column::With(row) };
        if !written.iter().any(|earlier| earlier.cell == mirror && earlier.number != entry.number) {
            return Ok(());
        }
        let name = self.name_or_add(scenario, row);
        let other_name = self.name_or_add(scenario, other);
        Err(format!("The block has two figures for {name} with {other_name}."))
    }
}
