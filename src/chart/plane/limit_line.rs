//! A limit on return or volatility, as a line in the plane.

use crate::chart::drawing::{Axes, Point};
use frontier_scenario::{Kind, Scenario, Side};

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
    pub(super) fn all(scenario: &Scenario) -> Vec<Self> {
        let viewed = scenario.viewed();
        let mut lines = Vec::new();
        for side in Side::BOTH {
            if let Some(value) = scenario.limit(viewed, side) {
                lines.push(Self { side, is_target: false, value });
            }
        }
        let objective = &scenario.objective;
        // An objective numbers the estimates from 1.
        let is_on_viewed = objective.estimate.unwrap_or(1) == viewed + 1;
        if is_on_viewed && let Some(value) = objective.mean.or(objective.volatility) {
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
}
