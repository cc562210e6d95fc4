//! All that the risk-return chart is drawn from.

use super::overlays::Overlay;
use crate::chart::drawing::{Axes, Point, curve_polyline, region_outline};
use crate::chart::walk::{Detail, Walk};
use frontier_scenario::{Layer, Scenario};
use frontier_service::{CurveGeometry, HoldingsStudy, Mix, Outcome, PlacedPin, Scene};
use scqp::Curve;

/// With more assets than this, only the largest holdings are named.
const MOST_NAMED_ASSETS: usize = 30;

pub struct Plane<'a> {
    pub scene: &'a Scene,
    pub outcome: Option<&'a Outcome>,
    pub scenario: &'a Scenario,
    pub study: Option<&'a HoldingsStudy>,
    pub pins: &'a [PlacedPin],
    /// How far playback has come, in frames. Without it, the solver's steps are not drawn.
    pub playhead: Option<f64>,
    pub walk_detail: Detail,
    /// Whether the scene is still that of other limits than the answer's.
    pub is_stale: bool,
    /// Whether the scenario has no answer, so that the outcome is only the last good one.
    pub has_failed: bool,
    /// The pixel that the tooltip describes.
    pub pointer: Option<Point>,
    pub overlay: Overlay<'a>,
    /// None if the capital market line is not drawn.
    pub tangency: Option<Point>,
}

impl<'a> Plane<'a> {
    /// The picture at rest, with no pointer.
    pub fn new(scene: &'a Scene, outcome: Option<&'a Outcome>, scenario: &'a Scenario) -> Self {
        let tangency = if scenario.view.layers.contains(&Layer::NoMarketLine) {
            None
        } else {
            scene.without_cash().and_then(|curve| tangency_point(curve, scenario.risk_free()))
        };
        Self {
            scene,
            outcome,
            scenario,
            study: None,
            pins: &[],
            playhead: None,
            walk_detail: Detail::Steps,
            is_stale: false,
            has_failed: false,
            pointer: None,
            overlay: Overlay::None,
            tangency,
        }
    }

    /// None unless the solver's steps are drawn. Their reasons need the frontier that they are about.
    pub(in crate::chart) fn walk(&self) -> Option<Walk<'a>> {
        let detail = if self.is_stale || self.has_failed { Detail::Steps } else { self.walk_detail };
        Some(Walk::new(self.outcome?, self.scene, self.playhead?, detail))
    }

    pub(super) fn has_layer(&self, layer: Layer) -> bool {
        self.scenario.view.layers.contains(&layer)
    }

    pub(super) fn is_small_market(&self) -> bool {
        is_small_market(self.scene)
    }

    pub(in crate::chart) fn frontier_line(&self, axes: &Axes) -> Vec<Point> {
        match &self.scene.frontier {
            Some(curve) => curve_polyline(&Mix::along(curve), axes),
            None => Vec::new(),
        }
    }

    pub(super) fn region_outlines(&self, axes: &Axes) -> Vec<Vec<Point>> {
        let mut outlines = Vec::new();
        for (k, region) in self.scene.regions.iter().enumerate() {
            let extension = self.outcome.and_then(|outcome| outcome.region_extensions.get(k));
            outlines.push(region_outline(region, extension.map_or(&[], Vec::as_slice), axes));
        }
        outlines
    }
}

/// Whether every asset can have its name.
pub fn is_small_market(scene: &Scene) -> bool {
    scene.assets.len() <= MOST_NAMED_ASSETS
}

/// Where the line from a risk-free rate touches a frontier.
pub fn tangency_point(curve: &Curve, rate: f64) -> Option<Point> {
    Some(curve.point_at(curve.tangency(rate)?))
}
