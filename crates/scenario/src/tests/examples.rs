//! The real histories that are built in.

use super::solve;
use crate::{Added, Example, Scenario, Session};

fn means(scenario: &Scenario) -> Vec<(String, f64)> {
    let market = Session::default().market(scenario).unwrap();
    market.assets.iter().cloned().zip(market.moments(0).mean.iter().copied()).collect()
}

#[test]
fn the_us_history_has_98_years_of_five_assets_and_does_not_buy_inflation() {
    let scenario = Scenario::of(Example::UsHistory);
    let history = Session::default().history(&scenario).unwrap().unwrap();
    assert_eq!((history.returns().len(), history.periods_per_year), (98, 1.0));
    let expected = [
        ("Shares", 0.118547),
        ("Corporate bonds", 0.069019),
        ("Government bonds", 0.048218),
        ("Bills", 0.034151),
        ("Homes", 0.043778),
    ];
    let found = means(&scenario);
    assert_eq!(found.len(), expected.len());
    for ((name, mean), (expected_name, expected_mean)) in found.iter().zip(expected) {
        assert!(name == expected_name && (mean - expected_mean).abs() < 1e-6, "{name} {mean}");
    }
    assert!((scenario.risk_free() - found[3].1).abs() < 5e-5);
    assert!(solve(&scenario).is_ok());
}

#[test]
fn the_industries_market_and_bills_count_only_when_they_are_selected() {
    let mut scenario = Scenario::of(Example::Industries);
    assert_eq!(means(&scenario).len(), 12);
    assert_eq!(Session::default().remarks(&scenario, None), []);
    scenario.select_assets(vec!["Market".into(), "Bills".into()]);
    let found = means(&scenario);
    assert!((found[0].1 - 0.118551).abs() < 1e-6 && (found[1].1 - 0.041105).abs() < 1e-6, "{found:?}");
}

#[test]
fn a_typed_asset_may_be_named_as_a_spare_series_is() {
    let mut scenario = Scenario::of(Example::Industries);
    scenario.added.push(Added { name: "Bills".into(), mean: Some(0.03), volatility: Some(0.01) });
    assert_eq!(means(&scenario).last(), Some(&("Bills".to_owned(), 0.03)));
}

#[test]
fn settings_of_an_absent_asset_can_be_removed_and_the_others_stay() {
    let mut scenario = Scenario::of(Example::UsHistory);
    scenario.weights.bounds.insert("Gold".into(), [None, Some(0.1)]);
    scenario.weights.bounds.insert("Homes".into(), [None, Some(0.1)]);
    let failure = solve(&scenario).err().unwrap();
    scenario.apply(failure.offers[0].1.clone());
    assert!(solve(&scenario).is_ok());
    assert_eq!(scenario.weights.bounds.keys().collect::<Vec<_>>(), ["Homes"]);
}
