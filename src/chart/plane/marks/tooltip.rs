//! The tooltip for whatever is under the pointer.

use crate::chart::drawing::{Axes, Pen, Point, distance, shortened};
use crate::chart::plane::model::Plane;
use crate::chart::plane::pointer::{ANSWER_PREFERENCE, Handle};
use frontier_scenario::{Measure, SHARPE_DECIMALS};
use frontier_service::CurveGeometry;
use frontier_text::{fixed, grouped, weight_percent};

/// The pointer is over whatever is within this many pixels.
const REACH: f64 = 10.0;
/// An answer on the frontier is read out only this near, so that its neighbours there can be too.
const SAME_PIXEL: f64 = 2.0;
/// This many of a portfolio's largest weights are listed.
const LISTED_HOLDINGS: usize = 3;
/// The characters of an asset's name in the title, and in the list.
const TITLE_LENGTH: usize = 40;
const HOLDING_LENGTH: usize = 24;

/// What a tooltip describes.
struct Subject {
    title: String,
    point: Point,
    holdings: Vec<String>,
}

impl Plane<'_> {
    pub(super) fn draw_tooltip(&self, pen: &mut Pen, axes: &Axes, pointer: Point) {
        let handle = self.handle(axes, pointer, REACH);
        if let Some(hint) = handle.and_then(|handle| self.drag_hint(handle)) {
            pen.tooltip(pointer, &[hint.into()]);
            return;
        }
        let subject = match handle {
            Some(Handle::Asset(asset)) => Some(self.asset_subject(asset)),
            Some(Handle::Frontier) => {
                self.answer_subject(axes, pointer).or_else(|| self.frontier_subject(axes, pointer))
            }
            _ => None,
        };
        let subject = subject.unwrap_or_else(|| Subject {
            title: "This point".into(),
            point: axes.value(pointer),
            holdings: Vec::new(),
        });
        let pixel = axes.pixel(subject.point);
        pen.ring(pixel, 4.5, pen.theme.ink);
        pen.tooltip(pixel, &self.tooltip_lines(subject));
    }

    fn drag_hint(&self, handle: Handle) -> Option<&'static str> {
        match handle {
            Handle::RiskFree => Some("Drag to change the risk-free rate"),
            Handle::Limit(_) => Some("Drag to move the limit"),
            Handle::WalkStart => Some("Drag to start the solver elsewhere"),
            Handle::Asset(_) | Handle::Frontier => None,
        }
    }

    fn asset_subject(&self, asset: usize) -> Subject {
        let names = &self.scene.assets;
        Subject {
            title: shortened(&names[asset], names, TITLE_LENGTH),
            point: self.scene.points.0[asset],
            holdings: Vec::new(),
        }
    }

    /// A limit on holdings, the benchmark or another estimate can take the answer off the frontier.
    fn answer_subject(&self, axes: &Axes, pointer: Point) -> Option<Subject> {
        let outcome = self.outcome?;
        let is_on_frontier = self.scene.frontier.as_ref().is_some_and(|curve| curve.locate(outcome.point).is_some());
        let reach = if is_on_frontier { SAME_PIXEL } else { REACH + ANSWER_PREFERENCE };
        if distance(axes.pixel(outcome.point), pointer) > reach {
            return None;
        }
        let held = outcome.holdings.iter().map(|holding| (&holding.name, holding.weight)).collect();
        let cash = outcome.cash.as_ref().map_or(0.0, |cash| cash.weight);
        let name = if self.has_failed { "Last answer" } else { "The answer" };
        Some(self.portfolio_subject(name, outcome.point, held, cash))
    }

    fn frontier_subject(&self, axes: &Axes, pointer: Point) -> Option<Subject> {
        let curve = self.scene.frontier.as_ref().filter(|_| !self.is_stale)?;
        let (place, _) = self.nearest_place(axes, pointer)?;
        let held = self.scene.assets.iter().zip(curve.weights(place)).filter(|&(_, weight)| weight != 0.0).collect();
        Some(self.portfolio_subject("On the frontier", curve.point_at(place), held, curve.cash(place)))
    }

    fn portfolio_subject(&self, name: &str, point: Point, mut held: Vec<(&String, f64)>, cash: f64) -> Subject {
        held.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let mut holdings = Vec::new();
        for &(asset, weight) in held.iter().take(LISTED_HOLDINGS) {
            let asset = shortened(asset, &self.scene.assets, HOLDING_LENGTH);
            holdings.push(format!("{} {asset}", weight_percent(weight, 0)));
        }
        if cash != 0.0 {
            holdings.push(format!("{} {}", weight_percent(cash, 0), self.scene.cash_name()));
        }
        Subject { title: format!("{name}: {} held", grouped(held.len())), point, holdings }
    }

    fn tooltip_lines(&self, subject: Subject) -> Vec<String> {
        let units = self.scenario.view.units;
        let mean = units.fixed(Measure::Return, subject.point[1], 1);
        let volatility = units.fixed(Measure::Volatility, subject.point[0], 1);
        let mut lines = vec![subject.title, format!("Return {mean}, volatility {volatility}")];
        if let Some(ratio) = units.sharpe(subject.point, self.scenario.risk_free()) {
            lines.push(format!("Sharpe ratio {}", fixed(ratio, SHARPE_DECIMALS)));
        }
        lines.extend(subject.holdings);
        lines
    }
}
