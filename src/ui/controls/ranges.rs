//! The ends of sliders that depend on the market. They stay near the assets, however far the frontier goes.

use crate::ui::state::Answers;
use crate::ui::widgets::Range;
use frontier_service::{CurveGeometry, Scene};
use leptos::prelude::*;

const WITHOUT_FRONTIER: Range = Range::Linear(0.0, 0.3);
/// How wide the rate's slider is where no positive rate has a tangency portfolio.
const RATE_SPAN: f64 = 0.05;

/// Drawn in a little, so that a rounded value at either end can still be met.
fn inside(low: f64, high: f64) -> Range {
    Range::Linear(low + (high - low) / 500.0, high - (high - low) / 500.0)
}

fn of_scene(answers: Answers, range: impl FnOnce(&Scene) -> Option<Range>) -> Range {
    range(&answers.scene.read()).unwrap_or(WITHOUT_FRONTIER)
}

pub fn volatility_range(answers: Answers) -> Range {
    of_scene(answers, |scene| {
        let curve = scene.frontier.as_ref()?;
        let [low, high] = <[f64; 2]>::from(scene.displayed_span()?).map(|mean| curve.point_at(curve.at_mean(mean))[0]);
        Some(inside(low, high))
    })
}

pub fn return_range(answers: Answers) -> Range {
    of_scene(answers, |scene| scene.displayed_span().map(|(low, high)| inside(low, high)))
}

/// It takes in the lower branch.
pub fn exact_return_range(answers: Answers) -> Range {
    of_scene(answers, |scene| {
        let ((low, high), lowest) = (scene.displayed_span()?, scene.regions.first()?.lower.last()?.mean[1]);
        let worst = scene.points.0.iter().map(|point| point[1]).fold(low - (high - low) / 2.0, f64::min);
        Some(inside(lowest.max(worst), high))
    })
}

/// Up to the best asset's mean, or to where the tangency portfolio ends if that is sooner.
pub fn rate_range(answers: Answers) -> Range {
    of_scene(answers, |scene| {
        let (curve, best) = (scene.without_cash()?, scene.points.0.iter().map(|point| point[1]).reduce(f64::max)?);
        let high = curve.intercept().unwrap_or(curve.span().1).min(best);
        let low = if high > 0.0 { 0.0 } else { high - RATE_SPAN };
        Some(Range::Linear(low, high - (high - low) / 50.0))
    })
}
