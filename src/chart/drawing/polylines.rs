//! Curves and regions as points, with as many as the view needs.

use super::axes::Axes;
use super::geometry::{Point, between, project_on_segment};
use frontier_service::{Mix, Region, max_volatility_at};
use scqp::{Curve, Place};

/// A chord's middle may miss its arc by this many pixels. The arc is convex, so no point misses by more than twice that.
const TOLERANCE: f64 = 0.1;
/// Halving this often reaches the last digit of a share.
const MAX_DEPTH: u32 = 52;
/// A region's right edge is found at rows this many pixels apart, and at each of its portfolios.
const ROW_HEIGHT: f64 = 2.0;

/// A line through the mixes in turn. What is out of view gets only its ends.
pub fn curve_polyline(mixes: &[Mix], axes: &Axes) -> Vec<Point> {
    let Some(first) = mixes.first() else { return Vec::new() };
    let mut points = vec![first.at(0.0)];
    for mix in mixes {
        let turning_share = mix.min_variance_share();
        for [from, to] in [[0.0, turning_share], [turning_share, 1.0]] {
            if from < to {
                subdivide(mix, axes, [from, to], 0, &mut points);
            }
        }
    }
    points
}

/// Between the two shares, neither volatility nor return turns back, so the arc stays in the box of its ends.
fn subdivide(mix: &Mix, axes: &Axes, [from, to]: [f64; 2], depth: u32, points: &mut Vec<Point>) {
    let middle = f64::midpoint(from, to);
    let start = mix.at(from);
    let end = mix.at(to);
    let is_in_view = (0..2).all(|k| start[k].max(end[k]) >= axes.low[k] && start[k].min(end[k]) <= axes.high[k]);
    let chord_error = || project_on_segment(axes.pixel(start), axes.pixel(end), axes.pixel(mix.at(middle))).distance;
    if is_in_view && depth < MAX_DEPTH && chord_error() > TOLERANCE {
        subdivide(mix, axes, [from, middle], depth + 1, points);
        subdivide(mix, axes, [middle, to], depth + 1, points);
    } else {
        points.push(end);
    }
}

/// The place on a frontier that is drawn nearest to a pixel, and how far off it is.
pub fn nearest_place(curve: &Curve, axes: &Axes, pixel: Point) -> Option<(Place, f64)> {
    let line = curve_polyline(&Mix::along(curve), axes);
    let (segment, projection) = line
        .windows(2)
        .map(|segment| (segment, project_on_segment(axes.pixel(segment[0]), axes.pixel(segment[1]), pixel)))
        .min_by(|(_, a), (_, b)| a.distance.total_cmp(&b.distance))?;
    let [_, mean] = between(segment[0], segment[1], projection.share);
    Some((curve.at_mean(mean), projection.distance))
}

/// A region's outline, up its left edge and down its right. The mixes of `extension` widen it on the right.
pub fn region_outline(region: &Region, extension: &[Mix], axes: &Axes) -> Vec<Point> {
    let mut points = curve_polyline(&region.lower, axes);
    points.reverse();
    points.extend(curve_polyline(&region.upper, axes));

    let right_mixes = || region.right.iter().chain(extension);
    let rows = (axes.size()[1] / ROW_HEIGHT) as i32;
    let mut means = Vec::new();
    for row in -1..=rows + 1 {
        means.push(axes.low[1] + (axes.high[1] - axes.low[1]) * f64::from(row) / f64::from(rows));
    }
    means.extend(right_mixes().flat_map(|mix| mix.mean));
    means.sort_by(|a, b| b.total_cmp(a));
    means.dedup();
    for mean in means {
        if let Some(volatility) = max_volatility_at(right_mixes(), mean) {
            points.push([volatility, mean]);
        }
    }
    points
}
