//! The rectangle that a label or a marker covers.

use crate::chart::drawing::geometry::{Point, distance, shares_within};

/// In pixels.
#[derive(Clone, Copy)]
pub struct Area {
    pub top_left: Point,
    pub bottom_right: Point,
}

impl Area {
    pub fn around([x, y]: Point, [half_width, half_height]: Point) -> Self {
        Self { top_left: [x - half_width, y - half_height], bottom_right: [x + half_width, y + half_height] }
    }

    pub fn spanning([a, b]: [Point; 2]) -> Self {
        Self { top_left: [0, 1].map(|k| a[k].min(b[k])), bottom_right: [0, 1].map(|k| a[k].max(b[k])) }
    }

    pub fn widened(&self, margin: f64) -> Self {
        Self {
            top_left: self.top_left.map(|edge| edge - margin),
            bottom_right: self.bottom_right.map(|edge| edge + margin),
        }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        (0..2).all(|k| self.top_left[k] < other.bottom_right[k] && other.top_left[k] < self.bottom_right[k])
    }

    pub fn contains(&self, pixel: Point) -> bool {
        (0..2).all(|k| self.top_left[k] < pixel[k] && pixel[k] < self.bottom_right[k])
    }

    pub fn is_crossed_by(&self, [a, b]: [Point; 2]) -> bool {
        shares_within(self.top_left, self.bottom_right, a, b).is_some()
    }

    pub fn nearest_to(&self, pixel: Point) -> Point {
        [0, 1].map(|k| pixel[k].clamp(self.top_left[k], self.bottom_right[k]))
    }

    pub fn distance_to(&self, pixel: Point) -> f64 {
        distance(pixel, self.nearest_to(pixel))
    }
}
