//! What easing a constraint does to the answer, in the terms of its objective.

use super::names::{shown_value, stat_name, under_estimate};
use crate::format::{Kind, Measure, Scenario};
use crate::pose::problem::Posed;
use frontier_text::significant;
use scqp::{Solution, Stat};

/// A return, a volatility or a ratio that moves by less than this has not moved.
const NO_CHANGE: f64 = 1e-8;
/// F is the same if it differs by no more than this share.
const VALUE_ROUNDING: f64 = 1e-9;
const DIGITS: i32 = 3;

/// From an answer to that of the eased problem. The statistics are under the objective's estimate.
pub struct Gain {
    mean: f64,
    volatility: f64,
    /// The fall in F.
    value: f64,
    /// That, as a share of F.
    share: f64,
}

impl Gain {
    /// Takes as many words and digits as any usual gain.
    pub const WIDEST: Self = Self { mean: -8.88e-5, volatility: -8.88e-5, value: 8.88e-5, share: 8.88e-5 };

    /// None if easing did harm, which shows that the solver found only a local optimum.
    pub fn between(scenario: &Scenario, posed: &Posed, before: &Solution, after: &Solution) -> Option<Self> {
        let estimate = objective_estimate(posed);
        let change = |stat: Stat| shown_value(stat, after.stats[stat]) - shown_value(stat, before.stats[stat]);
        let value = before.value - after.value;
        let share = value / before.value.abs().max(f64::MIN_POSITIVE);
        // An exact target is moved, not eased, and may pass the calmest portfolio.
        if share < -VALUE_ROUNDING && !scenario.objective.exact {
            return None;
        }
        Some(Self { mean: change(Stat::mean(estimate)), volatility: change(Stat::variance(estimate)), value, share })
    }

    /// "saves 1.11 points of volatility".
    pub fn describe(&self, scenario: &Scenario, posed: &Posed) -> String {
        let estimate = objective_estimate(posed);
        let of_return = self.of_return(scenario);
        let of_risk = self.of_risk(scenario, stat_name(posed, Stat::variance(estimate)));
        let parts = match scenario.objective.kind {
            Kind::MinVariance | Kind::TargetReturn | Kind::MinTrackingError => [of_risk, None],
            Kind::TargetVolatility | Kind::BadYear => [of_return, None],
            Kind::Sharpe => [self.of_ratio(scenario, "Sharpe"), None],
            Kind::InformationRatio => [self.of_ratio(scenario, "information"), None],
            Kind::GeneralizedSharpe => [self.of_generalised_ratio(), None],
            Kind::Formula => [self.of_formula(), None],
            _ => [of_return, of_risk],
        };
        let parts: Vec<String> = parts.into_iter().flatten().collect();
        if parts.is_empty() {
            return "gains nothing by itself".into();
        }
        let words = parts.join(" and ");
        if scenario.objective.kind == Kind::Formula {
            return words;
        }
        words + &under_estimate(scenario, posed.tracked(Stat::mean(estimate)).unwrap_or(estimate))
    }

    fn of_return(&self, scenario: &Scenario) -> Option<String> {
        let verb = if self.mean > 0.0 { "buys" } else { "gives up" };
        let amount = scenario.view.units.points(Measure::Return, self.mean.abs());
        (self.mean.abs() > NO_CHANGE).then(|| format!("{verb} {amount} of return"))
    }

    fn of_risk(&self, scenario: &Scenario, noun: &str) -> Option<String> {
        let verb = if self.volatility > 0.0 { "adds" } else { "saves" };
        let amount = scenario.view.units.points(Measure::Volatility, self.volatility.abs());
        (self.volatility.abs() > NO_CHANGE).then(|| format!("{verb} {amount} of {noun}"))
    }

    /// F is minus the annual ratio.
    fn of_ratio(&self, scenario: &Scenario, name: &str) -> Option<String> {
        let rise = self.value / scenario.view.units.divisor(Measure::Volatility);
        (self.value > NO_CHANGE).then(|| format!("raises the {name} ratio by {}", significant(rise, DIGITS)))
    }

    /// Its size depends on the units, and is shown nowhere. A share of it does not.
    fn of_generalised_ratio(&self) -> Option<String> {
        (self.share > NO_CHANGE).then(|| format!("raises the ratio by {}%", significant(100.0 * self.share, DIGITS)))
    }

    fn of_formula(&self) -> Option<String> {
        (self.share > VALUE_ROUNDING).then(|| format!("lowers the formula by {}", significant(self.value, DIGITS)))
    }
}

/// Among the problem's estimates, the first that F uses.
fn objective_estimate(posed: &Posed) -> usize {
    let problem = &posed.problem;
    problem.stats().find(|&stat| problem.objective().uses(stat)).map_or(0, Stat::estimate)
}
