//! Drawing data on a pair of axes, with its labels.

use super::axes::Axes;
use super::geometry::{Point, between, distance};
use super::labels::{Labels, LineId, LineStyle, MARKER_CLEARANCE, Priority};
use super::pen::{Pen, RING_RADIUS};
use plotters::style::{Color, RGBColor};

/// Of the pale disc round a large dot.
pub const HALO_RADIUS: f64 = 13.0;
const ARROWHEAD_LENGTH: f64 = 8.0;
/// Half its width, as a share of that.
const ARROWHEAD_HALF_WIDTH: f64 = 0.45;

/// The pen, with the area that it draws in and the labels that wait for the end.
pub struct Painter<'a, 'b> {
    pub pen: &'a mut Pen<'b>,
    pub axes: Axes,
    pub labels: Labels,
}

impl<'a, 'b> Painter<'a, 'b> {
    pub fn new(pen: &'a mut Pen<'b>, axes: Axes) -> Self {
        Self { pen, axes, labels: Labels::new(axes) }
    }

    /// Places the labels.
    pub fn finish(self) {
        self.labels.draw(self.pen);
    }

    /// For the marks and the labels that follow.
    pub fn set_strength(&mut self, strength: f64) {
        self.pen.strength = strength;
        self.labels.strength = strength;
    }

    /// Draws a line of data.
    pub fn curve(&mut self, points: &[Point], colour: impl Color, width: f64) -> LineId {
        let runs = self.axes.clip(points);
        for run in &runs {
            self.pen.line(run, colour.to_rgba(), width);
        }
        self.labels.avoid(&runs, LineStyle::Solid)
    }

    /// As [`Self::curve`], in dashes of `dash` pixels.
    pub fn dashed_curve(&mut self, points: &[Point], colour: impl Color, width: f64, dash: f64) -> LineId {
        let runs = self.axes.clip(points);
        for run in &runs {
            self.pen.dashed(run, colour.to_rgba(), width, dash);
        }
        self.labels.avoid(&runs, LineStyle::Dashed)
    }

    /// Labels a point, unless `name` is empty, and keeps other labels off it. Returns its pixel if it is in view.
    pub fn label_point(&mut self, point: Point, name: &str, colour: RGBColor, priority: Priority) -> Option<Point> {
        let pixel = self.axes.shown(point)?;
        self.labels.keep_off(pixel, MARKER_CLEARANCE);
        if !name.is_empty() {
            self.labels.add(name, pixel, colour, priority);
        }
        Some(pixel)
    }

    pub fn ring(&mut self, point: Point, name: &str, colour: RGBColor, priority: Priority) {
        if let Some(pixel) = self.label_point(point, name, colour, priority) {
            self.pen.ring(pixel, RING_RADIUS, colour);
        }
    }

    pub fn dot(&mut self, point: Point, name: &str, colour: RGBColor, priority: Priority) {
        if let Some(pixel) = self.label_point(point, name, colour, priority) {
            self.pen.disc(pixel, 4.0, colour);
        }
    }

    pub fn square(&mut self, point: Point, name: &str, colour: RGBColor) {
        if let Some([x, y]) = self.label_point(point, name, self.pen.theme.legible(colour), Priority::High) {
            let half = 4.0 * self.pen.theme.scale;
            self.pen.rect([x - half, y - half], [x + half, y + half], colour);
        }
    }

    /// For the one point that the chart is about.
    pub fn large_dot(&mut self, point: Point, name: &str, colour: RGBColor) {
        if let Some(pixel) = self.label_point(point, name, colour, Priority::Highest) {
            self.labels.keep_off(pixel, 10.0);
            self.pen.disc(pixel, HALO_RADIUS, colour.mix(0.16));
            self.pen.disc(pixel, 8.0, self.pen.theme.paper);
            self.pen.disc(pixel, 6.25, colour);
        }
    }

    /// One of many dots, which labels may cover.
    pub fn speck(&mut self, point: Point, radius: f64, colour: impl Color) {
        if let Some(pixel) = self.axes.shown(point) {
            self.pen.disc(pixel, radius, colour);
            self.labels.avoid_speck(pixel);
        }
    }

    pub fn area(&mut self, outline: &[Point], colour: impl Color) {
        self.pen.polygon(&self.axes.clip_polygon(outline), colour);
    }

    /// Its head stops `clearance` pixels short of its end, and is left out where there is no room for it.
    pub fn arrow(&mut self, from: Point, to: Point, clearance: f64, colour: RGBColor) -> LineId {
        let line = self.curve(&[from, to], colour, 1.5);
        let start = self.axes.pixel(from);
        let end = self.axes.pixel(to);
        let length = distance(start, end);
        let clearance = clearance * self.pen.theme.scale;
        let head = ARROWHEAD_LENGTH * self.pen.theme.scale;
        if length > clearance + head && self.axes.contains(end) {
            let tip = between(end, start, clearance / length);
            let base = between(end, start, (clearance + head) / length);
            self.pen.polygon(&arrowhead(tip, base), colour);
        }
        line
    }
}

/// A triangle of pixels.
pub fn arrowhead(tip: Point, base: Point) -> [Point; 3] {
    let barb = |offset: f64| [base[0] + offset * (base[1] - tip[1]), base[1] - offset * (base[0] - tip[0])];
    [tip, barb(ARROWHEAD_HALF_WIDTH), barb(-ARROWHEAD_HALF_WIDTH)]
}
