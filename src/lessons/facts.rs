//! The figures that the lessons quote, computed from what is on the chart.

use crate::scenario::{Kind, Scenario, equivalents};
use crate::service::{Holdout, OnPlane, Outcome, Scene};
use crate::text::{count, fixed, grouped, percent, short_percent};
use scqp::Move;

pub struct Facts<'a> {
    pub scenario: &'a Scenario,
    pub scene: &'a Scene,
    pub outcome: &'a Outcome,
    pub holdout: Option<&'a Holdout>,
}

impl Facts<'_> {
    /// None while the chart has no such figure.
    pub fn figure(&self, name: &str) -> Option<String> {
        let Self { scenario, scene, outcome, holdout } = *self;
        let ([volatility, mean], rate) = (outcome.point, scenario.risk_free());
        let volatilities = || scene.points.0.iter().map(|point| point[0]);
        Some(match name {
            "assets" => grouped(outcome.assets),
            "held" => grouped(outcome.holdings.len()),
            "return" => percent(mean, 1),
            "volatility" => percent(volatility, 1),
            "rate" => short_percent(rate),
            "sharpe" => fixed((mean - rate) / volatility, 2),
            "correlation" => fixed(*outcome.correlations.get(1)?, 2),
            "calmest asset" => percent(volatilities().reduce(f64::min)?, 1),
            "average volatility" => percent(volatilities().sum::<f64>() / outcome.assets as f64, 1),
            "equal volatility" => percent(scene.equal_weights[0], 1),
            "largest holding" => {
                outcome.holdings.first().map(|holding| format!("{} in {}", percent(holding.weight, 0), holding.name))?
            }
            "qps" => count(outcome.qps, "QP"),
            "inner steps" => {
                grouped(outcome.frames.iter().filter(|frame| frame.kind.is_some_and(Move::is_inner)).count())
            }
            "most free" => grouped(outcome.frames.iter().map(|frame| frame.free).max()?),
            "equivalents" => {
                let curve = scene.frontier.as_ref()?;
                let others = equivalents(curve, curve.locate(outcome.point)?, rate, scene.periods_per_year).into_iter();
                let shown =
                    others.filter(|spec| matches!(spec.kind, Kind::Sharpe | Kind::Robust | Kind::TargetVolatility));
                shown.map(|spec| spec.describe(scenario.view.units)).collect::<Vec<_>>().join("; ")
            }
            "split" => holdout?.split.clone(),
            "promised" => percent(holdout?.trials.first()?.promised[1], 1),
            "delivered" => percent(holdout?.trials.first()?.delivered[1], 1),
            "equal delivered" => percent(holdout?.trials.last()?.delivered[1], 1),
            _ => return None,
        })
    }
}
