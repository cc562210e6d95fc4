use crate::Backtest;
use frontier_data::Content;
use frontier_scenario::{Scenario, Session, simulated_market};

/// A simulated market whose rows from `changed` on are others, and the weights chosen at each rebalancing.
fn run(fields: &str, changed: usize) -> (Backtest, Vec<Vec<f64>>) {
    let (mut dataset, mut session) = (simulated_market(8, 160), Session::default());
    let Content::History(panel) = &mut dataset.content else { unreachable!() };
    panel.cells[8 * changed..].iter_mut().for_each(|cell| *cell = 0.002 - 3.0 * *cell);
    session.load(Some(dataset));
    let scenario = Scenario::parse(format!(r#"{{"version": 1, {fields}}}"#).as_bytes()).unwrap();
    let mut backtest = Backtest::new(&scenario, &session.market(&scenario).unwrap(), Vec::new()).unwrap();
    let mut held = Vec::new();
    while !backtest.is_over() {
        backtest.step().unwrap();
        held.push(backtest.rules[0].1.chosen.clone());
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
            let ((_, plain), (_, other)) = (run(&fields, 160), run(&fields, changed));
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
    let [record, held] = [&backtest, &once].map(|run| run.rules[0].1.record(252.0, 0.0));
    assert!(record.turnover < 1e-12 && (record.mean - held.mean).abs() < 1e-12 && backtest.rules[0].1.failures == 0);
}

#[test]
fn costs_are_the_rate_times_the_turnover_and_failures_are_counted() {
    let (backtest, _) = run(
        r#""backtest": {"window": 60, "every": 5}, "weights": {"cost": 0.01}, "objective": {"kind": "min-variance"}"#,
        160,
    );
    let record = backtest.rules[0].1.record(252.0, 0.0);
    assert!(record.turnover > 1.0 && ((record.mean - record.net_mean) / (0.01 * record.turnover) - 1.0).abs() < 0.02);
    let (never, _) =
        run(r#""backtest": {"window": 60, "every": 10}, "objective": {"kind": "target-return", "return": 50}"#, 160);
    assert!(never.rules[0].1.failures == 10 && never.notes()[0].contains("10 rebalancings"));
}
