//! Drawing the plane, from the back to the front. Each file here draws one kind of mark.

mod answer;
mod assets;
mod background;
mod frontiers;
mod guides;
mod market_line;
mod outcomes;
mod pins;
mod portfolios;
mod references;
mod tooltip;

pub use frontiers::draw_holdings_frontier;
pub use portfolios::draw_objectives;

use super::model::Plane;
use crate::chart::drawing::{Axes, Painter, Pen};

impl Plane<'_> {
    pub fn draw(&self, pen: &mut Pen, axes: Axes) {
        let ranks = self.holding_ranks();
        self.draw_background(pen, &axes, &ranks);

        let mut painter = Painter::new(pen, axes);
        self.overlay.draw_behind(&mut painter);
        if self.overlay.is_none() {
            self.draw_guides(&mut painter);
        }
        if !self.overlay.replaces_market() {
            self.draw_frontier(&mut painter);
            if let Some(study) = self.study {
                draw_holdings_frontier(&mut painter, study, self.scenario);
            }
            if let Some(walk) = self.walk() {
                walk.draw_curves(&mut painter);
            }
            self.draw_assets(&mut painter, &ranks);
        }
        if self.overlay.is_none() {
            self.draw_references(&mut painter);
            self.draw_named_portfolios(&mut painter);
            self.draw_pins(&mut painter);
            self.draw_answer(&mut painter);
        }
        self.overlay.draw_in_front(&mut painter);
        painter.finish();

        if let Some(pointer) = self.pointer
            && axes.contains(pointer)
        {
            self.draw_tooltip(pen, &axes, pointer);
        }
    }
}
