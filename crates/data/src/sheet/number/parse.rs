//! From a cell's text to its number, given the decimal mark.

use super::affixes::{BareNumber, strip_affixes};
use super::missing::is_missing_code;
use crate::selection::Decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Plain(f64),
    /// Written with a percent sign; already divided by 100.
    Percent(f64),
}

impl Number {
    pub fn value(self) -> f64 {
        let (Self::Plain(value) | Self::Percent(value)) = self;
        value
    }
}

/// Digits that begin with a zero, as the tickers of some exchanges do. Two may be a month or a day.
pub fn is_code(cell: &[u8]) -> bool {
    matches!(cell, [b'0', b'0'..=b'9', _, ..]) && cell.iter().all(u8::is_ascii_digit)
}

/// The common case, with no copying: digits, a point and an exponent.
pub fn parse_plain(cell: &[u8]) -> Option<f64> {
    if let Some(value) = parse_short(cell) {
        return Some(value);
    }
    let value: f64 = std::str::from_utf8(cell).ok()?.parse().ok()?;
    value.is_finite().then_some(value)
}

/// Up to fifteen digits and their power of ten are both exact, so one division rounds correctly.
pub fn parse_short(cell: &[u8]) -> Option<f64> {
    const POWERS: [f64; 15] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    let (sign, digits) = match cell.strip_prefix(b"-") {
        Some(rest) => (-1.0, rest),
        None => (1.0, cell),
    };
    if digits.len() > POWERS.len() || !digits.last()?.is_ascii_digit() {
        return None;
    }
    let mut whole = 0_i64;
    let mut places = 0;
    for (k, &byte) in digits.iter().enumerate() {
        match byte {
            b'0'..=b'9' => whole = 10 * whole + i64::from(byte - b'0'),
            b'.' if places == 0 => places = digits.len() - 1 - k,
            _ => return None,
        }
    }
    Some(sign * whole as f64 / POWERS[places])
}

pub fn parse(cell: &str, decimal: Decimal) -> Option<Number> {
    if decimal == Decimal::Point
        && let Some(value) = parse_plain(cell.as_bytes())
    {
        return Some(Number::Plain(value));
    }
    let BareNumber { digits, is_negative, is_percent } = strip_affixes(cell)?;
    let size = parse_grouped(&digits, decimal)?;
    let value = if is_negative { -size } else { size };
    if is_percent && !is_missing_code(value) {
        Some(Number::Percent(value / 100.0))
    } else {
        Some(Number::Plain(value))
    }
}

/// Digits with no sign, whose thousands may be grouped.
fn parse_grouped(digits: &str, decimal: Decimal) -> Option<f64> {
    let (decimal_mark, group_mark) = match decimal {
        Decimal::Point => ('.', ','),
        Decimal::Comma => (',', '.'),
    };
    let (whole, fraction) = digits.split_at(digits.find([decimal_mark, 'e']).unwrap_or(digits.len()));
    if !is_well_grouped(whole, group_mark) || fraction.contains([group_mark, ' ']) {
        return None;
    }
    let mut plain: String = whole.chars().filter(char::is_ascii_digit).collect();
    plain.extend(fraction.chars().map(|c| if c == decimal_mark { '.' } else { c }));
    parse_plain(plain.as_bytes())
}

/// Thousands in threes; Indian lakhs and crores in twos before the last three.
fn is_well_grouped(whole: &str, mark: char) -> bool {
    if !whole.chars().all(|c| c.is_ascii_digit() || c == mark || c == ' ') {
        return false;
    }
    let mut groups = whole.split([mark, ' ']);
    let first = groups.next().unwrap_or_default();
    let Some(last) = groups.next_back() else { return true };
    (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && last.len() == 3
        && groups.all(|group| group.len() == 3 || (group.len() == 2 && mark == ','))
}

#[cfg(test)]
mod tests {
    use super::*;
    use Decimal::{Comma, Point};

    #[test]
    fn spellings_that_are_numbers() {
        for (cell, decimal, value) in [
            ("1,234.5", Point, 1234.5),
            ("1.234,5", Comma, 1234.5),
            ("1\u{a0}234,5", Comma, 1234.5),
            ("1'234.5", Point, 1234.5),
            ("12,34,567.1", Point, 1_234_567.1),
            ("(1.2)", Point, -1.2),
            ("−0,5", Comma, -0.5),
            ("1.2-", Point, -1.2),
            ("-$1,000", Point, -1000.0),
            ("($3.50)", Point, -3.5),
            ("R$ 12,50", Comma, 12.5),
            ("12,5 €", Comma, 12.5),
            ("2.5%", Point, 0.025),
            ("(2,5 %)", Comma, -0.025),
            ("1,5E-03", Comma, 0.0015),
            ("-.5", Point, -0.5),
            (",5", Comma, 0.5),
            ("１２．５", Point, 12.5),
            ("USD 7", Point, 7.0),
            ("Rs.12.5", Point, 12.5),
        ] {
            assert_eq!(parse(cell, decimal).map(Number::value), Some(value), "{cell}");
        }
    }

    #[test]
    fn the_short_way_rounds_as_the_standard_library_does() {
        for k in 0..20_000_u64 {
            let digits = (k.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (k % 60)).to_string();
            let (whole, fraction) = digits.split_at(k as usize % digits.len());
            let cell = format!("{}{whole}.{fraction}", ["", "-"][k as usize % 2]);
            assert_eq!(parse_plain(cell.as_bytes()), cell.parse().ok(), "{cell}");
        }
    }

    #[test]
    fn spellings_that_are_not() {
        for cell in [
            "1,5",
            "0,123",
            "1.2.3",
            "12abc",
            "3,31B",
            "inf",
            "NaN",
            "1e999",
            "--1",
            "(1",
            "2020-01-02",
            "1 2",
            "S1",
            "1.5,000",
        ] {
            assert_eq!(parse(cell, Point), None, "{cell}");
        }
        assert_eq!(parse("04.07.2025", Comma), None);
    }
}
