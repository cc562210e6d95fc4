//! The buttons under a failure.

use crate::reading::{figure_after, setting};
use crate::{assert_exercised, parse, solve};
use frontier_scenario::{Failure, Fix, Kind, OfferSearch, Scenario, Session, Status};
use serde_json::Value;

/// The failure as a user sees it, with the search paused after every solve.
fn shown_failure(scenario: &Scenario) -> Option<Failure> {
    let mut search = OfferSearch::new(scenario, solve(scenario).err()?);
    let mut session = Session::default();
    while !search.is_over() {
        assert!(search.failure().offers.is_empty());
        search.advance(&mut session, 0.0);
    }
    Some(search.failure())
}

/// The seeded scenario, with a further mistake in some.
pub fn troubled(seed: u64) -> Scenario {
    let mut scenario = frontier_test_problems::scenario(seed);
    match (seed % 4, scenario.objective.kind) {
        (0 | 1, Kind::Sharpe | Kind::GeneralizedSharpe) => scenario.set_risk_free(0.13),
        (2, Kind::Sharpe) => scenario.objective.risk_free = Some(0.0),
        (0 | 1, Kind::Robust) => scenario.objective.alpha = Some(0.1),
        (0 | 1, Kind::TargetReturn) => scenario.objective.exact = true,
        (0, Kind::MinTrackingError) => scenario.benchmark.values_mut().for_each(|weight| *weight *= 2.0),
        (1, Kind::MinTrackingError) => scenario.benchmark.clear(),
        (0, Kind::Markowitz) => scenario.weights.min = Some(0.2),
        _ => {}
    }
    scenario
}

/// The scenario, changed by hand as the label says.
fn as_labelled(scenario: &Scenario, label: &str) -> Scenario {
    let mut changed = scenario.clone();
    let label = label.replace("cash and the", "cash & the").replace(" and ", ", ");
    for clause in label.split(", ") {
        // Its first letter may be a capital.
        let clause = &clause[1..];
        if let Some(most) = figure_after(clause, "llow ") {
            changed.weights.max_holdings = Some(most as usize);
        } else if let Some(alpha) = figure_after(clause, "α to ") {
            changed.objective.alpha = Some(alpha);
        } else if let Some(goal) = figure_after(clause, "the goal to ") {
            changed.objective.mean = Some(goal);
        } else if let Some(loss) = figure_after(clause, "the loss to ") {
            changed.objective.loss = Some(loss);
        } else if let Some(rate) = figure_after(clause, "the rate to ") {
            let before = changed.clone();
            changed.set_risk_free(rate * scenario.view.units.divisor(frontier_scenario::Measure::Return));
            assert_eq!(clause.contains("cash"), changed.cash != before.cash, "{label}");
            assert_eq!(clause.contains("model"), changed.estimates != before.estimates, "{label}");
        } else if let Some(value) = figure_after(clause, " to ").filter(|_| clause.starts_with("et the")) {
            let setting = setting(&mut changed, clause, clause.contains("on A0").then_some("A0"));
            *setting.value = Some(value * setting.divisor);
        } else {
            changed.apply(match clause {
                "hoose minimum variance" => Fix::Objective(Kind::MinVariance),
                "hoose the least tracking error" => Fix::Objective(Kind::MinTrackingError),
                "sk for at least this" => Fix::Inexact,
                "cale them to 100%" => Fix::ScaleBenchmark,
                "se equal weights" => {
                    Fix::EqualBenchmark(scenario.added.iter().map(|asset| asset.name.clone()).collect())
                }
                _ => panic!("{label}"),
            });
        }
    }
    changed
}

fn as_value(scenario: &Scenario) -> Value {
    let mut sorted = scenario.clone();
    sorted.limits.sort_by_key(|limits| limits.estimate);
    serde_json::to_value(sorted).unwrap()
}

fn is_same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => (a.as_f64().unwrap() - b.as_f64().unwrap()).abs() < 1e-12,
        (Value::Array(a), Value::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| is_same(a, b)),
        (Value::Object(a), Value::Object(b)) => a.keys().eq(b.keys()) && a.iter().all(|(key, a)| is_same(a, &b[key])),
        _ => a == b,
    }
}

#[test]
fn every_offer_has_an_answer_and_changes_just_what_its_label_says() {
    let mut seen = Vec::new();
    let mut infeasible = 0;
    let mut without_offer = Vec::new();
    for seed in 0..1500 {
        let scenario = troubled(seed);
        let Some(failure) = shown_failure(&scenario) else { continue };
        if failure.status == Status::Infeasible {
            infeasible += 1;
            if failure.offers.is_empty() {
                without_offer.push(seed);
            }
        }
        for (label, fix) in failure.offers {
            let mut fixed = scenario.clone();
            fixed.apply(fix);
            assert_eq!(solve(&fixed).err(), None, "seed {seed}: {label}");
            let by_hand = as_labelled(&scenario, &label);
            assert!(is_same(&as_value(&fixed), &as_value(&by_hand)), "seed {seed}: {label}, {}", fixed.to_json());
            seen.push(format!("{:?}, sparse {}: {label}", failure.status, scenario.weights.is_sparse()));
        }
    }
    println!("{} offers. Of {infeasible} infeasible scenarios these have none: {without_offer:?}", seen.len());
    assert!(infeasible > 300 && without_offer.is_empty(), "{without_offer:?}");
    let stages = ["Infeasible, sparse true", "Infeasible, sparse false", "Undefined", "Invalid"];
    let changes = [" and set ", "Allow ", "least holding", "turnover", "“Half”", "tracking-error", "the rate", "α"];
    assert_exercised(&seen, &[&stages[..], &changes].concat(), 3);
}

#[test]
fn a_lone_value_is_no_further_than_it_need_be() {
    let mut tried = 0;
    for seed in 0..600 {
        let scenario = frontier_test_problems::scenario(seed);
        let Some(failure) = shown_failure(&scenario).filter(|failure| failure.status == Status::Infeasible) else {
            continue;
        };
        for (label, fix) in failure.offers {
            let Fix::Set(constraint, offered) = fix else { continue };
            let asked = constraint.value(&scenario).or(scenario.objective.loss).unwrap();
            let step = if label.starts_with("Allow") { 1.0 } else { 0.03 * offered.abs().max(asked.abs()) };
            if step < (offered - asked).abs() {
                let mut nearer = scenario.clone();
                nearer.apply(Fix::Set(constraint, offered + step.copysign(asked - offered)));
                assert!(solve(&nearer).is_err(), "seed {seed}: {label}");
                tried += 1;
            }
        }
    }
    assert!(tried > 80, "{tried}");
}

#[test]
fn two_conflicts_get_one_offer() {
    let scenario = parse(
        r#"{"version": 1, "example": "textbook", "objective": {"kind": "target-return", "return": 0.3}, "weights": {"max": 0.2}}"#,
    );
    let failure = shown_failure(&scenario).unwrap();
    assert!(failure.message.ends_with("Something else is in the way too."), "{}", failure.message);
    assert!(failure.offers[0].0.starts_with("Set the cap to 33.34% and set the return target to "), "{failure:?}");
}

#[test]
fn an_offer_for_the_market_is_completed_or_withheld() {
    let impossible = r#""estimates": [{"correlations": [["Bonds", "Property", 0.9], ["Bonds", "Shares", -0.9]]}]"#;
    let with = |more: &str| parse(&format!(r#"{{"version": 1, "example": "textbook", {impossible}, {more}}}"#));
    let mut capped = with(r#""weights": {"max": 0.2}"#);
    let (label, fix) = shown_failure(&capped).unwrap().offers.remove(0);
    assert_eq!(label, "Use the nearest possible correlations and set the cap to 33.34%");
    capped.apply(fix);
    assert!(solve(&capped).is_ok());
    assert_eq!(shown_failure(&with(r#""objective": {"kind": "markowitz"}"#)).unwrap().offers, []);
}
