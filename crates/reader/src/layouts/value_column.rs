//! Reading the cells of a column of values, with errors that name their place.

use super::table::Table;
use crate::regions::is_signed_price;
use frontier_data::words::{self, Field};
use frontier_data::{Cell, Decimal, Impact, Note, ReadResult, number};
use frontier_text::{clipped, count, list};

/// What CRSP writes for a return that it lacks, beside single letters.
const RETURN_CODES: [f64; 5] = [-55.0, -66.0, -77.0, -88.0, -99.0];
/// Every code for a missing value is below this, so most numbers need no search among them.
const ABOVE_ALL_CODES: f64 = -50.0;

/// Reads one column's values, and keeps what it noticed on the way.
pub struct ValueColumn {
    pub column: usize,
    /// Whether a cell that is no number is missing, and no error.
    pub is_lenient: bool,
    is_vendors_return: bool,
    is_signed_price: bool,
    has_percent_signs: bool,
    /// Zeros aside.
    has_bare_numbers: bool,
    /// How many cells were codes for a missing value.
    missing_codes: usize,
}

impl ValueColumn {
    pub fn new(table: &Table, column: usize) -> Self {
        let name = table.headings.name(column);
        Self {
            column,
            is_lenient: false,
            is_vendors_return: words::field(name) == Some(Field::TotalReturn) || name.eq_ignore_ascii_case("retx"),
            is_signed_price: is_signed_price(table.region, column, name),
            has_percent_signs: false,
            has_bare_numbers: false,
            missing_codes: 0,
        }
    }

    /// NaN if the cell is missing.
    #[inline(always)]
    pub fn read(&mut self, table: &Table, row: usize) -> ReadResult<f64> {
        match table.sheet.get(row, self.column) {
            Cell::Number(value) if value >= ABOVE_ALL_CODES || !self.is_missing_code(value) => {
                self.has_bare_numbers |= value != 0.0;
                Ok(if self.is_signed_price { value.abs() } else { value })
            }
            _ => self.read_unusual(table, row),
        }
    }

    fn is_missing_code(&self, value: f64) -> bool {
        number::is_missing_code(value) || (self.is_vendors_return && RETURN_CODES.contains(&value))
    }

    /// Any cell but a plain number. It stands apart so that the usual case is inlined.
    #[cold]
    fn read_unusual(&mut self, table: &Table, row: usize) -> ReadResult<f64> {
        match table.sheet.get(row, self.column) {
            Cell::Number(_) => self.missing_codes += 1,
            Cell::Percent(value) => {
                self.has_percent_signs = true;
                return Ok(value);
            }
            Cell::Word(code) if self.is_vendors_return && code.len() == 1 => self.missing_codes += 1,
            Cell::Empty | Cell::Missing(_) => {}
            cell => {
                if !self.is_lenient {
                    return Err(table.refusal(row, self.column, &not_a_number(cell)));
                }
            }
        }
        Ok(f64::NAN)
    }

    pub fn has_percent_signs(&self) -> bool {
        self.has_percent_signs
    }
}

/// What a refusal says of a cell, after its place.
pub fn not_a_number(cell: Cell) -> String {
    let text = cell.text();
    let parses_with = [Decimal::Point, Decimal::Comma].into_iter().find(|&mark| number::parse(&text, mark).is_some());
    let advice = match parses_with {
        Some(mark) => format!(
            "is not written with a {}, as the column is read. Use one decimal mark throughout",
            mark.other().name()
        ),
        None => "is not a number. Correct it, or empty the cell to mark it as missing".into(),
    };
    format!(": “{}” {advice}.", clipped(&text, 40))
}

/// What the user should know of how the cells were read.
pub fn notes(table: &Table, columns: &[ValueColumn]) -> Vec<Note> {
    let mut notes = Vec::new();
    let mixed =
        columns.iter().filter(|values| values.has_percent_signs && values.has_bare_numbers && !values.is_lenient);
    let names = list(mixed.map(|values| table.headings.name(values.column)), 3);
    if !names.is_empty() {
        let text = format!(
            "In {names}, only some cells have a percent sign. Those without are read as fractions: 0.05 is 5%."
        );
        notes.push(Note::warning(text).with_impact(Impact::Share(0.3)));
    }
    let codes: usize = columns.iter().map(|values| values.missing_codes).sum();
    if codes > 0 {
        notes
            .push(Note::info(format!("Codes such as −99.99 and −999 are read as missing ({}).", count(codes, "cell"))));
    }
    notes
}
