//! From a scenario's `weights` and `cash` to the solver's weight set.

use crate::failure::{Failure, Section};
use crate::format::scenario::Scenario;
use crate::format::side::Side;
use crate::format::weights::Weights;
use crate::market::lookup::{by_asset, index_of};
use frontier_text::{short_percent, significant};
use scqp::{Costs, Row, WeightSet};

const MAX_ROWS: usize = 200;
/// Rounding in a weight this large would swamp a budget of 1.
const LARGEST_WEIGHT: f64 = 1e6;
/// A coefficient beyond this is a mistake.
const LARGEST_COEFFICIENT: f64 = 1e30;

/// Where a row of the weight set came from.
#[derive(Clone, Copy, PartialEq)]
pub enum RowSource {
    Group(usize),
    Linear(usize),
    Gross,
    Turnover,
}

impl RowSource {
    /// One of the row's values, as it is written.
    pub(crate) fn write(self, value: f64) -> String {
        if matches!(self, Self::Linear(_)) { significant(value, 4) } else { short_percent(value) }
    }
}

fn invalid(message: impl Into<String>) -> Failure {
    Failure::invalid(Section::Weights, message)
}

fn check_order(owner: &str, min: f64, max: f64, write: impl Fn(f64) -> String) -> Result<(), Failure> {
    if min <= max {
        return Ok(());
    }
    Err(invalid(format!("The floor on {owner}, {}, is above its cap, {}. Change one of them.", write(min), write(max))))
}

pub fn weight_set(scenario: &Scenario, assets: &[String]) -> Result<(WeightSet, Vec<RowSource>), Failure> {
    let weights = &scenario.without_incomplete_assets().weights;
    let mut set = WeightSet::between(assets.len(), weights.shared(Side::Floor), weights.shared(Side::Cap));
    (set.budget, set.cash) = (weights.budget.unwrap_or(1.0), scenario.cash.unwrap_or_default().build()?);
    for (name, [min, max]) in &weights.bounds {
        let i = index_of(assets, name, Section::Weights)?;
        (set.lower[i], set.upper[i]) = (min.unwrap_or(set.lower[i]), max.unwrap_or(set.upper[i]));
    }
    for (i, name) in assets.iter().enumerate() {
        let owner = if weights.bounds.contains_key(name) { name } else { "each weight" };
        check_order(owner, set.lower[i], set.upper[i], short_percent)?;
    }
    let is_huge = |size: &f64| size.is_finite() && size.abs() > LARGEST_WEIGHT;
    if set.lower.iter().chain(&set.upper).chain(weights.current.values()).chain([&set.budget]).any(is_huge) {
        return Err(invalid(
            "A weight, a bound or the budget is beyond a million. Write weights as fractions: 0.2 is 20%. For no bound at all, make short selling unlimited.",
        ));
    }
    set.costs = costs(weights, assets)?;
    let sources;
    (set.rows, sources) = rows(weights, assets)?.into_iter().unzip();
    Ok((set, sources))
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
    let current = || by_asset(assets, &weights.current, Section::Holdings);
    rates.iter().any(|&rate| rate > 0.0).then(|| Ok(Costs::new(current()?, rates))).transpose()
}

fn rows(weights: &Weights, assets: &[String]) -> Result<Vec<(Row, RowSource)>, Failure> {
    if weights.groups.len().max(weights.rows.len()) > MAX_ROWS {
        return Err(invalid(format!(
            "There can be at most {MAX_ROWS} groups, and as many linear limits. Remove some."
        )));
    } else if weights.max_turnover.is_some() && weights.current.is_empty() {
        return Err(Failure::invalid(
            Section::Holdings,
            "A turnover limit needs the current holdings. Enter them, or remove the limit.",
        ));
    } else if weights
        .rows
        .iter()
        .flat_map(|row| row.coefficients.values())
        .any(|entry| entry.abs() > LARGEST_COEFFICIENT)
    {
        return Err(invalid("A coefficient of a linear limit is too large to work with. Check its unit."));
    }
    let mut rows = Vec::new();
    let mut add = |source: RowSource, name: &str, terms: Vec<f64>, min: Option<f64>, max: Option<f64>| {
        let row = Row::linear(terms, min.unwrap_or(f64::NEG_INFINITY), max.unwrap_or(f64::INFINITY));
        check_order(name, row.min, row.max, |value| source.write(value))?;
        rows.extend(min.or(max).map(|_| (row, source)));
        Ok::<_, Failure>(())
    };
    for (k, group) in weights.groups.iter().enumerate() {
        let members = by_asset(assets, group.assets.iter().map(|name| (name, &1.0)), Section::Weights)?;
        add(RowSource::Group(k), &group.name, members, group.min, group.max)?;
    }
    for (k, row) in weights.rows.iter().enumerate() {
        add(RowSource::Linear(k), &row.name, by_asset(assets, &row.coefficients, Section::Weights)?, row.min, row.max)?;
    }
    let current = by_asset(assets, &weights.current, Section::Holdings)?;
    rows.extend(weights.max_gross.map(|max| (Row::distance(vec![0.0; assets.len()], max), RowSource::Gross)));
    rows.extend(weights.max_turnover.map(|max| (Row::distance(current, max), RowSource::Turnover)));
    Ok(rows)
}
