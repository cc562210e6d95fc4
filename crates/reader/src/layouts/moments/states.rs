//! States of the world, each with its probability and a return for every asset.

use super::block::{Block, MOST_UNKNOWN_LINES, label_or_default};
use super::matrix::Matrix;
use super::vector::{Vector, VectorValues};
use frontier_data::words::{self, Figure};
use frontier_data::{Content, Dataset, Note, ReadResult, Role, StatedMoments, number_repeats};

/// How far probabilities may be from adding up. Thirds are printed as 0.33.
const ROUNDING: f64 = 0.011;
/// Under another heading, they must add up exactly.
const EXACT: f64 = 1e-9;
/// A bare return beyond this is a percentage.
const LARGEST_FRACTION: f64 = 3.0;

/// None unless a column holds probabilities that add up.
pub fn read(block: &Block) -> Option<ReadResult<Dataset>> {
    let mut headed = (0..block.columns.len()).filter(|&column| words::is_probability(&block.columns[column].label));
    let (column, rows) = match headed.find_map(|column| Some((column, state_rows(block, column, ROUNDING)?))) {
        Some(found) => found,
        None => (0, state_rows(block, 0, EXACT).filter(|_| could_be_states(block))?),
    };
    let all_others: Vec<usize> = (0..block.columns.len()).filter(|&other| other != column).collect();
    let probability_vector = Vector::all(block, &rows, &all_others).pop()?;
    let assets = Vector::all(block, &rows, &[column]);
    if assets.is_empty() {
        return None;
    }
    let stated = probability_vector.read_non_negative().ok()?.numbers;
    let total: f64 = stated.iter().sum();
    let probabilities: Vec<f64> = stated.iter().map(|share| share / total).collect();
    Some(dataset(&assets, &probability_vector, &probabilities))
}

/// The rows whose probabilities add up. A state may be called “Average”, so a label alone makes no row a summary: as
/// few are left out as will do, from the last one up.
fn state_rows(block: &Block, column: usize, tolerance: f64) -> Option<Vec<usize>> {
    let probability = |row: usize| block.columns.get(column).and_then(|_| block.get(row, column).value());
    let is_summary = |row: usize| words::is_summary(&block.rows[row].label);
    let mut rows: Vec<usize> =
        (0..block.rows.len()).filter(|&row| probability(row).is_some() || !is_summary(row)).collect();
    for _ in 0..MOST_UNKNOWN_LINES {
        let total: f64 = rows.iter().map(|&row| probability(row)).sum::<Option<f64>>()?;
        if rows.len() > 1 && [1.0, 100.0].iter().any(|whole| (total / whole - 1.0).abs() < tolerance) {
            return Some(rows);
        }
        let is_total = |row: usize| probability(row).is_some_and(|own| (2.0 * own / total - 1.0).abs() < tolerance);
        let last_total = rows.len().checked_sub(1).filter(|&last| rows.len() > 2 && is_total(rows[last]));
        rows.remove(last_total.or_else(|| rows.iter().rposition(|&row| is_summary(row)))?);
    }
    None
}

/// A few named rows, in a block that holds no moments.
fn could_be_states(block: &Block) -> bool {
    let mut lines = block.columns.iter().chain(&block.rows);
    block.rows.len() <= MOST_UNKNOWN_LINES
        && block.columns[0].figure().is_none()
        && block.rows.iter().all(|line| line.label.contains(char::is_alphabetic))
        && lines.all(|line| line.figure().is_none_or(|figure| figure == Figure::Mean))
        && Matrix::find(block).is_none()
}

fn dataset(assets: &[Vector], probability_vector: &Vector, probabilities: &[f64]) -> ReadResult<Dataset> {
    let returns: Vec<VectorValues> = assets.iter().map(Vector::read).collect::<ReadResult<_>>()?;
    let mut names: Vec<String> =
        assets.iter().enumerate().map(|(k, asset)| label_or_default(&asset.label, k)).collect();
    number_repeats(&mut names);
    let mut dataset = Dataset::new(names, Content::Moments(weighted_moments(&returns, probabilities)));
    let states = probabilities.len();
    let text = format!("The returns are those of {states} states, weighted by “{}”.", probability_vector.label);
    let is_headed = words::is_probability(&probability_vector.label);
    dataset.notes.push(if is_headed { Note::info(text) } else { Note::warning(text) });
    dataset.marks = probability_vector.block.marks.clone();
    dataset.marks.extend(assets.iter().map(|asset| asset.mark(Role::Values(None))));
    dataset.marks.push(probability_vector.mark(Role::Values(None)));
    Ok(dataset)
}

fn weighted_moments(returns: &[VectorValues], probabilities: &[f64]) -> StatedMoments {
    let mean: Vec<f64> = returns.iter().map(|asset| expectation(probabilities, |state| asset.numbers[state])).collect();
    let deviation = |asset: usize, state: usize| returns[asset].numbers[state] - mean[asset];
    let mut covariance = Vec::new();
    for i in 0..returns.len() {
        for j in 0..returns.len() {
            covariance.push(expectation(probabilities, |state| deviation(i, state) * deviation(j, state)));
        }
    }
    let are_bare = returns.iter().all(|asset| !asset.has_percent_sign);
    let are_large = returns.iter().flat_map(|asset| &asset.numbers).any(|value| value.abs() > LARGEST_FRACTION);
    StatedMoments { mean, covariance, seems_percent: are_bare && are_large }
}

fn expectation(probabilities: &[f64], value_in: impl Fn(usize) -> f64) -> f64 {
    probabilities.iter().enumerate().map(|(state, probability)| probability * value_in(state)).sum()
}
