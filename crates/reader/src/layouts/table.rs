//! A region with its headings, and its columns sorted by what they hold.

use crate::regions::{Heading, Headings, Region};
use frontier_data::{Content, Dataset, Mark, Note, Role, Selection, Sheet, words};

/// Row numbers are looked for in so many of the first columns, and judged by so many rows.
const INDEX_COLUMNS: usize = 2;
const SAMPLE_ROWS: usize = 200;

pub struct Table<'a> {
    pub region: &'a Region<'a>,
    pub sheet: Sheet<'a>,
    pub headings: Headings,
    pub selection: &'a Selection,
    /// The columns of numbers, with any that are headed and empty. Detached columns are not among them.
    pub value_columns: Vec<usize>,
    pub text_columns: Vec<usize>,
    /// The column of row numbers.
    pub index_column: Option<usize>,
}

impl<'a> Table<'a> {
    pub fn new(region: &'a Region<'a>, selection: &'a Selection) -> Self {
        let headings = Headings::of(region);
        let own = &headings.columns[..region.columns.len()];
        let beside_dates: Vec<_> = own.iter().filter(|headed| !region.is_date_column(headed.column)).collect();
        let mut value_columns = Vec::new();
        let mut text_columns = Vec::new();
        let mut index_column = None;
        for (position, headed) in beside_dates.iter().enumerate() {
            let column = headed.column;
            let name = &headed.heading.name;
            let shares = headed.shares;
            let may_be_index = position < INDEX_COLUMNS && beside_dates.len() > 1 && index_column.is_none();
            if shares.is_words() || region.names_column == Some(column) {
                text_columns.push(column);
            } else if may_be_index && is_index(region, column, name, position) {
                index_column = Some(column);
            } else if shares.is_numbers() || (shares.dates + shares.times == 0.0 && !name.is_empty()) {
                value_columns.push(column);
            }
        }
        Self { region, sheet: region.sheet, headings, selection, value_columns, text_columns, index_column }
    }

    pub fn heading(&self, column: usize) -> &Heading {
        let index = self.headings.columns.partition_point(|headed| headed.column < column);
        &self.headings.columns[index].heading
    }

    /// How well a column's heading suits one of assets' names, from 0 for the best.
    pub fn ticker_rank(&self, column: usize) -> Option<usize> {
        words::ticker_rank(self.headings.name(column))
    }

    /// What to call a lone series that has no name of its own.
    pub fn security_name(&self) -> String {
        match self.headings.security() {
            Some(name) => name.to_owned(),
            None => words::tidy(&self.sheet.grid.stem),
        }
    }

    /// Whether a row has a number in any of these columns.
    #[inline]
    pub fn has_number(&self, row: usize, columns: &[usize]) -> bool {
        columns.iter().any(|&column| self.sheet.get(row, column).is_number())
    }

    /// That of a column's last cell, or else of its heading.
    pub fn currency(&self, column: usize) -> Option<String> {
        let last_row = self.region.rows.iter().rfind(|&&row| self.sheet.get(row, column).is_number())?;
        let of_cells = self.sheet.currency(*last_row, column);
        of_cells.or_else(|| self.headings.currency(column)).map(String::from)
    }

    pub fn refusal(&self, row: usize, column: usize, rest: &str) -> Note {
        self.sheet.refusal(row, column, self.headings.name(column), rest)
    }

    pub fn mark_column(&self, column: usize, role: Role) -> Mark {
        self.sheet.mark(self.region.row_span(), column..column + 1, role)
    }

    pub fn mark_rows(&self, rows: &[usize], role: Role) -> Vec<Mark> {
        let columns = self.region.column_span();
        rows.iter().map(|&row| self.sheet.mark(row..row + 1, columns.clone(), role.clone())).collect()
    }

    /// A dataset with its dates and headings marked, and every other column left out for a reason, until marked again.
    pub fn dataset(&self, assets: Vec<String>, content: Content, reason: &str) -> Dataset {
        let mut dataset = Dataset::new(assets, content);
        dataset.marks = self.mark_rows(&self.headings.rows, Role::Names);
        for column in self.region.all_columns() {
            let role = if self.region.is_date_column(column) {
                Role::Dates
            } else if self.index_column == Some(column) {
                Role::LeftOut("for numbering the rows".into())
            } else if self.text_columns.contains(&column) {
                Role::LeftOut("for holding text".into())
            } else {
                Role::LeftOut(reason.into())
            };
            dataset.marks.push(self.mark_column(column, role));
        }
        dataset.decisions.decimal = self.sheet.grid.decimal;
        dataset
    }
}

/// Row numbers, or the time axis of a series with no calendar. `position` counts the columns that hold no dates.
fn is_index(region: &Region, column: usize, heading: &str, position: usize) -> bool {
    let sample = region.rows.iter().take(SAMPLE_ROWS);
    let values: Vec<f64> = sample.map_while(|&row| region.sheet.get(row, column).value()).collect();
    let steps = || values.windows(2).map(|pair| pair[1] - pair[0]);
    let counts_up = values.len() > 2 && values[0] <= 1.0 && steps().all(|step| step == 1.0);
    if position == 0 && counts_up {
        return true;
    }
    let is_monotonic = values.len() > 1 && (steps().all(|step| step > 0.0) || steps().all(|step| step < 0.0));
    if !is_monotonic {
        return false;
    }
    let is_whole = values.iter().all(|value| value.fract() == 0.0);
    let is_unheaded_after_dates = heading.is_empty() && region.dates.is_some_and(|dates| column >= dates.column);
    words::is_date(heading) || (is_whole && !is_unheaded_after_dates && words::is_row_number(heading))
}
