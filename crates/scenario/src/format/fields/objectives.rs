//! The objectives by name: their parameters and their labels.

use super::cash::CashSpec;
use crate::format::defaults::is_default;
use crate::format::units::{Measure, Units};
use frontier_text::{short_percent, significant};
use serde::{Deserialize, Serialize};

/// The textbooks' name for Markowitz's objective with cash, and their letter for its α.
pub const COMPLETE_PORTFOLIO: &str = "Complete portfolio";
pub const COMPLETE_AVERSION: &str = "A";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Sharpe,
    MinVariance,
    Markowitz,
    TargetReturn,
    TargetVolatility,
    Robust,
    Kelly,
    GeneralizedSharpe,
    ExponentialUtility,
    PowerUtility,
    MinTrackingError,
    InformationRatio,
    Formula,
    Goal,
    BadYear,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Parameter {
    Alpha,
    RiskFree,
    Beta,
    Aversion,
    Return,
    Volatility,
    Loss,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ObjectiveSpec {
    #[serde(default)]
    pub kind: Kind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alpha: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub risk_free: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub beta: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub aversion: Option<f64>,
    #[serde(rename = "return", skip_serializing_if = "Option::is_none")]
    pub mean: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volatility: Option<f64>,
    /// The most that a bad year may lose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loss: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
    /// Whether a return target is to be met exactly.
    #[serde(default, skip_serializing_if = "is_default")]
    pub exact: bool,
}

impl Kind {
    pub const ALL: [Self; 15] = [
        Self::Sharpe,
        Self::MinVariance,
        Self::Markowitz,
        Self::TargetReturn,
        Self::TargetVolatility,
        Self::Robust,
        Self::Kelly,
        Self::GeneralizedSharpe,
        Self::ExponentialUtility,
        Self::PowerUtility,
        Self::MinTrackingError,
        Self::InformationRatio,
        Self::Formula,
        Self::Goal,
        Self::BadYear,
    ];

    /// Whether it is about how wealth compounds. Then its parameter is a year's percentage, whatever the units.
    pub fn is_by_outcome(self) -> bool {
        matches!(self, Self::Goal | Self::BadYear)
    }

    pub fn needs_benchmark(self) -> bool {
        matches!(self, Self::MinTrackingError | Self::InformationRatio)
    }

    /// The name, and what it does in a sentence.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Sharpe => {
                ("Best Sharpe ratio", "The most return above the risk-free rate for each point of volatility.")
            }
            Self::MinVariance => ("Minimum variance", "The calmest portfolio, whatever it earns."),
            Self::Markowitz => ("Markowitz", "Return, less a penalty on variance."),
            Self::TargetReturn => ("Target return", "The calmest portfolio that earns at least this, or exactly this."),
            Self::TargetVolatility => ("Target volatility", "The most return within this much risk."),
            Self::Robust => ("Robust", "The best worst case, if the means may be off by α volatilities."),
            Self::Kelly => ("Kelly", "The fastest growth of wealth in the long run."),
            Self::GeneralizedSharpe => {
                ("Generalised Sharpe", "Excess return over a power of variance; β = ½ is the Sharpe ratio.")
            }
            Self::ExponentialUtility => {
                ("Exponential utility", "An investor who fears a given loss alike at any wealth.")
            }
            Self::PowerUtility => ("Power utility", "An investor who fears a percentage loss alike at any wealth."),
            Self::MinTrackingError => {
                ("Least tracking error", "The portfolio that follows the benchmark most closely.")
            }
            Self::InformationRatio => {
                ("Best information ratio", "The most return above the benchmark’s for each point of tracking error.")
            }
            Self::Goal => ("Best chance of a goal", "The portfolio most likely to compound at this rate or more."),
            Self::BadYear => {
                ("Limit a bad year", "The most return, if only one year in twenty may lose more than this.")
            }
            Self::Formula => (
                "Your own formula",
                "Minimises any formula of return x1 and variance y1 (x2, y2, … for more estimates).",
            ),
        }
    }

    pub fn label(self) -> &'static str {
        let (label, _) = self.words();
        label
    }

    /// The first is the one that moves the answer along the frontier.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::MinVariance | Self::Kelly | Self::MinTrackingError | Self::InformationRatio | Self::Formula => &[],
            Self::Sharpe => &[Parameter::RiskFree],
            Self::GeneralizedSharpe => &[Parameter::Beta, Parameter::RiskFree],
            Self::Markowitz | Self::Robust => &[Parameter::Alpha],
            Self::ExponentialUtility | Self::PowerUtility => &[Parameter::Aversion],
            Self::TargetReturn | Self::Goal => &[Parameter::Return],
            Self::BadYear => &[Parameter::Loss],
            Self::TargetVolatility => &[Parameter::Volatility],
        }
    }

    pub(crate) fn takes(self, parameter: Parameter) -> bool {
        self.parameters().contains(&parameter)
    }

    /// This objective with `value` as its first parameter.
    pub fn with(self, value: f64) -> ObjectiveSpec {
        let mut spec = ObjectiveSpec { kind: self, ..ObjectiveSpec::default() };
        spec.set_first_parameter(value);
        spec
    }
}

impl Parameter {
    pub(crate) const ALL: [Self; 7] =
        [Self::Alpha, Self::RiskFree, Self::Beta, Self::Aversion, Self::Return, Self::Volatility, Self::Loss];

    /// Its name in the JSON.
    pub fn key(self) -> &'static str {
        match self {
            Self::Alpha => "alpha",
            Self::RiskFree => "risk_free",
            Self::Beta => "beta",
            Self::Aversion => "aversion",
            Self::Return => "return",
            Self::Volatility => "volatility",
            Self::Loss => "loss",
        }
    }

    /// Plain words, and the paper's symbol.
    pub fn words(self, kind: Kind) -> (&'static str, &'static str) {
        match (self, kind) {
            (Self::Alpha, Kind::Robust) => ("Doubt in the means", "α"),
            (Self::Alpha, _) => ("Risk aversion", "α"),
            (Self::RiskFree, _) => ("Risk-free rate", "r"),
            (Self::Beta, _) => ("Risk exponent", "β"),
            (Self::Aversion, Kind::PowerUtility) => ("Risk aversion", "γ"),
            (Self::Aversion, _) => ("Risk aversion", "a"),
            (Self::Return, Kind::Goal) => ("Growth a year", "g"),
            (Self::Loss, _) => ("A bad year loses", "L"),
            (Self::Return, _) => ("Return at least", "x"),
            (Self::Volatility, _) => ("Volatility at most", "σ"),
        }
    }

    /// None unless it follows the scenario's units.
    pub fn measure(self, kind: Kind) -> Option<Measure> {
        match self {
            Self::Return if kind == Kind::Goal => None,
            Self::RiskFree | Self::Return => Some(Measure::Return),
            Self::Volatility => Some(Measure::Volatility),
            Self::Alpha | Self::Beta | Self::Aversion | Self::Loss => None,
        }
    }
}

impl ObjectiveSpec {
    pub fn parameter_mut(&mut self, parameter: Parameter) -> &mut Option<f64> {
        match parameter {
            Parameter::Alpha => &mut self.alpha,
            Parameter::RiskFree => &mut self.risk_free,
            Parameter::Beta => &mut self.beta,
            Parameter::Aversion => &mut self.aversion,
            Parameter::Return => &mut self.mean,
            Parameter::Volatility => &mut self.volatility,
            Parameter::Loss => &mut self.loss,
        }
    }

    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        match parameter {
            Parameter::Alpha => self.alpha,
            Parameter::RiskFree => self.risk_free,
            Parameter::Beta => self.beta,
            Parameter::Aversion => self.aversion,
            Parameter::Return => self.mean,
            Parameter::Volatility => self.volatility,
            Parameter::Loss => self.loss,
        }
    }

    /// Its target for return or volatility. A goal is neither.
    pub fn target_value(&self) -> Option<f64> {
        self.mean.or(self.volatility).filter(|_| !self.kind.is_by_outcome())
    }

    /// Does nothing to an objective without parameters.
    pub(crate) fn set_first_parameter(&mut self, value: f64) {
        if let Some(&parameter) = self.kind.parameters().first() {
            *self.parameter_mut(parameter) = Some(value);
        }
    }

    pub fn is_complete_portfolio(&self, cash: Option<CashSpec>) -> bool {
        self.kind == Kind::Markowitz && cash.is_some()
    }

    /// "Markowitz, α = 4", or with cash "Complete portfolio, A = 4".
    pub fn describe(&self, units: Units, cash: Option<CashSpec>) -> String {
        let is_complete = self.is_complete_portfolio(cash);
        let label = if is_complete { COMPLETE_PORTFOLIO } else { self.kind.label() };
        match self.describe_first_parameter(units, is_complete).or_else(|| self.formula.clone()) {
            Some(setting) => format!("{label}, {setting}"),
            None => label.into(),
        }
    }

    /// "α = 4".
    fn describe_first_parameter(&self, units: Units, is_complete: bool) -> Option<String> {
        let parameter = *self.kind.parameters().first()?;
        let value = self.get(parameter)?;
        let symbol = if is_complete { COMPLETE_AVERSION } else { parameter.words(self.kind).1 };
        let shown = match parameter.measure(self.kind) {
            Some(measure) => units.short(measure, value),
            None if self.kind.is_by_outcome() => short_percent(value),
            None => significant(value, 3),
        };
        Some(format!("{symbol} = {shown}"))
    }
}
