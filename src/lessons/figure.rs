//! What the lessons' figures have in common. A window never depends on a lesson's parameter, so that the axes stay still.

use super::live_values::LiveValues;
use super::marks::Marks;
use crate::chart::plane::{asset_points, is_small_market};
use crate::chart::{
    Axes, LABEL_LENGTH, Painter, Pen, Point, Priority, Scale, bounds, curve_polyline, nearest_place, shortened,
};
use frontier_scenario::Units;
use frontier_service::{Mix, Scene};
use plotters::style::{Color, RGBColor};
use scqp::Curve;

/// A window's margin, as a share of what it takes in.
const MARGIN: f64 = 0.1;
/// Among more assets, a name is left out sooner than written across a line.
const FEW_ASSETS: usize = 8;

/// The data at the bottom left and at the top right.
pub type Window = (Point, Point);

/// Round the assets and some other points.
pub fn window_on(scene: &Scene, others: impl IntoIterator<Item = Point>) -> Window {
    let (mut low, high) = bounds(asset_points(scene).into_iter().chain(others), [MARGIN; 2]);
    low[0] = low[0].max(0.0);
    (low, high)
}

/// Starts a figure on any axes.
pub fn plot<'a, 'b>(pen: &'a mut Pen<'b>, window: Window, x_scale: &Scale, y_scale: &Scale) -> Painter<'a, 'b> {
    let axes = Axes::new(window, pen.size, pen.theme.text);
    axes.draw(pen, x_scale, y_scale);
    Painter::new(pen, axes)
}

/// Starts a figure in the risk-return plane.
pub fn plane<'a, 'b>(pen: &'a mut Pen<'b>, window: Window) -> Painter<'a, 'b> {
    let axes = Axes::new(window, pen.size, pen.theme.text);
    axes.draw_risk_and_return(pen, Units::default());
    Painter::new(pen, axes)
}

/// The mark `assets`. In a large market they are specks with no names.
pub fn draw_assets(painter: &mut Painter, scene: &Scene, marks: Marks) {
    marks.begin(painter, "assets");
    let theme = painter.pen.theme;
    let priority = if scene.assets.len() > FEW_ASSETS { Priority::VeryLow } else { Priority::Medium };
    for (name, &point) in scene.assets.iter().zip(&scene.points.0) {
        if is_small_market(scene) {
            painter.dot(point, &shortened(name, &scene.assets, LABEL_LENGTH), theme.muted, priority);
        } else {
            painter.speck(point, 2.0, theme.tint(theme.muted, 0.35));
        }
    }
}

/// A line of portfolios, with its name.
pub fn draw_mixes(painter: &mut Painter, mixes: &[Mix], name: &str, colour: RGBColor, width: f64) {
    let points = curve_polyline(mixes, &painter.axes);
    let line = painter.curve(&points, colour, width);
    painter.labels.add_along(name, line, 0.75, painter.pen.theme.legible(colour), Priority::Low);
}

/// The mark `frontier`.
pub fn draw_frontier(painter: &mut Painter, curve: &Curve, marks: Marks) {
    if marks.begin(painter, "frontier") {
        draw_mixes(painter, &Mix::along(curve), "Efficient frontier", painter.pen.theme.accent, 2.5);
    }
}

/// The answer's level curve.
pub fn draw_level_curve(painter: &mut Painter, values: &LiveValues, name: &str) {
    let theme = painter.pen.theme;
    let line = painter.dashed_curve(&values.outcome.level_curve.0, theme.ink.mix(0.8), 1.5, 4.0);
    painter.labels.add_along(name, line, 0.85, theme.ink, Priority::High);
}

/// The ends of a straight line, at no volatility and at the window's right edge.
pub fn line_across(axes: &Axes, intercept: f64, slope: f64) -> [Point; 2] {
    [[0.0, intercept], [axes.high[0], intercept + slope * axes.high[0]]]
}

/// For a drag up and down.
pub fn value_up(_: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    Some(axes.value(pixel)[1])
}

/// For a drag left and right.
pub fn value_across(_: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    Some(axes.value(pixel)[0])
}

/// The risk aversion that picks the point of the frontier nearest to a pixel.
pub fn aversion_at(values: &LiveValues, axes: &Axes, pixel: Point) -> Option<f64> {
    let curve = values.scene.frontier.as_ref()?;
    let (place, _) = nearest_place(curve, axes, pixel)?;
    Some(2.0 / curve.tradeoff(place))
}
