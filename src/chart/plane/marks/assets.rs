//! The assets' dots: dark for each that is held, and pale for the rest. In a large market the pale ones are specks.

use crate::chart::drawing::Painter;
use crate::chart::drawing::{Axes, LABEL_LENGTH, Pen, Priority, Swatch, shortened};
use crate::chart::plane::model::Plane;
use std::collections::HashMap;

/// In a large market this many holdings have labels, or fewer on a page that is narrower than `NARROW_PAGE` pixels.
const LABELLED_HOLDINGS: usize = 10;
const LABELLED_HOLDINGS_IF_NARROW: usize = 5;
const NARROW_PAGE: f64 = 500.0;
/// More holdings than this have smaller dots.
const MANY_HOLDINGS: usize = 60;

/// Each asset's place among the holdings, the largest first. None if it is not held.
pub(super) struct HoldingRanks {
    pub by_asset: Vec<Option<usize>>,
    held: usize,
}

impl Plane<'_> {
    /// An overlay takes the answer's place, and then nothing shows as held.
    pub(super) fn holding_ranks(&self) -> HoldingRanks {
        let outcome = self.outcome.filter(|_| self.overlay.is_none());
        let holdings = outcome.iter().flat_map(|outcome| &outcome.holdings);
        let ranks: HashMap<&String, usize> = holdings.map(|holding| &holding.name).zip(0..).collect();
        HoldingRanks {
            by_asset: self.scene.assets.iter().map(|name| ranks.get(name).copied()).collect(),
            held: ranks.len(),
        }
    }

    /// Where most of a large market is held, drawing those dots in every frame would cost more than the whole background.
    pub(super) fn has_holdings_in_background(&self, ranks: &HoldingRanks) -> bool {
        !self.is_small_market() && 2 * ranks.held > self.scene.assets.len()
    }

    /// The held dots come last, so that no other covers one.
    pub(super) fn draw_assets(&self, painter: &mut Painter, ranks: &HoldingRanks) {
        let theme = painter.pen.theme;
        let names = &self.scene.assets;
        let is_every_asset_named = self.is_small_market() && self.overlay.is_none();
        let is_narrow = painter.pen.size[0] < NARROW_PAGE;
        let labelled = if is_narrow { LABELLED_HOLDINGS_IF_NARROW } else { LABELLED_HOLDINGS };
        // Among many holdings, no one name is worth a long leader.
        let priority = if ranks.held > MANY_HOLDINGS { Priority::Low } else { Priority::Medium };
        let radius = self.dot_radius(ranks);
        for ((name, &point), &rank) in names.iter().zip(&self.scene.points.0).zip(&ranks.by_asset) {
            let Some(pixel) = painter.axes.shown(point) else { continue };
            if is_every_asset_named || rank.is_some_and(|rank| rank < labelled) {
                let colour = if rank.is_some() { theme.ink } else { theme.muted };
                painter.label_point(point, &shortened(name, names, LABEL_LENGTH), colour, priority);
            } else if rank.is_some() {
                painter.labels.keep_off(pixel, radius);
            } else {
                painter.labels.avoid_speck(pixel);
            }
            if is_every_asset_named && rank.is_none() {
                let colour = theme.tint(theme.muted, 0.6);
                painter.pen.add_to_legend(Swatch::Dot, colour, "Other asset");
                painter.pen.disc(pixel, radius, colour);
            }
        }
        if !self.has_holdings_in_background(ranks) {
            self.draw_held_dots(painter.pen, &painter.axes, ranks);
        }
    }

    pub(super) fn draw_held_dots(&self, pen: &mut Pen, axes: &Axes, ranks: &HoldingRanks) {
        let colour = pen.theme.ink;
        let radius = self.dot_radius(ranks);
        for (&point, rank) in self.scene.points.0.iter().zip(&ranks.by_asset) {
            if rank.is_some()
                && let Some(pixel) = axes.shown(point)
            {
                pen.add_to_legend(Swatch::Dot, colour, "Asset held");
                pen.disc(pixel, radius, colour);
            }
        }
    }

    fn dot_radius(&self, ranks: &HoldingRanks) -> f64 {
        if self.is_small_market() {
            4.0
        } else if ranks.held > MANY_HOLDINGS {
            2.375
        } else {
            3.25
        }
    }
}
