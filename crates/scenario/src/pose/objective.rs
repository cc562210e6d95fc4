//! The F that each named objective stands for.

use super::formula::Formula;
use crate::failure::{Failure, Section};
use crate::format::objectives::{Kind, ObjectiveSpec, Parameter};
use crate::market::lookup::estimate_index;
use frontier_text::significant;
use scqp::{Limit, Objective, Stat, Stats};
use std::ops::Bound::{self, Excluded, Included, Unbounded};
use std::ops::RangeBounds;

/// The square of a larger parameter could overflow.
const LARGEST: f64 = 1e100;

fn invalid(message: String) -> Failure {
    Failure::invalid(Section::Objective, message)
}

impl ObjectiveSpec {
    /// F, and the limit that a target stands for. `tracking` gives, for an estimate, the problem's estimate that tracks
    /// the benchmark under it, and the benchmark's return.
    pub(crate) fn build(
        &self,
        estimates: usize,
        periods: f64,
        tracking: impl FnOnce(usize) -> Result<(usize, f64), Failure>,
    ) -> Result<(Objective, Option<Limit>), Failure> {
        self.check_for_strays()?;
        let estimate = estimate_index(self.estimate, estimates, Section::Objective)?;
        let (x, y) = (Stat::mean(estimate), Stat::variance(estimate));
        let risk_free = || self.value(Parameter::RiskFree, Unbounded);
        let from_zero = |parameter: Parameter| self.value(parameter, Included(0.0));
        let target = match self.kind {
            Kind::TargetReturn if self.exact => {
                Some(Limit::exact_mean(estimate, self.value(Parameter::Return, Unbounded)?))
            }
            Kind::TargetReturn => Some(Limit::new(x, self.value(Parameter::Return, Unbounded)?)),
            Kind::TargetVolatility => Some(Limit::new(y, from_zero(Parameter::Volatility)?.powi(2))),
            _ => None,
        };
        let objective = match self.kind {
            Kind::MinVariance | Kind::TargetReturn => Objective::best(y),
            Kind::TargetVolatility => Objective::best(x),
            Kind::Markowitz => Objective::Linear(Stats::of([(x, 1.0), (y, from_zero(Parameter::Alpha)? / 2.0)])),
            Kind::Sharpe => Objective::Ratio { estimate, risk_free: risk_free()?, beta: 0.5 },
            Kind::GeneralizedSharpe => Objective::Ratio {
                estimate,
                beta: self.value(Parameter::Beta, Included(0.5))?,
                risk_free: risk_free()?,
            },
            Kind::Robust => Objective::Robust { estimate, alpha: from_zero(Parameter::Alpha)? },
            Kind::Kelly => Objective::Power { estimate, aversion: 1.0, periods },
            Kind::PowerUtility => Objective::Power { estimate, aversion: from_zero(Parameter::Aversion)?, periods },
            Kind::ExponentialUtility => {
                Objective::Exponential { estimate, aversion: self.value(Parameter::Aversion, Excluded(0.0))?, periods }
            }
            Kind::MinTrackingError => Objective::best(Stat::variance(tracking(estimate)?.0)),
            Kind::InformationRatio => {
                tracking(estimate).map(|(estimate, risk_free)| Objective::Ratio { estimate, risk_free, beta: 0.5 })?
            }
            Kind::Formula => {
                let formula = self.parsed_formula(estimates)?;
                formula.constant_lambda().map_or_else(|| Objective::custom(formula), Objective::Linear)
            }
        };
        Ok((objective, target))
    }

    fn check_for_strays(&self) -> Result<(), Failure> {
        let is_stray =
            |&parameter: &Parameter| self.get(parameter).is_some() && !self.kind.parameters().contains(&parameter);
        let formula = (self.formula.is_some() && self.kind != Kind::Formula).then_some("formula");
        let exact = (self.exact && self.kind != Kind::TargetReturn).then_some("exact");
        match Parameter::ALL.into_iter().find(is_stray).map(Parameter::key).or(formula).or(exact) {
            Some(key) => Err(invalid(format!(
                "“{}” has no parameter “{key}”. Remove it, or choose another kind.",
                self.kind.label()
            ))),
            None => Ok(()),
        }
    }

    fn value(&self, parameter: Parameter, least: Bound<f64>) -> Result<f64, Failure> {
        let (label, key) = (self.kind.label(), parameter.key());
        let value = self.get(parameter).or((parameter == Parameter::RiskFree).then_some(0.0));
        let value =
            value.ok_or_else(|| invalid(format!("“{label}” needs the parameter “{key}”. Give it a number.")))?;
        let rule = match (least, (least, Unbounded).contains(&value)) {
            (Included(least), false) => format!("at least {least}"),
            (Excluded(least), false) => format!("above {least}"),
            _ if value.abs() > LARGEST => "of an ordinary size".into(),
            _ => return Ok(value),
        };
        Err(invalid(format!("“{key}” is {}, but it must be {rule}. Correct it.", significant(value, 6))))
    }

    fn parsed_formula(&self, estimates: usize) -> Result<Formula, Failure> {
        Formula::parse(self.formula.as_deref().unwrap_or_default(), estimates).map_err(|error| Failure {
            position: Some(error.position),
            ..invalid(format!("In the formula, at character {}: {}.", error.position + 1, error.reason))
        })
    }
}
