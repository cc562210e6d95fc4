//! Choosing the objective and the risk-free rate.

use crate::account::growth::Growth;
use crate::format::{CashSpec, Kind, ObjectiveSpec, Parameter, Scenario};
use frontier_text::rounded;
use scqp::Curve;

/// How far along the frontier's range of returns each target starts.
const RETURN_TARGET_SHARE: f64 = 0.35;
const VOLATILITY_TARGET_SHARE: f64 = 0.65;
/// The mean and the variance that the targets start from where there is no frontier.
const FALLBACK_POINT: (f64, f64) = (0.08, 0.0225);

impl Scenario {
    /// Changes the objective, and keeps the estimate that it uses and the capital market line where they are.
    pub fn set_objective(&mut self, mut objective: ObjectiveSpec) {
        let old_rate = self.risk_free();
        match objective.risk_free {
            Some(rate) => {
                self.view.risk_free = None;
                self.follow_rate(old_rate, rate);
            }
            None => self.view.risk_free = Some(old_rate),
        }
        // A formula names its estimates itself.
        objective.estimate = if objective.kind == Kind::Formula { None } else { self.objective.estimate };
        if self.objective.exact && objective.kind == Kind::TargetReturn {
            objective.exact = true;
        }
        self.objective = objective;
    }

    pub fn set_risk_free(&mut self, rate: f64) {
        let old_rate = self.risk_free();
        self.follow_rate(old_rate, rate);
        if self.objective.kind.takes(Parameter::RiskFree) {
            self.objective.risk_free = Some(rate);
        } else {
            self.view.risk_free = Some(rate);
        }
    }

    /// Cash and the models that used the old rate use the new one.
    fn follow_rate(&mut self, old_rate: f64, new_rate: f64) {
        if let Some(cash) = &mut self.cash {
            cash.follow_rate(old_rate, new_rate);
        }
        for estimate in &mut self.estimates {
            if estimate.risk_free == Some(old_rate) {
                estimate.risk_free = Some(new_rate);
            }
        }
    }
}

impl CashSpec {
    /// Moves the rates that were at the risk-free rate along with it. Borrowing stays no cheaper than lending.
    fn follow_rate(&mut self, old_rate: f64, new_rate: f64) {
        if self.lend == Some(old_rate) {
            self.lend = Some(new_rate);
        }
        if self.borrow == Some(old_rate) {
            self.borrow = Some(new_rate);
        }
        if let (Some(lend), Some(borrow)) = (self.lend, self.borrow) {
            self.borrow = Some(borrow.max(lend));
        }
    }
}

impl Kind {
    /// This objective with a setting to start from. The targets start inside the given frontier.
    pub fn usual(self, risk_free: f64, frontier: Option<&Curve>) -> ObjectiveSpec {
        let first_parameter = match self {
            Self::Sharpe => risk_free,
            Self::Markowitz => 4.0,
            Self::TargetReturn => {
                let (mean, _) = point_along(frontier, RETURN_TARGET_SHARE);
                rounded(mean, -1.0)
            }
            Self::TargetVolatility => {
                let (_, variance) = point_along(frontier, VOLATILITY_TARGET_SHARE);
                rounded(variance.sqrt(), 1.0)
            }
            Self::Goal => {
                // Risk costs about half the variance, so that portfolio has a better than even chance of this.
                let (mean, variance) = point_along(frontier, RETURN_TARGET_SHARE);
                (1000.0 * (mean - variance)).floor().max(-500.0) / 1000.0
            }
            Self::BadYear => {
                // Yearly and daily data differ a little, and that portfolio is within the limit on either.
                let (mean, variance) = point_along(frontier, VOLATILITY_TARGET_SHARE);
                let loss = |periods| Growth::of(mean, variance, periods).map_or(1.0, |growth| -growth.bad_year());
                (100.0 * loss(1.0).max(loss(365.0))).ceil().clamp(0.0, 99.0) / 100.0
            }
            Self::ExponentialUtility => 10.0,
            Self::PowerUtility => 3.0,
            _ => 1.0,
        };
        let mut spec = self.with(first_parameter);
        if self.takes(Parameter::RiskFree) {
            spec.risk_free = Some(risk_free);
        }
        if self == Self::Formula {
            spec.formula = Some("-x1 + sqrt(y1) + 2*y1".into());
        }
        spec
    }
}

/// The mean and the variance at a share of the frontier's range of returns.
fn point_along(frontier: Option<&Curve>, share: f64) -> (f64, f64) {
    let Some(curve) = frontier else { return FALLBACK_POINT };
    let (first, last) = curve.span();
    curve.point(curve.at_mean(first + share * (last - first)))
}
