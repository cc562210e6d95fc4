//! Points and segments.

pub type Point = [f64; 2];

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

/// The point of a segment that is nearest to `pixel`, as a share of the way along it, and how far off it is.
pub fn nearest_on(a: Point, b: Point, pixel: Point) -> (f64, f64) {
    let along = ((pixel[0] - a[0]) * (b[0] - a[0]) + (pixel[1] - a[1]) * (b[1] - a[1])) / distance(a, b).powi(2);
    let share = if along > 0.0 { along.min(1.0) } else { 0.0 };
    (share, distance(between(a, b, share), pixel))
}
