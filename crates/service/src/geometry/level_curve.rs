//! The objective's level curves.

use scqp::{Problem, Stat, Stats};

/// A curve is sought this many times the size of the returns below its portfolio, and above it.
const RETURN_REACH: f64 = 20.0;
/// It is followed this many times the size of the volatilities to the right of that portfolio.
const VOLATILITY_REACH: f64 = 3.0;
/// The volatilities that it is found at, on each side of the portfolio's.
const POINTS_TO_LEFT: u32 = 24;
const POINTS_TO_RIGHT: u32 = 32;
/// Before those come so many more, each a quarter as far from the portfolio as the next, for a magnified chart.
const CLOSE_POINTS: i32 = 4;
/// A return is found once its step is below this share of the range that it is sought in.
const PRECISION: f64 = 1e-14;
const MAX_ITERATIONS: usize = 60;

/// The points of one estimate's plane that F likes as much as a portfolio, with its other statistics held still. It is
/// empty if F has no value there.
pub fn level_curve(problem: &Problem, through: &Stats, estimate: usize) -> Vec<[f64; 2]> {
    let mean_stat = Stat::mean(estimate);
    let variance_stat = Stat::variance(estimate);
    let own_volatility = through[variance_stat].sqrt();
    let return_reach = RETURN_REACH * (problem.scale()[mean_stat] + through[mean_stat].abs());
    let range = [through[mean_stat] - return_reach, through[mean_stat] + return_reach];
    if !problem.objective().uses(mean_stat) {
        if problem.objective().uses(variance_stat) {
            return range.map(|mean| [own_volatility, mean]).into();
        }
        return Vec::new();
    }

    let level = problem.slope(through).value;
    let volatility_reach = VOLATILITY_REACH * (own_volatility + problem.scale()[variance_stat].sqrt());
    let mut points = Vec::new();
    let mut guess = *through;
    for volatility in volatility_grid(own_volatility, volatility_reach) {
        guess[variance_stat] = volatility * volatility;
        if let Some(mean) = mean_at_level(problem, guess, mean_stat, level, range) {
            points.push([volatility, mean]);
            guess[mean_stat] = mean;
        }
    }
    points
}

/// From 0 to `reach` beyond a volatility. They are closer together near it, where the curve is looked at.
fn volatility_grid(centre: f64, reach: f64) -> impl Iterator<Item = f64> {
    let left = shares(POINTS_TO_LEFT).rev().map(move |share| centre - centre * share);
    let right = shares(POINTS_TO_RIGHT).map(move |share| centre + reach * share);
    left.chain([centre]).chain(right)
}

/// They rise from near 0 to 1.
fn shares(count: u32) -> impl DoubleEndedIterator<Item = f64> {
    let squared_share = move |k: u32| (f64::from(k) / f64::from(count)).powi(2);
    let close = (1..=CLOSE_POINTS).rev().map(move |k| squared_share(1) / 4.0_f64.powi(k));
    close.chain((1..=count).map(squared_share))
}

/// The mean at which F falls to a level, by Newton's method from the mean of `at`, and by bisection where that fails.
/// None unless F is below the level at `high`, and not at `low`.
fn mean_at_level(
    problem: &Problem,
    mut at: Stats,
    stat: Stat,
    level: f64,
    [mut low, mut high]: [f64; 2],
) -> Option<f64> {
    let is_below = |mean: f64| {
        let mut stats = at;
        stats[stat] = mean;
        problem.slope(&stats).value < level
    };
    if !is_below(high) || is_below(low) {
        return None;
    }
    let precision = PRECISION * (high - low);
    for _ in 0..MAX_ITERATIONS {
        let slope = problem.slope(&at);
        let newton = at[stat] + (slope.value - level) / slope.lambda[stat];
        if slope.value < level {
            high = at[stat];
        } else {
            low = at[stat];
        }
        if (newton - at[stat]).abs() <= precision || high - low <= precision {
            break;
        }
        at[stat] = if low < newton && newton < high { newton } else { f64::midpoint(low, high) };
    }
    Some(at[stat])
}
