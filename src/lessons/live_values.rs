//! The figures and phrases that the lessons quote, computed from what is on the chart.

use super::lesson::ParameterUnit;
use super::position::LessonPosition;
use crate::chart::security_line::{AssetAlpha, alphas};
use frontier_scenario::{Kind, Scenario, equivalents};
use frontier_service::{BacktestReport, CurveGeometry, Outcome, Performance, Scene, SimulatedPortfolios};
use frontier_text::{count, fixed, grouped, list, percent, short_percent, significant};
use scqp::Move;

/// A weight this near to the cap is at it.
const CAP_TOLERANCE: f64 = 1e-12;

pub struct LiveValues<'a> {
    pub position: LessonPosition,
    pub scenario: &'a Scenario,
    pub scene: &'a Scene,
    pub outcome: &'a Outcome,
    pub simulated: Option<&'a SimulatedPortfolios>,
    pub backtest: Option<&'a BacktestReport>,
}

impl LiveValues<'_> {
    /// The text for `{name}` in a lesson. None while the chart has no such figure.
    pub fn value(&self, name: &str) -> Option<String> {
        self.of_answer(name)
            .or_else(|| self.of_market(name))
            .or_else(|| self.of_benchmark(name))
            .or_else(|| self.of_simulation(name))
            .or_else(|| self.of_backtest(name))
            .or_else(|| self.of_solver(name))
    }

    fn sharpe(&self, point: [f64; 2], decimals: usize) -> Option<String> {
        Some(fixed(self.scenario.view.units.sharpe(point, self.scenario.risk_free())?, decimals))
    }

    fn of_answer(&self, name: &str) -> Option<String> {
        let outcome = self.outcome;
        let [volatility, mean] = outcome.point;
        let text = match name {
            "held" => count(outcome.holdings.len(), "asset"),
            "return" => percent(mean, 1),
            "volatility" => percent(volatility, 1),
            "sharpe" => self.sharpe(outcome.point, 2)?,
            "best sharpe" if outcome.is_global => self.sharpe(outcome.point, 3)?,
            "best sharpe" => format!("{} so far", self.sharpe(outcome.point, 3)?),
            "largest holding" => self.largest_holding()?,
            "calmest mix" if outcome.holdings.len() == 1 => "is just that: at this correlation no mix is calmer".into(),
            "calmest mix" => format!("has {}, with {}", percent(volatility, 1), self.largest_holding()?),
            "shorts" => self.short_sales(),
            "share of A" => percent(1.0 - self.share_of_fund_b()?, 0),
            "share of B" => percent(self.share_of_fund_b()?, 0),
            "stance" => self.lending_or_borrowing()?,
            "at the cap" => self.weights_at_cap(),
            "equivalents" => self.equivalent_objectives()?,
            _ => return None,
        };
        Some(text)
    }

    fn largest_holding(&self) -> Option<String> {
        let largest = self.outcome.holdings.first()?;
        Some(format!("{} in {}", percent(largest.weight, 0), largest.name))
    }

    fn short_sales(&self) -> String {
        let shorts = self.outcome.holdings.iter().filter(|holding| holding.weight < 0.0);
        let names = list(shorts.map(|holding| &holding.name), 3);
        if names.is_empty() { "sells nothing short".into() } else { format!("sells {names} short") }
    }

    fn share_of_fund_b(&self) -> Option<f64> {
        let [[_, mean_a], [_, mean_b]] = self.scene.two_funds()?;
        Some((self.outcome.point[1] - mean_a) / (mean_b - mean_a))
    }

    fn lending_or_borrowing(&self) -> Option<String> {
        let cash = self.outcome.cash.as_ref()?.weight;
        if cash == 0.0 {
            return Some("stand between the two, and neither lend nor borrow".into());
        }
        let verb = if cash > 0.0 { "lend" } else { "borrow" };
        Some(format!("{verb} {} of your money", percent(cash.abs(), 1)))
    }

    /// The cap is the lesson's parameter.
    fn weights_at_cap(&self) -> String {
        let cap = self.position.setting;
        match self.outcome.holdings.iter().filter(|holding| holding.weight >= cap - CAP_TOLERANCE).count() {
            0 => "no weight reaches it".into(),
            1 => "1 weight sits at it".into(),
            capped => format!("{capped} weights sit at it"),
        }
    }

    /// Other objectives that would pick the same answer.
    fn equivalent_objectives(&self) -> Option<String> {
        let curve = self.scene.frontier.as_ref()?;
        let place = curve.locate(self.outcome.point)?;
        let all = equivalents(curve, place, self.scenario, self.scene.periods_per_year);
        let shown = all.iter().filter(|spec| matches!(spec.kind, Kind::Sharpe | Kind::Robust | Kind::TargetVolatility));
        Some(list(shown.map(|spec| format!("“{}”", spec.describe(self.scenario.view.units))), 3))
    }

    fn of_market(&self, name: &str) -> Option<String> {
        let scenario = self.scenario;
        let scene = self.scene;
        let setting = self.position.setting;
        let mut volatilities = scene.points.0.iter().map(|point| point[0]);
        let text = match name {
            "setting" if self.position.lesson().parameter.unit == ParameterUnit::Percent => short_percent(setting),
            "setting" => significant(setting, 3),
            "assets" => count(scene.assets.len(), "asset"),
            "most holdings" => count(scenario.weights.max_holdings?, "holding"),
            "rate" => short_percent(scenario.risk_free()),
            "dearer rate" => short_percent(scenario.cash?.borrow?),
            "calmest asset" => percent(volatilities.reduce(f64::min)?, 1),
            "average volatility" => percent(volatilities.sum::<f64>() / scene.assets.len() as f64, 1),
            "equal volatility" => percent(scene.equal_weights[0], 1),
            // Of the first asset's mean. The parameter is the years of history.
            "standard error" => percent(volatilities.next()? / setting.sqrt(), 1),
            "unlimited sharpe" => {
                let curve = scene.frontier.as_ref()?;
                self.sharpe(curve.point_at(curve.tangency(scenario.risk_free())?), 3)?
            }
            "efficient volatility" => {
                let curve = scene.frontier.as_ref()?;
                let [volatility, _] = curve.point_at(curve.at_mean(self.outcome.point[1]));
                percent(volatility, 1)
            }
            _ => return None,
        };
        Some(text)
    }

    /// The lessons that quote these run only on the example of asset classes, which has Property and a benchmark.
    fn of_benchmark(&self, name: &str) -> Option<String> {
        let scene = self.scene;
        let outcome = self.outcome;
        let benchmark = scene.references.benchmark.as_ref()?;
        let property = scene.assets.iter().position(|asset| asset == "Property")?;
        let AssetAlpha { beta, alpha, .. } =
            alphas(scene, self.scenario.risk_free()).into_iter().find(|entry| entry.asset == property)?;
        let active_return = outcome.point[1] - benchmark.point[1];
        let view = self.scenario.estimates[0].views.first();
        let text = match name {
            "beta" => fixed(beta, 2),
            "fair return" => percent(scene.points.0[property][1] - alpha, 2),
            "alpha" => percent(alpha, 2),
            "more or less" if alpha > 0.0 => "more".into(),
            "more or less" => "less".into(),
            "tracking error" => percent(outcome.tracking_error?, 1),
            "active return" => percent(active_return, 2),
            "information ratio" => fixed(active_return / outcome.tracking_error?, 2),
            "benchmark volatility" => percent(benchmark.point[0], 1),
            "implied lead" => {
                let [implied, _] = scene.returns_of(view?)?;
                percent(implied, 2)
            }
            "blended lead" => {
                let [_, blended] = scene.returns_of(view?)?;
                percent(blended, 2)
            }
            "believed lead" => percent(view?.mean, 2),
            "European weight" => {
                let (favoured, _) = view?.subjects()?;
                percent(outcome.weights_by_name().get(&favoured).copied().unwrap_or(0.0), 1)
            }
            "market weight" => {
                let (favoured, _) = view?.subjects()?;
                percent(*benchmark.weights.get(&favoured)?, 1)
            }
            _ => return None,
        };
        Some(text)
    }

    fn of_simulation(&self, name: &str) -> Option<String> {
        let simulated = self.simulated?;
        let text = match name {
            "draws" => grouped(simulated.promised.0.len()),
            "promised" => percent(simulated.average_promised_return(), 1),
            "earned" => percent(simulated.average_earned_return(), 1),
            _ => return None,
        };
        Some(text)
    }

    /// None until the backtest has finished.
    fn of_backtest(&self, name: &str) -> Option<String> {
        let report = self.backtest.filter(|report| report.progress == 1.0)?;
        let [own, equal] = report.own_and_equal_weights()?;
        let text = match name {
            "backtest promised" => percent(own.promised?[1], 1),
            "backtest delivered" => percent(own.delivered[1], 1),
            "equal delivered" => percent(equal.delivered[1], 1),
            _ => return of_sharpe_ratios(name, own, equal),
        };
        Some(text)
    }

    fn of_solver(&self, name: &str) -> Option<String> {
        let frames = self.outcome.frames.iter();
        let text = match name {
            "qps" => count(self.outcome.qps, "QP"),
            "inner steps" => count(frames.filter(|frame| frame.kind.is_some_and(Move::is_inner)).count(), "inner step"),
            "most free" => grouped(frames.map(|frame| frame.free).max()?),
            _ => return None,
        };
        Some(text)
    }
}

/// None unless both rules of a backtest have a Sharpe ratio.
fn of_sharpe_ratios(name: &str, own: &Performance, equal: &Performance) -> Option<String> {
    let own = own.sharpe?;
    let equal = equal.sharpe?;
    let text = match name {
        "own sharpe" => fixed(own.value, 2),
        "equal sharpe" => fixed(equal.value, 2),
        "verdict" if (own.value - equal.value).abs() < own.standard_error => "less than".into(),
        "verdict" => "more than".into(),
        _ => return None,
    };
    Some(text)
}
