#![doc = include_str!("../README.md")]

use std::collections::BTreeMap;

/// A fraction as a percentage with a fixed number of decimals and a true minus sign.
pub fn percent(fraction: f64, decimals: usize) -> String {
    format!("{}%", fixed(100.0 * fraction, decimals))
}

/// A weight, as [`percent`]. One that is too small for the decimals gets its first digit, so that only 0 reads as 0.
pub fn weight_percent(weight: f64, decimals: usize) -> String {
    let text = percent(weight, decimals);
    if weight != 0.0 && text == percent(0.0, decimals) { format!("{}%", significant(100.0 * weight, 1)) } else { text }
}

/// A percentage with up to four significant digits and no trailing zeros: "120%", "5.533%".
pub fn short_percent(fraction: f64) -> String {
    format!("{}%", significant(100.0 * fraction, 4))
}

/// A fixed number of decimals, with a true minus sign unless the digits are all zero.
pub fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_zero = digits.bytes().all(|byte| matches!(byte, b'0' | b'.'));
    if value < 0.0 && !is_zero { format!("−{digits}") } else { digits }
}

/// Up to so many significant digits, with no trailing zeros. Very small and very large values get a power of ten.
pub fn significant(value: f64, digits: i32) -> String {
    if value != 0.0 && !(1e-6..1e9).contains(&value.abs()) {
        return format!("{value:.1e}").replace('-', "−");
    }
    // The floor is for 0, whose logarithm is −∞.
    let exponent = value.abs().log10().floor().max(-7.0) as i32;
    let decimals = (digits - 1 - exponent).max(0) as usize;
    let text = fixed(value, decimals);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}

/// One digit and a power of ten: "3e−9".
pub fn scientific(value: f64) -> String {
    if value == 0.0 { "0".into() } else { format!("{value:.0e}").replace('-', "−") }
}

/// A number for a field: up to six significant digits, in a form that parses again.
pub fn plain(value: f64) -> String {
    significant(value, 6).replace('−', "-")
}

/// Rounds to the power of ten at or below `spacing`, to the very number that those digits spell.
pub fn round_to(value: f64, spacing: f64) -> f64 {
    let places = -spacing.log10().floor() as i32;
    let scale = 10.0_f64.powi(places.abs());
    if places > 0 { (value * scale).round() / scale } else { (value / scale).round() * scale }
}

/// Rounds up (`side` = 1) or down (−1) to four significant digits, so that a value that just works still does.
pub fn rounded(value: f64, side: f64) -> f64 {
    if value.abs() < 1e-300 {
        return 0.0;
    }
    let places = 3 - value.abs().log10().floor() as i32;
    let scale = 10.0_f64.powi(places.abs());
    let signed = side * value;
    // A value that is round already, but for rounding error, stays as it is.
    let whole = |scaled: f64| side * (scaled - 1e-10).ceil();
    if places >= 0 { whole(signed * scale) / scale } else { whole(signed / scale) * scale }
}

/// Seconds, in the unit that suits them.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.001 => format!("{} µs", significant(seconds * 1e6, 3)),
        ..1.0 => format!("{} ms", significant(seconds * 1e3, 3)),
        _ => format!("{} s", significant(seconds, 3)),
    }
}

/// An amount of money: whole units with thousands marks, or with cents if it is small.
pub fn money(amount: f64) -> String {
    match amount.abs() {
        ..100.0 => fixed(amount, 2),
        size @ ..1e9 => format!("{}{}", if amount < 0.0 { "−" } else { "" }, grouped(size.round() as usize)),
        _ => significant(amount, 6),
    }
}

/// An amount of money to the cent, with thousands marks: "1,234.50".
pub fn cents(amount: f64) -> String {
    if amount.abs() >= 1e9 {
        return fixed(amount, 2);
    }
    let text = fixed(amount, 2);
    let digits = text.trim_start_matches('−');
    let Some((Ok(whole), part)) = digits.split_once('.').map(|(whole, part)| (whole.parse(), part)) else {
        return text;
    };
    format!("{}{}.{part}", &text[..text.len() - digits.len()], grouped(whole))
}

/// A number of shares, with as many decimals as it has.
pub fn share_count(shares: f64) -> String {
    fixed(shares, 9).trim_end_matches('0').trim_end_matches('.').into()
}

/// To the cent, or below 1 to four digits.
pub fn share_price(price: f64) -> String {
    if price < 1.0 { significant(price, 4) } else { cents(price) }
}

/// "2,769".
pub fn grouped(number: usize) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}

/// "1 row", "2,769 rows".
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// "A, B and C", or "A, B, C and 4 more" past `most` items.
pub fn list<T: AsRef<str>>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut items: Vec<String> = items.into_iter().map(|item| item.as_ref().to_owned()).collect();
    if items.len() > most + 1 {
        let rest = items.drain(most..).count();
        items.push(format!("{rest} more"));
    }
    match items.split_last() {
        Some((last, head)) if !head.is_empty() => format!("{} and {last}", head.join(", ")),
        _ => items.concat(),
    }
}

/// "Bonds 60% and Shares 40%", cut short as a [`list`] is.
pub fn named_shares(shares: &BTreeMap<String, f64>, most: usize) -> String {
    list(shares.iter().map(|(name, &share)| format!("{name} {}", short_percent(share))), most)
}

/// Cuts text to `most` characters, with an ellipsis.
pub fn clipped(text: &str, most: usize) -> String {
    if text.chars().nth(most).is_none() {
        text.into()
    } else {
        text.chars().take(most.saturating_sub(1)).chain(['…']).collect()
    }
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_read_naturally() {
        assert_eq!([short_percent(1.2), short_percent(0.0553317), short_percent(0.0)], ["120%", "5.533%", "0%"]);
        assert_eq!([percent(-0.0312, 1), percent(-1e-9, 1)], ["−3.1%", "0.0%"]);
        assert_eq!([0.0, 0.25, -3.2e-5].map(|weight| weight_percent(weight, 2)), ["0.00%", "25.00%", "−0.003%"]);
        assert_eq!([count(1, "row"), count(1_002_003, "row")], ["1 row", "1,002,003 rows"]);
        assert_eq!(
            [list(["A"], 2), list(["A", "B", "C"], 2), list(["A", "B", "C", "D"], 2)],
            ["A", "A, B and C", "A, B and 2 more"]
        );
    }
}
