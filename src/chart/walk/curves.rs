//! A step's reason: the objective's level curve, and the QP's, which tilts and then slides until it touches the frontier.

use super::{Detail, Walk};
use crate::chart::drawing::{Axes, LineStyle, Painter, Point, Theme};
use frontier_service::Tradeoff;
use plotters::style::{Color, RGBAColor};

/// The visible part of a QP's level curve is drawn as so many segments.
const SEGMENTS: u32 = 64;
pub(super) const QP_CURVE_WIDTH: f64 = 2.0;
pub(super) const LEVEL_CURVE_WIDTH: f64 = 1.5;
pub(super) const DASH: f64 = 4.0;
/// Of the curves that show where the QP's has been.
pub(super) const EARLIER_WIDTH: f64 = 1.25;
/// A tilt of less than this share of a right angle is none.
const LEAST_TILT: f64 = 1e-9;

pub(super) fn level_curve_colour(theme: Theme) -> RGBAColor {
    theme.ink.mix(0.8)
}

pub(super) fn earlier_curve_colour(theme: Theme) -> RGBAColor {
    theme.green().mix(0.45)
}

/// One level curve of a QP.
#[derive(Clone, Copy)]
struct QpCurve {
    tradeoff: Tradeoff,
    through: Point,
}

impl Walk<'_> {
    pub fn draw_curves(self, painter: &mut Painter) {
        self.draw_earlier_curves(painter);
        self.draw_qp_curve(painter);
        self.draw_level_curve(painter);
    }

    pub fn draw_level_curve(self, painter: &mut Painter) {
        let Some(reason) = self.reason() else { return };
        let runs = painter.axes.clip(&reason.level_curve.0);
        for run in &runs {
            painter.pen.dashed(run, level_curve_colour(painter.pen.theme), LEVEL_CURVE_WIDTH, DASH);
        }
        self.keep_labels_off(painter, &runs);
    }

    pub fn draw_qp_curve(self, painter: &mut Painter) {
        let Some([untilted, tilted]) = self.curves_before_sliding() else { return };
        let from = tilted.through;
        let to = self.target().point;
        for still in [untilted, tilted, QpCurve { through: to, ..tilted }] {
            self.keep_labels_off(painter, &painter.axes.clip(&still.points(&painter.axes)));
        }
        let slid = self.position.slid();
        // The QP's cost is linear in variance and return, so this slides it evenly.
        let variance = (1.0 - slid) * from[0] * from[0] + slid * to[0] * to[0];
        let through = [variance.sqrt(), from[1] + slid * (to[1] - from[1])];
        let tradeoff = untilted.tilted_towards(tilted.tradeoff, self.position.tilted());
        QpCurve { tradeoff, through }.draw(painter, painter.pen.theme.green().into(), QP_CURVE_WIDTH);
    }

    /// So that a still picture shows the tilt and the slide too.
    pub fn draw_earlier_curves(self, painter: &mut Painter) {
        let Some([untilted, tilted]) = self.curves_before_sliding() else { return };
        let colour = earlier_curve_colour(painter.pen.theme);
        let tilt = tilted.steepness(tilted.tradeoff) - tilted.steepness(untilted.tradeoff);
        if self.position.tilted() > 0.0 && tilt.abs() > LEAST_TILT {
            untilted.draw(painter, colour, EARLIER_WIDTH);
        }
        if self.position.slid() > 0.0 {
            tilted.draw(painter, colour, EARLIER_WIDTH);
        }
    }

    /// Only a step that is studied is worth moving the labels for. They keep off each place where a curve rests.
    fn keep_labels_off(self, painter: &mut Painter, runs: &[Vec<Point>]) {
        if self.detail == Detail::Magnified {
            painter.labels.avoid(runs, LineStyle::Dashed);
        }
    }

    /// Before its tilt, and after.
    fn curves_before_sliding(self) -> Option<[QpCurve; 2]> {
        let reason = self.reason()?;
        let tradeoff = reason.tradeoff?;
        let through = self.origin().iterate_point();
        Some([reason.earlier_tradeoff.unwrap_or(tradeoff), tradeoff].map(|tradeoff| QpCurve { tradeoff, through }))
    }
}

impl QpCurve {
    /// Of a level curve at this one's point: from 0 if it is flat, to 1 if it is upright.
    fn steepness(self, tradeoff: Tradeoff) -> f64 {
        let on_volatility = tradeoff.on_variance * self.variance_per_volatility();
        on_volatility / (on_volatility + tradeoff.on_return)
    }

    /// At no risk, every level curve that is not upright is flat.
    fn variance_per_volatility(self) -> f64 {
        if self.through[0] > 0.0 { 2.0 * self.through[0] } else { 1.0 }
    }

    fn tilted_towards(self, other: Tradeoff, share: f64) -> Tradeoff {
        if share == 1.0 {
            return other;
        }
        let steepness = (1.0 - share) * self.steepness(self.tradeoff) + share * self.steepness(other);
        Tradeoff { on_return: 1.0 - steepness, on_variance: steepness / self.variance_per_volatility() }
    }

    fn draw(self, painter: &mut Painter, colour: RGBAColor, width: f64) {
        for run in painter.axes.clip(&self.points(&painter.axes)) {
            painter.pen.line(&run, colour, width);
        }
    }

    fn points(self, axes: &Axes) -> Vec<Point> {
        let Tradeoff { on_return, on_variance } = self.tradeoff;
        let [own_volatility, own_mean] = self.through;
        if on_variance == 0.0 {
            return vec![[axes.low[0], own_mean], [axes.high[0], own_mean]];
        }
        let own_variance = own_volatility * own_volatility;
        let volatility_at = |mean: f64| (own_variance + (mean - own_mean) * on_return / on_variance).max(0.0).sqrt();
        let [bottom, top] = [axes.low[1], axes.high[1]].map(|mean| [volatility_at(mean), mean]);
        let is_upright = axes.pixel(top)[0] - axes.pixel(bottom)[0] < 0.1 && bottom[0] > 0.0;
        if is_upright || on_return == 0.0 {
            return vec![bottom, top];
        }
        let left = bottom[0].max(axes.low[0]);
        let right = top[0].min(axes.high[0]);
        let mut points = Vec::new();
        for end in 0..=SEGMENTS {
            let volatility = left + (right - left) * f64::from(end) / f64::from(SEGMENTS);
            points.push([volatility, own_mean + (volatility * volatility - own_variance) * on_variance / on_return]);
        }
        points
    }
}
