//! A plotting area: the map between data and pixels, and its grid.

use super::geometry::Point;
use super::pen::Pen;
use super::scale::Scale;
use frontier_scenario::{Measure, Units};
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

/// The room that each tick needs, in ems: up the side, along the bottom, and along the bottom of a narrow page.
const Y_TICK_SPACING: f64 = 3.6;
const X_TICK_SPACING: f64 = 5.0;
const NARROW_X_TICK_SPACING: f64 = 3.0;
/// Long labels need more, and at least this between them.
const LEAST_LABEL_GAP: f64 = 0.6;
/// A page of fewer ems than this is narrow.
const NARROW_PAGE: f64 = 40.0;
/// However small the area is, this many ticks are allowed.
const LEAST_TICKS: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axes {
    /// The data at the bottom left and at the top right.
    pub low: Point,
    pub high: Point,
    /// The pixels at the top left and at the bottom right.
    pub from: Point,
    pub to: Point,
    /// How many times the walk has magnified them.
    pub magnification: f64,
}

impl Axes {
    /// Fills a page of `size`, leaving room for the ticks and the titles. `em` is the size of their text.
    pub fn new((low, high): (Point, Point), size: Point, em: f64) -> Self {
        Self { low, high, from: [4.0 * em, 2.4 * em], to: [size[0] - 1.2 * em, size[1] - 3.5 * em], magnification: 1.0 }
    }

    /// The area's width and height, in pixels.
    pub fn size(&self) -> Point {
        [self.to[0] - self.from[0], self.to[1] - self.from[1]]
    }

    pub fn pixel(&self, point: Point) -> Point {
        let [width, height] = self.size();
        let share = [0, 1].map(|k| (point[k] - self.low[k]) / (self.high[k] - self.low[k]));
        [self.from[0] + share[0] * width, self.to[1] - share[1] * height]
    }

    pub fn value(&self, pixel: Point) -> Point {
        let [width, height] = self.size();
        let share = [(pixel[0] - self.from[0]) / width, (self.to[1] - pixel[1]) / height];
        [0, 1].map(|k| self.low[k] + share[k] * (self.high[k] - self.low[k]))
    }

    /// The data that is in view once the picture is `factor` times as large, and the pixel `from` has moved `to` another.
    pub fn zoomed(&self, from: Point, to: Point, factor: f64) -> (Point, Point) {
        let value_moved_to = |pixel: Point| self.value([0, 1].map(|k| from[k] + (pixel[k] - to[k]) / factor));
        let low = value_moved_to([self.from[0], self.to[1]]);
        let high = value_moved_to([self.to[0], self.from[1]]);
        // No volatility is negative.
        let excess = low[0].min(0.0);
        ([low[0] - excess, low[1]], [high[0] - excess, high[1]])
    }

    pub fn contains(&self, pixel: Point) -> bool {
        (0..2).all(|k| (self.from[k] - 0.5..=self.to[k] + 0.5).contains(&pixel[k]))
    }

    /// A point's pixel, if it is in the area.
    pub fn shown(&self, point: Point) -> Option<Point> {
        let pixel = self.pixel(point);
        self.contains(pixel).then_some(pixel)
    }

    pub fn draw(&self, pen: &mut Pen, x_scale: &Scale, y_scale: &Scale) {
        self.draw_y_ticks(pen, y_scale);
        self.draw_x_ticks(pen, x_scale);

        let theme = pen.theme;
        let em = theme.text;
        let y_title = pen.fitted(y_scale.title, pen.size[0] - em);
        pen.text(&y_title, [0.3 * em, 0.8 * em], HPos::Left, theme.muted);
        pen.text(x_scale.title, [self.to[0], self.footer_y(em)], HPos::Right, theme.muted);
    }

    /// With volatility across, and expected return up.
    pub fn draw_risk_and_return(&self, pen: &mut Pen, units: Units) {
        let x_title = format!("Volatility, {}", units.period());
        let y_title = format!("Expected return, {}", units.period());
        let x_scale = Scale::of_measure(&x_title, units, Measure::Volatility);
        let y_scale = Scale::of_measure(&y_title, units, Measure::Return);
        self.draw(pen, &x_scale, &y_scale);
    }

    /// The height of the line of text under the ticks, which has the title at its right end.
    pub fn footer_y(&self, em: f64) -> f64 {
        pixel_centre(self.to[1]) + 2.7 * em
    }

    fn draw_y_ticks(&self, pen: &mut Pen, scale: &Scale) {
        let theme = pen.theme;
        let most = most_ticks(self.size()[1], Y_TICK_SPACING * theme.text);
        for tick in scale.ticks(self.low[1], self.high[1], most) {
            let y = pixel_centre(self.pixel([0.0, tick.value])[1]);
            pen.line(&[[self.from[0], y], [self.to[0], y]], theme.muted.mix(0.13), 1.0);
            pen.text(&tick.label, [self.from[0] - 0.55 * theme.text, y], HPos::Right, theme.muted);
        }
    }

    fn draw_x_ticks(&self, pen: &mut Pen, scale: &Scale) {
        let theme = pen.theme;
        let y = pixel_centre(self.to[1]);
        let colour = theme.tint(theme.muted, 0.45);
        pen.line(&[[self.from[0], y], [self.to[0], y]], colour, 1.0);

        let is_narrow = pen.size[0] < NARROW_PAGE * theme.text;
        let spacing = if is_narrow { NARROW_X_TICK_SPACING } else { X_TICK_SPACING };
        let mut most = most_ticks(self.size()[0], spacing * theme.text);
        let labels = scale.ticks(self.low[0], self.high[0], most).map(|tick| pen.width(&tick.label));
        let widest = labels.fold(0.0, f64::max) + LEAST_LABEL_GAP * theme.text;
        most = most.min(most_ticks(self.size()[0], widest));
        for tick in scale.ticks(self.low[0], self.high[0], most) {
            let x = pixel_centre(self.pixel([tick.value, 0.0])[0]);
            pen.line(&[[x, y], [x, y + 4.0]], colour, 1.0);
            let x_on_page = x.min(pen.size[0] - pen.width(&tick.label) / 2.0);
            pen.text(&tick.label, [x_on_page, y + 1.2 * theme.text], HPos::Center, theme.muted);
        }
    }
}

fn most_ticks(length: f64, spacing: f64) -> usize {
    (length / spacing).max(LEAST_TICKS) as usize
}

/// A line one pixel wide is sharp only if it runs through the pixels' centres.
fn pixel_centre(coordinate: f64) -> f64 {
    coordinate.round() + 0.5
}
