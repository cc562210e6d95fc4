//! The figures that an exercise can ask for, and their marking.

use frontier_scenario::{Asked, Measure, Scenario, Units};
use frontier_service::Outcome;
use frontier_text::{fixed, percent};

/// How far off a figure may be, which allows for rounding along the way.
const RETURN_AND_RISK_TOLERANCE: f64 = 0.001;
const WEIGHT_TOLERANCE: f64 = 0.005;
const SHARPE_TOLERANCE: f64 = 0.01;

/// One figure of the answer.
pub struct ExpectedAnswer {
    pub value: f64,
    tolerance: f64,
    pub written: String,
}

impl ExpectedAnswer {
    /// None for the Sharpe ratio of a portfolio with no risk.
    pub fn of(asked: &Asked, scenario: &Scenario, outcome: &Outcome) -> Option<Self> {
        let units = scenario.view.units;
        let [volatility, mean] = outcome.point;
        let expected = match asked {
            Asked::Return => Self::of_measure(mean, Measure::Return, units),
            Asked::Volatility => Self::of_measure(volatility, Measure::Volatility, units),
            Asked::Sharpe => {
                let value = units.sharpe(outcome.point, scenario.risk_free())?;
                Self { value, tolerance: SHARPE_TOLERANCE, written: fixed(value, 3) }
            }
            Asked::Cash => Self::of_weight(outcome.cash.as_ref().map_or(0.0, |cash| cash.weight)),
            Asked::Weight(name) => Self::of_weight(outcome.weights_by_name().get(name).copied().unwrap_or(0.0)),
        };
        Some(expected)
    }

    fn of_measure(value: f64, measure: Measure, units: Units) -> Self {
        Self { value, tolerance: RETURN_AND_RISK_TOLERANCE, written: units.fixed(measure, value, 2) }
    }

    fn of_weight(value: f64) -> Self {
        Self { value, tolerance: WEIGHT_TOLERANCE, written: percent(value, 2) }
    }

    pub fn accepts(&self, given: f64) -> bool {
        (given - self.value).abs() <= self.tolerance
    }
}

pub fn label(asked: &Asked) -> String {
    match asked {
        Asked::Return => "Expected return".into(),
        Asked::Volatility => "Volatility".into(),
        Asked::Sharpe => "Sharpe ratio".into(),
        Asked::Cash => "Share in cash".into(),
        Asked::Weight(name) => format!("Weight of {name}"),
    }
}
