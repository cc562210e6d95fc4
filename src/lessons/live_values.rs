//! The figures and phrases that the lessons quote, computed from what is on the chart.

use super::lesson::ParameterUnit;
use super::position::LessonPosition;
use crate::chart::security_line::{AssetAlpha, alphas};
use frontier_scenario::{Kind, Scenario, equivalents};
use frontier_service::{BacktestReport, CurveGeometry, Outcome, Scene, SimulatedPortfolios};
use frontier_text::{count, fixed, grouped, list, percent, short_percent, significant};
use scqp::Move;

pub struct LiveValues<'a> {
    pub position: LessonPosition,
    pub scenario: &'a Scenario,
    pub scene: &'a Scene,
    pub outcome: &'a Outcome,
    pub simulated: Option<&'a SimulatedPortfolios>,
    pub backtest: Option<&'a BacktestReport>,
}

fn tenths(fraction: f64) -> String {
    percent(fraction, 1)
}

impl LiveValues<'_> {
    /// None while the chart has no such figure.
    pub fn value(&self, name: &str) -> Option<String> {
        [Self::of_answer, Self::of_market, Self::of_benchmark, Self::of_trials, Self::of_solver]
            .into_iter()
            .find_map(|source| source(self, name))
    }

    fn asset(&self, name: &str) -> Option<usize> {
        self.scene.assets.iter().position(|asset| asset == name)
    }

    fn sharpe(&self, point: [f64; 2], decimals: usize) -> Option<String> {
        Some(fixed(self.scenario.view.units.sharpe(point, self.scenario.risk_free())?, decimals))
    }

    fn of_answer(&self, name: &str) -> Option<String> {
        let (scenario, outcome) = (self.scenario, self.outcome);
        let ([volatility, mean], holdings) = (outcome.point, &outcome.holdings);
        let largest = || holdings.first().map(|held| format!("{} in {}", percent(held.weight, 0), held.name));
        let share_of_b = || self.scene.two_funds().map(|[a, b]| (mean - a[1]) / (b[1] - a[1]));
        Some(match name {
            "held" => count(holdings.len(), "asset"),
            "return" => tenths(mean),
            "volatility" => tenths(volatility),
            "sharpe" => self.sharpe(outcome.point, 2)?,
            "best sharpe" => self.sharpe(outcome.point, 3)? + if outcome.is_global { "" } else { " so far" },
            "largest holding" => largest()?,
            "calmest mix" if holdings.len() == 1 => "is just that: at this correlation no mix is calmer".into(),
            "calmest mix" => format!("has {}, with {}", tenths(volatility), largest()?),
            "shorts" => match list(holdings.iter().filter(|held| held.weight < 0.0).map(|held| &held.name), 3) {
                names if names.is_empty() => "sells nothing short".into(),
                names => format!("sells {names} short"),
            },
            "share of A" => percent(1.0 - share_of_b()?, 0),
            "share of B" => percent(share_of_b()?, 0),
            "stance" => match outcome.cash.as_ref()?.weight {
                0.0 => "stand between the two, and neither lend nor borrow".into(),
                cash => format!("{} {} of your money", if cash > 0.0 { "lend" } else { "borrow" }, tenths(cash.abs())),
            },
            "at the cap" => match holdings.iter().filter(|held| held.weight >= self.position.setting - 1e-12).count() {
                0 => "no weight reaches it".into(),
                1 => "1 weight sits at it".into(),
                capped => format!("{capped} weights sit at it"),
            },
            "equivalents" => {
                let curve = self.scene.frontier.as_ref()?;
                let all =
                    equivalents(curve, curve.locate(outcome.point)?, scenario.risk_free(), self.scene.periods_per_year);
                let shown =
                    all.iter().filter(|spec| matches!(spec.kind, Kind::Sharpe | Kind::Robust | Kind::TargetVolatility));
                list(shown.map(|spec| format!("“{}”", spec.describe(scenario.view.units))), 3)
            }
            _ => return None,
        })
    }

    fn of_market(&self, name: &str) -> Option<String> {
        let (scenario, scene, setting) = (self.scenario, self.scene, self.position.setting);
        let volatilities = || scene.points.0.iter().map(|point| point[0]);
        Some(match name {
            "setting" if self.position.lesson().parameter.unit == ParameterUnit::Percent => short_percent(setting),
            "setting" => significant(setting, 3),
            "assets" => count(scene.assets.len(), "asset"),
            "most holdings" => count(scenario.weights.max_holdings?, "holding"),
            "rate" => short_percent(scenario.risk_free()),
            "dearer rate" => short_percent(scenario.cash?.borrow?),
            "calmest asset" => tenths(volatilities().reduce(f64::min)?),
            "average volatility" => tenths(volatilities().sum::<f64>() / scene.assets.len() as f64),
            "equal volatility" => tenths(scene.equal_weights[0]),
            "standard error" => tenths(volatilities().next()? / setting.sqrt()),
            "unlimited sharpe" => {
                let curve = scene.frontier.as_ref()?;
                self.sharpe(curve.point_at(curve.tangency(scenario.risk_free())?), 3)?
            }
            "efficient volatility" => {
                let curve = scene.frontier.as_ref()?;
                tenths(curve.point_at(curve.at_mean(self.outcome.point[1]))[0])
            }
            _ => return None,
        })
    }

    fn of_benchmark(&self, name: &str) -> Option<String> {
        let (scenario, scene, outcome) = (self.scenario, self.scene, self.outcome);
        let (benchmark, property) = (scene.references.benchmark.as_ref()?, self.asset("Property")?);
        let AssetAlpha { beta, alpha, .. } =
            alphas(scene, scenario.risk_free()).into_iter().find(|row| row.asset == property)?;
        let (gain, view) = (outcome.point[1] - benchmark.point[1], scenario.estimates[0].views.first());
        let winner = || Some(view?.subjects()?.0);
        Some(match name {
            "beta" => fixed(beta, 2),
            "fair return" => percent(scene.points.0[property][1] - alpha, 2),
            "alpha" => percent(alpha, 2),
            "more or less" => if alpha > 0.0 { "more" } else { "less" }.into(),
            "tracking error" => tenths(outcome.tracking_error?),
            "active return" => percent(gain, 2),
            "information ratio" => fixed(gain / outcome.tracking_error?, 2),
            "benchmark volatility" => tenths(benchmark.point[0]),
            "implied lead" => percent(scene.returns_of(view?)?[0], 2),
            "blended lead" => percent(scene.returns_of(view?)?[1], 2),
            "believed lead" => percent(view?.mean, 2),
            "European weight" => tenths(outcome.weights_by_name().get(&winner()?).copied().unwrap_or(0.0)),
            "market weight" => tenths(*benchmark.weights.get(&winner()?)?),
            _ => return None,
        })
    }

    fn of_trials(&self, name: &str) -> Option<String> {
        let own_and_equal_weights =
            || self.backtest.filter(|backtest| backtest.progress == 1.0)?.own_and_equal_weights();
        let ratios = || own_and_equal_weights()?[0].sharpe.zip(own_and_equal_weights()?[1].sharpe);
        Some(match name {
            "draws" => grouped(self.simulated?.promised.0.len()),
            "promised" => tenths(self.simulated?.average_promised_return()),
            "earned" => tenths(self.simulated?.average_earned_return()),
            "backtest promised" => tenths(own_and_equal_weights()?[0].promised[1]),
            "backtest delivered" => tenths(own_and_equal_weights()?[0].delivered[1]),
            "equal delivered" => tenths(own_and_equal_weights()?[1].delivered[1]),
            "own sharpe" => fixed(ratios()?.0.value, 2),
            "equal sharpe" => fixed(ratios()?.1.value, 2),
            "verdict" => {
                let (own, equal) = ratios()?;
                if (own.value - equal.value).abs() < own.standard_error { "less than" } else { "more than" }.into()
            }
            _ => return None,
        })
    }

    fn of_solver(&self, name: &str) -> Option<String> {
        let frames = || self.outcome.frames.iter();
        Some(match name {
            "qps" => count(self.outcome.qps, "QP"),
            "inner steps" => {
                count(frames().filter(|frame| frame.kind.is_some_and(Move::is_inner)).count(), "inner step")
            }
            "most free" => grouped(frames().map(|frame| frame.free).max()?),
            _ => return None,
        })
    }
}
