//! Moments as a list, as test libraries publish them: the number of assets, a mean and a volatility for each, and then
//! a row for each pair with its two numbers and its correlation.

use crate::islands::Island;
use frontier_data::{Content, Dataset, Role, StatedMoments};

pub fn read(island: &Island) -> Option<Dataset> {
    let (sheet, left) = (island.sheet, *island.columns.first().filter(|_| island.columns.len() == 3)?);
    let value = |row: usize, k: usize| sheet.get(row, left + k).value();
    let rows: Vec<usize> = island.rows.iter().copied().filter(|&row| value(row, 1).is_some()).collect();
    let (assets, pairs) = rows.split_at(rows.iter().position(|&row| value(row, 2).is_some())?);
    let n = Some(assets.len()).filter(|&n| n > 1 && pairs.len() == n * (n + 1) / 2)?;
    let column = |k: usize| assets.iter().map(|&row| value(row, k)).collect::<Option<Vec<f64>>>();
    let (mean, volatility, mut covariance) = (column(0)?, column(1)?, vec![f64::NAN; n * n]);
    for &row in pairs {
        let asset = |k: usize| {
            value(row, k)
                .filter(|number| number.fract() == 0.0 && (1.0..=n as f64).contains(number))
                .map(|number| number as usize - 1)
        };
        let (i, j) = (asset(0)?, asset(1)?);
        covariance[i * n + j] =
            value(row, 2).filter(|correlation| correlation.abs() <= 1.0)? * volatility[i] * volatility[j];
        covariance[j * n + i] = covariance[i * n + j];
    }
    covariance.iter().all(|entry| entry.is_finite()).then(|| {
        let names = (1..=n).map(|number| format!("Asset {number}")).collect();
        let marks = vec![sheet.mark(island.extent(), left..left + 3, Role::Values(None))];
        Dataset {
            marks,
            ..Dataset::new(names, Content::Moments(StatedMoments { mean, covariance, seems_percent: false }))
        }
    })
}
