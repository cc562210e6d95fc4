//! Drawing data in the plane, with its labels.

use crate::chart::drawing::labels::Labels;
use crate::chart::{Axes, Pen, Point};
use plotters::style::{Color, RGBColor};

/// The pen, with the area that it draws in and the labels that wait for the end.
pub struct Sheet<'a, 'b> {
    pub pen: &'a mut Pen<'b>,
    pub axes: Axes,
    pub labels: Labels,
}

impl Sheet<'_, '_> {
    /// Draws a line of data, dashed unless `dash` is 0. Returns its longest visible stretch.
    pub fn curve(&mut self, points: &[Point], colour: impl Color, width: f64, dash: f64) -> Vec<Point> {
        let runs = self.axes.clip(points);
        for run in &runs {
            if dash > 0.0 {
                self.pen.dashed(run, colour.to_rgba(), width, dash)
            } else {
                self.pen.line(run, colour.to_rgba(), width)
            }
            self.labels.avoid(run);
        }
        runs.into_iter().max_by_key(Vec::len).unwrap_or_default()
    }

    /// Names a point and keeps other labels off it. Returns its pixel if it is in view.
    pub fn mark(&mut self, point: Point, name: &str, colour: RGBColor, rank: u8) -> Option<Point> {
        let pixel = self.axes.shown(point)?;
        self.labels.keep_off(pixel, 5.0);
        if !name.is_empty() {
            self.labels.add(name, vec![pixel], colour, rank);
        }
        Some(pixel)
    }

    pub fn ring(&mut self, point: Point, name: &str, colour: RGBColor, rank: u8) {
        if let Some(pixel) = self.mark(point, name, colour, rank) {
            self.pen.ring(pixel, 4.75, colour);
        }
    }
}
