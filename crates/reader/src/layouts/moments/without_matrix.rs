//! Means and risks with no square block: two assets with one correlation, or else a refusal.

use super::block::{Block, Line, label_or_default};
use super::mean_and_risk::{Covariance, LAYOUT_ADVICE, MeanAndRisk};
use super::vector::Vector;
use frontier_data::words::Figure;
use frontier_data::{Dataset, Note, ReadResult};
use frontier_text::count;

/// The first block that labels its means and its risks, either way up, and what it gives.
pub fn read<'a>(blocks: &'a [Block<'a>]) -> Option<(&'a Block<'a>, ReadResult<Dataset>)> {
    for block in blocks {
        if has_mean_and_risk(&block.columns) {
            return Some((block, read_two_assets(block, blocks)));
        }
        if has_mean_and_risk(&block.rows) {
            return Some((block, read_two_assets(&block.flipped(), blocks)));
        }
    }
    None
}

fn has_mean_and_risk(lines: &[Line]) -> bool {
    lines.iter().any(|line| line.figure() == Some(Figure::Mean)) && lines.iter().any(Line::is_risk)
}

fn is_correlation(line: &Line) -> bool {
    line.figure() == Some(Figure::Correlation)
}

/// `block` has a row for each asset. The correlation may be in any of the `blocks`.
fn read_two_assets(block: &Block, blocks: &[Block]) -> ReadResult<Dataset> {
    let rows: Vec<usize> = (0..block.rows.len()).filter(|&row| !is_correlation(&block.rows[row])).collect();
    let stated =
        blocks.iter().find_map(|block| stated_correlation(block).or_else(|| stated_correlation(&block.flipped())));
    let correlation = match stated {
        Some(correlation) if rows.len() == 2 && correlation.abs() <= 1.0 => correlation,
        _ => return Err(no_matrix(rows.len())),
    };
    let vectors = Vector::all(block, &rows, &[]);
    let chosen = MeanAndRisk::choose(&vectors, true);
    let volatilities = chosen.volatilities()?.ok_or_else(|| no_matrix(rows.len()))?;
    let means = chosen.means()?;
    let a = volatilities.numbers[0];
    let b = volatilities.numbers[1];
    let entries = vec![a * a, correlation * a * b, correlation * b * a, b * b];
    let names = rows.iter().enumerate().map(|(asset, &row)| label_or_default(&block.rows[row].label, asset)).collect();
    Ok(chosen.dataset(names, means, Covariance { entries, has_percent_sign: volatilities.has_percent_sign }))
}

/// The first number in a row that is labelled as a correlation.
fn stated_correlation(block: &Block) -> Option<f64> {
    let mut rows = (0..block.rows.len()).filter(|&row| is_correlation(&block.rows[row]));
    rows.find_map(|row| (0..block.columns.len()).find_map(|column| block.get(row, column).value()))
}

fn no_matrix(asset_count: usize) -> Note {
    let assets = count(asset_count, "asset");
    format!("There are means and volatilities, but no square block of correlations for the {assets}. {LAYOUT_ADVICE}")
        .into()
}
