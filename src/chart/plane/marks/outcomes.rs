//! The lines that come from the model of growth: the frontier's compound returns, and the limit on a bad year.

use crate::chart::drawing::{Painter, Point, Priority, Swatch};
use crate::chart::plane::model::Plane;
use frontier_scenario::Growth;
use frontier_text::short_percent;
use plotters::style::Color;

const LOSS_LINE_SEGMENTS: u32 = 48;

impl Plane<'_> {
    /// Rings and dots are portfolios, so the top has neither: a line joins it to the portfolio that it belongs to.
    pub(super) fn draw_compounding(&self, painter: &mut Painter) {
        let Some(compounding) = self.compounding() else { return };
        let colour = painter.pen.theme.pink();
        let ink = painter.pen.theme.legible(colour);
        let line = painter.dashed_curve(&compounding.line(&painter.axes), colour, 2.0, 7.0);
        painter.pen.add_to_legend(Swatch::Dashes, colour, "What the frontier compounds at");
        painter.labels.add_along("What the frontier compounds at", line, 0.5, ink, Priority::Medium);
        let Some(top) = compounding.top() else { return };
        let point = compounding.point_at(top.mean);
        painter.curve(&[point, [point[0], top.mean]], colour.mix(0.7), 1.0);
        painter.label_point(point, &format!("Fastest growth, {}", compounding.rate_at(top)), ink, Priority::High);
    }

    pub(super) fn draw_loss_limit(&self, painter: &mut Painter) {
        let is_on_viewed = self.scenario.is_objective_viewed();
        let Some(loss) = self.scenario.objective.loss.filter(|&loss| is_on_viewed && loss < 1.0) else { return };
        let points = loss_line(loss, self.scene.periods_per_year, painter.axes.low[1], painter.axes.high[1]);
        let colour = painter.pen.theme.warm;
        let line = painter.curve(&points, colour, 1.5);
        painter.labels.add_along(
            format!("A bad year loses {}", short_percent(loss)),
            line,
            0.15,
            colour,
            Priority::High,
        );
    }
}

/// The points between two returns whose bad year loses just so much.
fn loss_line(loss: f64, periods: f64, low: f64, high: f64) -> Vec<Point> {
    // It starts from the return that loses so much with no risk.
    let low = low.max(periods * ((-loss).ln_1p() / periods).exp_m1() + f64::EPSILON);
    let means = (0..=LOSS_LINE_SEGMENTS).map(|k| low + (high - low) * f64::from(k) / f64::from(LOSS_LINE_SEGMENTS));
    means.filter_map(|mean| Some([Growth::variance_at_loss(mean, loss, periods)?.sqrt(), mean])).collect()
}

#[test]
fn every_point_of_the_loss_line_has_that_bad_year() {
    for periods in [1.0, 12.0, 252.0] {
        let line = loss_line(0.2, periods, -0.5, 0.4);
        assert!(line.len() > 20);
        for [volatility, mean] in line {
            assert!((Growth::of(mean, volatility * volatility, periods).unwrap().bad_year() + 0.2).abs() < 1e-12);
        }
    }
}
