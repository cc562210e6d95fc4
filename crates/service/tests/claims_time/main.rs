//! What is said of calendars, ragged histories and adjustments, checked against the rows themselves.

mod adjust;
mod calendars;
mod listed;
mod whole;

use frontier_data::calendar::DAY;
use frontier_data::{Content, Dataset, Panel, Timestamp, timestamp};
use frontier_scenario::{Fix, Remark, Scenario, Session, simulated_market};
use serde_json::Value;

/// Daily returns of the assets A01, B01 and so on, row by row.
fn simulated(assets: usize, rows: usize) -> Vec<Vec<f64>> {
    simulated_market(assets, rows).panel().unwrap().cells.chunks(assets).map(<[f64]>::to_vec).collect()
}

/// With a first row of 100s.
fn prices_of(returns: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let mut prices = vec![vec![100.0; returns[0].len()]];
    for row in returns {
        prices.push(prices[prices.len() - 1].iter().zip(row).map(|(price, change)| price * (1.0 + change)).collect());
    }
    prices
}

fn hiding(mut rows: Vec<Vec<f64>>, is_hidden: impl Fn(usize, usize) -> bool) -> Vec<Vec<f64>> {
    for (t, row) in rows.iter_mut().enumerate() {
        for (_, cell) in row.iter_mut().enumerate().filter(|&(asset, _)| is_hidden(asset, t)) {
            *cell = f64::NAN;
        }
    }
    rows
}

/// On weekdays, from a Monday.
fn dataset(rows: &[Vec<f64>]) -> Dataset {
    let mut dataset = simulated_market(rows[0].len(), rows.len());
    panel_of(&mut dataset).cells = rows.concat();
    dataset
}

fn panel_of(dataset: &mut Dataset) -> &mut Panel {
    let Content::History(panel) = &mut dataset.content else { unreachable!() };
    panel
}

/// From a Monday.
fn every_day(days: usize) -> Vec<Timestamp> {
    (0..days as Timestamp).map(|day| timestamp(2015, 1, 5).unwrap() + day * DAY).collect()
}

fn session(dataset: Dataset) -> Session {
    let mut session = Session::default();
    session.load(Some(dataset));
    session
}

fn scenario(mut fields: Value) -> Scenario {
    fields["version"] = 1.into();
    Scenario::parse(fields.to_string().as_bytes()).unwrap()
}

fn remark(session: &mut Session, scenario: &Scenario, words: &str) -> Option<Remark> {
    let market = session.market(scenario).ok();
    session.remarks(scenario, market.as_deref()).into_iter().find(|remark| remark.text.contains(words))
}

fn accepting(scenario: &Scenario, offers: &[(String, Fix)], label: &str) -> Scenario {
    let mut changed = scenario.clone();
    changed.apply(offers.iter().find(|(own, _)| own == label).unwrap_or_else(|| panic!("{offers:?}")).1.clone());
    changed
}

#[track_caller]
fn assert_near(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9 * (1.0 + expected.abs()), "{found} is not {expected}");
}
