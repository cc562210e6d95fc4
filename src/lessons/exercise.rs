//! The figures that an exercise can ask for, and their marking.

use frontier_scenario::{Asked, Measure, Scenario};
use frontier_service::Outcome;
use frontier_text::{fixed, percent};

/// One figure of the answer.
pub struct ExpectedAnswer {
    pub value: f64,
    /// It is right to within this, which allows for rounding along the way.
    leeway: f64,
    pub written: String,
}

impl ExpectedAnswer {
    /// None for the Sharpe ratio of a portfolio with no risk.
    pub fn of(asked: &Asked, scenario: &Scenario, outcome: &Outcome) -> Option<Self> {
        let (units, [volatility, mean]) = (scenario.view.units, outcome.point);
        let measured =
            |measure: Measure, value: f64| Self { value, leeway: 0.001, written: units.fixed(measure, value, 2) };
        let share = |value: f64| Self { value, leeway: 0.005, written: percent(value, 2) };
        Some(match asked {
            Asked::Return => measured(Measure::Return, mean),
            Asked::Volatility => measured(Measure::Volatility, volatility),
            Asked::Sharpe => {
                let value = units.sharpe(outcome.point, scenario.risk_free())?;
                Self { value, leeway: 0.01, written: fixed(value, 3) }
            }
            Asked::Cash => share(outcome.cash.as_ref().map_or(0.0, |cash| cash.weight)),
            Asked::Weight(name) => share(outcome.weights_by_name().get(name).copied().unwrap_or(0.0)),
        })
    }

    pub fn accepts(&self, given: f64) -> bool {
        (given - self.value).abs() <= self.leeway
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
