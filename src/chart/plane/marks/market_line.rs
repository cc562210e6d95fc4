//! The capital market line, and the risk-free rate that it starts from.

use crate::chart::drawing::Painter;
use crate::chart::drawing::{MARKER_CLEARANCE, Point, Priority, arrowhead, between, distance};
use crate::chart::plane::model::Plane;
use frontier_scenario::Measure;
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

/// The length of the arrowhead that points off the chart, in pixels.
const ARROW_LENGTH: f64 = 9.0;

impl Plane<'_> {
    pub(super) fn draw_market_line(&self, painter: &mut Painter) {
        let colour = painter.pen.theme.muted;
        let mut visible = Vec::new();
        if let Some(ends) = self.market_line(&painter.axes) {
            let line = painter.curve(&ends, colour.mix(0.8), 1.0);
            painter.labels.add_along("Capital market line", line, 0.88, colour, Priority::VeryLow);
            visible = painter.axes.clip(&ends).concat();
        }

        let name = format!("Risk-free {}", self.scenario.view.units.short(Measure::Return, self.scenario.risk_free()));
        if let Some(pixel) = self.risk_free_pixel(&painter.axes) {
            painter.pen.ring(pixel, 5.0, colour);
            painter.labels.keep_off(pixel, MARKER_CLEARANCE);
            painter.labels.add(name, pixel, colour, Priority::Medium);
            painter.labels.allow_short_text("Risk-free");
        } else if let [tip, end] = visible[..]
            && distance(tip, end) > ARROW_LENGTH
        {
            draw_arrow_off_chart(painter, tip, end, &name);
        }
    }
}

/// An arrowhead at the `tip` of a line that comes from `end`, and the words that explain it.
fn draw_arrow_off_chart(painter: &mut Painter, tip: Point, end: Point, name: &str) {
    let theme = painter.pen.theme;
    let length = ARROW_LENGTH * theme.scale;
    let base = between(tip, end, length / distance(tip, end));
    let arrow = arrowhead(tip, base);
    painter.pen.polygon(&arrow, theme.muted);
    painter.labels.keep_off(base, MARKER_CLEARANCE);

    // Beside the arrow, the words would stand at a return that is not the rate. They go under the axis, after a copy of it.
    let [middle_x, middle_y] = between(tip, base, 0.5);
    let copy_x = 0.3 * theme.text + length / 2.0;
    let copy_y = painter.axes.footer_y(theme.text);
    let copy = arrow.map(|[x, y]| [x - middle_x + copy_x, y - middle_y + copy_y]);
    painter.pen.polygon(&copy, theme.muted);
    painter.pen.text(&format!("{name} is off the chart"), [copy_x + length, copy_y], HPos::Left, theme.muted);
}
