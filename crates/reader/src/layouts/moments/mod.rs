//! Moments as books print them: a square block, and lines of means and volatilities beside it, above it or elsewhere.

mod asset_like;
mod block;
mod index_model;
mod index_rows;
mod matrix;
mod mean_and_risk;
mod pair_list;
mod states;
mod vector;
mod with_matrix;
mod without_matrix;

pub use asset_like::moves_like_asset;

use super::candidate::{Candidate, Evidence};
use crate::regions::Region;
use block::Block;
use frontier_data::{Dataset, ReadResult, Selection};
use matrix::Matrix;
use std::cmp::Reverse;

/// More regions than this are no page of moments, and only the tallest are looked at.
const MOST_BLOCKS: usize = 40;
/// Regions of at least so many rows count as equally tall, and the earlier are looked at.
const TALL_ROWS: usize = 4;

pub struct FoundMoments<'a> {
    pub candidate: Candidate<'a>,
    /// The indices of the regions that it uses.
    pub used_regions: Vec<usize>,
}

/// None if no region has a square block, or names its means and risks.
pub fn read_moments<'a>(regions: &[&'a Region<'a>], selection: &Selection) -> Option<FoundMoments<'a>> {
    let in_one_region = |k: usize, asset_count: usize, dataset: ReadResult<Dataset>| FoundMoments {
        candidate: candidate(regions[k], asset_count, dataset),
        used_regions: vec![k],
    };
    let undated = undated_regions(regions);
    for &k in &undated {
        if let Some(dataset) = pair_list::read(regions[k]) {
            return Some(in_one_region(k, dataset.assets.len(), Ok(dataset)));
        }
    }
    let mut blocks: Vec<Block> = undated.iter().map(|&k| Block::of(regions[k], k, selection)).collect();
    blocks.retain(|block| !block.is_history());
    for block in &blocks {
        if let Some(dataset) = states::read(block).or_else(|| states::read(&block.flipped())) {
            return Some(in_one_region(block.region, block.rows.len(), dataset));
        }
    }
    let with_pairs = read_best_matrix(regions, &blocks).or_else(|| {
        let (block, dataset) = without_matrix::read(&blocks)?;
        Some(in_one_region(block.region, block.rows.len(), dataset))
    });
    // Stated correlations say more than betas do.
    if with_pairs.as_ref().is_some_and(|found| found.candidate.dataset.is_ok()) {
        return with_pairs;
    }
    let Some((used_regions, dataset)) = index_model::read(&blocks) else { return with_pairs };
    let region = regions[used_regions[0]];
    let has_matrix = blocks.iter().any(|block| Matrix::find(block).is_some());
    if has_matrix && dataset.is_err() {
        return with_pairs;
    }
    Some(FoundMoments { candidate: candidate(region, region.rows.len(), dataset), used_regions })
}

/// The indices of those to look at, in order.
fn undated_regions(regions: &[&Region]) -> Vec<usize> {
    let mut undated: Vec<usize> = (0..regions.len()).filter(|&k| regions[k].dates.is_none()).collect();
    undated.sort_by_key(|&k| Reverse(regions[k].rows.len().min(TALL_ROWS)));
    undated.truncate(MOST_BLOCKS);
    undated.sort_unstable();
    undated
}

/// The first square block that has means, or else that can be read at all. The others count as used too.
fn read_best_matrix<'a>(regions: &[&'a Region<'a>], blocks: &[Block]) -> Option<FoundMoments<'a>> {
    let matrices: Vec<Matrix> = blocks.iter().filter_map(Matrix::find).collect();
    let attempts = matrices.iter().map(|matrix| (matrix, with_matrix::read(matrix, blocks)));
    let (matrix, best) = attempts.min_by_key(|(_, attempt)| (attempt.dataset.is_err(), !attempt.has_means))?;
    let mut used_regions = best.used_regions;
    used_regions.extend(matrices.iter().map(|matrix| matrix.block.region));
    let candidate = candidate(regions[matrix.block.region], matrix.names.len(), best.dataset);
    Some(FoundMoments { candidate, used_regions })
}

fn candidate<'a>(region: &Region<'a>, asset_count: usize, dataset: ReadResult<Dataset>) -> Candidate<'a> {
    Candidate {
        grid: region.sheet.grid,
        area: region.area(),
        title: Some("Moments".into()),
        evidence: Evidence::Matrix,
        rows: asset_count,
        size: asset_count * asset_count,
        is_joined: false,
        dataset,
    }
}
