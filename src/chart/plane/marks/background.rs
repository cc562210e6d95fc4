//! The lowest layer, which most changes leave as it is: the region, the axes, and a small dot for every asset.

use super::assets::HoldingRanks;
use crate::chart::drawing::{Axes, Pen, Swatch};
use crate::chart::plane::model::Plane;

impl Plane<'_> {
    pub(super) fn draw_background(&self, pen: &mut Pen, axes: &Axes, ranks: &HoldingRanks) {
        let has_market = !self.overlay.replaces_market();
        let is_every_asset_named = self.is_small_market() && self.overlay.is_none();
        let has_small_dots = has_market && !is_every_asset_named;

        let units = self.scenario.view.units;
        let options = [has_market, has_small_dots, units.fractions, units.monthly];
        let has_holdings = self.has_holdings_in_background(ranks);
        let held: Vec<bool> =
            if has_holdings { ranks.by_asset.iter().map(Option::is_some).collect() } else { Vec::new() };
        pen.cached_layer((options, held), self.background_numbers(axes), |pen| {
            if has_market {
                self.draw_regions(pen, axes);
            }
            axes.draw_risk_and_return(pen, units);
            if has_small_dots {
                self.draw_small_dots(pen, axes);
            }
            if has_holdings {
                self.draw_held_dots(pen, axes, ranks);
            }
        });
    }

    /// Every number that the background depends on.
    fn background_numbers(&self, axes: &Axes) -> impl Iterator<Item = f64> {
        let edges = self.scene.regions.iter().flat_map(|region| [&region.upper, &region.lower, &region.right]);
        let extensions = self.outcome.iter().flat_map(|outcome| &outcome.region_extensions);
        let mixes = edges.chain(extensions).flatten();
        let mix_moments = mixes.flat_map(|mix| [mix.mean, mix.variance, [mix.covariance; 2]]);
        let assets = self.scene.points.0.iter().copied();
        mix_moments.chain(assets).chain([axes.low, axes.high]).flatten()
    }

    /// Regions overlap, so they are opaque, and hide each other's edges. Only an edge can show one with no area.
    fn draw_regions(&self, pen: &mut Pen, axes: &Axes) {
        let theme = pen.theme;
        let outlines = self.region_outlines(axes);
        for edge in outlines.iter().flat_map(|outline| axes.clip(outline)) {
            pen.line(&edge, theme.tint(theme.accent, 0.14), 2.0);
        }
        for outline in &outlines {
            pen.add_to_legend(Swatch::Block, theme.tint(theme.accent, 0.1), "Allowed portfolios");
            pen.polygon(&axes.clip_polygon(outline), theme.tint(theme.accent, 0.07));
        }
    }

    /// They are opaque, or a pile of them would be as dark as a holding.
    fn draw_small_dots(&self, pen: &mut Pen, axes: &Axes) {
        let colour = pen.theme.tint(pen.theme.muted, 0.35);
        for pixel in self.scene.points.0.iter().filter_map(|&point| axes.shown(point)) {
            pen.add_to_legend(Swatch::Dot, colour, "Asset");
            pen.disc(pixel, 2.0, colour);
        }
    }
}
