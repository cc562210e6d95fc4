//! An island as a block of numbers with a label for each row and column.

use crate::islands::Island;
use crate::readings::table::Table;
use frontier_data::words::{Figure, tidy};
use frontier_data::{Cell, Mark, Role, Selection, Sheet, words};

/// A block with more lines than this that name no figure and no asset is a history.
pub const MOST_UNKNOWN: usize = 12;

/// A row or a column of the sheet.
#[derive(Clone)]
pub struct Line {
    pub at: usize,
    /// Empty if it has none.
    pub label: String,
}

#[derive(Clone)]
pub struct Block<'a> {
    /// The island's number.
    pub island: usize,
    pub sheet: Sheet<'a>,
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    /// The title, or else the name of the sheet or the file.
    pub title: String,
    pub marks: Vec<Mark>,
}

impl<'a> Block<'a> {
    pub fn of(island: &'a Island<'a>, number: usize, selection: &'a Selection) -> Self {
        let (table, sheet) = (Table::new(island, selection), island.sheet);
        let names = island.names_column.or_else(|| names_column(&table));
        let label = |row: usize| names.map(|column| tidy(&sheet.get(row, column).text())).unwrap_or_default();
        let is_figures = |&column: &usize| Some(column) != names && !table.words.contains(&column);
        let mut columns: Vec<Line> = island
            .columns
            .iter()
            .copied()
            .filter(is_figures)
            .map(|at| Line { at, label: table.headings.name(at).into() })
            .collect();
        label_staircase(&table, names, &mut columns);
        // A row of units may stand under the headings.
        for (line, (k, _)) in columns.iter_mut().filter_map(|line| {
            island.columns.iter().enumerate().find(|(_, column)| **column == line.at).map(|found| (line, found))
        }) {
            let units =
                table.headings.above.iter().filter(|above| table.headings.rows.iter().all(|&row| above.row > row));
            line.label.extend(units.into_iter().any(|above| above.texts[k].contains('%')).then_some(" (%)"));
        }
        let span = sheet.turned(island.area()).columns;
        let headings = table.headings.rows.iter().map(|&row| sheet.mark(row..row + 1, span.clone(), Role::Names));
        let title =
            table.headings.title().unwrap_or(if sheet.grid.is_text() { &sheet.grid.stem } else { &sheet.grid.name });
        Self {
            island: number,
            sheet,
            rows: island.rows.iter().map(|&at| Line { at, label: label(at) }).collect(),
            columns,
            title: title.into(),
            marks: headings.chain(names.map(|column| table.mark(column, Role::Names))).collect(),
        }
    }

    /// Many rows that have no names, in several columns of which none holds risks. Rows that sum them up change nothing.
    pub fn is_history(&self) -> bool {
        let is_risk = |line: &Line| matches!(words::figure(&line.label), Some(Figure::Volatility | Figure::Variance));
        let nameless = self.rows.iter().filter(|line| line.label.chars().all(char::is_numeric)).count();
        self.columns.len() > 1 && nameless > MOST_UNKNOWN.max(self.columns.len()) && !self.columns.iter().any(is_risk)
    }

    pub fn flipped(&self) -> Self {
        Self { sheet: self.sheet.flipped(), rows: self.columns.clone(), columns: self.rows.clone(), ..self.clone() }
    }

    pub fn get(&self, row: usize, column: usize) -> Cell<'a> {
        self.sheet.get(self.rows[row].at, self.columns[column].at)
    }
}

/// The column headed as names, or else the fullest column of words, or else row numbers.
fn names_column(table: &Table) -> Option<usize> {
    let rank = |column: usize| words::ticker_rank(table.headings.name(column));
    let filled =
        |column: usize| table.island.rows.iter().filter(|&&row| !table.sheet.get(row, column).is_empty()).count();
    let first = table.island.columns[0];
    let counts =
        table.island.rows.iter().zip(1..).all(|(&row, k)| table.sheet.get(row, first) == Cell::Number(f64::from(k)));
    let is_coded = (rank(first).is_some()
        || (counts && table.island.rows.len() > 1 && table.island.columns.len() > table.island.rows.len()))
        && filled(first) > 0;
    let worded = table
        .words
        .iter()
        .copied()
        .min_by_key(|&column| (std::cmp::Reverse(filled(column)), rank(column).unwrap_or(usize::MAX)));
    worded.or(table.counter).or(is_coded.then_some(first))
}

/// Long labels may be set as a staircase over the names, the top one reaching furthest right.
fn label_staircase(table: &Table, names: Option<usize>, columns: &mut [Line]) {
    let (Some(names), Some(&top)) = (names, table.headings.rows.first()) else { return };
    let bare = columns.iter().take_while(|line| line.label.is_empty()).count();
    let labels: Vec<&str> = (top..table.island.rows[0]).filter_map(|row| table.sheet.get(row, names).word()).collect();
    if labels.len() > 1 {
        columns[..bare].iter_mut().rev().zip(labels).for_each(|(line, label)| line.label = tidy(label));
    }
}
