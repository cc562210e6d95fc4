//! Whether a column that is headed like a figure, such as “Vol” or “Beta”, holds an asset's history all the same.

use frontier_data::meaning::deviation;

/// Returns are negative, and prices turn round, in more than one of so many rows.
const ROWS_PER_TURN: usize = 5;
/// Prices step by less than this share of their spread. Independent figures step by 1.4.
const MOST_PRICE_STEP: f64 = 1.1;

/// Risks are never negative. Down a list they are unrelated, or else sorted.
pub fn moves_like_asset(values: impl Iterator<Item = f64>) -> bool {
    let values: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let is_often = |count: usize| ROWS_PER_TURN * count > values.len();
    let turns = steps.windows(2).filter(|pair| pair[0] * pair[1] < 0.0).count();
    is_often(values.iter().filter(|&&value| value < 0.0).count())
        || (is_often(turns) && deviation(&steps) < MOST_PRICE_STEP * deviation(&values))
}
