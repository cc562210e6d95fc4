//! The portfolios that have names: minimum variance, tangency, each objective's, and the pinned ones.

use super::painter::Sheet;
use super::{Part, Plane};
use crate::chart::Point;
use crate::chart::drawing::geometry::distance;
use frontier_scenario::Kind;
use frontier_service::{CurveGeometry, ObjectivePoint, Outcome};
use frontier_text::percent;

/// Those that are shown without [`Part::EveryObjective`].
const MAIN_OBJECTIVES: [Kind; 4] = [Kind::MinVariance, Kind::Sharpe, Kind::TargetVolatility, Kind::Kelly];

impl Plane<'_> {
    pub(super) fn is_answer(&self, point: Point) -> bool {
        self.outcome.is_some_and(|outcome| distance(outcome.point, point) <= 1e-6 * (point[0] + point[1].abs()))
    }

    pub(super) fn calmest(&self) -> Option<Point> {
        self.scene.without_cash().map(|curve| [curve.corners()[0].variance.sqrt(), curve.corners()[0].mean])
    }

    /// The minimum-variance and the tangency portfolios of the assets, by name.
    pub(super) fn landmarks(&self) -> impl Iterator<Item = (&'static str, Point)> {
        let dearer = self.scenario.cash.and_then(|cash| cash.borrow).filter(|&rate| rate != self.scenario.risk_free());
        let borrowers = self
            .scene
            .risky_frontier
            .as_ref()
            .zip(dearer)
            .and_then(|(curve, rate)| Some(curve.point_at(curve.tangency(rate)?)));
        let borrowers = borrowers.filter(|&point| self.tangency.is_some_and(|tangency| tangency != point));
        let calmest = self.calmest().filter(|_| self.parts.contains(&Part::Calmest));
        let all = [("Minimum variance", calmest), ("Tangency", self.tangency), ("Borrowers’ tangency", borrowers)];
        all.into_iter().filter_map(|(name, point)| Some((name, point?)))
    }

    pub(super) fn answer_name(&self, outcome: &Outcome, has_room: bool) -> String {
        if let Some(answer_name) = self.answer_name {
            return answer_name.into();
        }
        let same = self.landmarks().find(|(_, point)| self.is_answer(*point) && outcome.assets > 1 && has_room);
        same.map_or("Best portfolio".into(), |(name, _)| format!("Best portfolio: {}", name.to_lowercase()))
    }

    pub(super) fn draw_landmarks(&self, sheet: &mut Sheet) {
        let theme = sheet.pen.theme;
        for (name, point) in self.landmarks().filter(|_| self.scene.objectives.is_empty() && !self.is_stale) {
            sheet.ring(point, if self.is_answer(point) { "" } else { name }, theme.accent, 1);
        }
        self.draw_objectives(sheet);
        if self.shows(Part::EqualWeights) {
            sheet.ring(self.scene.equal_weights, "Equal weights", theme.warm, 0);
        }
        for (name, point) in ["Fund A", "Fund B"].into_iter().zip(self.scene.two_funds().into_iter().flatten()) {
            if self.shows(Part::Funds) {
                sheet.ring(point, name, theme.warm, 0);
            }
        }
        for pin in &self.scenario.view.pins {
            if let Some(pixel) = sheet.mark([pin.volatility, pin.mean], &pin.name, theme.ink, 1) {
                sheet.pen.diamond(pixel, 6.0, theme.series(3));
            }
        }
        if let (Some(point), Some(cash)) = (self.cash_mix(), self.scenario.view.cash) {
            sheet.ring(
                point,
                &format!("{} {}", percent(cash.abs(), 0), if cash < 0.0 { "borrowed" } else { "cash" }),
                theme.ink,
                1,
            );
        }
        if let Some(pixel) = sheet.axes.shown(self.scene.equal_weights).filter(|_| !self.scene.cloud.0.is_empty()) {
            sheet.labels.add("Random portfolios", vec![pixel], theme.ink, 2);
        }
    }

    /// Objectives that land on one point share a label.
    fn draw_objectives(&self, sheet: &mut Sheet) {
        let is_shown = |kind: &Kind| self.shows(Part::EveryObjective) || MAIN_OBJECTIVES.contains(kind);
        let mut rings: Vec<(String, Point)> = Vec::new();
        for ObjectivePoint { name, point, .. } in
            self.scene.objectives.iter().filter(|objective| is_shown(&objective.kind) && !self.is_stale)
        {
            match rings.iter_mut().find(|(_, other)| other == point) {
                Some((label, _)) => *label += &format!("; {name}"),
                None => rings.push((name.clone(), *point)),
            }
        }
        for (name, pixel) in rings.into_iter().filter_map(|(name, point)| Some((name, sheet.axes.shown(point)?))) {
            sheet.labels.add_ring(name, pixel, sheet.pen.theme.accent);
        }
    }
}
