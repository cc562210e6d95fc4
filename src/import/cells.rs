//! Reading a table's value cells: the decimal mark of each column, and errors that name their place.

use super::number::{self, Number, Votes};
use super::records::Record;
use super::tables::Table;
use super::{Decimal, Note, Override, Read};
use crate::text::{clipped, list};

pub struct Cells<'a> {
    table: &'a Table<'a>,
    marks: Vec<Decimal>,
    /// For each column, how many cells had a percent sign and how many others were not zero.
    tally: Vec<(usize, usize)>,
    pub decimal: Decimal,
    doubt: Option<Note>,
    pub missing_codes: usize,
}

impl<'a> Cells<'a> {
    /// `numeric` are all the columns that can show which decimal mark the file uses.
    pub fn new(table: &'a Table, numeric: &[usize]) -> Self {
        let width = table.headings.len();
        let mut votes = vec![Votes::default(); width];
        let mut records = table.block.body.records();
        // A few rows usually settle it; a column that is still unclear is followed as far as it takes.
        let mut rows = 0;
        while let Some(record) = records.next().filter(|_| table.decimal.is_none()) {
            rows += 1;
            numeric.iter().for_each(|&column| votes[column].count(record.cell(column)));
            if rows * numeric.len() > 2000 && numeric.iter().any(|&column| votes[column].verdict().is_some()) {
                break;
            }
        }
        let backing = |mark: Decimal| votes.iter().filter(|votes| votes.verdict() == Some(mark)).count();
        let proven = [Decimal::Comma, Decimal::Point]
            .into_iter()
            .filter(|&mark| backing(mark) > 0)
            .max_by_key(|&mark| backing(mark));
        let unclear = votes.iter().find_map(Votes::unclear);
        // A comma that could group thousands does so in a comma-separated file, and is a decimal comma elsewhere.
        let usual = unclear.filter(|_| table.block.body.separator != b',').unwrap_or(Decimal::Point);
        let decimal = table.decimal.or(proven).unwrap_or(usual);
        let is_in_doubt = table.decimal.or(proven).is_none()
            && unclear.is_some_and(|mark| mark == Decimal::Comma || table.block.body.separator == b';');
        let doubt = is_in_doubt.then(|| {
            let text = format!(
                "Every mark in the numbers is followed by three digits, so it could group thousands. A {} is assumed.",
                decimal.name()
            );
            Note::warning(text)
                .offering(format!("Use a {}", decimal.other().name()), Override::Decimal(decimal.other()))
        });
        let marks = votes.iter().map(|votes| votes.verdict().unwrap_or(decimal)).collect();
        Self { table, marks, tally: vec![(0, 0); width], decimal, doubt, missing_codes: 0 }
    }

    /// NaN if the cell is missing.
    pub fn value(&mut self, record: &Record, column: usize) -> Read<f64> {
        let (raw, mark) = (record.raw(column), self.marks[column]);
        let parsed = match number::parse_plain(raw).filter(|_| mark == Decimal::Point) {
            Some(value) => Number::Plain(value),
            None if raw.is_empty() || number::is_missing(record.cell(column)) => return Ok(f64::NAN),
            None => number::parse(record.cell(column), mark).ok_or_else(|| {
                let advice = match number::parse(record.cell(column), mark.other()) {
                    Some(_) => format!(
                        "is not written with a {}, as the column is read. Use one decimal mark throughout",
                        mark.name()
                    ),
                    None => "is not a number. Correct it, or empty the cell to mark it as missing".into(),
                };
                format!("{}: “{}” {advice}.", self.place(record.line, column), clipped(record.cell(column), 40))
            })?,
        };
        match parsed {
            Number::Plain(value) if number::is_missing_code(value) => {
                self.missing_codes += 1;
                return Ok(f64::NAN);
            }
            Number::Plain(value) => self.tally[column].1 += usize::from(value != 0.0),
            Number::Percent(_) => self.tally[column].0 += 1,
        }
        Ok(parsed.value())
    }

    pub fn place(&self, line: u32, column: usize) -> String {
        match self.table.headings[column].name.as_str() {
            "" => format!("Row {line}, column {}", column + 1),
            name => format!("Row {line}, column {} ({})", column + 1, clipped(name, 40)),
        }
    }

    pub fn has_percent_signs(&self) -> bool {
        self.tally.iter().any(|(marked, _)| *marked > 0)
    }

    /// What the user should know of how the cells were read.
    pub fn notes(&self) -> Vec<Note> {
        let mut notes: Vec<Note> = self.doubt.iter().cloned().collect();
        let mixed = self.tally.iter().zip(&self.table.headings).filter(|((marked, bare), _)| *marked > 0 && *bare > 0);
        let mixed: Vec<&str> = mixed.map(|(_, heading)| heading.name.as_str()).collect();
        if !mixed.is_empty() {
            notes.push(Note::warning(format!(
                "In {}, only some cells have a percent sign. Those without are read as fractions: 0.05 is 5%.",
                list(mixed, 3)
            )));
        }
        if self.missing_codes > 0 {
            notes.push(Note::info(format!(
                "−99.99, −999 and −9999 are read as missing ({}).",
                crate::text::count(self.missing_codes, "cell")
            )));
        }
        notes
    }
}
