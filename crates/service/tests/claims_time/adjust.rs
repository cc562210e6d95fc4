//! Returns after inflation, and in one currency.

use crate::*;
use frontier_data::{SeriesKind, Spare};
use frontier_text::percent;
use serde_json::json;

const ROWS: usize = 80;

fn inflation(row: usize) -> f64 {
    0.0002 + 0.0001 * (row as f64).sin()
}

/// Two assets and inflation, in any of the forms that files have them in.
fn with_inflation(values: &str, kind: SeriesKind) -> Dataset {
    let mut returns = simulated(3, ROWS + 1);
    for (t, row) in returns.iter_mut().enumerate() {
        row[2] = inflation(t);
    }
    let prices = prices_of(&returns);
    let cell = |t: usize, column: usize| match values {
        _ if column == 2 && kind == SeriesKind::PriceIndex => prices[t + 1][2],
        "prices" if column < 2 => prices[t + 1][column],
        "log-returns" => returns[t][column].ln_1p(),
        "gross-returns" if column < 2 => 1.0 + returns[t][column],
        _ => returns[t][column],
    };
    let mut data = dataset(&(0..=ROWS).map(|t| (0..3).map(|column| cell(t, column)).collect()).collect::<Vec<_>>());
    data.spare.push(Spare::new(2, kind, "being inflation"));
    data
}

#[test]
fn the_offer_takes_inflation_out_whatever_form_the_file_has() {
    let nominal = simulated(3, ROWS + 1);
    for values in ["prices", "returns", "log-returns", "gross-returns"] {
        for kind in [SeriesKind::Inflation, SeriesKind::PriceIndex] {
            let mut session = session(with_inflation(values, kind));
            let before = scenario(json!({"data": {"values": values}}));
            let offer = remark(&mut session, &before, "before inflation").unwrap();
            let after = accepting(&before, &offer.offers, "After inflation");
            let history = session.history(&after).unwrap().unwrap();
            let first = ROWS + 1 - history.returns().len();
            assert_eq!(first, usize::from(values == "prices" || kind == SeriesKind::PriceIndex));
            let mut level = 1.0;
            for (period, t) in history.returns().periods().zip(first..) {
                assert_near(period[1], (1.0 + nominal[t][1]) / (1.0 + inflation(t)) - 1.0);
                level *= 1.0 + inflation(t);
            }
            // Prices are timed by their dates, and 80 weekdays take 16 weeks.
            let years = if values == "prices" { 112.0 / 365.25 } else { history.returns().len() as f64 / 252.0 };
            let stated = format!("compounds at {} a year", percent(level.powf(1.0 / years) - 1.0, 1));
            let applied = remark(&mut session, &after, &stated).unwrap();
            assert!(remark(&mut session, &after, "before inflation").is_none());
            assert_eq!(accepting(&after, &applied.offers, "Do not adjust"), before);
        }
    }
}

#[test]
fn the_offer_survives_the_way_to_the_page() {
    let mut session = session(with_inflation("returns", SeriesKind::Inflation));
    let offer = remark(&mut session, &Scenario::default(), "before inflation").unwrap();
    assert_eq!(postcard::from_bytes::<Remark>(&postcard::to_allocvec(&offer).unwrap()).unwrap(), offer);
}

#[test]
fn mixed_currencies_are_warned_of_until_an_offer_converts_them() {
    let prices = prices_of(&simulated(3, ROWS));
    let mut data = dataset(&prices);
    data.assets[2] = "EURUSD".into();
    data.spare.push(Spare::new(2, SeriesKind::ExchangeRate, "being an exchange rate"));
    data.currencies = vec![Some("$".into()), Some("€".into()), None];
    let mut session = session(data);
    let mixed = Scenario::default();
    assert!(remark(&mut session, &mixed, "different currencies: $ (A01) and € (B01)").unwrap().is_warning());
    let offers = remark(&mut session, &mixed, "EURUSD").unwrap().offers;
    let growth = |column: usize| prices[1][column] / prices[0][column];
    let in_dollars = [growth(0), growth(1) * growth(2)];
    let in_euros = [growth(0) / growth(2), growth(1)];
    for (label, expected) in [("Put B01 in USD", in_dollars), ("Put A01 in EUR", in_euros)] {
        let converted = accepting(&mixed, &offers, label);
        let history = session.history(&converted).unwrap().unwrap();
        assert_near(1.0 + history.returns().values[0], expected[0]);
        assert_near(1.0 + history.returns().values[1], expected[1]);
        assert_eq!(history.prices, prices[ROWS][..2]);
        assert!(remark(&mut session, &converted, "different currencies").is_none());
    }
}

#[test]
fn a_column_that_cannot_adjust_is_refused_with_a_way_out() {
    let mut prices = prices_of(&simulated(3, ROWS));
    prices[7][2] = 0.0;
    let mut session = session(dataset(&prices));
    for (by, cause) in [("Nothing", "not among the columns"), ("C01", "is 0 on 2015-01-14")] {
        let scenario = scenario(json!({"data": {"assets": ["A01", "B01"], "adjust": [{"by": by}]}}));
        let failure = session.market(&scenario).err().unwrap();
        assert!(failure.message.contains(cause), "{}", failure.message);
        assert!(session.market(&accepting(&scenario, &failure.offers, "Do not adjust")).is_ok());
    }
}
