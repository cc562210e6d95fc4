//! Cutting a file's rows into tables, each under its headings.

use super::headings::{Role, fits, role};
use super::labels;
use super::matching::Matcher;
use super::rows::{Field, Row, numbers, texts};
use std::collections::BTreeSet;

#[derive(Clone, Default)]
pub struct Table<'a> {
    /// Empty if it has none.
    pub headings: Vec<String>,
    pub roles: Vec<Role>,
    pub rows: Vec<&'a Row>,
}

impl<'a> Table<'a> {
    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.len()).max().unwrap_or(0)
    }

    pub fn role(&self, column: usize) -> Role {
        self.roles.get(column).copied().unwrap_or(Role::Unknown)
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a Field> {
        self.rows.iter().filter_map(move |row| row.get(column))
    }

    /// The columns that say what a line is, symbols first. A sector or an account's type may read like an asset or
    /// like cash, but it is headed otherwise, or repeats itself.
    pub fn name_columns(&self, matcher: &Matcher) -> Vec<usize> {
        let words = |column| self.column(column).map(|field| field.text.as_str()).filter(|text| !text.is_empty());
        let distinct = |column| words(column).collect::<BTreeSet<_>>().len();
        let most = (0..self.width()).map(distinct).max().unwrap_or(0);
        let is_wordy =
            |column| words(column).count() > self.column(column).filter(|field| field.number.is_some()).count();
        let names = |&column: &usize| match self.role(column) {
            Role::Symbol | Role::Name => true,
            Role::Other | Role::Transaction => false,
            _ => is_wordy(column) && (2 * distinct(column) > most || words(column).all(|word| matcher.is_asset(word))),
        };
        let mut columns: Vec<usize> = (0..self.width()).filter(names).collect();
        columns.retain(|&column| distinct(column) > 0 || self.role(column) == Role::Symbol);
        if columns.is_empty() && most > 0 {
            columns.extend((0..self.width()).find(|&column| distinct(column) == most));
        }
        columns.sort_by_key(|&column| {
            (self.role(column) != Role::Symbol, fits(self.heading(column), "*isin wkn *cusip *sedol"))
        });
        columns
    }
}

/// Tables with the same headings, as of several accounts, are one.
pub fn split<'a>(rows: &'a [Row], matcher: &Matcher) -> Vec<Table<'a>> {
    let mut tables = vec![Table::default()];
    let mut open = 0;
    let mut follows_blank = true;
    for row in rows {
        if texts(row).next().is_none() && numbers(row).next().is_none() {
            follows_blank = true;
            continue;
        }
        let has_figures = tables[open].rows.iter().any(|row| numbers(row).next().is_some());
        if is_heading(row, follows_blank || !has_figures || open == 0, matcher) {
            let mut headings: Vec<String> = row.iter().map(|field| field.text.clone()).collect();
            headings.truncate(headings.iter().rposition(|heading| !heading.is_empty()).map_or(0, |last| last + 1));
            open = tables.iter().position(|table| table.headings == headings).unwrap_or(tables.len());
            if open == tables.len() {
                let roles = headings.iter().map(|heading| role(heading)).collect();
                tables.push(Table { headings, roles, rows: Vec::new() });
            }
        } else if follows_blank && is_footer(row, &tables[open], matcher) {
            tables[0].rows.push(row);
            continue;
        } else {
            tables[open].rows.push(row);
        }
        follows_blank = false;
    }
    for table in &mut tables {
        // Interactive Brokers follows a position's summary with its lots.
        if table.rows.iter().any(|row| texts(row).any(|text| text == "Summary")) {
            table.rows.retain(|row| !texts(row).any(|text| text == "Lot"));
        }
    }
    tables
}

/// A label and a figure under a table, which do not keep to its columns.
fn is_footer(row: &Row, table: &Table, matcher: &Matcher) -> bool {
    let Some(column) = row.iter().position(|field| field.number.is_some()) else { return false };
    let is_short = numbers(row).count() == 1 && column < 3 && table.headings.len() > 4;
    let is_in_place = matches!(table.role(column), Role::Value | Role::Amount | Role::Quantity);
    is_short && !is_in_place && !texts(row).any(|text| matcher.is_asset(text))
}

/// Words that are not known for headings are taken for them only where a table `may_start`.
fn is_heading(row: &Row, may_start: bool, matcher: &Matcher) -> bool {
    if numbers(row).next().is_some() || texts(row).count() < 2 {
        return false;
    }
    let roles: Vec<Role> = texts(row).map(role).filter(|role| *role != Role::Unknown).collect();
    let heads_figures =
        roles.iter().any(|role| matches!(role, Role::Quantity | Role::Value | Role::Amount | Role::Weight));
    let starts_with_asset = texts(row).next().is_some_and(|text| matcher.is_asset(text) && role(text) == Role::Unknown);
    let is_known = roles.len() > 1 && heads_figures && 2 * roles.len() >= texts(row).count() && !starts_with_asset;
    let opens_section = row.get(1).is_some_and(|field| field.text == "Header");
    let names_asset = texts(row).any(|text| matcher.is_asset(text) && role(text) == Role::Unknown);
    is_known || opens_section || (!names_asset && (may_start || roles.len() > 3))
}

/// The cash that a title, a footer or another section states, with its label.
pub fn cash_outside(tables: &[Table], positions: &Table) -> Option<(String, f64)> {
    let mut found = None;
    for table in tables.iter().filter(|table| table.headings != positions.headings) {
        if table.roles.contains(&Role::Transaction) {
            continue;
        }
        for row in &table.rows {
            let Some(label) =
                texts(row).filter(|text| labels::is_cash(text) && !frontier_data::words::is_currency(text)).last()
            else {
                continue;
            };
            let name = label.trim_end_matches(':').to_owned();
            // A report of cash flows has many lines of cash, and ends with the balance.
            if fits(label, "*endingcash *closingcash") {
                return Some((name, numbers(row).next()?));
            }
            let value =
                table.roles.iter().position(|role| *role == Role::Value).and_then(|column| row.get(column)?.number);
            let only = numbers(row).next().filter(|_| numbers(row).count() == 1);
            if found.is_none()
                && let Some(amount) = value.or(only)
            {
                found = Some((name, amount));
            }
        }
    }
    found
}
