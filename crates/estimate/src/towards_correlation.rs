//! Ledoit and Wolf's shrinkage towards one correlation ("Honey, I Shrunk the Sample Covariance Matrix", 2004).

use crate::index_models::{average_correlation, with_correlation};
use frontier_data::Returns;
use nalgebra::DMatrix;

/// Of the covariance that divides by T, whose means are `centre`.
pub fn shrink(covariance: &mut DMatrix<f64>, returns: Returns, centre: &[f64]) {
    let volatility = covariance.diagonal().map(f64::sqrt);
    let correlation = average_correlation(covariance);
    // The paper's π − ρ is a sum over pairs of different assets. Each row's part of it is a product of two sums over
    // assets, less the pairs of an asset with itself.
    let mut over_rows = 0.0;
    for period in returns.periods() {
        let mut squares = 0.0;
        let mut fourth_powers = 0.0;
        let mut cubes = 0.0;
        let mut scaled = 0.0;
        for ((value, mean), &own) in period.iter().zip(centre).zip(&volatility) {
            if own > 0.0 {
                let deviation = value - mean;
                let square = deviation * deviation;
                squares += square;
                fourth_powers += square * square;
                cubes += square * deviation / own;
                scaled += deviation * own;
            }
        }
        over_rows += squares * squares - fourth_powers - correlation * (cubes * scaled - fourth_powers);
    }
    let t = returns.len() as f64;
    let centring =
        sum_over_pairs(covariance, |i, j, entry| entry * (entry - correlation * volatility[i] * volatility[j]));
    blend(covariance, correlation, (over_rows / t - centring) / t);
}

/// The same with the noise of normal returns, for histories of unequal length. Each pair has the shorter one's rows.
pub fn shrink_as_normal(covariance: &mut DMatrix<f64>, counts: &[usize]) {
    let volatility = covariance.diagonal().map(f64::sqrt);
    let correlation = average_correlation(covariance);
    let noise = sum_over_pairs(covariance, |i, j, entry| {
        let scale = volatility[i] * volatility[j];
        (scale * scale + entry * entry - 2.0 * correlation * scale * entry) / counts[i].min(counts[j]) as f64
    });
    blend(covariance, correlation, noise);
}

fn sum_over_pairs(covariance: &DMatrix<f64>, term: impl Fn(usize, usize, f64) -> f64) -> f64 {
    covariance.map_with_location(|i, j, entry| if i == j { 0.0 } else { term(i, j, entry) }).sum()
}

/// `noise` is the paper's (π − ρ)/T.
fn blend(covariance: &mut DMatrix<f64>, correlation: f64, noise: f64) {
    let towards = with_correlation(covariance, correlation) - &*covariance;
    let distance = towards.norm_squared();
    if distance > 0.0 {
        *covariance += towards * (noise / distance).clamp(0.0, 1.0);
    }
}

#[cfg(test)]
mod tests {
    use crate::{CovarianceMethod, covariance};
    use frontier_data::Returns;
    use nalgebra::DMatrix;

    fn shrunk(data: &DMatrix<f64>) -> DMatrix<f64> {
        let returns = Returns { assets: data.nrows(), values: data.as_slice() };
        covariance(returns, CovarianceMethod::LedoitWolfCorrelation, 1.0)
    }

    #[test]
    fn it_is_the_papers_sums_and_leaves_cash_alone() {
        let (n, t) = (4, 60);
        let wave = |k: usize, row: usize| ((k * row * row + row) as f64).sin();
        let data = DMatrix::from_fn(n, t, |i, row| 0.02 * wave(i + 2, row) + 0.015 * i as f64 * wave(1, row));
        let x = DMatrix::from_fn(n, t, |i, row| data[(i, row)] - data.row(i).mean());
        let s = &x * x.transpose() / t as f64;
        let scale = |i: usize, j: usize| (s[(i, i)] * s[(j, j)]).sqrt();
        let average = (s.map_with_location(|i, j, entry| entry / scale(i, j)).sum() - 4.0) / 12.0;
        let target = s.map_with_location(|i, j, entry| if i == j { entry } else { average * scale(i, j) });
        let error = |i: usize, j: usize| x.row(i).component_mul(&x.row(j)).add_scalar(-s[(i, j)]);
        let pi = DMatrix::from_fn(n, n, |i, j| error(i, j).norm_squared() / t as f64);
        let theta = |i: usize, j: usize| (s[(j, j)] / s[(i, i)]).sqrt() * error(i, i).dot(&error(i, j)) / t as f64;
        let rho = pi.map_with_location(|i, j, own| if i == j { own } else { average * theta(i, j) });
        let share = (pi.sum() - rho.sum()) / (&target - &s).norm_squared() / t as f64;
        assert!(share > 0.01 && share < 0.99, "{share}");
        let expected = target * share + s * (1.0 - share);
        assert!((shrunk(&data) - &expected).amax() < 1e-16);

        let with_cash = shrunk(&data.clone().insert_row(0, 0.001));
        assert!((with_cash - expected.insert_row(0, 0.0).insert_column(0, 0.0)).amax() < 1e-16);
        assert!((shrunk(&data.rows(0, 1).into_owned())[(0, 0)] - x.row(0).norm_squared() / t as f64).abs() < 1e-17);
    }
}
