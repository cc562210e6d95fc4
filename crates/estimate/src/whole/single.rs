//! One asset's regression by itself: for a history that is too short for all the regressors, ends early or has holes.

use super::factor::Factor;
use super::known::{Implied, Known, Regression};
use super::presence::{Presence, RowSet};
use super::{Sample, can_regress};

/// A regression of its own on more assets than this would take too long, if many assets needed one.
const MAX_REGRESSORS: usize = 50;
/// Beside the average, at most so many single assets are factors, and one for so many rows.
const MAX_CLOSEST: usize = 5;
const ROWS_PER_CLOSEST: f64 = 12.0;
/// To be correlated with more assets, a broken history gives up all but this part of its rows, but keeps so many.
const LEAST_PART_OF_ROWS: usize = 4;
const LEAST_ROWS: usize = 12;

pub struct Fit {
    pub implied: Implied,
    /// Whether each candidate was a regressor.
    pub uses_all: bool,
}

/// Its mean and variance come from all its rows, by the assets that have them all. Its correlations come from the rows
/// that it shares with as many as it can. Returns whether that is all of them.
pub fn add_broken(known: &mut Known, sample: Sample, presence: &Presence, asset: usize) -> bool {
    let own = presence.rows(asset);
    let least_rows = (own.count() / LEAST_PART_OF_ROWS).max(LEAST_ROWS).min(own.count());
    let mut covering = Vec::new();
    let mut overlapping = Vec::new();
    let mut shared = own.clone();
    for (position, &other) in known.assets.iter().enumerate() {
        if presence.rows(other).covers(own) {
            covering.push(position);
        }
        let narrowed = shared.shared_with(presence.rows(other));
        if narrowed.count() >= least_rows {
            overlapping.push(position);
            shared = narrowed;
        }
    }
    let Fit { mut implied, mut uses_all } = fit(known, sample, asset, own, &covering);
    let n = known.assets.len();
    if overlapping.len() > covering.len() {
        let wider = fit(known, sample, asset, &shared, &overlapping);
        let variance = implied.covariances[n];
        let scale = (variance / wider.implied.covariances[n]).sqrt();
        if scale.is_finite() {
            implied.covariances = wider.implied.covariances.iter().map(|entry| entry * scale).collect();
            implied.covariances[n] = variance;
        }
        uses_all = wider.uses_all;
    }
    known.push(asset, implied);
    uses_all && overlapping.len() == n
}

/// `candidates` are positions among the known assets, each with a return in all of `rows`. If they are too many, the
/// factors are their average and the few that the asset is most correlated with.
pub fn fit(known: &Known, sample: Sample, asset: usize, rows: &RowSet, candidates: &[usize]) -> Fit {
    let rows: Vec<usize> = rows.iter().collect();
    let effective_rows = sample.effective_rows(rows.iter().copied());
    let uses_all =
        candidates.is_empty() || (candidates.len() <= MAX_REGRESSORS && can_regress(effective_rows, candidates.len()));
    let mut factors: Vec<Vec<usize>> = Vec::new();
    if uses_all {
        factors.extend(candidates.iter().map(|&position| vec![position]));
    } else if can_regress(effective_rows, 1) {
        let singles = MAX_CLOSEST.min((effective_rows / ROWS_PER_CLOSEST) as usize);
        factors.push(candidates.to_vec());
        factors.extend(by_correlation(known, sample, asset, &rows, candidates).take(singles).map(|one| vec![one]));
    }
    Fit { implied: regress(known, sample, asset, &rows, &factors), uses_all }
}

/// Each factor is the sum of some known assets.
fn regress(known: &Known, sample: Sample, asset: usize, rows: &[usize], factors: &[Vec<usize>]) -> Implied {
    let factor_assets: Vec<Vec<usize>> =
        factors.iter().map(|positions| positions.iter().map(|&position| known.assets[position]).collect()).collect();
    let figures_in = |row: usize| {
        let period = sample.period(row);
        let sums = factor_assets.iter().map(|assets| assets.iter().map(|&other| period[other]).sum::<f64>());
        sums.chain([period[asset]])
    };
    // Figures are measured from one row's, so that those of cash are exactly 0.
    let origin: Vec<f64> = figures_in(rows[0]).collect();
    let column = 1 + factors.len();
    let mut triangle = Factor::new(column + 1);
    let mut values = Vec::new();
    for &row in rows {
        let root = sample.weights[row].sqrt();
        values.clear();
        values.push(root);
        values.extend(figures_in(row).zip(&origin).map(|(figure, origin)| root * (figure - origin)));
        triangle.add_row(&values);
    }
    triangle.flush();

    let coefficients = triangle.coefficients(column, column);
    let mut intercept = origin[factors.len()] + coefficients[0];
    let mut slopes = vec![0.0; known.assets.len()];
    for ((positions, slope), origin) in factors.iter().zip(&coefficients[1..]).zip(&origin) {
        intercept -= slope * origin;
        for &position in positions {
            slopes[position] += slope;
        }
    }
    let residual = triangle.residual_product(column, column, column) / triangle.entry(0, 0).powi(2);
    known.implied_by(&Regression { intercept, slopes }, &[residual])
}

/// The candidates, from the one that moves most closely with the asset or against it.
fn by_correlation(
    known: &Known,
    sample: Sample,
    asset: usize,
    rows: &[usize],
    candidates: &[usize],
) -> impl Iterator<Item = usize> {
    let count = rows.len() as f64;
    let own_mean = rows.iter().map(|&row| sample.period(row)[asset]).sum::<f64>() / count;
    // Whole rows are quicker to sum than the candidates' cells alone. The other sums are never read.
    let mut sums = vec![0.0; sample.returns.assets];
    let mut squares = sums.clone();
    let mut products = sums.clone();
    for &row in rows {
        let period = sample.period(row);
        let own = period[asset] - own_mean;
        for (((sum, square), product), value) in sums.iter_mut().zip(&mut squares).zip(&mut products).zip(period) {
            *sum += value;
            *square += value * value;
            *product += value * own;
        }
    }
    let mut explained = Vec::new();
    for &position in candidates {
        let other = known.assets[position];
        let spread = squares[other] - sums[other] * sums[other] / count;
        if spread > 1e-12 * squares[other] {
            explained.push((position, products[other] * products[other] / spread));
        }
    }
    explained.sort_by(|(_, a), (_, b)| b.total_cmp(a));
    explained.into_iter().map(|(position, _)| position)
}
