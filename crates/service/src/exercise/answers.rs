//! The figures that a part asks for, and their marking.

use crate::geometry::plane::{gross_point, interest_on_cash_left, net_point_with_cash};
use frontier_scenario::{Asked, Growth, Market, Measure, Part, Scenario, Units, answer_within, pose};
use frontier_text::{fixed, percent};
use scqp::Moments;
use serde::{Deserialize, Serialize};

/// How far off a figure may be, which allows for rounding along the way.
const RETURN_AND_RISK_TOLERANCE: f64 = 0.001;
const WEIGHT_TOLERANCE: f64 = 0.005;
const RATIO_TOLERANCE: f64 = 0.01;
const COVARIANCE_TOLERANCE: f64 = 0.0001;
/// A smaller weight is nil.
const LEAST_WEIGHT: f64 = 1e-6;
/// With more assets, hardly any other numbers would leave all the same ones held.
const FEW_ASSETS: usize = 5;
/// A search over holdings is given no longer.
const SEARCH_SECONDS: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum FigureUnit {
    Return,
    Volatility,
    Covariance,
    Weight,
    /// A year's percentage, whatever the units.
    Growth,
    Ratio,
}

impl FigureUnit {
    pub(super) fn of(asked: &Asked) -> Self {
        match asked {
            Asked::Return | Asked::StandardError(_) | Asked::CapmReturn(_) => Self::Return,
            Asked::Volatility | Asked::TrackingError => Self::Volatility,
            Asked::Covariance(..) => Self::Covariance,
            Asked::Cash | Asked::Weight(_) => Self::Weight,
            Asked::CompoundReturn | Asked::BadYear => Self::Growth,
            Asked::Sharpe | Asked::Beta | Asked::AssetBeta(_) => Self::Ratio,
        }
    }

    fn tolerance(self) -> f64 {
        match self {
            Self::Return | Self::Volatility | Self::Growth => RETURN_AND_RISK_TOLERANCE,
            Self::Covariance => COVARIANCE_TOLERANCE,
            Self::Weight => WEIGHT_TOLERANCE,
            Self::Ratio => RATIO_TOLERANCE,
        }
    }

    fn write(self, value: f64, units: Units) -> String {
        match self {
            Self::Return => units.fixed(Measure::Return, value, 2),
            Self::Volatility => units.fixed(Measure::Volatility, value, 2),
            Self::Covariance if units.fractions => fixed(value / units.divisor(Measure::Return), 6),
            Self::Covariance => fixed(1e4 * value / units.divisor(Measure::Return), 2),
            Self::Weight | Self::Growth => percent(value, 2),
            Self::Ratio => fixed(value, 3),
        }
    }
}

/// One figure of the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Expected {
    pub value: f64,
    unit: FigureUnit,
    pub written: String,
}

impl Expected {
    pub fn accepts(&self, given: f64) -> bool {
        (given - self.value).abs() <= self.unit.tolerance()
    }
}

#[derive(Clone)]
pub struct PartAnswers {
    /// One for each that is asked. None if there is no such figure, as a portfolio with no risk has no Sharpe ratio.
    pub figures: Vec<Option<Expected>>,
    weights: Vec<f64>,
    pub is_proved: bool,
}

impl PartAnswers {
    fn beside<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = (&'a Expected, &'a Expected)> {
        self.figures.iter().zip(&other.figures).filter_map(|(ours, theirs)| ours.as_ref().zip(theirs.as_ref()))
    }

    /// Whether each figure is within a share of its tolerance of the other's.
    pub fn is_within(&self, share: f64, other: &Self) -> bool {
        self.beside(other).all(|(ours, theirs)| (ours.value - theirs.value).abs() <= share * ours.unit.tolerance())
    }

    pub fn has_figures_of(&self, other: &Self) -> bool {
        self.figures.iter().zip(&other.figures).all(|(ours, theirs)| ours.is_some() == theirs.is_some())
    }

    /// Whether the weights that are asked for, and all those of a few assets, are long, short or nil as the other's are.
    pub fn has_signs_of(&self, other: &Self) -> bool {
        let sign = |weight: f64| [weight > LEAST_WEIGHT, weight < -LEAST_WEIGHT];
        let mut asked = self.beside(other).filter(|(ours, _)| ours.unit == FigureUnit::Weight);
        let mut all = self.weights.iter().zip(&other.weights);
        asked.all(|(ours, theirs)| sign(ours.value) == sign(theirs.value))
            && (self.weights.len() > FEW_ASSETS || all.all(|(&ours, &theirs)| sign(ours) == sign(theirs)))
    }

    pub fn gross_exposure(&self) -> f64 {
        self.weights.iter().map(|weight| weight.abs()).sum()
    }
}

/// The portfolio that a part is about, in its market.
struct Subject<'a> {
    scenario: &'a Scenario,
    market: &'a Market,
    moments: &'a Moments,
    benchmark: Option<Vec<f64>>,
    weights: Vec<f64>,
    cash: f64,
    /// Its volatility and its mean.
    point: [f64; 2],
}

/// `scenario` has the part's settings.
pub fn solve_part(scenario: &Scenario, market: &Market, part: &Part) -> Result<PartAnswers, String> {
    let posed = pose(scenario, market).map_err(|failure| failure.message)?;
    let set = posed.problem.weights();
    let moments = &market.moments(scenario.viewed());
    let mut is_proved = true;
    let (weights, cash, point) = if part.of_holdings {
        let held = scenario.portfolio_of(&part.weights.current, &market.assets);
        let weights = held.ok_or("The weights of its mix do not add up.")?;
        let [volatility, mean] = gross_point(moments, &weights);
        let point = [volatility, mean + interest_on_cash_left(set, &weights)];
        (weights, scenario.uninvested(), point)
    } else if !part.is_optimised() {
        (vec![0.0; market.assets.len()], 0.0, [0.0; 2])
    } else {
        let answer = answer_within(scenario, &posed, SEARCH_SECONDS).map_err(|failure| failure.message)?;
        is_proved = !answer.search.is_some_and(|search| search.verdict.is_best_found());
        let solution = answer.solution;
        let point = net_point_with_cash(set, moments, &solution.weights, solution.cash);
        (solution.weights, solution.cash, point)
    };
    let subject = Subject { scenario, market, moments, benchmark: posed.benchmark, weights, cash, point };
    let figures = part.find.iter().map(|asked| subject.expected(asked)).collect();
    Ok(PartAnswers { figures, weights: subject.weights, is_proved })
}

impl Subject<'_> {
    fn expected(&self, asked: &Asked) -> Option<Expected> {
        let value = self.value(asked).filter(|value| value.is_finite())?;
        let unit = FigureUnit::of(asked);
        Some(Expected { value, unit, written: unit.write(value, self.scenario.view.units) })
    }

    fn value(&self, asked: &Asked) -> Option<f64> {
        let [volatility, mean] = self.point;
        let rate = self.scenario.risk_free();
        let growth = || Growth::of(mean, volatility * volatility, self.market.periods_per_year);
        Some(match asked {
            Asked::Return => mean,
            Asked::Volatility => volatility,
            Asked::Sharpe => self.scenario.view.units.sharpe(self.point, rate)?,
            Asked::Cash => self.cash,
            Asked::Weight(name) => self.index(name).map_or(0.0, |asset| self.weights[asset]),
            Asked::Beta => self.beta(&self.weights)?,
            Asked::TrackingError => {
                let benchmark = self.benchmark.as_ref()?;
                let active: Vec<f64> = self.weights.iter().zip(benchmark).map(|(own, theirs)| own - theirs).collect();
                gross_point(self.moments, &active)[0]
            }
            Asked::CompoundReturn => growth()?.compound_return(),
            Asked::BadYear => growth()?.bad_year(),
            Asked::StandardError(years) => volatility / (*years as f64).sqrt(),
            Asked::AssetBeta(name) => self.beta(&self.all_in(name)?)?,
            Asked::CapmReturn(name) => {
                let (market_mean, _) = self.moments.of_portfolio(&self.market_portfolio()?);
                rate + self.beta(&self.all_in(name)?)? * (market_mean - rate)
            }
            Asked::Covariance(first, second) => self.moments.covariance[(self.index(first)?, self.index(second)?)],
        })
    }

    fn index(&self, name: &str) -> Option<usize> {
        self.market.assets.iter().position(|asset| asset == name)
    }

    fn all_in(&self, name: &str) -> Option<Vec<f64>> {
        let mut weights = vec![0.0; self.weights.len()];
        weights[self.index(name)?] = 1.0;
        Some(weights)
    }

    /// The benchmark, or else an index model's market.
    fn market_portfolio(&self) -> Option<Vec<f64>> {
        self.benchmark.clone().or_else(|| self.all_in(&self.scenario.index_model.as_ref()?.market))
    }

    fn beta(&self, weights: &[f64]) -> Option<f64> {
        let market = self.market_portfolio()?;
        let (_, variance) = self.moments.of_portfolio(&market);
        let terms = weights.iter().enumerate().map(|(i, weight)| weight * self.moments.covariance_with(i, &market));
        Some(terms.sum::<f64>() / variance)
    }
}
