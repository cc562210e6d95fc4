//! A plotting area: its scales, its grid, and clipping to it.

use super::geometry::between;
use crate::chart::{Pen, Point};
use frontier_scenario::{Measure, Units};
use frontier_text::significant;
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;
use plotters::style::Color;
use plotters::style::text_anchor::HPos;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axes {
    /// The data at the bottom left and at the top right.
    pub low: Point,
    pub high: Point,
    /// The pixels at the top left and at the bottom right.
    pub from: Point,
    pub to: Point,
}

/// What an axis is called, and how its ticks are chosen and written.
pub struct Scale<'a> {
    pub title: &'a str,
    pub ticks: fn(f64, f64, usize) -> Vec<f64>,
    pub write: fn(f64) -> String,
    /// What the data is divided by, before ticks are chosen.
    divisor: f64,
}

impl<'a> Scale<'a> {
    pub fn percent(title: &'a str) -> Self {
        Self {
            title,
            ticks: even_ticks,
            write: |value| frontier_text::short_percent(if value.abs() < 1e-13 { 0.0 } else { value }),
            divisor: 1.0,
        }
    }

    pub fn plain(title: &'a str) -> Self {
        Self {
            title,
            ticks: even_ticks,
            write: |value| significant(if value.abs() < 1e-13 { 0.0 } else { value }, 4),
            divisor: 1.0,
        }
    }

    /// For data that is given as logarithms to base 10.
    pub fn logarithmic(title: &'a str, write: fn(f64) -> String) -> Self {
        Self { title, ticks: log_ticks, write, divisor: 1.0 }
    }

    /// For annual returns or volatilities, in the user's units.
    pub fn of_measure(title: &'a str, units: Units, measure: Measure) -> Self {
        Self {
            divisor: units.divisor(measure),
            ..if units.fractions { Self::plain(title) } else { Self::percent(title) }
        }
    }

    /// Each tick's place in the data, and its label.
    fn marks(&self, low: f64, high: f64, most: usize) -> impl Iterator<Item = (f64, String)> {
        let ticks = (self.ticks)(low / self.divisor, high / self.divisor, most);
        ticks.into_iter().map(|tick| (tick * self.divisor, (self.write)(tick)))
    }
}

fn even_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    if high > low && (high - low).is_finite() { RangedCoordf64::from(low..high).key_points(most) } else { Vec::new() }
}

/// Powers of ten, thinned out or filled in to suit the range.
fn log_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let (low, high) = (low.max(-300.0), high.min(300.0));
    if high - low < 0.7 {
        return even_ticks(10.0_f64.powf(low), 10.0_f64.powf(high), most).into_iter().map(f64::log10).collect();
    }
    let within: &[f64] = if 3.0 * (high - low) <= most as f64 + 1.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let stride = ((high - low) / most as f64).ceil().max(1.0) as i32;
    let decades = (low.floor() as i32..=high as i32).filter(|decade| decade % stride == 0);
    decades
        .flat_map(|decade| within.iter().map(move |factor| f64::from(decade) + factor.log10()))
        .filter(|tick| (low..=high).contains(tick))
        .collect()
}

/// The smallest box round some points, widened by `margin` of its size on each side. It always has an area.
pub fn bounds(points: impl Iterator<Item = Point>, margin: Point) -> (Point, Point) {
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for point in points.filter(|point| point.iter().all(|value| value.is_finite())) {
        (low, high) = ([0, 1].map(|k| low[k].min(point[k])), [0, 1].map(|k| high[k].max(point[k])));
    }
    if low[0] > high[0] {
        return ([0.0, 0.0], [0.3, 0.12]);
    }
    let pad = [0, 1].map(|k| match (high[k] - low[k], high[k].abs()) {
        (span, size) if span > 1e-6 * size && span > 0.0 => margin[k] * span,
        (_, 0.0) => 0.05,
        (_, size) => 0.4 * size,
    });
    ([0, 1].map(|k| low[k] - pad[k]), [0, 1].map(|k| high[k] + pad[k]))
}

impl Axes {
    /// Fills a page of `size`, leaving room for the ticks and the titles.
    pub fn new((low, high): (Point, Point), size: Point, text: f64) -> Self {
        Self { low, high, from: [4.0 * text, 2.4 * text], to: [size[0] - 1.2 * text, size[1] - 3.5 * text] }
    }

    pub fn pixel(&self, point: Point) -> Point {
        let share = [0, 1].map(|k| (point[k] - self.low[k]) / (self.high[k] - self.low[k]));
        [self.from[0] + share[0] * (self.to[0] - self.from[0]), self.to[1] - share[1] * (self.to[1] - self.from[1])]
    }

    pub fn value(&self, pixel: Point) -> Point {
        let share = [
            (pixel[0] - self.from[0]) / (self.to[0] - self.from[0]),
            (self.to[1] - pixel[1]) / (self.to[1] - self.from[1]),
        ];
        [0, 1].map(|k| self.low[k] + share[k] * (self.high[k] - self.low[k]))
    }

    /// The data that is in view once the picture is `factor` times as large, and the pixel `from` has moved `to` another.
    pub fn moved(&self, from: Point, to: Point, factor: f64) -> (Point, Point) {
        let source = |pixel: Point| self.value([0, 1].map(|k| from[k] + (pixel[k] - to[k]) / factor));
        let (low, high) = (source([self.from[0], self.to[1]]), source([self.to[0], self.from[1]]));
        // No volatility is negative.
        let excess = low[0].min(0.0);
        ([low[0] - excess, low[1]], [high[0] - excess, high[1]])
    }

    pub fn contains(&self, pixel: Point) -> bool {
        (0..2).all(|k| (self.from[k] - 0.5..=self.to[k] + 0.5).contains(&pixel[k]))
    }

    /// A point's pixel, if it is in the area.
    pub fn shown(&self, point: Point) -> Option<Point> {
        Some(self.pixel(point)).filter(|&pixel| self.contains(pixel))
    }

    /// The stretches of a line that are in the area, as pixels.
    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for pair in points.windows(2).filter(|pair| pair.as_flattened().iter().all(|value| value.is_finite())) {
            let (a, b) = (self.pixel(pair[0]), self.pixel(pair[1]));
            let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
            for k in 0..2 {
                let (first, second) =
                    ((self.from[k] - 1e-6 - a[k]) / (b[k] - a[k]), (self.to[k] + 1e-6 - a[k]) / (b[k] - a[k]));
                (enter, leave) = (enter.max(first.min(second)), leave.min(first.max(second)));
            }
            match runs.last_mut() {
                _ if enter > leave => {}
                Some(run)
                    if enter == 0.0 && run.last().is_some_and(|&last| super::geometry::distance(last, a) < 1e-6) =>
                {
                    run.push(between(a, b, leave))
                }
                _ => runs.push(vec![between(a, b, enter), between(a, b, leave)]),
            }
        }
        runs
    }

    /// The part of a polygon that is in the area, as pixels (Sutherland and Hodgman).
    pub fn clip_polygon(&self, points: &[Point]) -> Vec<Point> {
        let mut polygon: Vec<Point> = points.iter().map(|&point| self.pixel(point)).collect();
        for (k, edge, side) in
            [(0, self.from[0], 1.0), (0, self.to[0], -1.0), (1, self.from[1], 1.0), (1, self.to[1], -1.0)]
        {
            let corners = std::mem::take(&mut polygon);
            for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                let (is_in, is_next_in) = (side * (a[k] - edge) >= 0.0, side * (b[k] - edge) >= 0.0);
                polygon.extend(is_in.then_some(a));
                polygon.extend((is_in != is_next_in).then(|| between(a, b, (edge - a[k]) / (b[k] - a[k]))));
            }
        }
        polygon
    }

    pub fn draw(&self, pen: &mut Pen, across: &Scale, up: &Scale) {
        let (theme, text) = (pen.theme, pen.theme.text);
        let room = |k: usize, each: f64| ((self.to[k] - self.from[k]) / (each * text)).max(3.0) as usize;
        for (tick, label) in up.marks(self.low[1], self.high[1], room(1, 3.6)) {
            let y = self.pixel([0.0, tick])[1].round() + 0.5;
            pen.line(&[[self.from[0], y], [self.to[0], y]], theme.muted.mix(0.13), 1.0);
            pen.text(&label, [self.from[0] - 0.55 * text, y], HPos::Right, theme.muted);
        }
        let (floor, rule) = (self.to[1].round() + 0.5, theme.tint(theme.muted, 0.45));
        pen.line(&[[self.from[0], floor], [self.to[0], floor]], rule, 1.0);
        for (tick, label) in
            across.marks(self.low[0], self.high[0], room(0, if pen.size[0] < 40.0 * text { 3.0 } else { 5.0 }))
        {
            let x = self.pixel([tick, 0.0])[0].round() + 0.5;
            pen.line(&[[x, floor], [x, floor + 4.0]], rule, 1.0);
            pen.text(
                &label,
                [x.min(pen.size[0] - pen.width(&label) / 2.0), floor + 1.2 * text],
                HPos::Center,
                theme.muted,
            );
        }
        pen.text(&pen.fitted(up.title, pen.size[0] - text), [0.3 * text, 0.8 * text], HPos::Left, theme.muted);
        pen.text(across.title, [self.to[0], self.foot(text)], HPos::Right, theme.muted);
    }

    /// The height of the line of text under the ticks, which has the title at its right end.
    pub fn foot(&self, text: f64) -> f64 {
        self.to[1].round() + 0.5 + 2.7 * text
    }
}
