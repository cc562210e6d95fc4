//! The assets that get a dot of their own: all those of a small market, and the largest holdings of a large one.

use crate::chart::drawing::{LABEL_LENGTH, Point, Priority, Swatch, shortened};
use crate::chart::plane::model::{MOST_NAMED_ASSETS, Plane};
use crate::chart::plane::painter::Painter;

/// In a large market this many holdings have labels, or fewer on a page that is narrower than `NARROW_PAGE` pixels.
const LABELLED_HOLDINGS: usize = 10;
const LABELLED_HOLDINGS_IF_NARROW: usize = 5;
const NARROW_PAGE: f64 = 500.0;

impl Plane<'_> {
    pub(super) fn draw_assets(&self, painter: &mut Painter) {
        for (name, &point) in self.scene.assets.iter().zip(&self.scene.points.0) {
            let rank = self.holding_rank(name);
            if self.overlay.is_none() && (self.is_small_market() || rank.is_some()) {
                self.draw_asset(painter, name, point, rank);
            } else if let Some(pixel) = painter.axes.shown(point) {
                // It has only its small dot in the background.
                painter.labels.avoid(&[pixel]);
            }
        }
    }

    /// An asset's place among the largest holdings, from 0.
    fn holding_rank(&self, name: &str) -> Option<usize> {
        self.outcome?.holdings.iter().take(MOST_NAMED_ASSETS).position(|holding| holding.name == name)
    }

    fn draw_asset(&self, painter: &mut Painter, name: &str, point: Point, rank: Option<usize>) {
        let theme = painter.pen.theme;
        let is_held = rank.is_some();
        let is_narrow = painter.pen.size[0] < NARROW_PAGE;
        let labelled = if is_narrow { LABELLED_HOLDINGS_IF_NARROW } else { LABELLED_HOLDINGS };
        let has_label = self.is_small_market() || rank.is_some_and(|rank| rank < labelled);
        let label = if has_label { shortened(name, &self.scene.assets, LABEL_LENGTH) } else { String::new() };
        let colour = if is_held { theme.ink } else { theme.muted };
        let Some(pixel) = painter.label_point(point, &label, colour, Priority::Medium) else { return };

        let fill = if is_held { colour } else { theme.tint(colour, 0.6) };
        let meaning = if is_held { "Asset held" } else { "Other asset" };
        let radius = if self.is_small_market() { 4.0 } else { 3.25 };
        painter.pen.add_to_legend(Swatch::Dot, fill, meaning);
        painter.pen.disc(pixel, radius, fill);
    }
}
