//! Columns that are no assets, under headings that do not say so; and steady assets, under headings that suggest it.

use super::*;
use frontier_data::date::Date;
use frontier_data::{DateOrder, Impact, SeriesKind};

const ROWS: usize = 100;

fn column(value: impl FnMut(usize) -> f64) -> Vec<f64> {
    (0..ROWS).map(value).collect()
}

/// Two shares, as prices or as returns, after a further column.
fn beside_shares(name: &str, values: &[f64], days_apart: usize, are_prices: bool) -> String {
    let rng = &mut Pcg64::seed_from_u64(7);
    let reach = 0.015 * (days_apart as f64).sqrt();
    let [oak, elm] = [(); 2].map(|()| draws(rng, ROWS, 0.1 * reach, reach));
    let [oak, elm] = [oak, elm].map(|returns| if are_prices { compounded(80.0, &returns) } else { returns });
    dated(days_apart, &[(name, values), ("Oak", &oak), ("Elm", &elm)])
}

/// What the further column is left out as, if it is.
#[track_caller]
fn spare_kind(text: &str) -> Option<SeriesKind> {
    let read = dataset(&[("f.csv", text.as_bytes())], &Selection::default()).unwrap();
    assert!(read.assets.len() == 3 && read.spare.iter().all(|spare| spare.asset == 0), "{:?}", read.spare);
    read.spare.first().map(|spare| spare.kind)
}

/// A rate that wanders, around 1.
fn wandering(t: usize) -> f64 {
    1.0 + 0.4 * (t as f64 / 17.0).sin() + 0.01 * (t as f64 * 2.1).sin()
}

#[test]
fn a_second_column_of_dates_is_none_in_any_spelling() {
    let parts = |t: usize| Date::at(day(9 * t)).parts(DateOrder::Year).map(f64::from);
    let days = |t: usize| (day(9 * t) / DAY) as f64;
    for values in [
        column(|t| days(t) + 25_569.0),
        column(|t| days(t) + 719_529.0),
        column(|t| days(t) * 864e5),
        column(|t| 1970.0 + days(t) / 365.25),
        column(|t| 1e4 * parts(t)[0] + 100.0 * parts(t)[1] + parts(t)[2]),
        column(|t| parts(t)[0]),
        column(|t| parts(t)[1]),
        column(|t| days(t) % 7.0),
    ] {
        for are_prices in [true, false] {
            assert_eq!(spare_kind(&beside_shares("Zz", &values, 9, are_prices)), Some(SeriesKind::Other), "{values:?}");
        }
    }
}

#[test]
fn rates_counts_and_payouts_are_none_under_any_heading() {
    let rng = &mut Pcg64::seed_from_u64(3);
    for (values, are_prices, kind) in [
        (column(|t| 8e-5 + 1e-6 * (t / 3) as f64), true, SeriesKind::InterestRate),
        (column(|t| 2.0 + 0.25 * (t / 20) as f64), true, SeriesKind::InterestRate),
        (column(|t| wandering(t) - 1.0), true, SeriesKind::InterestRate),
        (column(|t| 3.0 * wandering(t)), false, SeriesKind::InterestRate),
        (column(|t| 4e6 + 5e4 * (t / 7) as f64), true, SeriesKind::Other),
        (column(|_| f64::from(rng.random_range(20_000..90_000))), true, SeriesKind::Other),
        (column(|t| if t % 30 == 5 { 0.4 } else { 0.0 }), true, SeriesKind::Other),
    ] {
        assert_eq!(spare_kind(&beside_shares("Zz", &values, 1, are_prices)), Some(kind), "{values:?}");
    }
}

#[test]
fn inflation_and_exchange_rates_are_kept_aside_as_what_they_are() {
    let rng = &mut Pcg64::seed_from_u64(4);
    let monthly = draws(rng, ROWS, 0.002, 0.004);
    let exchange_rate = compounded(1.2, &draws(rng, ROWS, 0.0, 0.03));
    for (name, values, kind) in [
        ("Inflation", monthly.clone(), SeriesKind::Inflation),
        ("Inflación anual (%)", column(|t| 3.0 * wandering(t)), SeriesKind::Inflation),
        ("CPIAUCSL", compounded(230.0, &monthly), SeriesKind::PriceIndex),
        ("Verbraucherpreisindex", compounded(98.0, &monthly), SeriesKind::PriceIndex),
        ("EUR/USD", exchange_rate, SeriesKind::ExchangeRate),
    ] {
        for are_prices in [true, false] {
            assert_eq!(spare_kind(&beside_shares(name, &values, 30, are_prices)), Some(kind), "{name}");
        }
    }
}

#[test]
fn steady_assets_stay_and_draw_no_warning() {
    let rng = &mut Pcg64::seed_from_u64(5);
    let bills = column(|t| 0.003 * wandering(t));
    let mut trend = 0.0;
    let homes = column(|_| {
        trend = 0.85 * trend + rng.random_range(-0.004..0.004);
        0.003 + trend
    });
    let linked = draws(rng, ROWS, 0.003, 0.02);
    let shares = draws(rng, ROWS, 0.005, 0.08);
    let cents = |prices: Vec<f64>| prices.iter().map(|price| (100.0 * price).round() / 100.0).collect();
    for (name, values, days_apart, are_prices) in [
        ("T-bills", bills.clone(), 30, false),
        ("T-bills", compounded(1.0, &bills), 30, true),
        ("T-Bill Fund", cents(compounded(10.0, &[0.000_15; ROWS])), 1, true),
        ("Money market", column(|_| 1.0), 1, true),
        ("Geldmarkt", compounded(100.0, &[0.000_1; ROWS]), 1, true),
        ("Homes", homes.clone(), 30, false),
        ("Home price index", compounded(150.0, &homes), 30, true),
        ("Inflation-linked bonds", linked.clone(), 30, false),
        ("Inflation Protected", compounded(11.0, &linked), 30, true),
        ("High Yield", compounded(6.0, &linked), 30, true),
        ("IPC", compounded(40_000.0, &shares), 30, true),
        ("Won", compounded(700.0, &shares).iter().map(|price| 100.0 * price.round()).collect(), 30, true),
        ("Penny", compounded(0.05, &shares), 30, true),
        ("Thin penny", column(|t| 0.09 + 0.0015 * ((t / 2 * 7) % 3) as f64), 1, true),
        ("EURUSD=X", compounded(1.1, &linked), 30, true),
    ] {
        let history = load(beside_shares(name, &values, days_apart, are_prices)).unwrap();
        assert_eq!(history.assets, [name, "Oak", "Elm"], "{:?}", history.notes);
        assert!(history.notes.iter().all(|note| !note.text.contains("cannot be bought")), "{:?}", history.notes);
    }
}

#[test]
fn what_is_selected_anyway_is_doubted_as_far_as_it_is_held() {
    let serials = column(|t| (day(t) / DAY + 25_569) as f64);
    let ticked = Selection { assets: Some(vec!["Zz".into(), "Oak".into()]), ..Selection::default() };
    let pointed = Selection { range: Some("B1:C101".into()), dates: Some("A2:A101".into()), ..Selection::default() };
    for selection in [ticked, pointed] {
        let history = load_with(&[("f.csv", beside_shares("Zz", &serials, 1, true).as_bytes())], &selection).unwrap();
        let warning = history.notes.iter().find(|note| note.text.starts_with("Zz looks like dates")).unwrap();
        assert_eq!(warning.impact, Impact::Assets(vec!["Zz".into()]));
        let mut corrected = selection.clone();
        warning.offers[0].1.clone().apply(&mut corrected);
        assert_eq!(corrected.assets.unwrap(), ["Oak"]);
    }
}

#[test]
fn yields_that_go_negative_are_no_returns() {
    let [short, long] = [1.0, 0.8].map(|shift| column(|t| 4.0 * (wandering(t) - shift)));
    assert_warns(&load(dated(30, &[("2Y", &short), ("10Y", &long)])).unwrap(), "2Y and 10Y look like an interest rate");
}

#[test]
fn bills_in_percent_are_no_prices() {
    let shares = draws(&mut Pcg64::seed_from_u64(6), ROWS, 9.0, 30.0);
    for level in [1.0, 9.0] {
        let history = load(dated(365, &[("Cash", &column(|t| level * wandering(t))), ("Shares", &shares)])).unwrap();
        assert!(history.assets == ["Cash", "Shares"] && history.percent, "{:?}", history.notes);
        assert!(history.notes.iter().all(|note| !note.text.contains("Cash")), "{:?}", history.notes);
    }
}
