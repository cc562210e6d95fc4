//! The objective's level curve.

use scqp::{Problem, Stat, Stats};

/// The curve is sought this many times the size of the returns below the answer, and above it.
const RETURN_REACH: f64 = 20.0;
/// It is followed this many times the size of the volatilities to the right of the answer.
const VOLATILITY_REACH: f64 = 3.0;
/// The volatilities that it is found at, on each side of the answer's.
const POINTS_TO_LEFT: u32 = 24;
const POINTS_TO_RIGHT: u32 = 32;
const BISECTIONS: usize = 26;

/// The points of one estimate's plane that F likes as much as the answer, with its other statistics held still.
pub fn level_curve(problem: &Problem, answer: &Stats, estimate: usize) -> Vec<[f64; 2]> {
    let mean_stat = Stat::mean(estimate);
    let variance_stat = Stat::variance(estimate);
    let answer_volatility = answer[variance_stat].sqrt();
    let return_reach = RETURN_REACH * (problem.scale()[mean_stat] + answer[mean_stat].abs());
    let lowest = answer[mean_stat] - return_reach;
    let highest = answer[mean_stat] + return_reach;
    if !problem.objective().uses(mean_stat) {
        if problem.objective().uses(variance_stat) {
            return vec![[answer_volatility, lowest], [answer_volatility, highest]];
        }
        return Vec::new();
    }

    let answer_value = problem.slope(answer).value;
    let volatility_reach = VOLATILITY_REACH * (answer_volatility + problem.scale()[variance_stat].sqrt());
    let mut points = Vec::new();
    for volatility in volatility_grid(answer_volatility, volatility_reach) {
        let beats_answer = |mean: f64| {
            let mut stats = *answer;
            stats[mean_stat] = mean;
            stats[variance_stat] = volatility * volatility;
            problem.slope(&stats).value < answer_value
        };
        if let Some(mean) = bisect(lowest, highest, beats_answer) {
            points.push([volatility, mean]);
        }
    }
    points
}

/// From 0 to `reach` beyond the answer's volatility. They are closer together near it, where the curve is looked at.
fn volatility_grid(answer: f64, reach: f64) -> impl Iterator<Item = f64> {
    let squared_share = |k: u32, count: u32| (f64::from(k) / f64::from(count)).powi(2);
    let left = (1..=POINTS_TO_LEFT).rev().map(move |k| answer - answer * squared_share(k, POINTS_TO_LEFT));
    let right = (0..=POINTS_TO_RIGHT).map(move |k| answer + reach * squared_share(k, POINTS_TO_RIGHT));
    left.chain(right)
}

/// Where a test starts to pass. None unless it fails at `low` and passes at `high`.
fn bisect(mut low: f64, mut high: f64, passes: impl Fn(f64) -> bool) -> Option<f64> {
    if !passes(high) || passes(low) {
        return None;
    }
    for _ in 0..BISECTIONS {
        let middle = (low + high) / 2.0;
        if passes(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    Some(high)
}
