//! States of the world, each with its probability and a return for every asset.

use super::block::Block;
use super::lines::Vector;
use frontier_data::{Content, Dataset, Note, ReadResult, Role, StatedMoments, number_repeats, words};

/// Thirds are printed as 0.33.
const ROUNDED: f64 = 0.011;

/// None unless a column is headed as probabilities, and they add up.
pub fn read(block: &Block) -> Option<ReadResult<Dataset>> {
    let rows: Vec<usize> = (0..block.rows.len()).filter(|&row| !words::is_summary(&block.rows[row].label)).collect();
    let mut assets = Vector::all(block, &rows, &[]);
    let chances = assets.remove(assets.iter().position(|vector| words::is_probability(&vector.label))?);
    let shares = chances.read(0.0).ok()?.numbers;
    let total: f64 = shares.iter().sum();
    let adds_up = [1.0, 100.0].iter().any(|whole| (total / whole - 1.0).abs() < ROUNDED);
    (adds_up && rows.len() > 1 && !assets.is_empty()).then(|| {
        let returns = assets.iter().map(|asset| asset.read(f64::MIN)).collect::<ReadResult<Vec<_>>>()?;
        let expected = |value: &dyn Fn(usize) -> f64| (0..rows.len()).map(|s| shares[s] / total * value(s)).sum();
        let mean: Vec<f64> = returns.iter().map(|asset| expected(&|s| asset.numbers[s])).collect();
        let (n, off) = (assets.len(), |i: usize, s: usize| returns[i].numbers[s] - mean[i]);
        let covariance = (0..n * n).map(|k| expected(&|s| off(k / n, s) * off(k % n, s))).collect();
        let seems_percent = returns.iter().all(|asset| !asset.is_marked)
            && returns.iter().flat_map(|asset| &asset.numbers).any(|value| value.abs() > 3.0);
        let name = |(asset, k): (&Vector, usize)| {
            if asset.label.is_empty() { format!("Asset {k}") } else { asset.label.clone() }
        };
        let mut names: Vec<String> = assets.iter().zip(1..).map(name).collect();
        number_repeats(&mut names);
        let used = assets.iter().chain([&chances]).map(|vector| vector.mark(Role::Values(None)));
        Ok(Dataset {
            notes: vec![Note::info(format!(
                "The returns are those of {} states, weighted by “{}”.",
                rows.len(),
                chances.label
            ))],
            marks: block.marks.iter().cloned().chain(used).collect(),
            ..Dataset::new(names, Content::Moments(StatedMoments { mean, covariance, seems_percent }))
        })
    })
}
