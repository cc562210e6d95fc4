//! Whether a column was worked out from others: as one's returns, growth or percentages, or as a mix of several.

use frontier_data::meaning::{Profile, deviation, profile};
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
/// Returns beside prices may count dividends, or be coarsely rounded.
const OTHER_KIND_DISTANCE: f64 = 0.2;
/// What rounding may leave of a formula's result, as a share of its moves.
const FORMULA_RESIDUAL: f64 = 0.01;
/// A real return is only nearly the return less inflation.
const DIFFERENCE_RESIDUAL: f64 = 0.1;
/// What is taken off a return, such as a rate, changes from row to row by less than this share of its spread.
const SLOW_STEP: f64 = 0.6;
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

/// Whether a name has all the words of another.
fn is_named_after(name: &str, source: &str) -> bool {
    words::split(source).all(|original| words::split(name).any(|word| is_same_or_numbered(&word, &original)))
}

/// “aapl2” is “aapl” numbered, but “fund12” is not “fund1”.
fn is_same_or_numbered(word: &str, original: &str) -> bool {
    let Some(suffix) = word.strip_prefix(original) else { return false };
    suffix.is_empty() || (suffix.chars().all(char::is_numeric) && !original.ends_with(char::is_numeric))
}

/// The numbers must show it. Where two assets could have such numbers too, as two funds on one index do, the column
/// must also be named after its source. `all` are the panel's columns.
pub fn is_derived(column: &SampledColumn, source: &SampledColumn, all: &[SampledColumn]) -> bool {
    let unconverted = distance(&source.values, &column.values);
    if unconverted < COPY_DISTANCE {
        return false;
    }
    let is_conversion = match (column.is_prices(), source.is_prices()) {
        (true, true) => false,
        (false, false) => {
            let nearest = nearest_as_returns(column, source, true);
            nearest < SAME_DISTANCE && unconverted > LEAST_IMPROVEMENT * nearest
        }
        _ => nearest_as_returns(column, source, false) < OTHER_KIND_DISTANCE,
    };
    is_conversion
        || (is_named_after(column.name, source.name) && (is_formula(column, source) || is_excess(column, source, all)))
}

/// Whether a column is its source rescaled, shifted, cumulated, differenced, squared or in logarithms.
fn is_formula(column: &SampledColumn, source: &SampledColumn) -> bool {
    let own = &source.values;
    let mut versions = source.as_returns();
    if source.is_prices() {
        versions.extend([own.clone(), own.iter().map(|price| price.ln()).collect(), steps(own)]);
    } else {
        let compounded: Vec<_> = versions.iter().map(|returns| cumulated(returns, |sum, r| sum * (1.0 + r))).collect();
        versions.extend(compounded);
        versions.push(cumulated(own, |sum, r| sum + r));
    }
    let squares: Vec<f64> = versions[0].iter().map(|value| value * value).collect();
    // Steps are compared, since any two series that trend are alike in their levels.
    let moves = steps(&column.values);
    versions.iter().any(|version| unexplained(&moves, &[&steps(version)]) < FORMULA_RESIDUAL)
        || unexplained(&moves, &[&steps(&versions[0]), &steps(&squares)]) < FORMULA_RESIDUAL
}

/// Whether a column is its source less another column, or less something small that changes as slowly as a rate.
fn is_excess(column: &SampledColumn, source: &SampledColumn, all: &[SampledColumn]) -> bool {
    if column.is_prices() || source.is_prices() {
        return false;
    }
    let gaps: Vec<f64> = source.values.iter().zip(&column.values).map(|(whole, rest)| whole - rest).collect();
    let known: Vec<f64> = gaps.iter().copied().filter(|gap| gap.is_finite()).collect();
    let is_slow = known.len() >= SAMPLE_ROWS / 3 && deviation(&steps(&known)[1..]) < SLOW_STEP * deviation(&known);
    let mut others = all.iter().filter(|other| other.asset != column.asset && other.asset != source.asset);
    (is_slow && distance(&source.values, &column.values) < 1.0)
        || others.any(|other| unexplained(&gaps, &[&other.values]) < DIFFERENCE_RESIDUAL)
}

/// The change into each row. The first has none.
fn steps(values: &[f64]) -> Vec<f64> {
    std::iter::once(f64::NAN).chain(values.windows(2).map(|pair| pair[1] - pair[0])).collect()
}

fn cumulated(values: &[f64], add: fn(f64, f64) -> f64) -> Vec<f64> {
    let mut sum = 1.0;
    let mut sums = Vec::new();
    for &value in values {
        if value.is_finite() {
            sum = add(sum, value);
        }
        sums.push(sum);
    }
    sums
}

/// The share of a series' spread that a constant and the `factors` leave.
fn unexplained(series: &[f64], factors: &[&[f64]]) -> f64 {
    let ones = vec![1.0; series.len()];
    let spread = residual(series, &[&ones]);
    // Rounding is all the spread that a constant has.
    if spread.is_nan() || spread < COPY_DISTANCE {
        return f64::INFINITY;
    }
    residual(series, &[&[&ones[..]], factors].concat()) / spread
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

/// Whether a column is a weighted sum of the others of its kind.
pub fn is_mix(column: &SampledColumn, others: &[&SampledColumn]) -> bool {
    let alike = others.iter().filter(|other| other.is_prices() == column.is_prices());
    let factors: Vec<&[f64]> = alike.map(|other| &other.values[..]).collect();
    residual(&column.values, &factors) < MIX_RESIDUAL
}

/// What is left of a series once the `factors` are projected out, as a share of its size. NaN on too few rows, where
/// anything is a mix of anything.
fn residual(series: &[f64], factors: &[&[f64]]) -> f64 {
    let columns = || factors.iter().copied().chain([series]);
    let is_known = |row: usize| columns().all(|values| values.get(row).is_some_and(|value| value.is_finite()));
    let rows: Vec<usize> = (0..series.len()).filter(|&row| is_known(row)).collect();
    // Gram-Schmidt, with the series last.
    let mut basis: Vec<DVector<f64>> = Vec::new();
    let mut last_residual = 1.0;
    for values in columns() {
        let mut residual = DVector::from_iterator(rows.len(), rows.iter().map(|&row| values[row])).normalize();
        for unit in &basis {
            residual = &residual - unit * unit.dot(&residual);
        }
        last_residual = residual.norm();
        if last_residual > MIX_RESIDUAL {
            basis.push(residual / last_residual);
        }
    }
    if rows.len() > 2 * basis.len() { last_residual } else { f64::NAN }
}
