//! All that a lesson's figure and its sentences are computed from.

use super::lesson::ParameterUnit;
use super::position::LessonPosition;
use crate::chart::Point;
use crate::chart::walk::{Detail, Walk};
use frontier_scenario::{SHARPE_DECIMALS, Scenario};
use frontier_service::{BacktestReport, HoldingsStudy, Outcome, Scene, SimulatedPortfolios};
use frontier_text::{count, fixed, percent, short_percent, significant};

#[derive(Clone, Copy)]
pub struct LiveValues<'a> {
    pub position: LessonPosition,
    /// What the student has dragged the figure's own handle to.
    pub share: f64,
    pub scenario: &'a Scenario,
    pub scene: &'a Scene,
    pub outcome: &'a Outcome,
    pub holdings_study: &'a HoldingsStudy,
    pub simulated: Option<&'a SimulatedPortfolios>,
    pub backtest: Option<&'a BacktestReport>,
    pub playhead: f64,
    pub walk_detail: Detail,
}

impl<'a> LiveValues<'a> {
    /// The text for `{name}` in a lesson. None while the chart has no such figure.
    pub fn value(&self, name: &str) -> Option<String> {
        let lesson = self.position.lesson();
        let [volatility, mean] = self.outcome.point;
        let text = match name {
            "setting" if lesson.parameter.unit == ParameterUnit::Percent => short_percent(self.setting()),
            "setting" => significant(self.setting(), 3).replace('-', "−"),
            "assets" => count(self.scene.assets.len(), "asset"),
            "rate" => short_percent(self.scenario.risk_free()),
            "held" => count(self.outcome.holdings.len(), "asset"),
            "return" => percent(mean, 1),
            "volatility" => percent(volatility, 1),
            "sharpe" => fixed(self.sharpe(self.outcome.point)?, SHARPE_DECIMALS),
            "largest holding" => {
                let largest = self.outcome.holdings.first()?;
                format!("{} in {}", percent(largest.weight, 0), largest.name)
            }
            _ => return (lesson.value)(self, name),
        };
        Some(text)
    }

    pub fn setting(&self) -> f64 {
        self.position.setting
    }

    pub fn sharpe(&self, point: Point) -> Option<f64> {
        self.scenario.view.units.sharpe(point, self.scenario.risk_free())
    }

    pub fn asset(&self, name: &str) -> Option<usize> {
        self.scene.assets.iter().position(|asset| asset == name)
    }

    /// The answer's.
    pub fn weight(&self, asset: &str) -> f64 {
        self.outcome.holdings.iter().find(|holding| holding.name == asset).map_or(0.0, |holding| holding.weight)
    }

    pub fn walk(&self) -> Walk<'a> {
        Walk::new(self.outcome, self.scene, self.playhead, self.walk_detail)
    }
}
