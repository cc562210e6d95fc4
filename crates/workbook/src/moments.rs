//! The sheets of the means, volatilities and covariances, and of the correlations.

use crate::market::PeriodMarket;
use crate::returns;
use crate::sheet::{COVARIANCE, RATIO, Sheet, cell, fixed_range, rate_format};
use frontier_service::{UsedReturns, WorkbookContents};
use rust_xlsxwriter::{Worksheet, XlsxError};

/// A larger market's matrices are figures, since their formulas would make a spreadsheet slow.
const MAX_LIVE_ASSETS: usize = 50;
/// Moments that differ by this share of the assets' sizes are the same.
const ROUNDING: f64 = 1e-10;
const MOMENTS: &str = "Moments";
const CORRELATIONS: &str = "Correlations";
const MEAN_COLUMN: usize = 1;
const VOLATILITY_COLUMN: usize = 2;
const FIRST_COVARIANCE_COLUMN: usize = 3;

/// The inputs that the other moments are worked out from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    Returns(&'a UsedReturns),
    /// With the means and volatilities.
    Correlations,
    /// With the means.
    Covariances,
}

impl<'a> Source<'a> {
    pub fn of(contents: &'a WorkbookContents) -> Self {
        match &contents.returns {
            _ if contents.assets.len() > MAX_LIVE_ASSETS => Self::Covariances,
            Some(returns) if are_sample_moments(contents, returns) => Self::Returns(returns),
            _ => Self::Correlations,
        }
    }
}

/// The figures themselves tell, whatever estimators, models or typed figures they came by.
fn are_sample_moments(contents: &WorkbookContents, returns: &UsedReturns) -> bool {
    let assets = contents.assets.len();
    let values: Option<Vec<f64>> = returns.values.iter().copied().collect();
    let Some(values) = values.filter(|_| returns.asset_count == assets) else { return false };
    let rows = || values.chunks_exact(assets);
    let row_count = rows().len() as f64;
    let means: Vec<f64> = (0..assets).map(|asset| rows().map(|row| row[asset]).sum::<f64>() / row_count).collect();
    let size = |asset: usize| contents.covariances[asset * assets + asset].sqrt() + contents.means[asset].abs();
    let agrees =
        |sample: f64, annual: f64, scale: f64| (sample * returns.periods_per_year - annual).abs() <= ROUNDING * scale;
    for asset in 0..assets {
        if !agrees(means[asset], contents.means[asset], size(asset)) {
            return false;
        }
        for other in 0..=asset {
            let scatter: f64 = rows().map(|row| (row[asset] - means[asset]) * (row[other] - means[other])).sum();
            let covariance = contents.covariances[asset * assets + other];
            if !agrees(scatter / (row_count - 1.0), covariance, size(asset) * size(other)) {
                return false;
            }
        }
    }
    true
}

pub fn mean_cell(asset: usize) -> String {
    format!("{MOMENTS}!{}", cell(asset + 1, MEAN_COLUMN))
}

pub fn volatility_cell(asset: usize) -> String {
    format!("{MOMENTS}!{}", cell(asset + 1, VOLATILITY_COLUMN))
}

pub fn means(market: &PeriodMarket) -> String {
    format!("{MOMENTS}!{}", fixed_range([1, MEAN_COLUMN], [market.assets, 1]))
}

pub fn covariances(market: &PeriodMarket) -> String {
    format!("{MOMENTS}!{}", fixed_range([1, FIRST_COVARIANCE_COLUMN], [market.assets; 2]))
}

pub fn covariance_column(market: &PeriodMarket, asset: usize) -> String {
    format!("{MOMENTS}!{}", fixed_range([1, FIRST_COVARIANCE_COLUMN + asset], [market.assets, 1]))
}

pub fn means_and_covariances(market: &PeriodMarket, source: Source) -> Result<Worksheet, XlsxError> {
    let names = &market.contents.assets;
    let rate = rate_format(market.contents.units);
    let mut sheet = Sheet::new(MOMENTS, names, FIRST_COVARIANCE_COLUMN + market.assets)?;
    let headings = ["Covariances", "Mean", "Volatility"].map(|heading| market.with_period(heading));
    sheet.headings(0, headings.iter().chain(names).map(String::as_str))?;
    sheet.freeze_headings()?;
    let for_period = |returns: &UsedReturns| match market.periods {
        1.0 => returns.periods_per_year.to_string(),
        periods => format!("{}/{periods}", returns.periods_per_year),
    };
    for (asset, name) in names.iter().enumerate() {
        let row = asset + 1;
        sheet.name(row, name)?;
        if let Source::Returns(returns) = source {
            let formula = format!("AVERAGE({})*{}", returns::column(returns, asset), for_period(returns));
            sheet.formula(row, MEAN_COLUMN, &formula, market.mean(asset), rate)?;
        } else {
            sheet.input(row, MEAN_COLUMN, market.mean(asset), rate)?;
        }
        if let Source::Correlations = source {
            sheet.input(row, VOLATILITY_COLUMN, market.volatility(asset), rate)?;
        } else {
            let formula = format!("SQRT({})", cell(row, FIRST_COVARIANCE_COLUMN + asset));
            sheet.formula(row, VOLATILITY_COLUMN, &formula, market.volatility(asset), rate)?;
        }
        for other in 0..market.assets {
            let column = FIRST_COVARIANCE_COLUMN + other;
            let covariance = market.covariance(asset, other);
            let formula = match source {
                Source::Returns(returns) => {
                    let [first, second] = [asset, other].map(|asset| returns::column(returns, asset));
                    format!("_xlfn.COVARIANCE.S({first},{second})*{}", for_period(returns))
                }
                Source::Correlations => {
                    let [first, second] = [asset, other].map(|asset| cell(asset + 1, VOLATILITY_COLUMN));
                    format!("{CORRELATIONS}!{}*{first}*{second}", cell(row, other + 1))
                }
                Source::Covariances => {
                    sheet.input(row, column, covariance, COVARIANCE)?;
                    continue;
                }
            };
            sheet.formula(row, column, &formula, covariance, COVARIANCE)?;
        }
    }
    Ok(sheet.0)
}

pub fn correlations(market: &PeriodMarket, source: Source) -> Result<Worksheet, XlsxError> {
    let names = &market.contents.assets;
    let mut sheet = Sheet::new(CORRELATIONS, names, market.assets)?;
    sheet.headings(0, [CORRELATIONS].into_iter().chain(names.iter().map(String::as_str)))?;
    sheet.freeze_headings()?;
    for (asset, name) in names.iter().enumerate() {
        let row = asset + 1;
        sheet.name(row, name)?;
        for other in 0..market.assets {
            let column = other + 1;
            let correlation = market.correlation(asset, other);
            match source {
                Source::Correlations if other < asset => sheet.input(row, column, correlation, RATIO)?,
                // Each pair is typed once, under the diagonal.
                Source::Correlations if other > asset => {
                    sheet.formula(row, column, &cell(column, row), correlation, RATIO)?;
                }
                Source::Returns(_) if other != asset => {
                    let scale = format!("{}*{}", volatility_cell(asset), volatility_cell(other));
                    let covariance = cell(row, FIRST_COVARIANCE_COLUMN + other);
                    let formula = format!("IF({scale}>0,{MOMENTS}!{covariance}/({scale}),0)");
                    sheet.formula(row, column, &formula, correlation, RATIO)?;
                }
                _ => sheet.figure(row, column, correlation, RATIO)?,
            }
        }
    }
    Ok(sheet.0)
}
