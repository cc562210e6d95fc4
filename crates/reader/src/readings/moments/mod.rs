//! Moments as books print them: a square block, and lines of means and volatilities beside it, above it or elsewhere.

mod assemble;
mod block;
mod lines;
mod matrix;
mod pairs;
mod states;

use super::candidate::{Candidate, Evidence};
use crate::islands::Island;
use block::Block;
use frontier_data::Selection;
use matrix::Matrix;

/// More islands than this are no page of moments, and only the largest are looked at.
const MOST_BLOCKS: usize = 40;

/// None if no island has a square block, or names its means and risks. Otherwise the islands that it uses, too.
pub fn read(islands: &[&Island], selection: &Selection) -> Option<(Candidate, Vec<usize>)> {
    let mut undated: Vec<usize> = (0..islands.len()).filter(|&k| islands[k].dates.is_none()).collect();
    undated.sort_by_key(|&k| std::cmp::Reverse(islands[k].rows.len().min(4)));
    undated.truncate(MOST_BLOCKS);
    undated.sort_unstable();
    let candidate = |k: usize, assets: usize, dataset| {
        let (sheet, area) = (islands[k].sheet.grid.number, islands[k].area());
        Candidate {
            sheet,
            area,
            title: Some("Moments".into()),
            evidence: Evidence::Matrix,
            rows: assets,
            size: assets * assets,
            is_joined: false,
            dataset,
        }
    };
    if let Some((k, dataset)) = undated.iter().find_map(|&k| Some((k, pairs::read(islands[k])?))) {
        return Some((candidate(k, dataset.assets.len(), Ok(dataset)), vec![k]));
    }
    let blocks: Vec<Block> =
        undated.iter().map(|&k| Block::of(islands[k], k, selection)).filter(|block| !block.is_history()).collect();
    let of_states =
        |block: &Block| Some((block.island, states::read(block).or_else(|| states::read(&block.flipped()))?));
    if let Some((k, dataset)) = blocks.iter().find_map(of_states) {
        return Some((candidate(k, islands[k].rows.len(), dataset), vec![k]));
    }
    let matrices: Vec<Matrix> = blocks.iter().filter_map(Matrix::find).collect();
    let readings = matrices.iter().map(|matrix| (matrix, assemble::assemble(matrix, &blocks)));
    let best =
        readings.min_by_key(|(_, (dataset, _))| dataset.as_ref().map_or(2, |(_, has_means)| u8::from(!has_means)));
    let Some((matrix, (dataset, mut used))) = best else {
        let (block, dataset) = assemble::without_matrix(&blocks)?;
        return Some((candidate(block.island, block.rows.len(), dataset), vec![block.island]));
    };
    used.extend(matrices.iter().map(|matrix| matrix.block.island));
    Some((candidate(matrix.block.island, matrix.names.len(), dataset.map(|(dataset, _)| dataset)), used))
}
