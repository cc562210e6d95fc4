//! From a scenario's `limits` and its objective's target to the solver's limits.

use super::tracking::Tracking;
use crate::failure::{Failure, Section};
use crate::fix::Fix;
use crate::format::{Scenario, Side};
use crate::market::lookup::estimate_index;
use scqp::{Limit, Stat};

/// The square of a larger cap could overflow.
const LARGEST_CAP: f64 = 1e100;

pub struct Limits {
    pub all: Vec<Limit>,
    /// Which of them is the objective's own target.
    pub target: Option<usize>,
}

pub fn check(scenario: &Scenario, estimates: usize) -> Result<(), Failure> {
    for limit in &scenario.limits {
        estimate_index(limit.estimate, estimates, Section::Estimates)?;
        check_cap(limit.max_volatility, "A volatility cap", "max_volatility", Section::Estimates)?;
        check_cap(limit.max_tracking_error, "A tracking-error limit", "max_tracking_error", Section::Benchmark)?;
    }
    if scenario.objective.exact && scenario.weights.has_costs() {
        let message = "An exact return cannot be combined with trading costs, since wasteful trades could lower a return to any level. Ask for at least this return, or remove the costs.";
        return Err(Failure::invalid(Section::Objective, message).offering("Ask for at least this", Fix::Inexact));
    }
    Ok(())
}

fn check_cap(cap: Option<f64>, name: &str, key: &str, section: Section) -> Result<(), Failure> {
    if cap.is_some_and(|cap| !(0.0..LARGEST_CAP).contains(&cap)) {
        return Err(Failure::invalid(section, format!("{name} cannot be negative, or endless. Correct “{key}”.")));
    }
    Ok(())
}

/// The return floors and volatility caps, then the limits on tracking error, then the target.
pub fn build(
    scenario: &Scenario,
    estimates: usize,
    target: Option<Limit>,
    tracking: &mut Tracking,
) -> Result<Limits, Failure> {
    let mut all = floors_and_caps(scenario, estimates);
    // Of two limits on one statistic, only the tighter matters. An exact target below a floor keeps both, and fails.
    let target = target.filter(|target| target.is_exact || !all.iter().any(|limit| is_tighter(limit, target)));
    if let Some(target) = &target {
        all.retain(|limit| limit.stat != target.stat || is_tighter(limit, target));
    }
    for estimate in 0..estimates {
        if let Some(cap) = scenario.tracking_limit(estimate) {
            let tracking_estimate = tracking.track(estimate, Section::Benchmark)?;
            all.push(Limit::new(Stat::variance(tracking_estimate.index), cap * cap));
        }
    }
    let mut target_index = None;
    if let Some(target) = target {
        target_index = Some(all.len());
        all.push(target);
    }
    Ok(Limits { all, target: target_index })
}

fn floors_and_caps(scenario: &Scenario, estimates: usize) -> Vec<Limit> {
    let mut limits = Vec::new();
    for stat in Stat::all(estimates) {
        if let Some(value) = scenario.limit(stat.estimate(), Side::limiting(stat)) {
            let bound = if stat.is_variance() { value * value } else { value };
            limits.push(Limit::new(stat, bound));
        }
    }
    limits
}

/// Whether both limit the same statistic, and `limit` allows less of it.
fn is_tighter(limit: &Limit, other: &Limit) -> bool {
    limit.stat == other.stat && limit.stat.sign() * (limit.bound - other.bound) < 0.0
}
