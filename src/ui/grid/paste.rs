//! Blocks of cells, as they come from a spreadsheet or a book's page.

use super::sheet::{Cell, Column, Sheet};
use crate::ui::widgets::Unit;
use frontier_scenario::{Scenario, Units};

/// A longer block is a history, and is opened as a file.
const MOST_ROWS: usize = 60;
/// How a row of means is labelled, where the assets go across.
const MEAN_LABELS: [&str; 6] = ["mean", "expected", "return", "e(", "e[", "μ"];

#[derive(Debug, Default)]
pub struct Pasted {
    /// One for each row, or none.
    names: Vec<String>,
    rows: Vec<Vec<String>>,
}

fn number(text: &str) -> Option<f64> {
    Unit::Plain.notation(Units::default()).parse(text)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && number(text).is_none()
}

/// Cells that only spaces part. The words that a line of numbers starts with are one name.
fn spaced(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = line.split_whitespace().map(str::to_owned).collect();
    let words = cells.iter().take_while(|cell| is_word(cell)).count();
    if words > 1 {
        let name = cells[..words].join(" ");
        cells.splice(..words, [name]);
    }
    cells
}

fn split(text: &str) -> Vec<Vec<String>> {
    let has_commas = text.split_whitespace().any(|cell| cell.contains(',') && (is_word(cell) || cell.ends_with(',')));
    let mark = ['\t', ';'].into_iter().find(|&mark| text.contains(mark)).or(has_commas.then_some(','));
    let cells = |line: &str| {
        mark.map_or_else(|| spaced(line), |mark| line.split(mark).map(|cell| cell.trim().to_owned()).collect())
    };
    text.lines().filter(|line| !line.trim().is_empty()).map(cells).collect()
}

impl Pasted {
    /// None for the text of one cell, and for a history.
    pub fn read(text: &str) -> Option<Self> {
        let mut rows = split(text);
        let is_dated =
            |row: &Vec<String>| row[0].len() >= 6 && row[0].starts_with(char::is_numeric) && is_word(&row[0]);
        let has_numbers = |row: &Vec<String>| row.iter().any(|cell| number(cell).is_some());
        let is_one_cell = rows.len() == 1
            && (rows[0].len() == 1 || (!text.contains('\t') && rows[0].len() == 2 && is_word(&rows[0][0])));
        if rows.is_empty() || is_one_cell || rows.len() > MOST_ROWS || rows.iter().skip(1).any(is_dated) {
            return None;
        } else if !rows.iter().any(has_numbers) {
            return Some(Self { names: rows.concat(), rows: Vec::new() });
        }
        let headings = if has_numbers(&rows[0]) { Vec::new() } else { rows.remove(0) };
        let is_labelled = rows.iter().all(|row| is_word(&row[0]));
        let names: Vec<String> = rows.iter_mut().filter(|_| is_labelled).map(|row| row.remove(0)).collect();
        let width = rows[0].len();
        if names.first().is_some_and(|name| MEAN_LABELS.iter().any(|label| name.to_lowercase().starts_with(label))) {
            let column = |k: usize| rows.iter().map(|row| row.get(k).cloned().unwrap_or_default()).collect();
            let names = headings.len().checked_sub(width).map(|first| headings[first..].to_vec()).unwrap_or_default();
            return Some(Self { names, rows: (0..width).map(column).collect() });
        }
        // An upper triangle has lost the blanks that it starts with.
        if rows.iter().enumerate().all(|(k, row)| row.len() + k == width) {
            rows.iter_mut().enumerate().for_each(|(k, row)| _ = row.splice(..0, vec![String::new(); k]));
        }
        Some(Self { names, rows })
    }

    fn is_correlations(&self) -> bool {
        let has_unit_diagonal =
            self.rows.iter().enumerate().all(|(k, row)| row.get(k).and_then(|cell| number(cell)) == Some(1.0));
        self.rows.len() > 1 && has_unit_diagonal && self.rows.iter().all(|row| row.len() <= self.rows.len())
    }
}

impl Sheet<'_> {
    /// Writes a block from a cell on. Returns the first thing that is wrong with it; the rest is still taken.
    pub fn paste(&self, scenario: &mut Scenario, at: Cell, block: &Pasted) -> Option<String> {
        let (mut flaws, mut rows) = (Vec::new(), Vec::new());
        for k in 0..block.names.len().max(block.rows.len()) {
            let name = block.names.get(k).map_or("", String::as_str);
            // A name that the grid has says which row is meant, and a new one cannot replace the data's.
            let next = rows.iter().max().map_or(at.row, |last| last + 1);
            let free = if name.is_empty() || next >= self.loaded.len() { next } else { self.assets(scenario) };
            rows.push(self.row_of(scenario, name).unwrap_or(free));
            self.name_or_add(scenario, rows[k]);
            flaws.extend(self.enter(scenario, Cell { row: rows[k], column: Column::Name }, name).err());
        }
        let columns: Vec<Column> = match at.column {
            _ if block.is_correlations() => rows.iter().map(|&row| Column::With(row)).collect(),
            start => self
                .columns(scenario)
                .into_iter()
                .skip_while(|&column| column != start)
                .filter(|&column| column != Column::Name)
                .collect(),
        };
        let mut written: Vec<(Cell, Option<f64>)> = Vec::new();
        for (&row, texts) in rows.iter().zip(&block.rows) {
            if texts.iter().skip(columns.len()).any(|text| !text.is_empty()) {
                flaws.push("The block is wider than the grid, so its last columns were left out.".into());
            }
            for (&column, text) in columns.iter().zip(texts).filter(|(_, text)| !text.is_empty()) {
                if let Column::With(other) = column
                    && written.iter().any(|&(cell, value)| {
                        cell == Cell { row: other, column: Column::With(row) } && value != number(text)
                    })
                {
                    let [a, b] = [row, other].map(|row| self.name_or_add(scenario, row));
                    flaws.push(format!(
                        "The block has two figures for {a} with {b}. The one under the diagonal was taken."
                    ));
                }
                flaws.extend(self.enter(scenario, Cell { row, column }, text).err());
                written.push((Cell { row, column }, number(text)));
            }
        }
        flaws.into_iter().next()
    }
}
