//! What is under the pointer: to read it, or to take hold of it.

use super::{LimitLine, Plane};
use crate::chart::geometry::{between, distance, nearest_on};
use crate::chart::{Axes, Pen, Point};
use crate::service::OnPlane;
use crate::text::{clipped, fixed, percent};
use scqp::Place;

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
        let outline = curve.outline(160);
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
        let market_line = self.market_line(axes).and_then(|line| axes.clip(&line).pop());
        let foot = market_line.as_ref().map(|line| (Handle::RiskFree, distance(line[0], pixel)));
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
        let beyond = self.scene.frontier.as_ref()?.outline(400).into_iter().filter(|point| point[0] > volatility);
        let slope = beyond.map(|point| (point[1] - mean) / (point[0] - volatility)).reduce(f64::max)?;
        Some(mean - slope * volatility.max(0.0))
    }

    pub(super) fn draw_reading(&self, pen: &mut Pen, axes: &Axes, pointer: Point) {
        let mut holdings = Vec::new();
        let (name, point) =
            match (self.handle(axes, pointer, 10.0), self.nearest_place(axes, pointer), &self.scene.frontier) {
                (Some(Handle::Asset(i)), ..) => (clipped(&self.scene.assets[i], 40), self.scene.points.0[i]),
                (Some(Handle::Frontier), Some((place, _)), Some(curve)) => {
                    let mut held: Vec<(f64, &String)> = curve
                        .weights(place)
                        .into_iter()
                        .zip(&self.scene.assets)
                        .filter(|(weight, _)| *weight != 0.0)
                        .collect();
                    held.sort_by(|a, b| b.0.total_cmp(&a.0));
                    holdings.extend(
                        held.iter()
                            .take(3)
                            .map(|(weight, name)| format!("{} {}", percent(*weight, 0), clipped(name, 24))),
                    );
                    (format!("On the frontier: {} held", held.len()), curve.spot(place))
                }
                (Some(Handle::RiskFree), ..) => {
                    return pen.tooltip(pointer, &["Drag to change the risk-free rate".into()]);
                }
                (Some(Handle::Limit(_)), ..) => return pen.tooltip(pointer, &["Drag to move the limit".into()]),
                _ => ("This point".into(), axes.value(pointer)),
            };
        let sharpe = (point[0] > 0.0)
            .then(|| format!("Sharpe ratio {}", fixed((point[1] - self.scenario.risk_free()) / point[0], 2)));
        let figures = format!("Return {}, volatility {}", percent(point[1], 1), percent(point[0], 1));
        pen.ring(axes.pixel(point), 4.5, pen.theme.ink);
        pen.tooltip(axes.pixel(point), &[name, figures].into_iter().chain(sharpe).chain(holdings).collect::<Vec<_>>());
    }
}
