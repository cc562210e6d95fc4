//! What the answer is judged beside: the user's own portfolio, the benchmark, the yardsticks and the implied returns.

use super::painter::Sheet;
use super::polylines::trace;
use super::{ALL_NAMED, Plane};
use crate::chart::Point;
use frontier_scenario::{Layer, Measure};
use frontier_service::{CurveGeometry, NamedPortfolio};
use frontier_text::{count, short_percent};
use plotters::style::Color;

impl Plane<'_> {
    fn yardsticks(&self) -> impl Iterator<Item = &NamedPortfolio> {
        self.scene.references.yardsticks.iter().filter(|_| self.scenario.view.layers.contains(&Layer::Yardsticks))
    }

    /// In a small market, where each asset would be without the views, and where it is.
    fn shifts(&self) -> impl Iterator<Item = [Point; 2]> {
        let pairs = self.scene.points.0.iter().zip(&self.scene.references.implied);
        pairs.filter(|_| self.scene.assets.len() <= ALL_NAMED).map(|(&now, &implied)| [[now[0], implied], now])
    }

    /// What the window must take in.
    pub(super) fn marked_points(&self) -> impl Iterator<Item = Point> {
        let landmarks = self.yardsticks().chain(&self.scene.references.benchmark).map(|landmark| landmark.point);
        landmarks
            .chain(self.shifts().map(|[implied, _]| implied))
            .chain(self.outcome.and_then(|outcome| outcome.current_point))
    }

    /// The frontier that a limit on holdings leaves.
    pub(super) fn draw_pieces(&self, sheet: &mut Sheet) {
        let (Some(study), colour) = (self.study, sheet.pen.theme.series(3)) else { return };
        let mut drawn = Vec::new();
        for piece in &study.pieces {
            drawn.extend(sheet.curve(&piece.0, colour, 2.5, 0.0));
            if let Some(pixel) = sheet.axes.shown(piece.0[0]).filter(|_| piece.0.len() == 1) {
                sheet.pen.disc(pixel, 1.25, colour);
                drawn.push(pixel);
            }
        }
        let weights = &self.scenario.weights;
        let limit = weights.max_holdings.map(|most| format!("At most {}", count(most, "holding")));
        let limit = limit
            .unwrap_or_else(|| format!("Holdings of {} or more", short_percent(weights.min_holding.unwrap_or(0.0))));
        let anchors = drawn.iter().copied().step_by(drawn.len() / 12 + 1).collect();
        let name = format!("{limit}{}", if study.is_proved { "" } else { ", best found" });
        sheet.labels.add(name, anchors, sheet.pen.theme.legible(colour), 1);
    }

    pub(super) fn draw_marks(&self, sheet: &mut Sheet) {
        let (theme, axes, marks) = (sheet.pen.theme, sheet.axes, &self.scene.references);
        for line in self.shifts().flat_map(|shift| axes.clip(&shift)) {
            sheet.pen.line(&line, theme.muted.mix(0.4), 1.25);
        }
        if let Some(cap) = self.scenario.tracking_limit(self.scenario.viewed()) {
            let line = sheet.curve(&trace(&marks.tracking, &axes), theme.series(2), 2.25, 0.0);
            let name = format!("Tracking error ≤ {}", self.scenario.view.units.short(Measure::Volatility, cap));
            sheet.labels.along(name, &line, 0.15, theme.legible(theme.series(2)), 1);
        }
        for (landmark, colour) in
            marks.benchmark.iter().map(|landmark| (landmark, 2)).chain(self.yardsticks().map(|landmark| (landmark, 4)))
        {
            let colour = theme.series(colour);
            if let Some([x, y]) = sheet.mark(landmark.point, &landmark.name, theme.legible(colour), 1) {
                sheet.pen.rect([x - 4.0, y - 4.0], [x + 4.0, y + 4.0], colour);
            }
        }
        if let Some(own) = self.outcome.and_then(|outcome| outcome.current_point) {
            for end in self
                .scene
                .frontier
                .iter()
                .map(|curve| curve.improvements(own))
                .flat_map(|better| [better.more_return, better.less_risk])
                .flatten()
            {
                sheet.curve(&[own, end], theme.warm, 1.0, 3.0);
            }
            sheet.ring(own, "Your portfolio", theme.warm, 1);
        }
    }
}
