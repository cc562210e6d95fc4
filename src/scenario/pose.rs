//! From a scenario's names and options to the solver's problem, keeping track of where each constraint came from.

use super::change::Side;
use super::failure::{Failure, Section};
use super::format::Scenario;
use super::lookup::{estimate_index, index_of};
use super::market::Market;
use super::weights::Weights;
use crate::text::short_percent;
use scqp::{Limit, Problem, Row, Stat, WeightSet};

const MAX_GROUPS: usize = 200;
/// Rounding in a weight this large would swamp a budget of 1.
const LARGEST_WEIGHT: f64 = 1e6;

#[derive(Clone, Copy, PartialEq)]
pub enum RowSource {
    Group(usize),
    Gross,
    Turnover,
}

pub struct Posed {
    pub problem: Problem,
    pub(super) rows: Vec<RowSource>,
    /// Which of the problem's limits is the objective's own target.
    pub(super) target: Option<usize>,
}

pub fn pose(scenario: &Scenario, market: &Market) -> Result<Posed, Failure> {
    let estimates = market.estimates.len();
    let (objective, target) = scenario.objective.build(estimates, market.periods_per_year)?;
    for limit in &scenario.limits {
        estimate_index(limit.estimate, estimates, Section::Estimates)?;
        if limit.max_volatility.is_some_and(|cap| !(0.0..1e100).contains(&cap)) {
            return Err(Failure::invalid(
                Section::Estimates,
                "A volatility cap cannot be negative, or endless. Correct “max_volatility”.",
            ));
        }
    }
    let stated = Stat::all(estimates).filter_map(|stat| {
        let value = scenario.limit(stat.estimate(), Side::limiting(stat))?;
        Some(Limit::new(stat, if stat.is_variance() { value * value } else { value }))
    });
    // Of two limits on one statistic, only the tighter matters.
    let is_tighter = |a: &Limit, b: &Limit| a.stat == b.stat && a.stat.sign() * (a.bound - b.bound) < 0.0;
    let target = target.filter(|target| !stated.clone().any(|limit| is_tighter(&limit, target)));
    let limits: Vec<Limit> =
        stated.filter(|limit| target.is_none_or(|target| target.stat != limit.stat)).chain(target).collect();
    let (set, rows) = weight_set(&scenario.weights, &market.assets)?;
    let target = target.map(|_| limits.len() - 1);
    let builder = Problem::builder(market.moments(0)).estimates((1..estimates).map(|index| market.moments(index)));
    let problem = builder.objective(objective).limits(limits).weights(set).build();
    let malformed =
        |error| Failure::invalid(Section::Objective, format!("This cannot be solved: {error}. Check the figures."));
    Ok(Posed { problem: problem.map_err(malformed)?, rows, target })
}

pub fn weight_set(weights: &Weights, assets: &[String]) -> Result<(WeightSet, Vec<RowSource>), Failure> {
    let invalid = |message: String| Failure::invalid(Section::Weights, message);
    let ordered = |owner: &str, min: f64, max: f64| match min <= max {
        true => Ok(()),
        false => Err(invalid(format!(
            "The floor on {owner}, {}, is above its cap, {}. Change one of them.",
            short_percent(min),
            short_percent(max)
        ))),
    };
    let index = |name: &str| index_of(assets, name, Section::Weights);
    let n = assets.len();
    let mut set = WeightSet::between(n, weights.min.unwrap_or(0.0), weights.max.unwrap_or(1.0));
    for (name, [min, max]) in &weights.bounds {
        let i = index(name)?;
        (set.lower[i], set.upper[i]) = (min.unwrap_or(set.lower[i]), max.unwrap_or(set.upper[i]));
    }
    for (i, name) in assets.iter().enumerate() {
        ordered(if weights.bounds.contains_key(name) { name } else { "each weight" }, set.lower[i], set.upper[i])?;
    }
    if set.lower.iter().chain(&set.upper).chain(weights.current.values()).any(|bound| bound.abs() > LARGEST_WEIGHT) {
        return Err(invalid(
            "A weight or a bound is beyond a million times the budget. Write weights as fractions: 0.2 is 20%.".into(),
        ));
    } else if weights.groups.len() > MAX_GROUPS {
        return Err(invalid(format!("There can be at most {MAX_GROUPS} groups. Remove some.")));
    }
    let mut rows = Vec::new();
    for (k, group) in weights.groups.iter().enumerate() {
        let mut members = vec![0.0; n];
        for name in &group.assets {
            members[index(name)?] = 1.0;
        }
        ordered(&group.name, group.min.unwrap_or(f64::MIN), group.max.unwrap_or(f64::MAX))?;
        if group.min.or(group.max).is_some() {
            let row = Row::linear(members, group.min.unwrap_or(f64::NEG_INFINITY), group.max.unwrap_or(f64::INFINITY));
            rows.push((row, RowSource::Group(k)));
        }
    }
    let mut current = vec![0.0; n];
    for (name, &weight) in &weights.current {
        current[index(name)?] = weight;
    }
    if weights.max_turnover.is_some() && weights.current.is_empty() {
        return Err(invalid("A turnover limit needs the current holdings. Enter them, or remove the limit.".into()));
    }
    rows.extend(weights.max_gross.map(|max| (Row::distance(vec![0.0; n], max), RowSource::Gross)));
    rows.extend(weights.max_turnover.map(|max| (Row::distance(current, max), RowSource::Turnover)));
    let sources;
    (set.rows, sources) = rows.into_iter().unzip();
    Ok((set, sources))
}
