//! Each asset's currency, wherever a file gives it.

use super::*;
use frontier_data::{Decimal, SeriesKind};

#[track_caller]
fn assert_currencies(text: String, expected: [Option<&str>; 2]) {
    let read = dataset(&[("f.csv", text.as_bytes())], &Selection::default()).unwrap();
    assert_eq!(read.currencies, expected.map(|sign| sign.map(String::from)));
}

#[test]
fn cells_headings_units_and_columns_give_it() {
    assert_currencies(plain(), [None, None]);
    assert_currencies(table("Date,A,B\n", |date, a, b| format!("{date},${a},{b} €")), [Some("$"), Some("€")]);
    assert_currencies(table("Date,A (EUR),B\n", |date, a, b| format!("{date},{a},{b} €")), [Some("EUR"); 2]);
    assert_currencies(
        table("Date,A,B\n,USD,CHF\n", |date, a, b| format!("{date},{a},{b}")),
        [Some("USD"), Some("CHF")],
    );
    let long = table("Date,Ticker,Price,Ccy\n", |date, a, b| format!("{date},A,{a},GBP\n{date},B,{b},JPY"));
    assert_currencies(long, [Some("GBP"), Some("JPY")]);
}

#[test]
fn joining_keeps_currencies_spare_series_and_the_decimal_mark() {
    let first = table("Date;A\n", |date, a, _| format!("{date};{a:.4} €").replace('.', ","));
    let second = table("Date;B;EURUSD\n", |date, a, b| format!("{date};${b:.2};{:.4}", 1200.0 / a).replace('.', ","));
    let read = dataset(&[("a.csv", first.as_bytes()), ("b.csv", second.as_bytes())], &Selection::default()).unwrap();
    assert_eq!(read.currencies, [Some("€".into()), Some("$".into()), None]);
    assert_eq!(read.as_spare(2).unwrap().kind, SeriesKind::ExchangeRate);
    assert_eq!(read.decisions.decimal, Some(Decimal::Comma));
}
