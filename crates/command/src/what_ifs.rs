//! `frontier bench --what-ifs`: an investor's problems on all of a market, against Clarabel.

use crate::report::count_held;
use frontier_experiment::Method;
use frontier_rivals::time_method;
use frontier_scenario::{Failure, Scenario, Session};
use frontier_text::duration;
use scqp::{Problem, Solution};
use serde_json::{Value, json};

/// Seconds after which a rival is stopped.
const TIME_LIMIT: f64 = 60.0;
/// How many assets a private investor holds.
const PRIVATE_HOLDINGS: usize = 20;

struct Case {
    name: &'static str,
    scenario: Value,
}

impl Case {
    /// Completes the scenario with its version and, unless it has one, Markowitz's objective.
    fn new(name: &'static str, mut scenario: Value) -> Self {
        scenario["version"] = 1.into();
        if scenario.get("objective").is_none() {
            scenario["objective"] = json!({"kind": "markowitz", "alpha": 10});
        }
        Self { name, scenario }
    }
}

fn equal_weights(assets: &[String]) -> Value {
    assets.iter().map(|name| (name.clone(), 1.0 / assets.len() as f64)).collect()
}

fn cases(assets: &[String]) -> Vec<Case> {
    let all = equal_weights(assets);
    let few = equal_weights(&assets[..PRIVATE_HOLDINGS.min(assets.len())]);
    let views = json!([{"assets": {&assets[0]: 1, &assets[assets.len() - 1]: -1}, "return": 0.05}]);
    let half_barred: Value = assets.iter().step_by(2).map(|name| (name.clone(), json!([0, 0]))).collect();
    vec![
        Case::new("Costs of 0.5%, from 20 holdings", json!({"weights": {"current": few, "cost": 0.005}})),
        Case::new("Costs of 0.5%, from equal weights", json!({"weights": {"current": all, "cost": 0.005}})),
        Case::new("Costs of 10%, from equal weights", json!({"weights": {"current": all, "cost": 0.1}})),
        Case::new("Within 6% of 20 holdings", json!({"benchmark": few, "limits": [{"max_tracking_error": 0.06}]})),
        Case::new("Within 1% of equal weights", json!({"benchmark": all, "limits": [{"max_tracking_error": 0.01}]})),
        Case::new(
            "Least tracking error, with half the assets",
            json!({"benchmark": all, "objective": {"kind": "min-tracking-error"}, "weights": {"bounds": half_barred}}),
        ),
        Case::new(
            "A view",
            json!({
                "objective": {"kind": "markowitz", "alpha": 2.5},
                "estimates": [{"mean": "black-litterman", "views": views}],
            }),
        ),
        Case::new("Single index and CAPM", json!({"estimates": [{"mean": "capm", "covariance": "single-index"}]})),
        Case::new(
            "Information ratio",
            json!({"benchmark": few, "objective": {"kind": "information-ratio"}, "weights": {"bounds": half_barred}}),
        ),
    ]
}

/// Prints a row for each case, on the market of `base`.
pub fn measure(session: &mut Session, base: &Scenario, print: &mut dyn FnMut(&str)) -> Result<(), Failure> {
    print(&format!("{:<44}{:>5}{:>10}{:>10}{:>9}{:>8}", "Problem", "Held", "SCQP", "Clarabel", "Its gap", "Ratio"));
    for case in cases(&session.market(base)?.assets) {
        let mut scenario = Scenario::parse(case.scenario.to_string().as_bytes())?;
        scenario.example = base.example;
        let market = session.market(&scenario)?;
        let posed = frontier_scenario::pose(&scenario, &market)?;
        let solution = frontier_scenario::answer(&scenario, &posed)?.solution;
        print(&format!("{:<44}{}", case.name, timings(&posed.problem, &solution)));
    }
    Ok(())
}

/// The figures of a row, or the reason why there are none.
fn timings(problem: &Problem, solution: &Solution) -> String {
    let scqp = time_method(Method::Scqp, problem, solution.value, 0, TIME_LIMIT, false);
    let clarabel = time_method(Method::InteriorPoint, problem, solution.value, 0, TIME_LIMIT, false);
    match (scqp, clarabel) {
        (Ok(scqp), Ok(clarabel)) => format!(
            "{:>5}{:>10}{:>10}{:>9.0e}{:>8.0}",
            count_held(&solution.weights),
            duration(scqp.seconds),
            duration(clarabel.seconds),
            clarabel.gap,
            clarabel.seconds / scqp.seconds
        ),
        (Err(reason), _) | (_, Err(reason)) => reason,
    }
}
