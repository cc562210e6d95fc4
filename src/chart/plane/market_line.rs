//! The capital market line, and the risk-free rate that it starts from.

use super::Plane;
use super::painter::Sheet;
use crate::chart::drawing::geometry::{between, distance};
use crate::chart::{Axes, Point};
use frontier_scenario::{Layer, Measure};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

/// The length of the arrowhead that points off the chart, in pixels.
const ARROW: f64 = 9.0;

impl Plane<'_> {
    fn market_line(&self, axes: &Axes) -> Option<[Point; 2]> {
        let (tangency, rate) = (self.tangency?, self.scenario.risk_free());
        Some([[0.0, rate], [axes.high[0], rate + (tangency[1] - rate) * axes.high[0] / tangency[0]]])
    }

    /// The pixel of the risk-free rate, if it is in view.
    fn risk_free_pixel(&self, axes: &Axes) -> Option<Point> {
        let is_drawn = !self.scenario.view.layers.contains(&Layer::NoMarketLine) && !self.scene.assets.is_empty();
        axes.shown([0.0, self.scenario.risk_free()]).filter(|_| is_drawn)
    }

    /// Where the rate can be taken hold of: at its mark, or else where its line leaves the chart.
    pub(super) fn risk_free_handle(&self, axes: &Axes) -> Option<Point> {
        self.risk_free_pixel(axes).or_else(|| Some(axes.clip(&self.market_line(axes)?).pop()?[0]))
    }

    pub(super) fn draw_market_line(&self, sheet: &mut Sheet) {
        let (theme, axes) = (sheet.pen.theme, sheet.axes);
        let line =
            self.market_line(&axes).map(|line| sheet.curve(&line, theme.muted.mix(0.8), 1.0, 0.0)).unwrap_or_default();
        sheet.labels.along("Capital market line", &line, 0.88, theme.muted, 4);
        let name = format!("Risk-free {}", self.scenario.view.units.short(Measure::Return, self.scenario.risk_free()));
        match (self.risk_free_pixel(&axes), &line[..]) {
            (Some(pixel), _) => {
                sheet.pen.ring(pixel, 5.0, theme.muted);
                sheet.labels.keep_off(pixel, 5.0);
                sheet.labels.add(name, vec![pixel], theme.muted, 2);
            }
            (None, &[tip, end]) if distance(tip, end) > ARROW => {
                let base = between(tip, end, ARROW / distance(tip, end));
                let barb = |side: f64| [base[0] + side * (base[1] - tip[1]), base[1] - side * (base[0] - tip[0])];
                let arrow = [tip, barb(0.4), barb(-0.4)];
                sheet.pen.polygon(&arrow, theme.muted);
                sheet.labels.keep_off(base, 5.0);
                // Beside the arrow, the words would stand at a return that is not the rate. They go under the axis.
                let (middle, key) = (between(tip, base, 0.5), [0.3 * theme.text + ARROW / 2.0, axes.foot(theme.text)]);
                sheet.pen.polygon(&arrow.map(|corner| [0, 1].map(|k| corner[k] - middle[k] + key[k])), theme.muted);
                sheet.pen.text(&format!("{name} is off the chart"), [key[0] + ARROW, key[1]], HPos::Left, theme.muted);
            }
            _ => {}
        }
    }
}
