//! From a scenario's `weights` and `cash` to the solver's weight set.

use super::rows::{RowSource, Rows, check_order};
use crate::constraint::Constraint;
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::{CashSpec, Scenario, Side, Weights};
use crate::market::lookup::{by_asset, index_of};
use frontier_text::{rounded, short_percent};
use scqp::{Cash, Costs, WeightSet};

/// Rounding in a weight this large would swamp a budget of 1.
const LARGEST_WEIGHT: f64 = 1e6;
/// A holding this far above its cap is on it.
const WEIGHT_ROUNDING: f64 = 1e-9;
/// A rate for cash beyond this is a mistake.
const LARGEST_RATE: f64 = 1e30;

/// The weight set, and where each of its rows came from.
pub fn weight_set(scenario: &Scenario, assets: &[String]) -> Result<(WeightSet, Vec<RowSource>), Failure> {
    let scenario = scenario.without_incomplete_assets();
    let weights = &scenario.weights;
    let mut set = WeightSet::between(assets.len(), weights.shared(Side::Floor), weights.shared(Side::Cap));
    set.budget = weights.budget.unwrap_or(1.0);
    set.cash = cash(scenario.cash.unwrap_or_default())?;
    set_own_bounds(&mut set, weights, assets)?;
    check_sizes(&set, weights)?;
    if weights.no_selling {
        raise_floors_to_holdings(&mut set, weights, assets)?;
    }
    set.costs = costs(weights, assets)?;
    let Rows { rows, sources } = Rows::build(weights, assets)?;
    set.rows = rows;
    Ok((set, sources))
}

fn cash(spec: CashSpec) -> Result<Cash, Failure> {
    if let (Some(lend), Some(borrow)) = (spec.lend, spec.borrow)
        && borrow < lend
    {
        let message =
            "The borrowing rate is below the lending rate, so borrowing to lend would be an arbitrage. Raise it.";
        return Err(Failure::invalid(Section::Cash, message));
    }
    if spec.max_borrow.is_some_and(|most| most < 0.0) {
        return Err(Failure::invalid(Section::Cash, "The limit on borrowing is negative. Make it 0 or more."));
    }
    let is_huge = |rate: f64| rate.abs() > LARGEST_RATE;
    if spec.lend.is_some_and(is_huge) || spec.borrow.is_some_and(is_huge) {
        return Err(Failure::invalid(Section::Cash, "A rate for cash is too large to work with. Check its unit."));
    }
    let mut cash = Cash::new(spec.lend, spec.borrow);
    cash.max_borrow = spec.max_borrow;
    Ok(cash)
}

/// Replaces the shared floor and cap of the assets that have their own, and checks every asset's.
fn set_own_bounds(set: &mut WeightSet, weights: &Weights, assets: &[String]) -> Result<(), Failure> {
    for (name, &[min, max]) in &weights.bounds {
        let i = index_of(assets, name, Section::Weights)?;
        if let Some(min) = min {
            set.lower[i] = min;
        }
        if let Some(max) = max {
            set.upper[i] = max;
        }
    }
    for (i, name) in assets.iter().enumerate() {
        let subject = if weights.bounds.contains_key(name) { name } else { "each weight" };
        check_order(subject, set.lower[i], set.upper[i], short_percent)?;
    }
    Ok(())
}

fn raise_floors_to_holdings(set: &mut WeightSet, weights: &Weights, assets: &[String]) -> Result<(), Failure> {
    let current = by_asset(assets, &weights.current, Section::Holdings)?;
    for (i, name) in assets.iter().enumerate() {
        if current[i] > set.upper[i] + WEIGHT_ROUNDING {
            return Err(held_above_cap(name, current[i], set.upper[i]));
        }
        set.lower[i] = current[i].clamp(set.lower[i], set.upper[i]);
    }
    Ok(())
}

fn held_above_cap(name: &str, held: f64, cap: f64) -> Failure {
    let enough = rounded(held, 1.0);
    let message = format!(
        "You hold {} in {name}, which is above its cap of {}, and selling is not allowed. Raise the cap, or allow selling.",
        short_percent(enough),
        short_percent(cap)
    );
    let fix = Fix::Set(Constraint::OwnBound { asset: name.into(), side: Side::Cap }, enough);
    Failure::infeasible(Section::Weights, message)
        .offering(format!("Set the cap on {name} to {}", short_percent(enough)), fix)
}

fn check_sizes(set: &WeightSet, weights: &Weights) -> Result<(), Failure> {
    let mut sizes = set.lower.iter().chain(&set.upper).chain(weights.current.values()).chain([&set.budget]);
    if sizes.any(|size| size.is_finite() && size.abs() > LARGEST_WEIGHT) {
        let message = "A weight, a bound or the budget is beyond a million. Write weights as fractions: 0.2 is 20%. For no bound at all, make short selling unlimited.";
        return Err(Failure::invalid(Section::Weights, message));
    }
    Ok(())
}

/// None where trading is free.
fn costs(weights: &Weights, assets: &[String]) -> Result<Option<Costs>, Failure> {
    if weights.costs.values().chain(&weights.cost).any(|rate| !(0.0..=1.0).contains(rate)) {
        let message = "A trading cost must be between 0 and 100% of what is traded. Correct it.";
        return Err(Failure::invalid(Section::Holdings, message));
    }
    let mut rates = vec![weights.cost.unwrap_or(0.0); assets.len()];
    for (name, &rate) in &weights.costs {
        rates[index_of(assets, name, Section::Holdings)?] = rate;
    }
    if rates.iter().all(|&rate| rate == 0.0) {
        return Ok(None);
    }
    let current = by_asset(assets, &weights.current, Section::Holdings)?;
    Ok(Some(Costs::new(current, rates)))
}
