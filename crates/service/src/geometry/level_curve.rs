//! The objective's level curve.

use scqp::{Problem, Stat, Stats};

/// The points of one estimate's plane that F likes as much as the answer, with its other statistics held still.
pub fn level_curve(problem: &Problem, at: &Stats, estimate: usize) -> Vec<[f64; 2]> {
    let (x, y) = (Stat::mean(estimate), Stat::variance(estimate));
    let (level, volatility, reach) = (problem.slope(at).value, at[y].sqrt(), 20.0 * (problem.scale()[x] + at[x].abs()));
    match (problem.objective().uses(x), problem.objective().uses(y)) {
        (false, false) => return Vec::new(),
        (false, true) => return vec![[volatility, at[x] - reach], [volatility, at[x] + reach]],
        _ => {}
    }
    let is_better = |mean: f64, volatility: f64| {
        let mut point = *at;
        (point[x], point[y]) = (mean, volatility * volatility);
        problem.slope(&point).value < level
    };
    // Closer together near the answer, where the curve is looked at.
    let widest = 3.0 * (volatility + problem.scale()[y].sqrt());
    let grid = (-24..=32).map(|k: i32| {
        volatility
            + if k < 0 { -volatility * (f64::from(k) / 24.0).powi(2) } else { widest * (f64::from(k) / 32.0).powi(2) }
    });
    let crossing = |volatility: f64| {
        let (mut low, mut high) = (at[x] - reach, at[x] + reach);
        (is_better(high, volatility) && !is_better(low, volatility)).then(|| {
            for _ in 0..26 {
                let middle = (low + high) / 2.0;
                *if is_better(middle, volatility) { &mut high } else { &mut low } = middle;
            }
            [volatility, high]
        })
    };
    grid.filter_map(crossing).collect()
}
