//! Whether the amounts that count are in several currencies. None is ever converted.

use super::rows::{Row, texts};
use frontier_data::statement::{Line, Target};
use frontier_data::words::{currency_codes, is_currency};

/// An amount this near to its quantity times its price has not been converted.
const ROUNDING: f64 = 0.005;

/// Where a line's figures stand in its row. A value that was worked out has no place.
pub struct Places {
    pub value: Option<usize>,
    pub price: Option<usize>,
}

/// Each currency once, or none if there is only one. `taken` is the amount's place among a line's figures.
pub fn mixed(rows: &[&Row], lines: &[Line], taken: usize, places: &Places) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    for (row, line) in rows.iter().zip(lines) {
        if matches!(line.target, Target::Asset(_) | Target::Cash)
            && let Some(amount) = line.figures[taken].filter(|&amount| amount != 0.0)
            && let Some(currency) = of_amount(row, line, amount, places)
            && !found.iter().any(|known| may_be_same(known, currency))
        {
            found.push(currency.into());
        }
    }
    if found.len() > 1 { found } else { Vec::new() }
}

fn of_amount<'a>(row: &'a Row, line: &Line, amount: f64, places: &Places) -> Option<&'a str> {
    let sign_at = |place: Option<usize>| row.get(place?)?.currency.as_deref();
    if let Some(sign) = sign_at(places.value) {
        return Some(sign);
    }
    // A row's currency is that of its price, and of its amount only if that is not converted.
    let is_unconverted = (line.quantity? * line.price? - amount).abs() <= ROUNDING * amount.abs();
    let currency = sign_at(places.price).or_else(|| texts(row).find(|text| is_currency(text) && *text != line.name));
    currency.filter(|_| is_unconverted)
}

fn may_be_same(a: &str, b: &str) -> bool {
    let (codes_of_a, codes_of_b) = (currency_codes(a), currency_codes(b));
    a == b || codes_of_a.contains(&b) || codes_of_b.iter().any(|code| *code == a || codes_of_a.contains(code))
}
