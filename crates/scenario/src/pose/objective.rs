//! The F that each named objective stands for.

use super::formula::Formula;
use super::goal::GoalChance;
use super::tracking::{Tracking, TrackingEstimate};
use crate::failure::{Failure, Section};
use crate::format::{Kind, ObjectiveSpec, Parameter};
use crate::market::lookup::estimate_index;
use frontier_text::significant;
use scqp::{Limit, Objective, Stat, Stats};
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

/// The square of a larger parameter could overflow.
const LARGEST_PARAMETER: f64 = 1e100;
/// The power of the variance that gives the Sharpe ratio. The generalised ratio may have no lower one.
const SHARPE_BETA: f64 = 0.5;

pub struct PosedObjective {
    pub objective: Objective,
    /// The limit that a target stands for.
    pub target: Option<Limit>,
}

fn invalid(message: String) -> Failure {
    Failure::invalid(Section::Objective, message)
}

impl ObjectiveSpec {
    pub(super) fn build(
        &self,
        estimates: usize,
        periods: f64,
        tracking: &mut Tracking,
    ) -> Result<PosedObjective, Failure> {
        if let Some(key) = self.unused_key() {
            let label = self.kind.label();
            return Err(invalid(format!("“{label}” has no parameter “{key}”. Remove it, or choose another kind.")));
        }
        let estimate = estimate_index(self.estimate, estimates, Section::Objective)?;
        let target = self.target(estimate)?;
        let objective = self.function(estimate, estimates, periods, tracking)?;
        Ok(PosedObjective { objective, target })
    }

    /// The first key that is set although this kind of objective does not use it.
    fn unused_key(&self) -> Option<&'static str> {
        for parameter in Parameter::ALL {
            if self.get(parameter).is_some() && !self.kind.takes(parameter) {
                return Some(parameter.key());
            }
        }
        if self.formula.is_some() && self.kind != Kind::Formula {
            return Some("formula");
        }
        if self.exact && self.kind != Kind::TargetReturn {
            return Some("exact");
        }
        None
    }

    fn target(&self, estimate: usize) -> Result<Option<Limit>, Failure> {
        let limit = match self.kind {
            Kind::TargetReturn => {
                let mean = self.checked(Parameter::Return, Unbounded)?;
                if self.exact { Limit::exact_mean(estimate, mean) } else { Limit::new(Stat::mean(estimate), mean) }
            }
            Kind::TargetVolatility => {
                let volatility = self.checked(Parameter::Volatility, Included(0.0))?;
                Limit::new(Stat::variance(estimate), volatility.powi(2))
            }
            _ => return Ok(None),
        };
        Ok(Some(limit))
    }

    /// F, under the estimate with index `estimate` out of so many `estimates`.
    fn function(
        &self,
        estimate: usize,
        estimates: usize,
        periods: f64,
        tracking: &mut Tracking,
    ) -> Result<Objective, Failure> {
        let mean = Stat::mean(estimate);
        let variance = Stat::variance(estimate);
        let objective = match self.kind {
            Kind::MinVariance | Kind::TargetReturn => Objective::best(variance),
            Kind::TargetVolatility => Objective::best(mean),
            Kind::Goal => {
                let goal = self.checked(Parameter::Return, Excluded(-1.0))?;
                Objective::custom(GoalChance { estimate, periods, goal, max_variance: f64::INFINITY })
            }
            Kind::BadYear => {
                if self.checked(Parameter::Loss, Unbounded)? >= 1.0 {
                    return Err(invalid(
                        "A bad year’s loss must be below 100%, which is a “loss” of 1. Lower it.".into(),
                    ));
                }
                Objective::best(mean)
            }
            Kind::Markowitz => {
                let alpha = self.checked(Parameter::Alpha, Included(0.0))?;
                Objective::Linear(Stats::of([(mean, 1.0), (variance, alpha / 2.0)]))
            }
            Kind::Sharpe => {
                let risk_free = self.checked(Parameter::RiskFree, Unbounded)?;
                Objective::Ratio { estimate, risk_free, beta: SHARPE_BETA }
            }
            Kind::GeneralizedSharpe => {
                let beta = self.checked(Parameter::Beta, Included(SHARPE_BETA))?;
                let risk_free = self.checked(Parameter::RiskFree, Unbounded)?;
                Objective::Ratio { estimate, risk_free, beta }
            }
            Kind::Robust => Objective::Robust { estimate, alpha: self.checked(Parameter::Alpha, Included(0.0))? },
            Kind::Kelly => Objective::Power { estimate, aversion: 1.0, periods },
            Kind::PowerUtility => {
                let aversion = self.checked(Parameter::Aversion, Included(0.0))?;
                Objective::Power { estimate, aversion, periods }
            }
            Kind::ExponentialUtility => {
                let aversion = self.checked(Parameter::Aversion, Excluded(0.0))?;
                Objective::Exponential { estimate, aversion, periods }
            }
            Kind::MinTrackingError => {
                let tracking_estimate = tracking.track(estimate, Section::Objective)?;
                Objective::best(Stat::variance(tracking_estimate.index))
            }
            Kind::InformationRatio => {
                let TrackingEstimate { index, benchmark_return } = tracking.track(estimate, Section::Objective)?;
                Objective::Ratio { estimate: index, risk_free: benchmark_return, beta: SHARPE_BETA }
            }
            Kind::Formula => {
                let formula = self.parsed_formula(estimates)?;
                match formula.constant_lambda() {
                    Some(lambda) => Objective::Linear(lambda),
                    None => Objective::custom(formula),
                }
            }
        };
        Ok(objective)
    }

    /// A parameter's value, which must be given and within its lower bound. Only the risk-free rate has a default.
    fn checked(&self, parameter: Parameter, lower_bound: Bound<f64>) -> Result<f64, Failure> {
        let key = parameter.key();
        let value = match self.get(parameter) {
            Some(value) => value,
            None if parameter == Parameter::RiskFree => 0.0,
            None => {
                let label = self.kind.label();
                return Err(invalid(format!("“{label}” needs the parameter “{key}”. Give it a number.")));
            }
        };
        let Some(rule) = broken_rule(value, lower_bound) else { return Ok(value) };
        Err(invalid(format!("“{key}” is {}, but it must be {rule}. Correct it.", significant(value, 6))))
    }

    fn parsed_formula(&self, estimates: usize) -> Result<Formula, Failure> {
        Formula::parse(self.formula.as_deref().unwrap_or_default(), estimates).map_err(|error| Failure {
            position: Some(error.position),
            ..invalid(format!("In the formula, at character {}: {}.", error.position + 1, error.reason))
        })
    }
}

/// What a parameter must be and is not, such as "at least 0".
fn broken_rule(value: f64, lower_bound: Bound<f64>) -> Option<String> {
    let is_too_low = !(lower_bound, Unbounded).contains(&value);
    match lower_bound {
        Included(least) if is_too_low => return Some(format!("at least {least}")),
        Excluded(least) if is_too_low => return Some(format!("above {least}")),
        _ => {}
    }
    if value.abs() > LARGEST_PARAMETER {
        return Some("of an ordinary size".into());
    }
    None
}
