//! The signs and codes of currencies, and the headings of exchange rates.

use super::matching::{fold, has_one_of};

const CODES: &str = "USD EUR GBP GBX JPY CHF CAD AUD NZD CNY CNH HKD SGD INR BRL MXN SEK NOK DKK PLN CZK RUB ZAR KRW \
    TRY HUF ILS TWD THB IDR MYR CLP ARS RON";
const ABBREVIATIONS: [&str; 7] = ["kr", "zł", "Kč", "Rs", "Fr", "руб", "Ft"];

fn is_code(word: &str) -> bool {
    word.len() == 3 && CODES.split(' ').any(|code| code == word)
}

/// A symbol, perhaps after its country's letters, as in "R$".
fn is_sign(word: &str) -> bool {
    let is_symbol = |c: char| "$£¥¢￥円元".contains(c) || ('₠'..='₿').contains(&c);
    let Some(country) = word.strip_suffix(is_symbol) else { return false };
    country.len() <= 2 && country.chars().all(|c| c.is_ascii_uppercase())
}

pub fn is_currency(word: &str) -> bool {
    let word = word.strip_suffix('.').filter(|rest| !rest.is_empty()).unwrap_or(word);
    is_sign(word) || is_code(word) || ABBREVIATIONS.contains(&word)
}

/// The codes that a sign may stand for.
pub fn currency_codes(sign: &str) -> &'static [&'static str] {
    match sign {
        "$" => &["USD", "CAD", "AUD", "NZD", "HKD", "SGD", "MXN"],
        "US$" => &["USD"],
        "C$" | "CA$" => &["CAD"],
        "A$" | "AU$" => &["AUD"],
        "R$" => &["BRL"],
        "€" => &["EUR"],
        "£" | "GBX" => &["GBP"],
        "¥" | "￥" => &["JPY", "CNY"],
        "円" => &["JPY"],
        "元" => &["CNY"],
        "₹" | "Rs" => &["INR"],
        "₩" => &["KRW"],
        "₽" | "руб" => &["RUB"],
        "kr" => &["SEK", "NOK", "DKK"],
        "zł" => &["PLN"],
        "Kč" => &["CZK"],
        "Fr" => &["CHF"],
        _ => &[],
    }
}

/// The one currency that a heading names beside something else, as “Gold (USD)” does.
pub fn heading_currency(heading: &str) -> Option<&str> {
    let words = heading.split(|c: char| c.is_whitespace() || "()[],;:/_-".contains(c));
    let mut currencies = words.filter(|word| *word != heading && (is_code(word) || is_sign(word)));
    let first = currencies.next()?;
    currencies.all(|other| other == first).then_some(first)
}

/// Such as EURUSD, EUR/USD, FRED's DEXUSEU, or “Exchange rate”. Yahoo's EURUSD=X is a ticker, chosen like the others.
pub fn is_exchange_rate(heading: &str) -> bool {
    const NAMES: [&str; 10] = [
        "exchangerate",
        "fxrate",
        "wechselkurs",
        "devisenkurs",
        "tauxdechange",
        "tipodecambio",
        "taxadecambio",
        "wisselkoers",
        "汇率",
        "為替",
    ];
    const FILLERS: &str = "fx spot rate curncy per to close price kurs";
    if heading.len() < "EURUSD".len() {
        return false;
    }
    let folded = fold(heading);
    let is_fred_series = heading.len() == 7 && heading.starts_with("DEX");
    if NAMES.iter().any(|name| folded.contains(name)) || (is_fred_series && heading.contains("US")) {
        return true;
    }
    let codes: String = super::split(heading).filter(|word| !has_one_of(word, FILLERS)).collect();
    let codes = codes.to_ascii_uppercase();
    codes.split_at_checked(3).is_some_and(|(base, quote)| is_code(base) && is_code(quote))
}
