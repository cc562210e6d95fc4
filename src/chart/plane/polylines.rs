//! Curves and regions as points, with as many as the view needs.

use crate::chart::drawing::geometry::nearest_on;
use crate::chart::{Axes, Point};
use frontier_service::{Mix, Region, max_volatility_at};

/// A chord's middle may miss its arc by this many pixels. The arc is convex, so no point misses by more than twice that.
const TOLERANCE: f64 = 0.1;
/// Halving this often reaches the last digit of a share.
const DEEPEST: u32 = 52;
/// A region's right edge is found at rows this many pixels apart, and at each of its portfolios.
const ROW: f64 = 2.0;

/// A line through the mixes in turn. What is out of view gets only its ends.
pub fn trace(mixes: &[Mix], axes: &Axes) -> Vec<Point> {
    let mut points: Vec<Point> = mixes.first().map(|mix| mix.at(0.0)).into_iter().collect();
    for mix in mixes {
        let calmest = mix.min_variance_share();
        for shares in [[0.0, calmest], [calmest, 1.0]].into_iter().filter(|[from, to]| from < to) {
            refine(mix, axes, shares, 0, &mut points);
        }
    }
    points
}

/// Between the two shares, neither volatility nor return turns back, so the arc stays in the box of its ends.
fn refine(mix: &Mix, axes: &Axes, [from, to]: [f64; 2], depth: u32, points: &mut Vec<Point>) {
    let middle = f64::midpoint(from, to);
    let [a, b, c] = [from, middle, to].map(|share| mix.at(share));
    let is_seen = (0..2).all(|k| a[k].max(c[k]) >= axes.low[k] && a[k].min(c[k]) <= axes.high[k]);
    if is_seen && depth < DEEPEST && nearest_on(axes.pixel(a), axes.pixel(c), axes.pixel(b)).1 > TOLERANCE {
        refine(mix, axes, [from, middle], depth + 1, points);
        refine(mix, axes, [middle, to], depth + 1, points);
    } else {
        points.push(c);
    }
}

/// A region's outline, with its right edge widened by some more mixes.
pub fn outline(region: &Region, widening: &[Mix], axes: &Axes) -> Vec<Point> {
    let mut points = trace(&region.lower, axes);
    points.reverse();
    points.extend(trace(&region.upper, axes));
    let right = || region.right.iter().chain(widening);
    let rows = ((axes.to[1] - axes.from[1]) / ROW) as i32;
    let even = (-1..=rows + 1).map(|row| axes.low[1] + (axes.high[1] - axes.low[1]) * f64::from(row) / f64::from(rows));
    let mut levels: Vec<f64> = even.chain(right().flat_map(|mix| mix.mean)).collect();
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup();
    points.extend(levels.into_iter().filter_map(|mean| Some([max_volatility_at(right(), mean)?, mean])));
    points
}
