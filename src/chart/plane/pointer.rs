//! What is under the pointer: to read it, or to take hold of it.

use super::{LimitLine, Plane};
use crate::chart::drawing::geometry::{between, distance, nearest_on};
use crate::chart::drawing::names::shortened;
use crate::chart::{Axes, Pen, Point};
use frontier_scenario::Measure;
use frontier_service::CurveGeometry;
use frontier_text::{fixed, percent};
use scqp::Place;

/// Each round doubles the correct digits of a dragged rate.
const RATE_ROUNDS: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Handle {
    /// The answer, or any other point of the frontier.
    Frontier,
    Asset(usize),
    RiskFree,
    Limit(LimitLine),
}

impl Plane<'_> {
    /// The place on the frontier that is drawn nearest to a pixel, and how far off it is.
    pub fn nearest_place(&self, axes: &Axes, pixel: Point) -> Option<(Place, f64)> {
        let curve = self.scene.frontier.as_ref()?;
        let outline = self.frontier_line(axes);
        let on_segment = |pair: &[Point]| {
            let (share, gap) = nearest_on(axes.pixel(pair[0]), axes.pixel(pair[1]), pixel);
            (between(pair[0], pair[1], share)[1], gap)
        };
        let (mean, gap) = outline.windows(2).map(on_segment).min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some((curve.at_mean(mean), gap))
    }

    /// The handle within `reach` pixels. Points go before lines.
    pub fn handle(&self, axes: &Axes, pixel: Point, reach: f64) -> Option<Handle> {
        let gap = |point: Point| distance(axes.pixel(point), pixel);
        let assets = self.scene.points.0.iter().enumerate().map(|(i, &point)| (Handle::Asset(i), gap(point)));
        let answer = self.outcome.map(|outcome| (Handle::Frontier, gap(outcome.point) - 3.0));
        let foot = self.risk_free_handle(axes).map(|foot| (Handle::RiskFree, distance(foot, pixel)));
        let limits = self.limit_lines().into_iter().map(|limit| {
            let [a, b] = limit.ends(axes).map(|end| axes.pixel(end));
            (Handle::Limit(limit), nearest_on(a, b, pixel).1)
        });
        let frontier = self.nearest_place(axes, pixel).map(|(_, gap)| (Handle::Frontier, gap));
        let nearest = |handles: &mut dyn Iterator<Item = (Handle, f64)>| {
            handles.filter(|(_, gap)| *gap <= reach).min_by(|a, b| a.1.total_cmp(&b.1))
        };
        nearest(&mut assets.chain(answer).chain(foot))
            .or_else(|| nearest(&mut limits.chain(frontier)))
            .map(|(handle, _)| handle)
    }

    /// The risk-free rate whose capital market line passes through a point that lies clear of the frontier.
    pub fn rate_through(&self, [volatility, mean]: Point) -> Option<f64> {
        let curve = self.scene.without_cash()?;
        // The line from a rate touches the frontier somewhere; the line from the point through there gives a better rate.
        let improve = |rate: f64| {
            let touch = curve.point_at(curve.tangency(rate)?);
            (touch[0] > volatility).then(|| mean - volatility * (touch[1] - mean) / (touch[0] - volatility))
        };
        if volatility <= 0.0 {
            Some(mean)
        } else {
            (0..RATE_ROUNDS).try_fold(self.scenario.risk_free(), |rate, _| improve(rate))
        }
    }

    pub(super) fn draw_reading(&self, pen: &mut Pen, axes: &Axes, pointer: Point) {
        let mut holdings = Vec::new();
        let (name, point) =
            match (self.handle(axes, pointer, 10.0), self.nearest_place(axes, pointer), &self.scene.frontier) {
                (Some(Handle::Asset(i)), ..) => {
                    (shortened(&self.scene.assets[i], &self.scene.assets, 40), self.scene.points.0[i])
                }
                (Some(Handle::Frontier), Some((place, _)), Some(curve)) => {
                    let mut held: Vec<(f64, &String)> = curve
                        .weights(place)
                        .into_iter()
                        .zip(&self.scene.assets)
                        .filter(|(weight, _)| *weight != 0.0)
                        .collect();
                    held.sort_by(|a, b| b.0.total_cmp(&a.0));
                    holdings.extend(held.iter().take(3).map(|(weight, name)| {
                        format!("{} {}", percent(*weight, 0), shortened(name, &self.scene.assets, 24))
                    }));
                    let cash = Some(curve.cash(place)).filter(|&cash| cash != 0.0);
                    holdings.extend(cash.map(|cash| format!("{} {}", percent(cash, 0), self.scene.cash_name())));
                    (format!("On the frontier: {} held", held.len()), curve.point_at(place))
                }
                (Some(Handle::RiskFree), ..) if self.answer_name.is_none() => {
                    return pen.tooltip(pointer, &["Drag to change the risk-free rate".into()]);
                }
                (Some(Handle::Limit(_)), ..) if self.answer_name.is_none() => {
                    return pen.tooltip(pointer, &["Drag to move the limit".into()]);
                }
                _ => ("This point".into(), axes.value(pointer)),
            };
        let units = self.scenario.view.units;
        let sharpe =
            units.sharpe(point, self.scenario.risk_free()).map(|ratio| format!("Sharpe ratio {}", fixed(ratio, 2)));
        let figures = format!(
            "Return {}, volatility {}",
            units.fixed(Measure::Return, point[1], 1),
            units.fixed(Measure::Volatility, point[0], 1)
        );
        pen.ring(axes.pixel(point), 4.5, pen.theme.ink);
        pen.tooltip(axes.pixel(point), &[name, figures].into_iter().chain(sharpe).chain(holdings).collect::<Vec<_>>());
    }
}
