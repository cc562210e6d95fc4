//! Reading value cells, with errors that name their place.

use super::table::Table;
use frontier_data::words::Field;
use frontier_data::{Cell, Decimal, Impact, Note, ReadResult, number, words};
use frontier_text::{clipped, count, list};

/// What CRSP writes for a return that it lacks, beside single letters.
const RETURN_CODES: [f64; 5] = [-55.0, -66.0, -77.0, -88.0, -99.0];

/// One column's values, and what was noticed on the way.
pub struct Figures {
    pub column: usize,
    /// Whether a cell that is no number is missing, and no error.
    pub is_lenient: bool,
    is_vendors_return: bool,
    /// CRSP marks a price that is the middle of bid and ask with a minus sign.
    is_signed_price: bool,
    /// How many cells had a percent sign, were bare and not zero, and were codes for a missing value.
    marked: usize,
    bare: usize,
    codes: usize,
}

impl Figures {
    pub fn new(table: &Table, column: usize) -> Self {
        let name = table.headings.name(column);
        let (is_vendors_return, is_signed_price) = (
            words::field(name) == Some(Field::TotalReturn) || name.eq_ignore_ascii_case("retx"),
            name.eq_ignore_ascii_case("prc"),
        );
        Self { column, is_lenient: false, is_vendors_return, is_signed_price, marked: 0, bare: 0, codes: 0 }
    }

    /// NaN if the cell is missing.
    #[inline(always)]
    pub fn read(&mut self, table: &Table, row: usize) -> ReadResult<f64> {
        match table.sheet.get(row, self.column) {
            Cell::Number(value) if value >= -50.0 || !self.is_code(value) => {
                self.bare += usize::from(value != 0.0);
                Ok(if self.is_signed_price { value.abs() } else { value })
            }
            _ => self.read_unusual(table, row),
        }
    }

    fn is_code(&self, value: f64) -> bool {
        number::is_missing_code(value) || (self.is_vendors_return && RETURN_CODES.contains(&value))
    }

    /// Any cell but a plain figure. It stands apart so that the usual case is inlined.
    #[cold]
    fn read_unusual(&mut self, table: &Table, row: usize) -> ReadResult<f64> {
        match table.sheet.get(row, self.column) {
            Cell::Number(_) => self.codes += 1,
            Cell::Percent(value) => {
                self.marked += 1;
                return Ok(value);
            }
            Cell::Word(code) if self.is_vendors_return && code.len() == 1 => self.codes += 1,
            Cell::Empty | Cell::Missing(_) => {}
            _ if self.is_lenient => {}
            cell => return Err(table.refusal(row, self.column, &not_a_number(cell))),
        }
        Ok(f64::NAN)
    }

    pub fn is_marked(&self) -> bool {
        self.marked > 0
    }
}

pub fn not_a_number(cell: Cell) -> String {
    let text = cell.text();
    let advice = match [Decimal::Point, Decimal::Comma].into_iter().find(|&mark| number::parse(&text, mark).is_some()) {
        Some(mark) => format!(
            "is not written with a {}, as the column is read. Use one decimal mark throughout",
            mark.other().name()
        ),
        None => "is not a number. Correct it, or empty the cell to mark it as missing".into(),
    };
    format!(": “{}” {advice}.", clipped(&text, 40))
}

/// What the user should know of how the cells were read.
pub fn notes(table: &Table, columns: &[Figures]) -> impl Iterator<Item = Note> + use<> {
    let mixed = columns.iter().filter(|figures| figures.marked > 0 && figures.bare > 0 && !figures.is_lenient);
    let mixed = list(mixed.map(|figures| table.headings.name(figures.column)), 3);
    let mixed = (!mixed.is_empty()).then(|| {
        format!("In {mixed}, only some cells have a percent sign. Those without are read as fractions: 0.05 is 5%.")
    });
    let codes = Some(columns.iter().map(|figures| figures.codes).sum()).filter(|&codes| codes > 0);
    let codes = codes.map(|codes| {
        Note::info(format!("Codes such as −99.99 and −999 are read as missing ({}).", count(codes, "cell")))
    });
    mixed.map(|text| Note::warning(text).with_impact(Impact::Share(0.3))).into_iter().chain(codes)
}
