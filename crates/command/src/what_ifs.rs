//! `frontier bench --what-ifs`: an investor's problems on all of a market, against Clarabel.

use frontier_experiment::Method;
use frontier_rivals::time_method;
use frontier_scenario::{Failure, Scenario, Session};
use frontier_text::duration;
use serde_json::{Value, json};

/// Seconds after which a rival is stopped.
const PATIENCE: f64 = 60.0;
/// How many assets a private investor holds.
const FEW: usize = 20;

fn cases(assets: &[String]) -> Vec<(&'static str, Value)> {
    let equal = |among: &[String]| Value::from_iter(among.iter().map(|name| (name.clone(), 1.0 / among.len() as f64)));
    let (all, few) = (equal(assets), equal(&assets[..FEW.min(assets.len())]));
    let markowitz = json!({"kind": "markowitz", "alpha": 10});
    let views = json!([{"assets": {&assets[0]: 1, &assets[assets.len() - 1]: -1}, "return": 0.05}]);
    let without = Value::from_iter(assets.iter().step_by(2).map(|name| (name.clone(), json!([0, 0]))));
    let cases = [
        ("Costs of 0.5%, from 20 holdings", json!({"weights": {"current": few, "cost": 0.005}})),
        ("Costs of 0.5%, from equal weights", json!({"weights": {"current": all, "cost": 0.005}})),
        ("Costs of 10%, from equal weights", json!({"weights": {"current": all, "cost": 0.1}})),
        ("Within 6% of 20 holdings", json!({"benchmark": few, "limits": [{"max_tracking_error": 0.06}]})),
        ("Within 1% of equal weights", json!({"benchmark": all, "limits": [{"max_tracking_error": 0.01}]})),
        (
            "Least tracking error, with half the assets",
            json!({"benchmark": all, "objective": {"kind": "min-tracking-error"}, "weights": {"bounds": without}}),
        ),
        (
            "A view",
            json!({"objective": {"kind": "markowitz", "alpha": 2.5}, "estimates": [{"mean": "black-litterman", "views": views}]}),
        ),
        ("Single index and CAPM", json!({"estimates": [{"mean": "capm", "covariance": "single-index"}]})),
        (
            "Information ratio",
            json!({"benchmark": few, "objective": {"kind": "information-ratio"}, "weights": {"bounds": without}}),
        ),
    ];
    let complete = |(name, mut case): (&'static str, Value)| {
        case["version"] = 1.into();
        case["objective"] = case.get("objective").unwrap_or(&markowitz).clone();
        (name, case)
    };
    cases.map(complete).into()
}

pub fn measure(session: &mut Session, plain: &Scenario, print: &mut dyn FnMut(&str)) -> Result<(), Failure> {
    print(&format!("{:<44}{:>5}{:>10}{:>10}{:>9}{:>8}", "Problem", "Held", "SCQP", "Clarabel", "Its gap", "Ratio"));
    for (name, case) in cases(&session.market(plain)?.assets) {
        let scenario = Scenario { example: plain.example, ..Scenario::parse(case.to_string().as_bytes())? };
        let posed = frontier_scenario::pose(&scenario, &*session.market(&scenario)?)?;
        let solution = frontier_scenario::answer(&scenario, &posed)?.solution;
        let held = solution.weights.iter().filter(|&&weight| weight != 0.0).count();
        print(&match [Method::Scqp, Method::InteriorPoint]
            .map(|method| time_method(method, &posed.problem, solution.value, 0, PATIENCE, false))
        {
            [Ok(ours), Ok(theirs)] => format!(
                "{name:<44}{held:>5}{:>10}{:>10}{:>9.0e}{:>8.0}",
                duration(ours.seconds),
                duration(theirs.seconds),
                theirs.gap,
                theirs.seconds / ours.seconds
            ),
            [Err(reason), _] | [_, Err(reason)] => format!("{name:<44}{reason}"),
        });
    }
    Ok(())
}
