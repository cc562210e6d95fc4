//! Scenarios that cross the features, for testing what is said about their answers. Many have no answer.

use crate::pick::pick;
use frontier_estimate::MeanMethod;
use frontier_scenario::{
    Added, CashSpec, Estimate, Example, Group, Kind, LinearRow, MarketView, Scenario, Shorts, Side,
};
use rand::prelude::*;
use rand_pcg::Pcg64;
use std::collections::BTreeMap;

/// The last of [`Kind::ALL`]. Each takes one seed in so many.
const OUTCOMES: [Kind; 2] = [Kind::Goal, Kind::BadYear];
const OUTCOME_CYCLE: usize = 17;

/// A typed market of 2 to 8 assets, so that every subset of them can be tried. It needs no loaded data.
pub fn scenario(seed: u64) -> Scenario {
    let rng = &mut Pcg64::seed_from_u64(seed);
    let mut scenario = typed_market(rng);
    let names: Vec<String> = scenario.added.iter().map(|asset| asset.name.clone()).collect();
    add_objective(rng, &mut scenario, &names);
    if let Some(kind) = OUTCOMES.get(seed as usize % OUTCOME_CYCLE) {
        scenario.set_objective(
            kind.with([0.02, 0.05, 0.08][seed as usize % 3] * if *kind == Kind::Goal { 1.0 } else { 3.0 }),
        );
    }
    add_weight_limits(rng, &mut scenario, &names);
    add_current_holdings(rng, &mut scenario, &names);
    add_cash(rng, &mut scenario);
    add_estimates(rng, &mut scenario, &names);
    scenario.view.units.monthly = rng.random_bool(0.1);
    scenario.view.units.fractions = rng.random_bool(0.1);
    scenario
}

/// The correlations are those of one factor, and so are always possible.
fn typed_market(rng: &mut Pcg64) -> Scenario {
    let mut scenario = Scenario::of(Example::Blank);
    let assets = pick(rng, &[2, 3, 4, 4, 5, 6, 8]);
    let loadings: Vec<f64> = (0..assets).map(|_| rng.random_range(-0.5..0.9)).collect();
    for i in 0..assets {
        let name = format!("A{i}");
        scenario.added.push(Added::new(&name, rng.random_range(0.01..0.16), rng.random_range(0.04..0.35)));
        for j in 0..i {
            scenario.estimates[0].correlations.push((name.clone(), format!("A{j}"), loadings[i] * loadings[j]));
        }
    }
    scenario
}

/// Positive weights that add up to 1.
fn portfolio(rng: &mut Pcg64, names: &[String]) -> BTreeMap<String, f64> {
    let mut weights = names.iter().map(|name| (name.clone(), rng.random_range(0.05..1.0))).collect();
    frontier_scenario::normalise(&mut weights);
    weights
}

fn add_objective(rng: &mut Pcg64, scenario: &mut Scenario, names: &[String]) {
    let kind = pick(rng, &Kind::ALL[..Kind::ALL.len() - OUTCOMES.len()]);
    let objective = match kind {
        Kind::TargetReturn => kind.with(rng.random_range(0.03..0.16)),
        Kind::TargetVolatility => kind.with(rng.random_range(0.05..0.25)),
        _ => kind.usual(scenario.risk_free(), None),
    };
    scenario.set_objective(objective);
    if kind.needs_benchmark() || rng.random_bool(0.2) {
        scenario.benchmark = portfolio(rng, names);
        scenario.set_tracking_limit(0, pick(rng, &[None, None, Some(0.01), Some(0.05)]));
    }
}

fn add_weight_limits(rng: &mut Pcg64, scenario: &mut Scenario, names: &[String]) {
    scenario.set_shorts(pick(rng, &[Shorts::None, Shorts::None, Shorts::None, Shorts::Limited, Shorts::Unlimited]));
    let weights = &mut scenario.weights;
    weights.max = pick(rng, &[None, None, None, Some(0.6), Some(0.35)]);
    if rng.random_bool(0.2) {
        let bounds = pick(rng, &[[Some(0.0), Some(0.0)], [Some(0.15), None], [None, Some(0.1)]]);
        weights.bounds.insert(names[0].clone(), bounds);
    }
    if rng.random_bool(0.2) {
        let [min, max] = pick(rng, &[[None, Some(0.3)], [Some(0.6), None], [Some(0.2), Some(0.4)]]);
        weights.groups.push(Group { name: "Half".into(), assets: names[..names.len() / 2].to_vec(), min, max });
    }
    if rng.random_bool(0.1) {
        let coefficients = names.iter().map(|name| (name.clone(), rng.random_range(0.2..1.6))).collect();
        weights.rows.push(LinearRow { name: "Beta".into(), coefficients, min: None, max: Some(0.8) });
    }
    if weights.unbounded {
        weights.max_gross = pick(rng, &[None, None, Some(1.4)]);
    }
    if rng.random_bool(0.25) {
        weights.max_holdings = pick(rng, &[None, Some(1), Some(2), Some(2), Some(3)]);
        weights.min_holding = pick(rng, &[None, None, Some(0.1), Some(0.3)]);
    }
}

fn add_current_holdings(rng: &mut Pcg64, scenario: &mut Scenario, names: &[String]) {
    if rng.random_bool(0.3) {
        scenario.weights.current = portfolio(rng, names);
        scenario.weights.max_turnover = pick(rng, &[None, None, Some(0.1), Some(0.6)]);
        scenario.weights.cost = pick(rng, &[None, Some(0.002), Some(0.02)]);
    }
}

fn add_cash(rng: &mut Pcg64, scenario: &mut Scenario) {
    if rng.random_bool(0.25) {
        let lend = pick(rng, &[None, Some(0.02), Some(0.02)]);
        let borrow = pick(rng, &[None, Some(0.02), Some(0.05)]);
        scenario.set_cash(CashSpec { lend, borrow, max_borrow: pick(rng, &[None, Some(0.5)]) });
    }
}

fn add_estimates(rng: &mut Pcg64, scenario: &mut Scenario, names: &[String]) {
    if rng.random_bool(0.1) {
        let risk_free = scenario.risk_free();
        let estimate = &mut scenario.estimates[0];
        estimate.set_mean(MeanMethod::BlackLitterman, risk_free);
        estimate.views.push(MarketView { assets: [(names[0].clone(), 1.0)].into(), mean: 0.1, confidence: None });
    }
    if rng.random_bool(0.15) {
        let means = [(names[1].clone(), rng.random_range(-0.1..0.3))].into();
        scenario.estimates.push(Estimate { means, ..scenario.estimates[0].clone() });
    }
    for estimate in 0..scenario.estimates.len() {
        if rng.random_bool(0.15) {
            scenario.set_limit(estimate, Side::Floor, Some(rng.random_range(0.04..0.14)));
        }
        if rng.random_bool(0.15) {
            scenario.set_limit(estimate, Side::Cap, Some(rng.random_range(0.06..0.2)));
        }
    }
}
