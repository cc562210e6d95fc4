//! The objectives by name: their parameters, their labels, and the F that each stands for.

use super::{Failure, Section};
use crate::problem::{Formula, Limit, Objective, Stat, Stats};
use crate::text::{short_percent, significant};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
    Formula,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    Alpha,
    RiskFree,
    Beta,
    Aversion,
    Return,
    Volatility,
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub formula: Option<String>,
}

impl Kind {
    pub const ALL: [Self; 11] = [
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
        Self::Formula,
    ];

    /// The name, and what it does in a sentence.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Sharpe => {
                ("Best Sharpe ratio", "The most return above the risk-free rate for each point of volatility.")
            }
            Self::MinVariance => ("Minimum variance", "The calmest portfolio, whatever it earns."),
            Self::Markowitz => ("Markowitz", "Return, less a penalty on variance."),
            Self::TargetReturn => ("Target return", "The calmest portfolio that earns at least this."),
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
            Self::Formula => (
                "Your own formula",
                "Minimises any formula of return x1 and variance y1 (x2, y2, … for more estimates).",
            ),
        }
    }

    pub fn label(self) -> &'static str {
        self.words().0
    }

    /// The first is the one that moves the answer along the frontier.
    pub fn parameters(self) -> &'static [Parameter] {
        match self {
            Self::MinVariance | Self::Kelly | Self::Formula => &[],
            Self::Sharpe => &[Parameter::RiskFree],
            Self::GeneralizedSharpe => &[Parameter::Beta, Parameter::RiskFree],
            Self::Markowitz | Self::Robust => &[Parameter::Alpha],
            Self::ExponentialUtility | Self::PowerUtility => &[Parameter::Aversion],
            Self::TargetReturn => &[Parameter::Return],
            Self::TargetVolatility => &[Parameter::Volatility],
        }
    }

    /// This objective with `value` as its first parameter.
    pub fn with(self, value: f64) -> ObjectiveSpec {
        let mut spec = ObjectiveSpec { kind: self, ..ObjectiveSpec::default() };
        if let Some(&parameter) = self.parameters().first() {
            *spec.slot(parameter) = Some(value);
        }
        spec
    }

    /// This objective with a setting to start from. The targets start inside the given frontier.
    pub fn usual(self, risk_free: f64, frontier: Option<&crate::solver::Curve>) -> ObjectiveSpec {
        let along = |share: f64| {
            frontier.map_or((0.08, 0.0225), |curve| {
                curve.point(curve.at_mean(curve.span().0 + share * (curve.span().1 - curve.span().0)))
            })
        };
        let mut spec = self.with(match self {
            Self::Sharpe => risk_free,
            Self::Markowitz => 4.0,
            Self::TargetReturn => super::explain::rounded(along(0.35).0, -1.0),
            Self::TargetVolatility => super::explain::rounded(along(0.65).1.sqrt(), 1.0),
            Self::ExponentialUtility => 10.0,
            Self::PowerUtility => 3.0,
            _ => 1.0,
        });
        spec.risk_free = self.parameters().contains(&Parameter::RiskFree).then_some(risk_free);
        spec.formula = (self == Self::Formula).then(|| "-x1 + sqrt(y1) + 2*y1".into());
        spec
    }
}

impl Parameter {
    const ALL: [Self; 6] = [Self::Alpha, Self::RiskFree, Self::Beta, Self::Aversion, Self::Return, Self::Volatility];

    fn key(self) -> &'static str {
        ["alpha", "risk_free", "beta", "aversion", "return", "volatility"][self as usize]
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
            (Self::Return, _) => ("Return at least", "x"),
            (Self::Volatility, _) => ("Volatility at most", "σ"),
        }
    }

    pub fn is_rate(self) -> bool {
        matches!(self, Self::RiskFree | Self::Return | Self::Volatility)
    }
}

impl ObjectiveSpec {
    pub fn slot(&mut self, parameter: Parameter) -> &mut Option<f64> {
        match parameter {
            Parameter::Alpha => &mut self.alpha,
            Parameter::RiskFree => &mut self.risk_free,
            Parameter::Beta => &mut self.beta,
            Parameter::Aversion => &mut self.aversion,
            Parameter::Return => &mut self.mean,
            Parameter::Volatility => &mut self.volatility,
        }
    }

    pub fn get(&self, parameter: Parameter) -> Option<f64> {
        [self.alpha, self.risk_free, self.beta, self.aversion, self.mean, self.volatility][parameter as usize]
    }

    /// "Markowitz, α = 4".
    pub fn describe(&self) -> String {
        let setting = self.kind.parameters().first().and_then(|&parameter| {
            let value = self.get(parameter)?;
            Some(format!(
                "{} = {}",
                parameter.words(self.kind).1,
                if parameter.is_rate() { short_percent(value) } else { significant(value, 3) }
            ))
        });
        setting
            .or(self.formula.clone())
            .map_or(self.kind.label().into(), |setting| format!("{}, {setting}", self.kind.label()))
    }

    /// F, and the limit that a target stands for.
    pub(super) fn build(&self, estimates: usize, periods: f64) -> Result<(Objective, Option<Limit>), Failure> {
        let invalid = |message: String| Failure::invalid(Section::Objective, message);
        let (kind, label) = (self.kind, self.kind.label());
        let stray = Parameter::ALL
            .into_iter()
            .find(|&p| self.get(p).is_some() && !kind.parameters().contains(&p))
            .map(Parameter::key);
        if let Some(key) = stray.or((self.formula.is_some() && kind != Kind::Formula).then_some("formula")) {
            return Err(invalid(format!("“{label}” has no parameter “{key}”. Remove it, or choose another kind.")));
        }
        let estimate = super::pose::estimate_index(self.estimate, estimates, Section::Objective)?;
        let value = |parameter: Parameter, least: f64, is_open: bool| {
            let default = (parameter == Parameter::RiskFree).then_some(0.0);
            let value = self.get(parameter).or(default).ok_or_else(|| {
                invalid(format!("“{label}” needs the parameter “{}”. Give it a number.", parameter.key()))
            })?;
            if value < least || (is_open && value == least) || value.abs() > 1e100 {
                let rule = if value > least {
                    "of an ordinary size".into()
                } else {
                    format!("{} {least}", if is_open { "above" } else { "at least" })
                };
                return Err(invalid(format!(
                    "“{}” is {}, but it must be {rule}. Correct it.",
                    parameter.key(),
                    significant(value, 6)
                )));
            }
            Ok(value)
        };
        let (x, y) = (Stat::mean(estimate), Stat::variance(estimate));
        let any = f64::NEG_INFINITY;
        let ratio = |beta: f64| {
            Ok::<_, Failure>(Objective::Ratio { estimate, risk_free: value(Parameter::RiskFree, any, false)?, beta })
        };
        let objective = match kind {
            Kind::TargetReturn => {
                return Ok((Objective::best(y), Some(Limit { stat: x, bound: value(Parameter::Return, any, false)? })));
            }
            Kind::TargetVolatility => {
                return Ok((
                    Objective::best(x),
                    Some(Limit { stat: y, bound: value(Parameter::Volatility, 0.0, false)?.powi(2) }),
                ));
            }
            Kind::MinVariance => Objective::best(y),
            Kind::Markowitz => {
                Objective::Linear(Stats::of([(x, 1.0), (y, value(Parameter::Alpha, 0.0, false)? / 2.0)]))
            }
            Kind::Sharpe => ratio(0.5)?,
            Kind::GeneralizedSharpe => ratio(value(Parameter::Beta, 0.5, false)?)?,
            Kind::Robust => Objective::Robust { estimate, alpha: value(Parameter::Alpha, 0.0, false)? },
            Kind::Kelly => Objective::Power { estimate, aversion: 1.0, periods },
            Kind::PowerUtility => {
                Objective::Power { estimate, aversion: value(Parameter::Aversion, 0.0, false)?, periods }
            }
            Kind::ExponentialUtility => {
                Objective::Exponential { estimate, aversion: value(Parameter::Aversion, 0.0, true)?, periods }
            }
            Kind::Formula => Objective::Formula(
                Formula::parse(self.formula.as_deref().unwrap_or_default(), estimates).map_err(|error| Failure {
                    position: Some(error.position),
                    ..invalid(format!("In the formula, at character {}: {}.", error.position + 1, error.reason))
                })?,
            ),
        };
        Ok((objective, None))
    }
}
