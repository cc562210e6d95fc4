//! Whether a column was worked out from others: as one's returns, growth or percentages, or as a mix of several.

use frontier_data::meaning::{Profile, profile};
use frontier_data::{Panel, Values, words};
use nalgebra::DVector;

/// The latest rows that columns are compared on.
const SAMPLE_ROWS: usize = 60;
/// The latest values that tell prices from returns.
const PROFILE_VALUES: usize = 300;
/// Fewer common rows than this say nothing.
const LEAST_COMPARED: f64 = 4.0;
/// Columns that agree to this share of their spread are copies.
const COPY_DISTANCE: f64 = 1e-9;
/// Returns that agree to this share are the same, but for rounding or a logarithm.
const SAME_DISTANCE: f64 = 0.03;
/// Columns with related names need agree only this far.
const RELATED_DISTANCE: f64 = 0.5;
/// A conversion explains a column if it brings it more than so many times nearer.
const LEAST_IMPROVEMENT: f64 = 4.0;
/// What rounding may leave of a mix, as a share of its size.
const MIX_RESIDUAL: f64 = 1e-4;

pub struct SampledColumn<'a> {
    pub asset: usize,
    pub name: &'a str,
    pub profile: Profile,
    /// In the sampled rows.
    pub values: Vec<f64>,
}

impl<'a> SampledColumn<'a> {
    /// `names` are those of all the panel's assets.
    pub fn of(panel: &Panel, names: &'a [String], asset: usize) -> Self {
        let series = panel.series(names.len(), asset);
        let mut latest: Vec<f64> = series.clone().rev().filter(|value| !value.is_nan()).take(PROFILE_VALUES).collect();
        latest.reverse();
        let rows = panel.cells.len() / names.len();
        let values = series.skip(rows.saturating_sub(SAMPLE_ROWS)).collect();
        Self { asset, name: &names[asset], profile: profile(&latest), values }
    }

    pub fn is_prices(&self) -> bool {
        self.profile.kind == Some(Values::Prices)
    }

    /// What it could be as simple returns. Those of prices may be dated by either end. Returns come first as they
    /// stand, and then from percent, from gross, and from logarithms in either unit.
    fn as_returns(&self) -> Vec<Vec<f64>> {
        if self.is_prices() {
            let dated_by_start: Vec<f64> = self.values.windows(2).map(|pair| pair[1] / pair[0] - 1.0).collect();
            let mut dated_by_end = vec![f64::NAN];
            dated_by_end.extend(&dated_by_start);
            return vec![dated_by_end, dated_by_start];
        }
        let conversions: [fn(f64) -> f64; 5] =
            [|r| r, |r| r / 100.0, |r| r - 1.0, f64::exp_m1, |r| (r / 100.0).exp_m1()];
        conversions.iter().map(|convert| self.values.iter().copied().map(convert).collect()).collect()
    }
}

/// How far apart two series are, as a share of the first one's spread.
fn distance(a: &[f64], b: &[f64]) -> f64 {
    let pairs = a.iter().zip(b).filter(|(a, b)| a.is_finite() && b.is_finite());
    let mut count = 0.0;
    let mut sum = 0.0;
    for (a, _) in pairs.clone() {
        count += 1.0;
        sum += a;
    }
    if count < LEAST_COMPARED {
        return f64::INFINITY;
    }
    let mean = sum / count;
    let mut squared_spread = 0.0;
    let mut squared_gap = 0.0;
    for (a, b) in pairs {
        squared_spread += (a - mean).powi(2);
        squared_gap += (a - b).powi(2);
    }
    f64::sqrt(squared_gap / squared_spread)
}

/// Whether a name is another with words of calculation added, or the same name again.
fn is_named_after(name: &str, source: &str) -> bool {
    let source_words: Vec<String> = words::split(source).collect();
    let mut shared = 0;
    for word in words::split(name) {
        if source_words.iter().any(|source_word| is_same_or_numbered(&word, source_word)) {
            shared += 1;
        } else if !words::is_calculation(&word) {
            return false;
        }
    }
    shared >= source_words.len().max(1)
}

/// “aapl2” is “aapl” numbered, but “fund12” is not “fund1”.
fn is_same_or_numbered(word: &str, original: &str) -> bool {
    let Some(suffix) = word.strip_prefix(original) else { return false };
    suffix.is_empty() || (suffix.chars().all(char::is_numeric) && !original.ends_with(char::is_numeric))
}

/// Two funds may track one index, and two assets be perfectly correlated, so alike columns need related names too.
pub fn is_derived(column: &SampledColumn, source: &SampledColumn) -> bool {
    let is_related = is_named_after(column.name, source.name);
    let unconverted = distance(&source.values, &column.values);
    if unconverted < COPY_DISTANCE || (column.is_prices() && source.is_prices() && !is_related) {
        return false;
    }
    let is_same_kind = column.is_prices() == source.is_prices();
    let nearest = nearest_as_returns(column, source, is_same_kind && !is_related);
    if !is_related {
        return nearest < SAME_DISTANCE && (!is_same_kind || unconverted > LEAST_IMPROVEMENT * nearest);
    }
    // Growth is also a style of fund, so only the numbers can tell.
    if is_same_kind && words::split(column.name).any(|word| word == "growth") {
        return nearest < SAME_DISTANCE;
    }
    let names_calculation = |word: String| words::is_calculation(&word) && !word.starts_with(char::is_numeric);
    nearest < RELATED_DISTANCE || (column.name != source.name && words::split(column.name).any(names_calculation))
}

/// The least distance between the two, over the ways to take each as returns. With `converts_just_one`, one must be
/// taken as it stands, and the other not.
fn nearest_as_returns(column: &SampledColumn, source: &SampledColumn, converts_just_one: bool) -> f64 {
    let column_versions = column.as_returns();
    let mut nearest = f64::INFINITY;
    for (i, source_returns) in source.as_returns().iter().enumerate() {
        for (j, column_returns) in column_versions.iter().enumerate() {
            let is_just_one_converted = (i == 0) != (j == 0);
            if is_just_one_converted || !converts_just_one {
                nearest = nearest.min(distance(source_returns, column_returns));
            }
        }
    }
    nearest
}

/// Whether a column is a weighted sum of the others of its kind: nothing is left of it once they are projected out.
pub fn is_mix(column: &SampledColumn, others: &[SampledColumn]) -> bool {
    let mut columns: Vec<&SampledColumn> =
        others.iter().filter(|other| other.is_prices() == column.is_prices()).collect();
    columns.push(column);
    let rows: Vec<usize> =
        (0..column.values.len()).filter(|&row| columns.iter().all(|other| other.values[row].is_finite())).collect();
    // Gram-Schmidt, with the column in question last.
    let mut basis: Vec<DVector<f64>> = Vec::new();
    let mut last_residual = 1.0;
    for next in columns {
        let mut residual = DVector::from_iterator(rows.len(), rows.iter().map(|&row| next.values[row])).normalize();
        for unit in &basis {
            residual = &residual - unit * unit.dot(&residual);
        }
        last_residual = residual.norm();
        if let Some(unit) = residual.try_normalize(MIX_RESIDUAL) {
            basis.push(unit);
        }
    }
    // On few rows, any column is a mix of the others.
    last_residual < MIX_RESIDUAL && rows.len() > 2 * basis.len()
}
