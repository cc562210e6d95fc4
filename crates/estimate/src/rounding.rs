//! A covariance that is impossible only because its figures were rounded for print.

use crate::correlation::nearest_possible;
use nalgebra::DMatrix;
use scqp::Moments;

/// A figure with so many significant digits was not rounded for print.
const FULL_DIGITS: i32 = 13;
/// A correlation of 0.9 was chosen, and not rounded from 0.86. So none is taken to be coarser than two decimals.
const COARSEST_ROUNDING: f64 = 0.005;
/// No correlation is moved further than this unasked.
const LARGEST_MOVE: f64 = 0.01;
/// Shrinking the correlations by this share changes no answer, and spares a large matrix its eigenvalues.
const NEGLIGIBLE_SHRINKAGE: f64 = 1e-7;

/// Possible moments whose correlations are no further from these than their rounding. None if there are none.
pub fn mend_rounding(moments: &Moments) -> Option<Moments> {
    let n = moments.assets();
    let correlations = DMatrix::from_fn(n, n, |i, j| if i == j { 0.0 } else { moments.correlation(i, j) });
    let errors = rounding_errors(moments, &correlations);
    // Rounding lowers no eigenvalue by more than the largest sum of a row's errors.
    let deficit = errors.row_sum().max();
    let is_possible = |moments: &Moments| moments.contradiction().is_none();
    let slightly_shrunk = shrunk(moments, deficit.min(NEGLIGIBLE_SHRINKAGE));
    if is_possible(&slightly_shrunk) {
        return Some(slightly_shrunk);
    }
    if !is_possible(&shrunk(moments, deficit)) {
        return None;
    }
    let nearest = nearest_possible(moments).moments;
    let moves = DMatrix::from_fn(n, n, |i, j| nearest.correlation(i, j) - moments.correlation(i, j));
    // The nearest matrix is no further in all than the true one, though it may be in a few entries.
    (moves.norm() <= errors.norm() && moves.amax() <= (1.5 * errors.max()).min(LARGEST_MOVE)).then_some(nearest)
}

/// With every correlation divided by 1 + `share`.
fn shrunk(moments: &Moments, share: f64) -> Moments {
    let covariance =
        moments.covariance.map_with_location(|i, j, entry| if i == j { entry } else { entry / (1.0 + share) });
    Moments { mean: moments.mean.clone(), covariance }
}

/// How far each correlation may be from the true one, whether they or the covariances were printed.
fn rounding_errors(moments: &Moments, correlations: &DMatrix<f64>) -> DMatrix<f64> {
    let of_correlations = Precision::of(correlations);
    let of_covariances = Precision::of(&moments.covariance);
    let relative_error = |i: usize, j: usize| {
        of_covariances.error(moments.covariance[(i, j)]) / (moments.volatility(i) * moments.volatility(j))
    };
    correlations.map_with_location(|i, j, correlation| {
        if i == j || moments.volatility(i) * moments.volatility(j) == 0.0 {
            0.0
        } else if of_correlations.digits < FULL_DIGITS {
            of_correlations.error(correlation).min(COARSEST_ROUNDING)
        } else {
            relative_error(i, j) + correlation.abs() * (relative_error(i, i) + relative_error(j, j)) / 2.0
        }
    })
}

/// The most that any of some figures shows. They were printed to so many significant digits, or down to that place.
struct Precision {
    digits: i32,
    /// A power of ten.
    last_place: i32,
}

impl Precision {
    fn of(figures: &DMatrix<f64>) -> Self {
        let mut precision = Self { digits: 1, last_place: 0 };
        for &figure in figures.iter().filter(|&&figure| figure != 0.0) {
            let first = first_place(figure);
            let ends_after = |digits: &i32| {
                let units = figure.abs() / 10_f64.powi(first + 1 - digits);
                (units - units.round()).abs() < 16.0 * f64::EPSILON * units
            };
            let digits = (1..FULL_DIGITS).find(ends_after).unwrap_or(FULL_DIGITS);
            precision.digits = precision.digits.max(digits);
            precision.last_place = precision.last_place.min(first + 1 - digits);
        }
        precision
    }

    /// Half a unit in a figure's last place.
    fn error(&self, figure: f64) -> f64 {
        let by_digits = if figure == 0.0 { self.last_place } else { first_place(figure) + 1 - self.digits };
        10_f64.powi(self.last_place.max(by_digits)) / 2.0
    }
}

fn first_place(figure: f64) -> i32 {
    figure.abs().log10().clamp(-400.0, 400.0).floor() as i32
}

#[cfg(test)]
mod tests {
    use super::*;
    use nalgebra::DVector;

    fn moments(covariance: DMatrix<f64>) -> Moments {
        Moments { mean: DVector::zeros(covariance.nrows()), covariance }
    }

    #[test]
    fn a_singular_matrix_is_mended_within_its_rounding_however_it_is_printed() {
        let mut mended = 0;
        for n in 6..30 {
            let loadings = DMatrix::from_fn(
                n,
                4,
                |i, j| if j == 0 { 0.2 } else { 0.0 } + 0.1 * ((n + i * i + 7 * i * j + j) as f64).sin(),
            );
            let exact = moments(&loadings * loadings.transpose());
            let printed = |print: &dyn Fn(f64) -> String| exact.covariance.map(|entry| print(entry).parse().unwrap());
            let two_decimals = DMatrix::from_fn(n, n, |i, j| {
                (100.0 * exact.correlation(i, j)).round() / 100.0 * exact.volatility(i) * exact.volatility(j)
            });
            for (covariance, most) in [
                (printed(&|entry| format!("{entry:.9e}")), 1e-7),
                (printed(&|entry| format!("{entry:.3e}")), 1e-3),
                (printed(&|entry| format!("{entry:.6}")), 1e-3),
                (two_decimals, 0.01),
            ] {
                let stated = moments(covariance);
                if stated.contradiction().is_none() {
                    continue;
                }
                let found = mend_rounding(&stated).unwrap_or_else(|| panic!("{n} assets, within {most}"));
                assert_eq!(found.contradiction(), None);
                for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
                    assert!((found.correlation(i, j) - stated.correlation(i, j)).abs() <= most, "{n}, {most}");
                    assert!((found.volatility(i) - stated.volatility(i)).abs() < 1e-12);
                }
                mended += 1;
            }
        }
        assert!(mended > 60, "{mended}");
    }

    /// With two correlations of 0.9, the third is at least 0.62.
    #[test]
    fn a_miss_beyond_the_rounding_is_not() {
        for third in [-0.9, 0.5, 0.59, 0.6153] {
            let correlations = DMatrix::from_row_slice(3, 3, &[1.0, 0.9, 0.9, 0.9, 1.0, third, 0.9, third, 1.0]);
            assert!(mend_rounding(&moments(0.04 * correlations)).is_none(), "{third}");
        }
    }
}
