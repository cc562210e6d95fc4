//! Drawing data in the plane, with its labels.

use crate::chart::drawing::{Axes, Labels, LineId, LineStyle, MARKER_CLEARANCE, Pen, Point, Priority, RING_RADIUS};
use plotters::style::{Color, RGBColor};

/// The pen, with the area that it draws in and the labels that wait for the end.
pub struct Painter<'a, 'b> {
    pub pen: &'a mut Pen<'b>,
    pub axes: Axes,
    pub labels: Labels,
}

impl Painter<'_, '_> {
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
}
