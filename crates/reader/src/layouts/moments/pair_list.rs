//! Moments as test libraries list them: a mean and a volatility for each asset, then a correlation for each pair.

use super::block::default_name;
use crate::regions::Region;
use frontier_data::{Content, Dataset, Role, StatedMoments};

/// The number of assets may come first. The row of a pair has its two assets' numbers, and then its correlation.
pub fn read(region: &Region) -> Option<Dataset> {
    let columns: [usize; 3] = region.columns[..].try_into().ok()?;
    let value = |row: usize, k: usize| region.sheet.get(row, columns[k]).value();
    let rows: Vec<usize> = region.rows.iter().copied().filter(|&row| value(row, 1).is_some()).collect();
    let n = rows.iter().position(|&row| value(row, 2).is_some())?;
    let (asset_rows, pair_rows) = rows.split_at(n);
    if n < 2 || pair_rows.len() != n * (n + 1) / 2 {
        return None;
    }
    let mean: Vec<f64> = asset_rows.iter().map(|&row| value(row, 0)).collect::<Option<_>>()?;
    let volatility: Vec<f64> = asset_rows.iter().map(|&row| value(row, 1)).collect::<Option<_>>()?;
    let mut covariance = vec![f64::NAN; n * n];
    for &row in pair_rows {
        let i = asset_index(value(row, 0)?, n)?;
        let j = asset_index(value(row, 1)?, n)?;
        let correlation = value(row, 2).filter(|correlation| correlation.abs() <= 1.0)?;
        covariance[i * n + j] = correlation * volatility[i] * volatility[j];
        covariance[j * n + i] = covariance[i * n + j];
    }
    if !covariance.iter().all(|entry| entry.is_finite()) {
        return None;
    }
    let moments = StatedMoments { mean, covariance, seems_percent: false };
    let mut dataset = Dataset::new((0..n).map(default_name).collect(), Content::Moments(moments));
    dataset.marks =
        columns.map(|column| region.sheet.mark(region.row_span(), column..column + 1, Role::Values(None))).into();
    Some(dataset)
}

/// The list numbers its assets from 1.
fn asset_index(number: f64, asset_count: usize) -> Option<usize> {
    let is_asset = number.fract() == 0.0 && (1.0..=asset_count as f64).contains(&number);
    is_asset.then(|| number as usize - 1)
}
