//! Points, segments and bounding boxes.

pub type Point = [f64; 2];

/// The box of a chart that has no data: volatilities up to 30%, and returns up to 12%.
const EMPTY_BOUNDS: (Point, Point) = ([0.0, 0.0], [0.3, 0.12]);
/// Values that differ by less than this share of their size count as one value.
const LEAST_SPAN: f64 = 1e-6;
/// The room on either side of a single value, as a share of it, and on either side of 0.
const SINGLE_VALUE_PADDING: f64 = 0.4;
const ZERO_PADDING: f64 = 0.05;

pub fn distance(a: Point, b: Point) -> f64 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub fn between(a: Point, b: Point, share: f64) -> Point {
    [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]
}

/// The point of a segment that is nearest to some other point.
pub struct Projection {
    /// Of the way along the segment.
    pub share: f64,
    pub distance: f64,
}

pub fn project_on_segment(a: Point, b: Point, point: Point) -> Projection {
    let along = ((point[0] - a[0]) * (b[0] - a[0]) + (point[1] - a[1]) * (b[1] - a[1])) / distance(a, b).powi(2);
    // A segment with no length gives NaN, which `clamp` would keep.
    let share = if along > 0.0 { along.min(1.0) } else { 0.0 };
    Projection { share, distance: distance(between(a, b, share), point) }
}

/// The shares of the way from `a` to `b` at which that segment enters and leaves a box (Liang and Barsky).
pub fn shares_within(low: Point, high: Point, a: Point, b: Point) -> Option<[f64; 2]> {
    let mut enter = 0.0_f64;
    let mut leave = 1.0_f64;
    for k in 0..2 {
        let at_low = (low[k] - a[k]) / (b[k] - a[k]);
        let at_high = (high[k] - a[k]) / (b[k] - a[k]);
        enter = enter.max(at_low.min(at_high));
        leave = leave.min(at_low.max(at_high));
    }
    if enter > leave { None } else { Some([enter, leave]) }
}

/// The low and high corners of the smallest box round some points, widened by `margin` of its size on each side.
/// It always has an area.
pub fn bounds(points: impl Iterator<Item = Point>, margin: Point) -> (Point, Point) {
    let mut low = [f64::INFINITY; 2];
    let mut high = [f64::NEG_INFINITY; 2];
    for point in points.filter(|point| point.iter().all(|value| value.is_finite())) {
        for k in 0..2 {
            low[k] = low[k].min(point[k]);
            high[k] = high[k].max(point[k]);
        }
    }
    if low[0] > high[0] {
        return EMPTY_BOUNDS;
    }
    for k in 0..2 {
        let padding = padding(low[k], high[k], margin[k]);
        low[k] -= padding;
        high[k] += padding;
    }
    (low, high)
}

fn padding(low: f64, high: f64, margin: f64) -> f64 {
    let span = high - low;
    let size = high.abs();
    if span > LEAST_SPAN * size && span > 0.0 {
        margin * span
    } else if size == 0.0 {
        ZERO_PADDING
    } else {
        SINGLE_VALUE_PADDING * size
    }
}
