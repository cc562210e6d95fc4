//! The objective's formula, in the textbooks' letters and the notation of [`mathml`](crate::lessons::mathml).

use crate::chart::plane::tangency_point;
use frontier_scenario::{COMPLETE_AVERSION, Kind, Measure, Scenario, under_estimate};
use frontier_service::{Outcome, Scene};
use frontier_text::{percent, significant};

/// The answer is a mix with the tangency portfolio if its figures are within this of that mix's.
const SAME_MIX: f64 = 1e-7;
const EXPANSION: &str = "max u ( E ( r ) ) + frac { 1 } { 2 } u ″ ( E ( r ) ) σ^2";

/// None for the user's own formula, which its name quotes.
pub fn formula(scenario: &Scenario) -> Option<String> {
    let objective = &scenario.objective;
    let target = significant(objective.target_value().unwrap_or(0.0), 4);
    Some(match objective.kind {
        Kind::Sharpe => "max frac { E ( r ) − r_f } { σ }".into(),
        Kind::GeneralizedSharpe => "max frac { E ( r ) − r_f } { σ^2β }".into(),
        Kind::MinVariance => "min σ^2".into(),
        Kind::Markowitz => {
            let aversion = if objective.is_complete_portfolio(scenario.cash) { COMPLETE_AVERSION } else { "α" };
            format!("max U = E ( r ) − frac {{ 1 }} {{ 2 }} {aversion} σ^2")
        }
        Kind::TargetReturn => format!("min σ^2 ; s.t. E ( r ) {} {target}", if objective.exact { "=" } else { "≥" }),
        Kind::TargetVolatility => format!("max E ( r ) ; s.t. σ ≤ {target}"),
        Kind::Robust => "max E ( r ) − α σ".into(),
        Kind::Kelly => "max ln ( 1 + E ( r ) ) − frac { σ^2 } { 2 ( 1 + E ( r ) )^2 }".into(),
        Kind::ExponentialUtility => format!("{EXPANSION} ; u ( x ) = − exp ( − a x )"),
        Kind::PowerUtility => format!("{EXPANSION} ; u ′ ( x ) = ( 1 + x )^−γ"),
        Kind::MinTrackingError => "min σ ( r − r_b )".into(),
        Kind::InformationRatio => "max frac { E ( r ) − E ( r_b ) } { σ ( r − r_b ) }".into(),
        Kind::Goal => "max frac { m − ln ( 1 + g ) } { s }".into(),
        Kind::BadYear => "max E ( r ) ; s.t. P ( r ≥ − L ) ≥ 0.95".into(),
        Kind::Formula => return None,
    })
}

/// What the formula's letters stand for.
pub fn describe_letters(scenario: &Scenario) -> String {
    let letters = match scenario.objective.kind {
        Kind::Formula => {
            return "It is minimised. Each x is an estimate’s annual return, and each y its variance.".into();
        }
        Kind::Goal => "m and s are the mean and the standard deviation of a year’s log growth",
        Kind::BadYear => "r is a year’s return, taken to be lognormal",
        Kind::MinTrackingError | Kind::InformationRatio => {
            "The returns are a year’s: the portfolio’s and the benchmark’s"
        }
        Kind::Kelly | Kind::ExponentialUtility | Kind::PowerUtility => {
            "E(r) and σ are the portfolio’s expected return and volatility for one period of the data"
        }
        _ => "E(r) and σ are the portfolio’s expected return and volatility for a year",
    };
    let under = under_estimate(scenario, scenario.objective_estimate());
    let costs = if scenario.weights.has_costs() { " The return is after the cost of trading." } else { "" };
    format!("{letters}{under}.{costs}")
}

/// The share of a complete portfolio that is in the tangency portfolio, worked out. None unless the answer is that
/// very mix, which a limit, a cost or a second rate can prevent.
pub fn tangency_share(scenario: &Scenario, scene: &Scene, outcome: &Outcome) -> Option<String> {
    let aversion = scenario.objective.alpha.filter(|_| scenario.objective.is_complete_portfolio(scenario.cash))?;
    let cash = outcome.cash.as_ref()?.weight;
    let terms = scenario.cash?;
    let rate = if cash < 0.0 { terms.borrow } else { terms.lend }?;
    let [volatility, mean] = tangency_point(scene.risky_frontier.as_ref()?, rate)?;
    let share = (mean - rate) / (aversion * volatility * volatility);
    let misses =
        [1.0 - share - cash, share * volatility - outcome.point[0], rate + share * (mean - rate) - outcome.point[1]];
    if !misses.iter().all(|miss| miss.abs() < SAME_MIX) {
        return None;
    }
    let units = scenario.view.units;
    let [mean, rate] = [mean, rate].map(|annual| significant(annual / units.divisor(Measure::Return), 5));
    let volatility = significant(volatility / units.divisor(Measure::Volatility), 5);
    let symbols = format!("frac {{ E ( r_P ) − r_f }} {{ {COMPLETE_AVERSION} σ_P^2 }}");
    let figures = format!("frac {{ {mean} − {rate} }} {{ {} × {volatility}^2 }}", significant(aversion, 5));
    Some(format!("y^* = {symbols} = {figures} = {}", percent(share, 2)))
}

#[test]
fn the_tangency_share_is_given_only_where_it_is_the_answer() {
    use frontier_service::{Service, SolveOptions};

    let worked = |aversion: f64, cash: &str, weights: &str| {
        let json = format!(
            r#"{{"version": 1, "example": "blank", "added": [{{"name": "P", "mean": 0.15, "volatility": 0.22}}],
                "objective": {{"kind": "markowitz", "alpha": {aversion}}}, "cash": {{"lend": 0.07{cash}}},
                "weights": {{"unbounded": true{weights}}}}}"#
        );
        let scenario = Scenario::parse(json.as_bytes()).unwrap();
        let update = Service::default().solve(&scenario, &SolveOptions::default());
        tangency_share(&scenario, &update.scene.unwrap(), &update.outcome.unwrap())
    };
    assert!(worked(4.0, "", "").unwrap().ends_with("frac { 0.15 − 0.07 } { 4 × 0.22^2 } = 41.32%"));
    assert!(worked(1.0, r#", "borrow": 0.09"#, "").unwrap().ends_with("0.09 } { 1 × 0.22^2 } = 123.97%"));
    assert_eq!(worked(1.0, "", ""), None);
    assert_eq!(worked(1.4, r#", "borrow": 0.09"#, ""), None);
    assert_eq!(worked(4.0, "", r#", "max": 0.3"#), None);
    assert!(worked(4.0, "", r#", "cost": 0.01"#).unwrap().ends_with("0.14 − 0.07 } { 4 × 0.22^2 } = 36.16%"));
    assert_eq!(worked(4.0, "", r#", "cost": 0.01, "current": {"P": 0.4}"#), None);
}
