//! A portfolio that shows that some constraints can be met, and how far it takes the others.

use crate::constraint::Constraint;
use crate::explain::names::shown_value;
use crate::format::{Scenario, Side};
use crate::pose::problem::Posed;
use scqp::{Solution, Stat, Stats};
use std::collections::BTreeMap;

pub struct Witness {
    weights: BTreeMap<String, f64>,
    cash: f64,
    stats: Stats,
    /// Under each estimate. Empty without a benchmark.
    tracking_errors: Vec<f64>,
}

impl Witness {
    pub fn of(scenario: &Scenario, assets: &[String], posed: &Posed, solution: &Solution) -> Self {
        let tracking_error = |estimate: usize| posed.tracking_error(estimate, &solution.weights);
        Self {
            weights: assets.iter().cloned().zip(solution.weights.iter().copied()).collect(),
            cash: solution.cash,
            stats: solution.stats,
            tracking_errors: (0..scenario.estimates.len()).filter_map(tracking_error).collect(),
        }
    }

    /// The tightest value of one of the scenario's constraints that this portfolio meets.
    pub fn level(&self, scenario: &Scenario, constraint: &Constraint) -> f64 {
        let weights = &scenario.weights;
        let sizes = self.weights.values().map(|weight| weight.abs()).filter(|&size| size != 0.0);
        match *constraint {
            Constraint::Target => self.statistic(scenario.objective_estimate(), constraint.side(scenario)),
            Constraint::Limit { estimate, side } => self.statistic(estimate, side),
            Constraint::Tracking { estimate } => self.tracking_errors[estimate],
            Constraint::Group { index, .. } => weights.groups[index].assets.iter().map(|name| self.weight(name)).sum(),
            Constraint::Row { index, .. } => {
                weights.rows[index].coefficients.iter().map(|(name, coefficient)| coefficient * self.weight(name)).sum()
            }
            Constraint::Gross => sizes.sum(),
            Constraint::Turnover => {
                let current = |name: &str| weights.current.get(name).copied().unwrap_or(0.0);
                self.weights.iter().map(|(name, weight)| (weight - current(name)).abs()).sum()
            }
            Constraint::Borrowing => -self.cash,
            Constraint::SharedBound(side) => {
                let sharing = self.weights.iter().filter(|(name, _)| weights.own(name, side).is_none());
                let furthest = sharing.map(|(_, weight)| side.outwards() * weight).fold(f64::NEG_INFINITY, f64::max);
                side.outwards() * furthest
            }
            Constraint::OwnBound { ref asset, .. } => self.weight(asset),
            Constraint::MaxHoldings => sizes.count() as f64,
            Constraint::MinHolding => sizes.fold(f64::INFINITY, f64::min),
        }
    }

    fn weight(&self, asset: &str) -> f64 {
        self.weights.get(asset).copied().unwrap_or(0.0)
    }

    /// The return for a floor, and the volatility for a cap.
    fn statistic(&self, estimate: usize, side: Side) -> f64 {
        let stat = side.of(Stat::mean(estimate), Stat::variance(estimate));
        shown_value(stat, self.stats[stat])
    }
}
