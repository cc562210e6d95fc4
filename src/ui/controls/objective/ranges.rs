//! The ends of sliders that depend on the market. They stay near the assets, however far the frontier goes.

use crate::ui::widgets::Range;
use frontier_scenario::{FrontierGrowth, Growth};
use frontier_service::{CurveGeometry, Scene};

/// How wide the rate's slider is where no positive rate has a tangency portfolio.
const RATE_SPAN: f64 = 0.05;
/// The ends of a target's slider are drawn in by one part in this many.
const TARGET_MARGIN_PARTS: f64 = 500.0;
/// The rate's slider stops short of its top by one part in this many.
const RATE_MARGIN_PARTS: f64 = 50.0;

/// Drawn in a little, so that a rounded value at either end can still be met.
fn range_inside(low: f64, high: f64) -> Range {
    let margin = (high - low) / TARGET_MARGIN_PARTS;
    Range::Linear(low + margin, high - margin)
}

fn asset_means(scene: &Scene) -> impl Iterator<Item = f64> {
    scene.points.0.iter().map(|&[_, mean]| mean)
}

pub fn volatility_range(scene: &Scene) -> Option<Range> {
    let curve = scene.frontier.as_ref()?;
    let (low_mean, high_mean) = scene.displayed_span()?;
    let [low, _] = curve.point_at(curve.at_mean(low_mean));
    let [high, _] = curve.point_at(curve.at_mean(high_mean));
    Some(range_inside(low, high))
}

pub fn return_range(scene: &Scene) -> Option<Range> {
    let (low, high) = scene.displayed_span()?;
    Some(range_inside(low, high))
}

/// It takes in the lower branch: down to the worst asset, or by half the span that is shown if that is further.
pub fn exact_return_range(scene: &Scene) -> Option<Range> {
    let (low, high) = scene.displayed_span()?;
    let lowest_attainable = scene.regions.first()?.lower.last()?.mean[1];
    let lowest_of_interest = asset_means(scene).fold(low - (high - low) / 2.0, f64::min);
    Some(range_inside(lowest_attainable.max(lowest_of_interest), high))
}

/// Up to the best asset's mean, or to where the tangency portfolio ends if that is sooner.
pub fn rate_range(scene: &Scene) -> Option<Range> {
    let curve = scene.without_cash()?;
    let best_mean = asset_means(scene).reduce(f64::max)?;
    let (_, highest_return) = curve.span();
    let high = curve.intercept().unwrap_or(highest_return).min(best_mean);
    let low = if high > 0.0 { 0.0 } else { high - RATE_SPAN };
    Some(Range::Linear(low, high - (high - low) / RATE_MARGIN_PARTS))
}

/// Up to the best compound return of the part that is shown.
pub fn goal_range(scene: &Scene) -> Option<Range> {
    let curve = scene.displayed_frontier(None)?;
    let high = FrontierGrowth::new(&curve, scene.periods_per_year).fastest()?.score;
    let low = if high > 0.0 { 0.0 } else { high - RATE_SPAN };
    high.is_finite().then(|| Range::Linear(low, high - (high - low) / RATE_MARGIN_PARTS))
}

/// From the mildest bad year, or no loss, to that of the highest return that is shown.
pub fn loss_range(scene: &Scene) -> Option<Range> {
    let curve = scene.displayed_frontier(None)?;
    let frontier = FrontierGrowth::new(&curve, scene.periods_per_year);
    let low = (-frontier.best(&Growth::bad_year)?.score).max(0.0);
    let high = (-frontier.at(curve.span().1, &Growth::bad_year).score).max(low + RATE_SPAN);
    (high < 1.0).then(|| range_inside(low, high))
}
