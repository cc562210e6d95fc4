//! A limit on return or volatility, as a line in the plane.

use crate::chart::drawing::{Axes, Painter, Point, Priority};
use frontier_scenario::{Kind, Measure, Scenario, Side};

/// A return floor or a volatility cap on the viewed estimate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LimitLine {
    pub side: Side,
    /// Whether it is the objective's own target.
    pub is_target: bool,
    pub value: f64,
}

impl LimitLine {
    /// The stated limits, and then the objective's target.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let viewed = scenario.viewed();
        let mut lines = Vec::new();
        for side in Side::BOTH {
            if let Some(value) = scenario.limit(viewed, side) {
                lines.push(Self { side, is_target: false, value });
            }
        }
        let objective = &scenario.objective;
        if scenario.is_objective_viewed()
            && let Some(value) = objective.target_value()
        {
            let side = if objective.kind == Kind::TargetVolatility { Side::Cap } else { Side::Floor };
            lines.push(Self { side, is_target: true, value });
        }
        lines
    }

    /// The point of the line that is nearest to another.
    pub(super) fn nearest_to(self, [volatility, mean]: Point) -> Point {
        match self.side {
            Side::Floor => [volatility, self.value],
            Side::Cap => [self.value, mean],
        }
    }

    pub(super) fn ends(self, axes: &Axes) -> [Point; 2] {
        [self.nearest_to(axes.low), self.nearest_to(axes.high)]
    }

    pub fn draw(self, painter: &mut Painter, scenario: &Scenario) {
        let colour = painter.pen.theme.warm;
        let line = painter.curve(&self.ends(&painter.axes), colour, 1.5);
        let units = scenario.view.units;
        let is_exact = self.is_target && scenario.objective.exact;
        let label = match self.side {
            Side::Floor if is_exact => format!("Return = {}", units.short(Measure::Return, self.value)),
            Side::Floor => format!("Return ≥ {}", units.short(Measure::Return, self.value)),
            Side::Cap => format!("Volatility ≤ {}", units.short(Measure::Volatility, self.value)),
        };
        let share_along = match self.side {
            Side::Floor => 0.92,
            Side::Cap => 0.08,
        };
        painter.labels.add_along(label, line, share_along, colour, Priority::High);
    }
}
