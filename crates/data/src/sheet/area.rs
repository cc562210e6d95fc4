//! Rectangles of cells, and how spreadsheets write them.

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// Beyond any sheet. It ends whole rows and columns, such as `B:D`.
const UNBOUNDED: usize = 1 << 30;
const MAX_COLUMN_LETTERS: usize = 4;

/// Rows and columns count from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Area {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> Range<usize> {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

pub fn column_name(column: usize) -> String {
    let letter = char::from(b'A' + (column % 26) as u8);
    if column < 26 { letter.into() } else { format!("{}{letter}", column_name(column / 26 - 1)) }
}

/// One end of a range: `B3`, `B` or `3`.
struct Corner {
    row: Option<usize>,
    column: Option<usize>,
}

impl Corner {
    fn parse(text: &str) -> Option<Self> {
        let text = text.trim().replace('$', "").to_ascii_uppercase();
        let letters_end = text.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(text.len());
        let (letters, digits) = text.split_at(letters_end);
        if text.is_empty() || letters.len() > MAX_COLUMN_LETTERS {
            return None;
        }
        let mut column_number: usize = 0;
        for letter in letters.bytes() {
            column_number = 26 * column_number + usize::from(letter - b'A') + 1;
        }
        let column = column_number.checked_sub(1);
        if digits.is_empty() {
            return Some(Self { row: None, column });
        }
        let row_number: usize = digits.parse().ok()?;
        if !(1..UNBOUNDED).contains(&row_number) {
            return None;
        }
        Some(Self { row: Some(row_number - 1), column })
    }
}

/// The rows or the columns between two corners: all of them if neither names one, and None if only one does.
fn span_between(first: Option<usize>, last: Option<usize>) -> Option<Range<usize>> {
    match (first, last) {
        (Some(a), Some(b)) => Some(a.min(b)..a.max(b) + 1),
        (None, None) => Some(0..UNBOUNDED),
        _ => None,
    }
}

impl Area {
    pub fn cell(row: usize, column: usize) -> Self {
        Self { rows: row..row + 1, columns: column..column + 1 }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let first = Corner::parse(first)?;
        let last = Corner::parse(last)?;
        Some(Self { rows: span_between(first.row, last.row)?, columns: span_between(first.column, last.column)? })
    }

    /// The part that a sheet of this size has.
    pub fn within(self, height: usize, width: usize) -> Self {
        Self { rows: overlap(&self.rows, &(0..height)), columns: overlap(&self.columns, &(0..width)) }
    }

    pub fn flipped(self) -> Self {
        Self { rows: self.columns, columns: self.rows }
    }

    /// The smallest area that holds both.
    pub fn hull(&self, other: &Self) -> Self {
        let both = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
        Self { rows: both(&self.rows, &other.rows), columns: both(&self.columns, &other.columns) }
    }

    pub fn meets(&self, other: &Self) -> bool {
        !overlap(&self.rows, &other.rows).is_empty() && !overlap(&self.columns, &other.columns).is_empty()
    }
}

impl std::fmt::Display for Area {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{}{}", column_name(self.columns.start), self.rows.start + 1)?;
        if self.rows.len() > 1 || self.columns.len() > 1 {
            write!(out, ":{}{}", column_name(self.columns.end.saturating_sub(1)), self.rows.end)?;
        }
        Ok(())
    }
}

#[test]
fn ranges_are_read_as_spreadsheets_write_them() {
    assert_eq!(Area::parse("$f$64 : b3"), Some(Area { rows: 2..64, columns: 1..6 }));
    assert_eq!(
        ["B3:F64", "XFD5", "Z1:AA1"].map(|text| Area::parse(text).unwrap().to_string()),
        ["B3:F64", "XFD5", "Z1:AA1"]
    );
    assert_eq!([Area::parse("B").unwrap().columns, Area::parse("2:3").unwrap().rows], [1..2, 1..3]);
    assert_eq!(["", "B0", "3B", "B3:F", "prices"].map(Area::parse), [const { None }; 5]);
}
