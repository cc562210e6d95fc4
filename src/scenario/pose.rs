//! From a scenario's names and options to the solver's problem, keeping track of where each constraint came from.

use super::failure::{Failure, Section};
use super::format::Scenario;
use super::lookup::estimate_index;
use super::market::Market;
use super::pose_weights::{RowSource, weight_set};
use super::side::Side;
use scqp::{Limit, Problem, Stat};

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
    // Of two limits on one statistic, only the tighter matters. An exact target below a floor keeps both, and fails.
    let is_tighter = |a: &Limit, b: &Limit| a.stat == b.stat && a.stat.sign() * (a.bound - b.bound) < 0.0;
    let target = target.filter(|target| target.is_exact || !stated.clone().any(|limit| is_tighter(&limit, target)));
    let is_needed = |limit: &Limit| target.is_none_or(|target| target.stat != limit.stat || is_tighter(limit, &target));
    let limits: Vec<Limit> = stated.filter(is_needed).chain(target).collect();
    let (set, rows) = weight_set(scenario, &market.assets)?;
    let target = target.map(|_| limits.len() - 1);
    let builder = Problem::builder(market.moments(0)).estimates((1..estimates).map(|index| market.moments(index)));
    let problem = builder.objective(objective).limits(limits).weights(set).build();
    let malformed =
        |error| Failure::invalid(Section::Objective, format!("This cannot be solved: {error}. Check the figures."));
    Ok(Posed { problem: problem.map_err(malformed)?, rows, target })
}
