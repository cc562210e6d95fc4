//! The backtest on a simulated market.

use crate::{Backtest, Statistics};
use frontier_data::Content;
use frontier_scenario::{Scenario, Session, simulated_market};

/// A simulated market whose rows from `changed` on are others, and the weights chosen at each rebalancing.
fn run(fields: &str, changed: usize) -> (Backtest, Vec<Vec<f64>>) {
    let mut dataset = simulated_market(8, 160);
    let Content::History(panel) = &mut dataset.content else { unreachable!() };
    for cell in &mut panel.cells[8 * changed..] {
        *cell = 0.002 - 3.0 * *cell;
    }
    let mut session = Session::default();
    session.load(Some(dataset));
    let scenario = Scenario::parse(format!(r#"{{"version": 1, {fields}}}"#).as_bytes()).unwrap();
    let mut backtest = Backtest::new(&scenario, &session.market(&scenario).unwrap(), Vec::new()).unwrap();
    let mut held = Vec::new();
    while !backtest.is_over() {
        backtest.step().unwrap();
        held.push(backtest.user_ledger().chosen_weights.clone());
    }
    (backtest, held)
}

#[test]
fn later_rows_change_no_earlier_weight() {
    let estimates = [
        "{}",
        r#"{"covariance": "ledoit-wolf", "mean": "james-stein"}"#,
        r#"{"covariance": "exponential", "mean": "exponential", "last": 30}"#,
        r#"{"covariance": "single-index", "mean": "capm", "from": "2015-07-01"}"#,
        r#"{"mean": "black-litterman", "views": [{"assets": {"A01": 1}, "return": 0.2}]}"#,
    ];
    for (k, estimate) in estimates.iter().enumerate() {
        for weights in ["{}", r#"{"cost": 0.02, "max_turnover": 0.3, "min": -0.2}"#, r#"{"max_holdings": 2}"#] {
            let fields = format!(
                r#""backtest": {{"window": 60}}, "objective": {{"kind": "markowitz", "alpha": 30}}, "estimates": [{estimate}], "weights": {weights}"#
            );
            let changed = 70 + 17 * k;
            let (_, plain) = run(&fields, 160);
            let (_, other) = run(&fields, changed);
            assert_eq!(plain[..=changed - 60], other[..=changed - 60], "{fields}");
            assert_ne!(plain[changed - 60..], other[changed - 60..]);
        }
    }
}

#[test]
fn a_turnover_limit_of_0_buys_and_holds() {
    let (backtest, _) = run(
        r#""backtest": {"window": 60, "every": 7}, "weights": {"max_turnover": 0, "min": 0}, "objective": {"kind": "min-variance"}"#,
        160,
    );
    let (once, _) = run(r#""backtest": {"window": 60, "every": 500}, "objective": {"kind": "min-variance"}"#, 160);
    let [statistics, held] = [&backtest, &once].map(|run| Statistics::of(run.user_ledger(), 252.0, 0.0));
    assert!(
        statistics.turnover < 1e-12
            && (statistics.mean - held.mean).abs() < 1e-12
            && backtest.user_ledger().failures == 0
    );
}

#[test]
fn with_no_selling_the_first_purchase_is_held() {
    let (once, _) = run(r#""backtest": {"window": 60, "every": 500}, "objective": {"kind": "min-variance"}"#, 160);
    let fields =
        r#""backtest": {"window": 60}, "weights": {"no_selling": true}, "objective": {"kind": "min-variance"}"#;
    let (backtest, _) = run(fields, 160);
    let [statistics, held] = [&backtest, &once].map(|run| Statistics::of(run.user_ledger(), 252.0, 0.0));
    assert!(statistics.turnover < 1e-9 && (statistics.mean - held.mean).abs() < 1e-9);
    assert_eq!(backtest.user_ledger().failures, 0);

    let above_cap = r#""backtest": {"window": 60}, "weights": {"no_selling": true, "max": 0.5, "current": {"A01": 1}}"#;
    let (backtest, held) = run(above_cap, 160);
    assert!(backtest.user_ledger().failures == held.len() && held.iter().all(|weights| weights[0] > 0.99));
}

#[test]
fn costs_are_the_rate_times_the_turnover_and_failures_are_counted() {
    let (backtest, _) = run(
        r#""backtest": {"window": 60, "every": 5}, "weights": {"cost": 0.01}, "objective": {"kind": "min-variance"}"#,
        160,
    );
    let statistics = Statistics::of(backtest.user_ledger(), 252.0, 0.0);
    assert!(
        statistics.turnover > 1.0
            && ((statistics.mean - statistics.net_mean) / (0.01 * statistics.turnover) - 1.0).abs() < 0.02
    );
    let (never, _) =
        run(r#""backtest": {"window": 60, "every": 10}, "objective": {"kind": "target-return", "return": 50}"#, 160);
    assert!(never.user_ledger().failures == 10 && never.notes()[0].contains("10 rebalancings"));
}

#[test]
fn each_window_has_the_shrunk_moments_of_a_fresh_estimate() {
    for covariance in ["sample", "ledoit-wolf-correlation"] {
        let estimate = format!(r#"{{"mean": "bayes-stein", "covariance": "{covariance}"}}"#);
        let json = format!(r#"{{"version": 1, "backtest": {{"window": 60}}, "estimates": [{estimate}]}}"#);
        let scenario = Scenario::parse(json.as_bytes()).unwrap();
        let mut session = Session::default();
        session.load(Some(simulated_market(8, 100)));
        let market = session.market(&scenario).unwrap();
        let mut backtest = Backtest::new(&scenario, &market, Vec::new()).unwrap();
        for row in 60..90 {
            let slid = backtest.step().unwrap().unwrap().moments(0);
            let history = market.history.as_ref().unwrap();
            let fresh = frontier_scenario::estimate_moments(history, row - 60..row, &scenario.estimates[0]);
            assert!((&slid.mean - fresh.mean).amax() < 1e-11 && (&slid.covariance - fresh.covariance).amax() < 1e-12);
        }
    }
}
