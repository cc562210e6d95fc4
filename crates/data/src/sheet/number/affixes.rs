//! What may stand around a number's digits: signs, brackets, a percent sign and a currency.

use crate::words::is_currency;

/// No longer cell is tried as a number.
const MAX_LENGTH: usize = 400;
/// How far Unicode's full-width forms lie above their ASCII characters.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

pub struct BareNumber {
    /// Digits and marks, with every kind of grouping space and apostrophe as a space.
    pub digits: String,
    pub is_negative: bool,
    pub is_percent: bool,
}

/// Takes the sign, the brackets, the percent sign and the currency off a number. None if anything else is around it.
pub fn strip_affixes(cell: &str) -> Option<BareNumber> {
    if cell.len() > MAX_LENGTH || !cell.chars().any(char::is_numeric) {
        return None;
    }
    let text: String = cell.chars().map(normalised).collect();
    let mut start = text.find(|c: char| c.is_ascii_digit())?;
    // The point of ".5" is part of the number, but not that of "Rs.5".
    if text[..start].ends_with(['.', ',']) && !text[..start - 1].ends_with(char::is_alphabetic) {
        start -= 1;
    }
    let end = text.rfind(|c: char| c.is_ascii_digit())? + 1;
    let before = &text[..start];
    let after = &text[end..];
    let affixes = format!("{before} {after}");

    // Accountants write a loss in brackets.
    let negations = affixes.matches('-').count() + affixes.matches('(').count();
    let brackets_match = before.contains('(') == after.contains(')') && !before.contains(')') && !after.contains('(');
    let mut units = affixes.split([' ', '-', '+', '(', ')', '%']).filter(|word| !word.is_empty());
    if negations > 1 || !brackets_match || !units.all(is_currency) {
        return None;
    }
    Some(BareNumber {
        digits: text[start..end].to_ascii_lowercase(),
        is_negative: negations == 1,
        is_percent: affixes.contains('%'),
    })
}

/// One character for every kind of minus, and one for every kind of grouping space.
fn normalised(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '\'' | '’' | '_' => ' ',
        space if space.is_whitespace() => ' ',
        other => half_width(other),
    }
}

/// The ASCII character for a full-width one, such as `１`. Any other stays as it is.
pub fn half_width(c: char) -> char {
    if ('！'..='～').contains(&c) { char::from((c as u32 - FULL_WIDTH_OFFSET) as u8) } else { c }
}

/// The sign or code of the currency in a cell that is a number.
#[inline]
pub fn currency(cell: &str) -> Option<&str> {
    if let [b'0'..=b'9', .., b'0'..=b'9'] | [b'-', b'0'..=b'9', .., b'0'..=b'9'] = cell.as_bytes() {
        return None;
    }
    let mut words = cell.split(|c: char| c.is_numeric() || c.is_whitespace() || ".,-−+()".contains(c));
    words.find(|word| !word.is_empty() && is_currency(word))
}
