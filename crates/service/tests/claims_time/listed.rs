//! The backtest over assets that list and end.

use crate::*;
use frontier_backtest::{Backtest, Statistics};
use frontier_service::Service;
use serde_json::json;

const WINDOW: usize = 20;
const EVERY: usize = 7;

fn listed(mut fields: Value) -> Scenario {
    fields["backtest"] = json!({"window": WINDOW, "every": EVERY, "universe": "listed"});
    fields["objective"] = json!({"kind": "min-variance"});
    scenario(fields)
}

/// The finished run, and the weights after each chance to trade.
fn run(rows: &[Vec<f64>], scenario: &Scenario) -> (Backtest, Vec<Vec<f64>>) {
    let histories = session(dataset(rows)).histories(scenario);
    let mut backtest = Backtest::on(scenario, histories.as_deref(), Vec::new()).unwrap();
    let mut chosen = Vec::new();
    while !backtest.is_over() {
        backtest.step().unwrap();
        chosen.push(backtest.user_ledger().chosen_weights.clone());
    }
    (backtest, chosen)
}

/// The last two never overlap, and the second has a hole.
fn ragged() -> Vec<Vec<f64>> {
    hiding(simulated(4, 150), |asset, row| [false, row == 45, row >= 72, row < 90][asset])
}

#[test]
fn only_assets_with_a_whole_window_are_chosen_and_the_compound_return_is_the_money_made() {
    let rows = ragged();
    for estimate in [json!({}), json!({"covariance": "ledoit-wolf"}), json!({"covariance": "single-index"})] {
        let scenario = listed(json!({"estimates": [estimate]}));
        let (backtest, chosen) = run(&rows, &scenario);
        let mut wealth = 1.0;
        let mut rows_with_gaps = 0;
        for (weights, start) in chosen.iter().zip((WINDOW..).step_by(EVERY)) {
            let window = &rows[start - WINDOW..start];
            let assets: Vec<usize> = (0..4).filter(|&i| window.iter().all(|row| !row[i].is_nan())).collect();
            let own: Vec<Vec<f64>> = window.iter().map(|row| assets.iter().map(|&i| row[i]).collect()).collect();
            let mut alone = scenario.clone();
            alone.data.values = Some(frontier_data::Values::Returns);
            let posed = frontier_scenario::pose(&alone, &session(dataset(&own)).market(&alone).unwrap()).unwrap();
            for (&asset, expected) in assets.iter().zip(posed.problem.solve().unwrap().weights) {
                assert!((weights[asset] - expected).abs() < 1e-7);
            }
            let mut amounts: Vec<f64> = weights.iter().map(|weight| weight * wealth).collect();
            for row in rows.iter().skip(start).take(EVERY) {
                rows_with_gaps += usize::from((0..4).any(|i| amounts[i] != 0.0 && row[i].is_nan()));
                for (amount, change) in amounts.iter_mut().zip(row).filter(|(_, change)| !change.is_nan()) {
                    *amount *= 1.0 + change;
                }
            }
            wealth = amounts.iter().sum();
        }
        let statistics = Statistics::of(backtest.user_ledger(), 252.0, 0.0);
        assert_near(statistics.compound_return, wealth.powf(252.0 / 130.0) - 1.0);
        assert!(rows_with_gaps > 1 && backtest.notes()[0].starts_with(&format!("In {rows_with_gaps} rows")));
    }
}

#[test]
fn limits_on_unlisted_assets_and_on_turnover_do_not_stop_the_backtest() {
    let weights = json!({"bounds": {"D01": [0.1, 0.5], "C01": [0.2, 1]}, "max_turnover": 0.25, "cost": 0.001});
    let (backtest, chosen) =
        run(&ragged(), &listed(json!({"weights": weights, "benchmark": {"A01": 0.5, "D01": 0.5}})));
    let last = &chosen[chosen.len() - 1];
    assert!(backtest.user_ledger().failures == 0 && last[2] == 0.0 && last[3] >= 0.1, "{:?}", backtest.notes());
}

#[test]
fn a_window_with_nothing_listed_is_counted_and_every_date_can_be_shown() {
    let rows = hiding(simulated(2, 150), |asset, row| [row >= 70, row < 65][asset]);
    let scenario = listed(json!({"estimates": [{"history": "whole"}]}));
    let (backtest, chosen) = run(&rows, &scenario);
    // The windows that end before rows 76 and 83.
    assert_eq!(backtest.user_ledger().failures, 2);
    let mut service = Service::default();
    service.load(Some(dataset(&rows)));
    while service.grow_backtest(&scenario).unwrap().progress < 1.0 {}
    for (index, weights) in chosen.iter().enumerate() {
        let held = service.rebalancing(index).outcome.map(|outcome| outcome.holdings[0].name.clone());
        let expected = (![8, 9].contains(&index)).then(|| if weights[0] > 0.0 { "A01" } else { "B01" });
        assert_eq!(held.as_deref(), expected);
    }
}
