//! Every figure that a student is given, and its rounding to the digits that are shown.

use super::problem::Problem;
use frontier_scenario::{Measure, Parameter, Part, Scenario, Units};

pub const MAX_EXTRA_DECIMALS: u32 = 3;
/// A figure this near a last digit, as a share of that digit, is on it.
const DIGIT_ROUNDING: f64 = 1e-6;

/// Figures that are rounded alike, and that keep their order when they are varied.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    Return,
    Volatility,
    /// An index model's alphas, and its market's premium.
    Excess,
    Beta,
    Correlation,
    Aversion,
    /// The other parameters of an objective, which are the same for all students.
    Constant,
}

impl Family {
    pub fn measure(self) -> Option<Measure> {
        match self {
            Self::Return | Self::Excess => Some(Measure::Return),
            Self::Volatility => Some(Measure::Volatility),
            Self::Beta | Self::Correlation | Self::Aversion | Self::Constant => None,
        }
    }

    fn divisor(self, units: Units) -> f64 {
        self.measure().map_or(1.0, |measure| units.divisor(measure))
    }

    /// Of the figure as a fraction, for the period shown.
    pub fn usual_decimals(self, units: Units) -> u32 {
        if self.measure().is_some() { 4 + u32::from(units.monthly) } else { 3 }
    }

    pub fn round(self, value: f64, decimals: u32, units: Units) -> f64 {
        let scale = f64::from(10_u32.pow(decimals));
        (value / self.divisor(units) * scale).round() / scale * self.divisor(units)
    }

    pub fn is_round(self, value: f64, decimals: u32, units: Units) -> bool {
        (self.round(value, decimals, units) - value).abs() * f64::from(10_u32.pow(decimals)) < DIGIT_ROUNDING
    }

    pub fn round_to_digits(self, value: f64, digits: usize, units: Units) -> f64 {
        let shown = value / self.divisor(units);
        format!("{shown:.*e}", digits - 1).parse().unwrap_or(shown) * self.divisor(units)
    }
}

/// A rate, a target or a parameter of a part.
pub struct Setting<'a> {
    pub name: &'static str,
    pub family: Family,
    pub value: &'a mut f64,
}

pub fn settings(part: &mut Part) -> Vec<Setting<'_>> {
    let objective = &mut part.objective;
    let kind = objective.kind;
    let target = if Parameter::Return.measure(kind).is_some() { Family::Return } else { Family::Constant };
    let mut all = vec![
        ("risk-free rate", Family::Return, &mut part.risk_free),
        ("risk-free rate", Family::Return, &mut objective.risk_free),
        ("risk aversion", Family::Aversion, &mut objective.alpha),
        ("risk aversion", Family::Aversion, &mut objective.aversion),
        ("risk exponent", Family::Constant, &mut objective.beta),
        ("target return", target, &mut objective.mean),
        ("target volatility", Family::Volatility, &mut objective.volatility),
    ];
    if let Some(cash) = &mut part.cash {
        all.push(("lending rate", Family::Return, &mut cash.lend));
        all.push(("borrowing rate", Family::Return, &mut cash.borrow));
    }
    for limit in &mut part.limits {
        all.push(("return at least", Family::Return, &mut limit.min_return));
        all.push(("volatility at most", Family::Volatility, &mut limit.max_volatility));
        all.push(("tracking error at most", Family::Volatility, &mut limit.max_tracking_error));
    }
    all.into_iter().filter_map(|(name, family, value)| Some(Setting { name, family, value: value.as_mut()? })).collect()
}

/// Those of a market that is typed in.
pub fn market_figures(scenario: &mut Scenario) -> Vec<(Family, &mut f64)> {
    let mut figures = Vec::new();
    for asset in &mut scenario.added {
        figures.extend(asset.mean.as_mut().map(|mean| (Family::Return, mean)));
        figures.extend(asset.volatility.as_mut().map(|volatility| (Family::Volatility, volatility)));
    }
    for (_, _, correlation) in &mut scenario.estimates[0].correlations {
        figures.push((Family::Correlation, correlation));
    }
    if let Some(model) = &mut scenario.index_model {
        figures.extend(model.betas.values_mut().map(|beta| (Family::Beta, beta)));
        figures.extend(model.residuals.values_mut().map(|residual| (Family::Volatility, residual)));
        let alphas = model.alphas.iter_mut().flat_map(|alphas| alphas.values_mut());
        figures.extend(alphas.chain(&mut model.premium).map(|excess| (Family::Excess, excess)));
    }
    figures
}

impl Problem {
    /// Whether the market's figures have no more than so many decimals beyond the usual.
    pub fn has_round_figures(mut self, extra: u32) -> bool {
        let units = self.scenario.view.units;
        let figures = market_figures(&mut self.scenario);
        figures.iter().all(|(family, value)| family.is_round(**value, family.usual_decimals(units) + extra, units))
    }

    pub fn rounded(mut self, extra: u32) -> Self {
        let units = self.scenario.view.units;
        for (family, value) in market_figures(&mut self.scenario) {
            *value = family.round(*value, family.usual_decimals(units) + extra, units);
        }
        for Setting { family, value, .. } in self.parts.iter_mut().flat_map(settings) {
            // As many as the settings have in words.
            let digits = if family.measure().is_some() { 4 } else { 3 };
            *value = family.round_to_digits(*value, digits, units);
        }
        self
    }
}
