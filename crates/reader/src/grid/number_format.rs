//! What one of Excel's number formats says of its numbers.

use frontier_data::words::is_currency;

#[derive(Clone, Default)]
pub struct NumberStyle {
    pub is_percent: bool,
    pub currency: Option<String>,
}

impl NumberStyle {
    pub fn of(code: &str) -> Self {
        // A percent sign in quotes or escaped is only printed.
        let mut unquoted = code.split('"').step_by(2);
        let is_percent = code == "Percent" || unquoted.any(|part| part.replace("\\%", "").contains('%'));
        // “[$€-407]” is a sign and a locale, and “[$-409]” a locale alone.
        let code = code.replace("[$", " ");
        let mut words = code.split(|c: char| c.is_ascii_digit() || " \"\\[]()#,.;_*-".contains(c));
        Self { is_percent, currency: words.find(|word| is_currency(word)).map(String::from) }
    }
}
