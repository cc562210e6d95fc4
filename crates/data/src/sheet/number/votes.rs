//! Telling the decimal mark from the cells.

use super::parse::parse;
use crate::selection::Decimal;

/// What a cell shows about the decimal mark.
#[derive(Clone, Copy, Default)]
pub struct Votes {
    point: usize,
    comma: usize,
    /// A cell such as 1.234, which could be either, by the mark that it has.
    unclear: Option<Decimal>,
    has_bare_hundreds: bool,
    has_low_thousands: bool,
}

impl Votes {
    pub fn count(&mut self, cell: &str) {
        match (parse(cell, Decimal::Point), parse(cell, Decimal::Comma)) {
            (Some(_), None) => self.point += 1,
            (None, Some(_)) => self.comma += 1,
            (Some(by_point), Some(by_comma)) if by_point != by_comma => {
                let size_by_point = by_point.value().abs();
                let size_by_comma = by_comma.value().abs();
                // Read as the decimal mark, the cell's own mark gives the smaller number.
                self.unclear = Some(if size_by_point < size_by_comma { Decimal::Point } else { Decimal::Comma });
                self.has_low_thousands |= size_by_point.min(size_by_comma) < 2.0;
            }
            (Some(same), Some(_)) => self.has_bare_hundreds |= (500.0..1000.0).contains(&same.value()),
            (None, None) => {}
        }
    }

    /// The mark that most cells prove. Failing that, a series that runs 998, 1.003 shows that its mark groups.
    pub fn verdict(&self) -> Option<Decimal> {
        if self.comma > self.point {
            Some(Decimal::Comma)
        } else if self.point > 0 {
            Some(Decimal::Point)
        } else if self.has_bare_hundreds && self.has_low_thousands {
            self.unclear.map(Decimal::other)
        } else {
            None
        }
    }

    pub fn unclear(&self) -> Option<Decimal> {
        self.unclear
    }
}
