//! States of the world, each with its probability and a return for every asset.

use super::block::{Block, label_or_default};
use super::vector::{Vector, VectorValues};
use frontier_data::{Content, Dataset, Note, ReadResult, Role, StatedMoments, number_repeats, words};

/// How far probabilities may be from adding up. Thirds are printed as 0.33.
const ROUNDING: f64 = 0.011;
/// A bare return beyond this is a percentage.
const LARGEST_FRACTION: f64 = 3.0;

/// None unless a column is headed as probabilities, and they add up.
pub fn read(block: &Block) -> Option<ReadResult<Dataset>> {
    let rows: Vec<usize> = (0..block.rows.len()).filter(|&row| !words::is_summary(&block.rows[row].label)).collect();
    let mut assets = Vector::all(block, &rows, &[]);
    let position = assets.iter().position(|vector| words::is_probability(&vector.label))?;
    let probability_vector = assets.remove(position);
    let stated = probability_vector.read_non_negative().ok()?.numbers;
    let total: f64 = stated.iter().sum();
    let adds_up = [1.0, 100.0].iter().any(|whole| (total / whole - 1.0).abs() < ROUNDING);
    if !adds_up || rows.len() < 2 || assets.is_empty() {
        return None;
    }
    let probabilities: Vec<f64> = stated.iter().map(|share| share / total).collect();
    Some(dataset(&assets, &probability_vector, &probabilities))
}

fn dataset(assets: &[Vector], probability_vector: &Vector, probabilities: &[f64]) -> ReadResult<Dataset> {
    let returns: Vec<VectorValues> = assets.iter().map(Vector::read).collect::<ReadResult<_>>()?;
    let mut names: Vec<String> =
        assets.iter().enumerate().map(|(k, asset)| label_or_default(&asset.label, k)).collect();
    number_repeats(&mut names);
    let mut dataset = Dataset::new(names, Content::Moments(weighted_moments(&returns, probabilities)));
    let states = probabilities.len();
    let text = format!("The returns are those of {states} states, weighted by “{}”.", probability_vector.label);
    dataset.notes.push(Note::info(text));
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
