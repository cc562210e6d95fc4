//! The portfolios that have names: minimum variance, tangency, and each objective's.

use crate::chart::drawing::Painter;
use crate::chart::drawing::{Point, Priority};
use crate::chart::plane::model::Plane;
use crate::chart::plane::points::NamedPoint;
use frontier_service::ObjectivePoint;
use frontier_text::percent;

/// Objectives that land on one point share a ring and a label.
struct ObjectiveRing {
    label: String,
    point: Point,
}

impl Plane<'_> {
    pub(super) fn draw_named_portfolios(&self, painter: &mut Painter) {
        let theme = painter.pen.theme;
        if !self.is_stale {
            if self.scene.objectives.is_empty() {
                self.draw_special_portfolios(painter);
            } else {
                draw_objectives(painter, self.scene.objectives.iter());
            }
            self.draw_cash_mix(painter);
        }
        // The random portfolios gather round equal weights, so their label goes there.
        if !self.scene.cloud.0.is_empty()
            && let Some(pixel) = painter.axes.shown(self.scene.equal_weights)
        {
            painter.labels.add("Random portfolios", pixel, theme.ink, Priority::Medium);
        }
    }

    fn draw_special_portfolios(&self, painter: &mut Painter) {
        let colour = painter.pen.theme.accent;
        for NamedPoint { name, point } in self.special_portfolios() {
            // The answer has a label of its own.
            let label = if self.is_answer(point) { "" } else { name };
            painter.ring(point, label, colour, Priority::High);
        }
    }

    fn draw_cash_mix(&self, painter: &mut Painter) {
        let Some(point) = self.cash_mix() else { return };
        let Some(cash) = self.scenario.view.cash else { return };
        let noun = if cash < 0.0 { "borrowed" } else { "cash" };
        let label = format!("{} {noun}", percent(cash.abs(), 0));
        painter.ring(point, &label, painter.pen.theme.ink, Priority::High);
    }
}

pub fn draw_objectives<'a>(painter: &mut Painter, objectives: impl Iterator<Item = &'a ObjectivePoint>) {
    let mut rings: Vec<ObjectiveRing> = Vec::new();
    for objective in objectives {
        match rings.iter_mut().find(|ring| ring.point == objective.point) {
            Some(ring) => ring.label += &format!("; {}", objective.name),
            None => rings.push(ObjectiveRing { label: objective.name.clone(), point: objective.point }),
        }
    }
    for ring in rings {
        if let Some(pixel) = painter.axes.shown(ring.point) {
            painter.labels.add_with_ring(ring.label, pixel, painter.pen.theme.accent);
        }
    }
}
