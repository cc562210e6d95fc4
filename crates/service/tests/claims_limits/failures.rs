//! The figures in the message of a failure.

use crate::offers::troubled;
use crate::reading::{annual_after, figure_after};
use crate::{assert_exercised, solve};
use frontier_scenario::{Fix, Kind, Measure, Scenario, Side, Status};

/// Four digits are shown.
fn past(value: f64, direction: f64) -> f64 {
    value + direction * (2e-3 * value.abs() + 1e-6)
}

fn status(scenario: &Scenario) -> Option<Status> {
    solve(scenario).err().map(|failure| failure.status)
}

fn with(scenario: &Scenario, fix: Fix) -> Scenario {
    let mut changed = scenario.clone();
    changed.apply(fix);
    changed
}

fn with_objective(scenario: &Scenario, kind: Kind, parameter: f64) -> Scenario {
    Scenario { objective: kind.with(parameter), ..scenario.clone() }
}

#[test]
fn what_is_called_reachable_is_so_and_nothing_beyond_it() {
    let leads = [
        ("reachable return is ", Some(Measure::Return)),
        ("reachable volatility is ", Some(Measure::Volatility)),
        ("reachable tracking error is ", Some(Measure::Volatility)),
        ("return cannot be above ", Some(Measure::Return)),
        ("return cannot be below ", Some(Measure::Return)),
        ("volatility cannot be below ", Some(Measure::Volatility)),
        ("tracking error cannot be below ", Some(Measure::Volatility)),
        ("would have to be ", None),
    ];
    let mut seen = Vec::new();
    for seed in 0..2500 {
        let mut scenario = troubled(seed);
        // Of a target and a limit on the same figure, only the tighter is spoken of.
        match scenario.objective.kind {
            Kind::TargetReturn => scenario.set_limit(0, Side::Floor, None),
            Kind::TargetVolatility => scenario.set_limit(0, Side::Cap, None),
            _ => {}
        }
        let Err(failure) = solve(&scenario) else { continue };
        let Some((_, Fix::Set(constraint, _))) = failure.offers.first() else { continue };
        for (lead, measure) in leads {
            let Some(shown) = figure_after(&failure.message, lead) else { continue };
            let value = shown * measure.map_or(1.0, |measure| scenario.view.units.divisor(measure));
            let beyond = past(value, (constraint.value(&scenario).unwrap() - value).signum());
            let status_at = |value: f64| status(&with(&scenario, Fix::Set(constraint.clone(), value)));
            assert!(status_at(beyond).is_some(), "seed {seed}: {}", failure.message);
            if lead.starts_with("reachable") {
                assert_ne!(status_at(value), Some(Status::Infeasible), "seed {seed}: {}", failure.message);
            }
            seen.push(failure.message.clone());
        }
    }
    let kinds =
        ["reachable return", "reachable volatility", "reachable tracking", "cannot be above", "cannot be below"];
    assert_exercised(&seen, &kinds, 5);
    assert_exercised(&seen, &["would have to be", "together with the return floor"], 5);
}

#[test]
fn floors_and_caps_add_up_to_what_is_said() {
    let mut seen = Vec::new();
    for seed in 0..1600 {
        let scenario = troubled(seed);
        let Err(failure) = solve(&scenario) else { continue };
        for (lead, side) in [("The floors add up to ", Side::Floor), ("The caps add up to ", Side::Cap)] {
            let Some(said) = figure_after(&failure.message, lead) else { continue };
            let weights = &scenario.weights;
            let sum: f64 =
                scenario.added.iter().map(|asset| weights.own(&asset.name, side).unwrap_or(weights.shared(side))).sum();
            assert!(
                (sum - said).abs() < 1e-9 && side.outwards() * (sum - 1.0) < 0.0,
                "seed {seed}: {}",
                failure.message
            );
            seen.push(failure.message.clone());
        }
    }
    assert_exercised(&seen, &["floors", "caps"], 3);
}

#[test]
fn the_figures_of_an_objective_with_no_optimum_hold() {
    let mut seen = Vec::new();
    for seed in 0..5000 {
        let scenario = troubled(seed);
        let kinds = [Kind::Sharpe, Kind::GeneralizedSharpe, Kind::InformationRatio, Kind::Robust];
        if !kinds.contains(&scenario.objective.kind) {
            continue;
        }
        let Err(failure) = solve(&scenario) else { continue };
        let message = failure.message;
        let context = format!("seed {seed}: {message}");
        let return_after = |lead: &str| annual_after(&scenario, Measure::Return, &message, lead);
        // The other figures are of the problem without its limit on holdings, as their messages say.
        let mut dense = scenario.clone();
        dense.weights.max_holdings = None;
        dense.weights.min_holding = None;

        if let Some(most) = return_after("none earns more than ") {
            assert!(status(&with_objective(&scenario, Kind::TargetReturn, past(most, 1.0))).is_some(), "{context}");
            assert_eq!(status(&with_objective(&dense, Kind::TargetReturn, past(most, -1.0))), None, "{context}");
        }
        if let Some(earned) = return_after("with no risk earns ") {
            let calmest = solve(&with_objective(&dense, Kind::TargetReturn, past(earned, -1.0))).expect(&context);
            assert!(calmest.solution.volatility() < 1e-6, "{context}");
        }
        if let Some(least) = figure_after(&message, "α is above ") {
            assert_eq!(status(&with(&dense, Fix::Alpha(0.99 * least))), Some(Status::Undefined), "{context}");
            assert_eq!(status(&with(&dense, Fix::Alpha(1.01 * least))), None, "{context}");
        }
        if let Some(rate) = return_after("minimum-variance return, ").or(return_after("starts from, ")) {
            let status_at = |rate: f64| status(&with_objective(&dense, Kind::Sharpe, rate));
            assert_eq!(status_at(past(rate, 1.0)), Some(Status::Undefined), "{context}");
            // Cash that earns more than the lower rate is a failure of another kind.
            assert!(scenario.cash.is_some() || status_at(rate - 0.005).is_none(), "{context}");
        }
        seen.push(message);
    }
    let kinds = ["beats the risk-free", "beats the benchmark’s", "no risk earns", "α is above", "no tangency"];
    assert_exercised(&seen, &kinds, 3);
}
