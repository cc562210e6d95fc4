//! Whole histories against their definition, and on every pattern of gaps.

use super::WholeMoments;
use crate::{CovarianceMethod, MeanMethod, covariance, mean};
use frontier_data::Returns;
use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// A column for each row of returns, all driven by one market.
fn market(rng: &mut Pcg64, assets: usize, rows: usize) -> DMatrix<f64> {
    let common: Vec<f64> = (0..rows).map(|_| rng.random_range(-0.05..0.06)).collect();
    DMatrix::from_fn(assets, rows, |i, t| common[t] * (0.5 + (i % 3) as f64 / 2.0) + rng.random_range(-0.03..0.03))
}

fn returns(data: &DMatrix<f64>) -> Returns<'_> {
    Returns { assets: data.nrows(), values: data.as_slice() }
}

fn plain(data: &DMatrix<f64>) -> WholeMoments {
    WholeMoments::estimate(returns(data), MeanMethod::Sample, CovarianceMethod::Sample, 1.0)
}

fn hide(data: &DMatrix<f64>, is_hidden: impl Fn(usize, usize) -> bool) -> DMatrix<f64> {
    data.map_with_location(|i, t, value| if is_hidden(i, t) { f64::NAN } else { value })
}

/// A fresh regression for each asset, on all before it. `starts` never falls.
fn by_definition(data: &DMatrix<f64>, starts: &[usize]) -> (DVector<f64>, DMatrix<f64>) {
    let (n, rows) = data.shape();
    let mut mu = DVector::zeros(n);
    let mut sigma = DMatrix::zeros(n, n);
    for (i, &start) in starts.iter().enumerate() {
        let x = DMatrix::from_fn(rows - start, i + 1, |t, j| if j == i { 1.0 } else { data[(j, start + t)] });
        let y = DVector::from_fn(rows - start, |t, _| data[(i, start + t)]);
        let fit = (x.transpose() * &x).cholesky().unwrap().solve(&(x.transpose() * &y));
        let residual = (y - x * &fit).norm_squared() / (rows - start) as f64;
        let slopes = DVector::from_fn(n, |j, _| if j < i { fit[j] } else { 0.0 });
        mu[i] = fit[i] + slopes.dot(&mu);
        let column = &sigma * &slopes;
        sigma.set_column(i, &column);
        sigma.set_row(i, &column.transpose());
        sigma[(i, i)] = residual + slopes.dot(&column);
    }
    (mu, sigma * (rows as f64 / (rows - 1) as f64))
}

#[test]
fn late_starters_and_nested_early_ends_get_the_maximum_likelihood_moments() {
    let mut rng = Pcg64::seed_from_u64(1);
    for _ in 0..40 {
        let n = rng.random_range(2..30);
        let data = market(&mut rng, n, 200);
        let mut starts: Vec<usize> = (0..n).map(|i| if i == 0 { 0 } else { 13 * rng.random_range(0..10) }).collect();
        starts.sort_unstable();
        let (mu, sigma) = by_definition(&data, &starts);
        let late = hide(&data, |i, t| t < starts[i]);
        // The assets are given in reverse, and for early ends the rows too.
        for is_backwards in [false, true] {
            let given = DMatrix::from_fn(n, 200, |i, t| late[(n - 1 - i, if is_backwards { 199 - t } else { t })]);
            let whole = plain(&given);
            let found = crate::select(&whole.moments, &(0..n).rev().collect::<Vec<_>>());
            assert!((found.mean - &mu).amax() < 1e-12 && (found.covariance - &sigma).amax() < 1e-13, "{starts:?}");
            assert!(whole.with_fewer_factors.is_empty());
        }
    }
}

#[test]
fn without_gaps_the_methods_are_the_usual_ones() {
    let data = market(&mut Pcg64::seed_from_u64(2), 6, 900);
    for mean_method in [MeanMethod::Sample, MeanMethod::Exponential, MeanMethod::JamesStein, MeanMethod::BayesStein] {
        let shrunk = [CovarianceMethod::LedoitWolf, CovarianceMethod::LedoitWolfCorrelation];
        for method in [CovarianceMethod::Sample, CovarianceMethod::Exponential].into_iter().chain(shrunk) {
            let whole = WholeMoments::estimate(returns(&data), mean_method, method, 90.0).moments;
            let usual = covariance(returns(&data), method, 90.0);
            // Ledoit and Wolf's noise is that of normal returns here, and James and Stein's follows the covariance.
            let tolerance = if shrunk.contains(&method) { 1e-2 } else { 1e-12 };
            assert!((whole.covariance - &usual).amax() < tolerance * usual.amax());
            if mean_method != MeanMethod::JamesStein || method != CovarianceMethod::Exponential {
                assert!((whole.mean - mean(returns(&data), mean_method, 90.0)).amax() < 1e-14);
            }
        }
    }
}

#[test]
fn any_gaps_give_a_possible_covariance_near_the_full_one() {
    let mut rng = Pcg64::seed_from_u64(3);
    let mut with_fewer_factors = 0;
    for case in 0..60 {
        let n = rng.random_range(4..70);
        let mut data = market(&mut rng, n, 300);
        data.set_row(1, &data.row(0).into_owned());
        data.row_mut(2).fill(0.001);
        let mut spans = Vec::new();
        for _ in 0..n {
            let start = if rng.random_bool(0.5) { 0 } else { rng.random_range(0..240) };
            spans.push(start..if rng.random_bool(0.7) { 300 } else { rng.random_range(start + 60..=300) });
        }
        // Nothing can be known of two assets that never overlap, unless a third overlaps both.
        let is_linked = case % 4 != 0;
        if is_linked {
            spans[3] = 0..300;
        }
        let has_hole = |i: usize, t: usize| (i + case).is_multiple_of(7) && (t * t + i).is_multiple_of(19);
        let whole = plain(&hide(&data, |i, t| !spans[i].contains(&t) || has_hole(i, t)));
        let sigma = &whole.moments.covariance;
        assert!(sigma.symmetric_eigenvalues().min() > -1e-15 && *sigma == sigma.transpose());
        assert_eq!((whole.moments.mean[2], sigma.column(2).amax()), (0.001, 0.0));
        let full = plain(&data).moments.covariance;
        assert!(!is_linked || (sigma - &full).norm() < 0.4 * full.norm(), "{spans:?}");
        with_fewer_factors += usize::from(!whole.with_fewer_factors.is_empty());
    }
    assert!(with_fewer_factors > 20);
}

#[test]
fn a_short_history_keeps_its_link_to_its_twin() {
    let mut rng = Pcg64::seed_from_u64(4);
    let mut data = market(&mut rng, 40, 400);
    data.set_row(39, &data.row(7).map(|value| value + rng.random_range(-0.001..0.001)));
    let whole = plain(&hide(&data, |i, t| i == 39 && t < 370));
    assert_eq!(whole.with_fewer_factors, [39]);
    assert!(whole.moments.correlation(7, 39) > 0.99);
}
