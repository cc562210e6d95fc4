//! Numbers as people and spreadsheets spell them.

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

pub fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 24] = [
        "", ".", "..", "...", "-", "--", "—", "–", "?", "na", "n/a", "n.a.", "n.a", "nan", "-nan", "null", "none",
        "nil", "<na>", "nd", "n/d", "\\n", "missing", "k.a.",
    ];
    // Spreadsheet errors such as #N/A, #NV and #DIV/0!; a row of # is a number too wide to show, and is not missing.
    let is_error = cell.strip_prefix('#').is_some_and(|rest| rest.starts_with(|c: char| c.is_alphabetic() || c == '¡'));
    is_error || WORDS.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// The codes that data libraries use for a missing value.
pub fn is_missing_code(value: f64) -> bool {
    value == -99.99 || value == -999.0 || value == -9999.0
}

/// Digits that begin with a zero, as the tickers of some exchanges do. Two may be a month or a day.
pub fn is_code(cell: &[u8]) -> bool {
    matches!(cell, [b'0', b'0'..=b'9', _, ..]) && cell.iter().all(u8::is_ascii_digit)
}

/// The common case, with no copying: digits, a point and an exponent.
pub fn parse_plain(cell: &[u8]) -> Option<f64> {
    parse_short(cell).or_else(|| std::str::from_utf8(cell).ok()?.parse().ok().filter(|value: &f64| value.is_finite()))
}

/// Up to fifteen digits and their power of ten are both exact, so one division rounds correctly.
pub fn parse_short(cell: &[u8]) -> Option<f64> {
    const POWERS: [f64; 15] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    let (sign, digits) = cell.strip_prefix(b"-").map_or((1.0, cell), |rest| (-1.0, rest));
    if digits.len() > POWERS.len() || !digits.last()?.is_ascii_digit() {
        return None;
    }
    let (mut whole, mut places) = (0_i64, 0);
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
    if let Some(value) = parse_plain(cell.as_bytes()).filter(|_| decimal == Decimal::Point) {
        return Some(Number::Plain(value));
    }
    let Dressed { digits, is_negative, is_percent } = undress(cell)?;
    let (mark, grouping) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = digits.split_at(digits.find([mark, 'e']).unwrap_or(digits.len()));
    if !is_grouped(whole, grouping) || fraction.contains([grouping, ' ']) {
        return None;
    }
    let plain: String = whole
        .chars()
        .filter(char::is_ascii_digit)
        .chain(fraction.chars().map(|c| if c == mark { '.' } else { c }))
        .collect();
    let value = parse_plain(plain.as_bytes())? * if is_negative { -1.0 } else { 1.0 };
    Some(if is_percent && !is_missing_code(value) { Number::Percent(value / 100.0) } else { Number::Plain(value) })
}

/// Thousands in threes; Indian lakhs and crores in twos before the last three.
fn is_grouped(whole: &str, mark: char) -> bool {
    let mut groups = whole.split([mark, ' ']);
    let (first, last) = (groups.next().unwrap_or_default(), groups.next_back());
    let is_lead = (1..=3).contains(&first.len()) && !first.starts_with('0');
    whole.chars().all(|c| c.is_ascii_digit() || c == mark || c == ' ')
        && last.is_none_or(|last| {
            is_lead && last.len() == 3 && groups.all(|group| group.len() == 3 || (group.len() == 2 && mark == ','))
        })
}

struct Dressed {
    /// Digits and marks, with every kind of grouping space and apostrophe as a space.
    digits: String,
    is_negative: bool,
    is_percent: bool,
}

/// Takes the sign, the brackets, the percent sign and the currency off a number.
fn undress(cell: &str) -> Option<Dressed> {
    if cell.len() > 400 || !cell.chars().any(char::is_numeric) {
        return None;
    }
    let plain = |c: char| match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '\'' | '’' | '_' => ' ',
        '！'..='～' => char::from((c as u32 - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    let text: String = cell.chars().map(plain).collect();
    let first = text.find(|c: char| c.is_ascii_digit())?;
    let start =
        first - usize::from(text[..first].ends_with(['.', ',']) && !text[..first - 1].ends_with(char::is_alphabetic));
    let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
    let (before, after) = (&text[..start], &text[end..]);
    let around = format!("{before} {after}");
    let signs = around.matches('-').count() + around.matches('(').count();
    let is_dress = |c: char| " -+()%".contains(c);
    let mut units = around.split(is_dress).filter(|word| !word.is_empty());
    let is_bracketed = before.contains('(') == after.contains(')') && !before.contains(')') && !after.contains('(');
    (signs <= 1 && is_bracketed && units.all(is_currency)).then(|| Dressed {
        digits: text[start..end].to_ascii_lowercase(),
        is_negative: signs == 1,
        is_percent: around.contains('%'),
    })
}

fn is_currency(word: &str) -> bool {
    const CODES: [&str; 30] = [
        "USD", "EUR", "GBP", "GBX", "JPY", "CHF", "CAD", "AUD", "NZD", "CNY", "HKD", "SGD", "INR", "BRL", "MXN", "SEK",
        "NOK", "DKK", "PLN", "CZK", "RUB", "ZAR", "KRW", "kr", "zł", "Kč", "Rs", "Fr", "руб", "Ft",
    ];
    let word = word.strip_suffix('.').filter(|rest| !rest.is_empty()).unwrap_or(word);
    let is_sign = |c: char| "$£¥¢￥円元".contains(c) || ('₠'..='₿').contains(&c);
    CODES.contains(&word)
        || word
            .strip_suffix(is_sign)
            .is_some_and(|country| country.len() <= 2 && country.chars().all(|c| c.is_ascii_uppercase()))
}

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
            (Some(a), Some(b)) if a != b => {
                self.unclear = Some(if a.value().abs() < b.value().abs() { Decimal::Point } else { Decimal::Comma });
                self.has_low_thousands |= a.value().abs().min(b.value().abs()) < 2.0;
            }
            (Some(same), Some(_)) => self.has_bare_hundreds |= (500.0..1000.0).contains(&same.value()),
            (None, None) => {}
        }
    }

    /// The mark that most cells prove. Failing that, a series that runs 998, 1.003 shows that its mark groups.
    pub fn verdict(&self) -> Option<Decimal> {
        match self.point.cmp(&self.comma) {
            std::cmp::Ordering::Less => Some(Decimal::Comma),
            _ if self.point > 0 => Some(Decimal::Point),
            _ => self.unclear.filter(|_| self.has_bare_hundreds && self.has_low_thousands).map(Decimal::other),
        }
    }

    pub fn unclear(&self) -> Option<Decimal> {
        self.unclear
    }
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
