//! The tooltip for whatever is under the pointer.

use crate::chart::drawing::{Axes, Pen, Point, shortened};
use crate::chart::plane::model::Plane;
use crate::chart::plane::pointer::Handle;
use frontier_scenario::Measure;
use frontier_service::CurveGeometry;
use frontier_text::{fixed, percent};

/// The pointer is over whatever is within this many pixels.
const REACH: f64 = 10.0;
/// This many of a frontier portfolio's largest weights are listed.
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
            Some(Handle::Frontier) => self.frontier_subject(axes, pointer),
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
        let is_lesson = self.answer_name.is_some();
        if is_lesson {
            return None;
        }
        match handle {
            Handle::RiskFree => Some("Drag to change the risk-free rate"),
            Handle::Limit(_) => Some("Drag to move the limit"),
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

    fn frontier_subject(&self, axes: &Axes, pointer: Point) -> Option<Subject> {
        let curve = self.scene.frontier.as_ref()?;
        let (place, _) = self.nearest_place(axes, pointer)?;
        let names = &self.scene.assets;
        let mut held: Vec<(&String, f64)> = names.iter().zip(curve.weights(place)).collect();
        held.retain(|&(_, weight)| weight != 0.0);
        held.sort_by(|(_, a), (_, b)| b.total_cmp(a));

        let mut holdings = Vec::new();
        for &(name, weight) in held.iter().take(LISTED_HOLDINGS) {
            holdings.push(format!("{} {}", percent(weight, 0), shortened(name, names, HOLDING_LENGTH)));
        }
        let cash = curve.cash(place);
        if cash != 0.0 {
            holdings.push(format!("{} {}", percent(cash, 0), self.scene.cash_name()));
        }
        Some(Subject { title: format!("On the frontier: {} held", held.len()), point: curve.point_at(place), holdings })
    }

    fn tooltip_lines(&self, subject: Subject) -> Vec<String> {
        let units = self.scenario.view.units;
        let mean = units.fixed(Measure::Return, subject.point[1], 1);
        let volatility = units.fixed(Measure::Volatility, subject.point[0], 1);
        let mut lines = vec![subject.title, format!("Return {mean}, volatility {volatility}")];
        if let Some(ratio) = units.sharpe(subject.point, self.scenario.risk_free()) {
            lines.push(format!("Sharpe ratio {}", fixed(ratio, 2)));
        }
        lines.extend(subject.holdings);
        lines
    }
}
