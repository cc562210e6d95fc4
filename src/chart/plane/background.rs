//! The lowest layer, which most changes leave as it is: the region, the axes, and the crowd of unnamed assets.

use super::polylines::outline;
use super::{ALL_NAMED, Overlay, Part, Plane};
use crate::chart::drawing::axes::Scale;
use crate::chart::drawing::pen::Swatch;
use crate::chart::{Axes, Pen, Point};
use frontier_scenario::Measure;
use plotters::style::Color;

impl Plane<'_> {
    pub(super) fn draw_ground(&self, pen: &mut Pen, axes: &Axes) {
        let (theme, scene, units) = (pen.theme, self.scene, self.scenario.view.units);
        let has_market = !self.overlay.replaces_market();
        let has_region = has_market && self.parts.contains(&Part::Region);
        let has_crowd = has_market && (scene.assets.len() > ALL_NAMED || !matches!(self.overlay, Overlay::None));
        let edges = scene.regions.iter().flat_map(|region| [&region.upper, &region.lower, &region.right]);
        let mixes = edges.chain(self.outcome.iter().flat_map(|outcome| &outcome.region_extensions)).flatten();
        let pairs =
            mixes.flat_map(|mix| [mix.mean, mix.variance, [mix.covariance; 2]]).chain(scene.points.0.iter().copied());
        let words = (has_region, has_crowd, units.fractions, units.monthly);
        pen.layer(words, pairs.chain([axes.low, axes.high]).flatten(), |pen| {
            let outlines = if has_region { self.region_outlines(axes) } else { Vec::new() };
            // Regions overlap, so they are opaque, and hide each other's edges. Only an edge can show one with no area.
            for edge in outlines.iter().flat_map(|outline| axes.clip(outline)) {
                pen.line(&edge, theme.tint(theme.accent, 0.14), 2.0);
            }
            for outline in &outlines {
                pen.explain(Swatch::Block, theme.tint(theme.accent, 0.1), "Allowed portfolios");
                pen.polygon(&axes.clip_polygon(outline), theme.tint(theme.accent, 0.07));
            }
            let [across, up] = ["Volatility", "Expected return"].map(|name| format!("{name}, {}", units.period()));
            let across = Scale::of_measure(&across, units, Measure::Volatility);
            axes.draw(pen, &across, &Scale::of_measure(&up, units, Measure::Return));
            for pixel in scene.points.0.iter().filter(|_| has_crowd).filter_map(|&point| axes.shown(point)) {
                pen.explain(Swatch::Dot, theme.muted.mix(0.35), "Asset");
                pen.disc(pixel, 2.0, theme.muted.mix(0.35));
            }
        });
    }

    pub(super) fn region_outlines(&self, axes: &Axes) -> Vec<Vec<Point>> {
        let widening =
            |k: usize| self.outcome.and_then(|outcome| outcome.region_extensions.get(k)).map_or(&[][..], Vec::as_slice);
        self.scene.regions.iter().enumerate().map(|(k, region)| outline(region, widening(k), axes)).collect()
    }
}
