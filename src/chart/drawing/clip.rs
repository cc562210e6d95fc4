//! Clipping lines and polygons to a plotting area.

use super::axes::Axes;
use super::geometry::{Point, between, distance, shares_within};

/// Pixels that are this near count as the same, so that a line along an edge is inside.
const TOLERANCE: f64 = 1e-6;

impl Axes {
    /// The stretches of a line that are in the area, as pixels.
    pub fn clip(&self, points: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for pair in points.windows(2) {
            if !pair.as_flattened().iter().all(|value| value.is_finite()) {
                continue;
            }
            let a = self.pixel(pair[0]);
            let b = self.pixel(pair[1]);
            let Some([enter, leave]) = self.visible_shares(a, b) else { continue };
            match runs.last_mut() {
                Some(run) if enter == 0.0 && ends_at(run, a) => run.push(between(a, b, leave)),
                _ => runs.push(vec![between(a, b, enter), between(a, b, leave)]),
            }
        }
        runs
    }

    /// The shares of the way from one pixel to another at which a segment enters and leaves.
    pub(super) fn visible_shares(&self, a: Point, b: Point) -> Option<[f64; 2]> {
        shares_within(self.from.map(|edge| edge - TOLERANCE), self.to.map(|edge| edge + TOLERANCE), a, b)
    }

    /// The part of a polygon that is in the area, as pixels (Sutherland and Hodgman).
    pub fn clip_polygon(&self, points: &[Point]) -> Vec<Point> {
        let mut polygon: Vec<Point> = points.iter().map(|&point| self.pixel(point)).collect();
        for k in 0..2 {
            polygon = clip_to_edge(&polygon, k, self.from[k], 1.0);
            polygon = clip_to_edge(&polygon, k, self.to[k], -1.0);
        }
        polygon
    }
}

fn ends_at(run: &[Point], pixel: Point) -> bool {
    run.last().is_some_and(|&last| distance(last, pixel) < TOLERANCE)
}

/// The part of a polygon whose coordinate `k` is at `edge`, or beyond it in the direction of the sign `inward`.
fn clip_to_edge(corners: &[Point], k: usize, edge: f64, inward: f64) -> Vec<Point> {
    let is_inside = |corner: Point| inward * (corner[k] - edge) >= 0.0;
    let mut clipped = Vec::new();
    for (i, &a) in corners.iter().enumerate() {
        let b = corners[(i + 1) % corners.len()];
        if is_inside(a) {
            clipped.push(a);
        }
        if is_inside(a) != is_inside(b) {
            clipped.push(between(a, b, (edge - a[k]) / (b[k] - a[k])));
        }
    }
    clipped
}
