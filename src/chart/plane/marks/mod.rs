//! Drawing the plane, from the back to the front. Each file here draws one kind of mark.

mod assets;
mod background;
mod frontiers;
mod guides;
mod iterates;
mod market_line;
mod pins;
mod portfolios;
mod references;
mod tooltip;

use super::model::Plane;
use super::painter::Painter;
use crate::chart::drawing::{Axes, Labels, Pen};

impl Plane<'_> {
    pub fn draw(&self, pen: &mut Pen, axes: Axes) {
        let ranks = self.holding_ranks();
        self.draw_background(pen, &axes, &ranks);

        let mut painter = Painter { pen, axes, labels: Labels::new(axes) };
        self.overlay.draw_behind(&mut painter);
        if self.overlay.is_none() {
            self.draw_guides(&mut painter);
        }
        if !self.overlay.replaces_market() {
            self.draw_frontier(&mut painter);
            self.draw_holdings_frontier(&mut painter);
            self.draw_assets(&mut painter, &ranks);
        }
        if self.overlay.is_none() {
            self.draw_references(&mut painter);
            self.draw_named_portfolios(&mut painter);
            self.draw_pins(&mut painter);
            self.draw_answer(&mut painter);
        }
        self.overlay.draw_in_front(&mut painter);
        painter.labels.draw(pen);

        if let Some(pointer) = self.pointer
            && axes.contains(pointer)
        {
            self.draw_tooltip(pen, &axes, pointer);
        }
    }
}
