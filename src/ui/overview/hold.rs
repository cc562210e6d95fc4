//! What moving each handle of the chart does to the scenario.

use super::objective_at::set_objective_at;
use crate::chart::plane::{Handle, Plane};
use crate::chart::{Axes, Point};
use crate::ui::widgets::Unit;
use frontier_scenario::{Kind, Scenario, Units};

const VOLATILITY_AXIS: usize = 0;
const RETURN_AXIS: usize = 1;

/// A handle, as it was taken hold of.
#[derive(Clone, Copy)]
pub struct Hold {
    pub handle: Handle,
    pub pixel: Point,
    /// The axes hold still during a drag, or the point would run from the pointer.
    pub axes: Axes,
    pub objective_kind: Kind,
}

impl Hold {
    pub fn move_to(self, scenario: &mut Scenario, plane: &Plane, pixel: Point) {
        let axes = self.axes;
        let scene = plane.scene;
        let units = scenario.view.units;
        let point = axes.value([0, 1].map(|axis| pixel[axis].clamp(axes.from[axis], axes.to[axis])));
        let volatility = round_to_pixel(point[VOLATILITY_AXIS], VOLATILITY_AXIS, &axes, units).max(0.0);
        let mean = round_to_pixel(point[RETURN_AXIS], RETURN_AXIS, &axes, units);
        match self.handle {
            Handle::Frontier => {
                if let Some(curve) = &scene.frontier
                    && let Some((place, _)) = plane.nearest_place(&axes, pixel)
                {
                    set_objective_at(scenario, self.objective_kind, curve, place, scene.periods_per_year);
                }
            }
            Handle::Asset(index) => {
                if let Some(name) = scene.assets.get(index) {
                    scenario.set_asset(name, Some(mean), Some(volatility));
                }
            }
            Handle::RiskFree => {
                // The line is held at the volatility where it was grabbed, and follows the pointer up and down.
                let held_point = [axes.value(self.pixel)[VOLATILITY_AXIS], point[RETURN_AXIS]];
                if let Some(rate) = plane.rate_through(held_point) {
                    scenario.set_risk_free(round_to_pixel(rate, RETURN_AXIS, &axes, units));
                }
            }
            Handle::Limit(line) => {
                let value = line.side.of(mean, volatility);
                if line.is_target {
                    scenario.set_objective(self.objective_kind.with(value));
                } else {
                    scenario.set_limit(scenario.viewed(), line.side, Some(value));
                }
            }
            // It is no part of the scenario.
            Handle::WalkStart => {}
        }
    }
}

/// Rounds a value, as it is written in these units, to the digits that one pixel can tell apart.
fn round_to_pixel(value: f64, axis: usize, axes: &Axes, units: Units) -> f64 {
    let unit = if axis == VOLATILITY_AXIS { Unit::Volatility } else { Unit::Return };
    let value_per_pixel = (axes.high[axis] - axes.low[axis]) / (axes.to[axis] - axes.from[axis]).abs();
    unit.notation(units).round(value, value_per_pixel)
}
