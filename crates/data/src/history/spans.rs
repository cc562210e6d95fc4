//! Where each series of a panel has values, and which are too short or too wild to rest an answer on.

use crate::calendar::periods_per_year;
use crate::dataset::{Dataset, Panel};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A hole shorter than this share of the rows could not be seen in a bar.
const ROWS_PER_VISIBLE_HOLE: usize = 100;
/// A history is long enough with so many years and so many rows, or with this part of the longest.
const ENOUGH_YEARS: f64 = 3.0;
const ENOUGH_ROWS: usize = 12;
const ENOUGH_PART_OF_LONGEST: usize = 4;
/// No sound price is multiplied by this within a month.
const WILD_JUMP: f64 = 10.0;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Span {
    /// The rows that it runs through, oldest first. Short holes are passed over.
    pub stretches: Vec<Range<usize>>,
    /// How many it has.
    pub values: usize,
}

/// One for each of the dataset's series.
pub fn spans(dataset: &Dataset, panel: &Panel) -> Vec<Span> {
    let width = dataset.assets.len();
    let longest_hidden_hole = panel.cells.len() / width / ROWS_PER_VISIBLE_HOLE;
    let mut spans = vec![Span::default(); width];
    for (row, cells) in panel.cells.chunks_exact(width).enumerate() {
        for (span, _) in spans.iter_mut().zip(cells).filter(|(_, cell)| !cell.is_nan()) {
            span.values += 1;
            match span.stretches.last_mut() {
                Some(stretch) if row - stretch.end <= longest_hidden_hole => stretch.end = row + 1,
                _ => span.stretches.push(row..row + 1),
            }
        }
    }
    spans
}

impl Span {
    /// From its first value to its last.
    pub fn rows(&self) -> Range<usize> {
        match (self.stretches.first(), self.stretches.last()) {
            (Some(first), Some(last)) => first.start..last.end,
            _ => 0..0,
        }
    }
}

/// The assets whose means would be little but luck, and which an optimiser would seize on for that.
pub fn short_histories(dataset: &Dataset, panel: &Panel, spans: &[Span]) -> Vec<usize> {
    let mut assets = dataset.default_assets();
    // A series that is sampled less often than the rest is no shorter for that.
    let length = |asset: usize| spans[asset].stretches.iter().map(Range::len).sum::<usize>();
    let longest = assets.iter().map(|&asset| length(asset)).max().unwrap_or(0);
    let rows_in_enough_years = periods_per_year(&panel.dates).map_or(usize::MAX, |rows| (ENOUGH_YEARS * rows) as usize);
    let enough = rows_in_enough_years.max(ENOUGH_ROWS).min(longest / ENOUGH_PART_OF_LONGEST);
    assets.retain(|&asset| length(asset) < enough);
    assets
}

/// In a panel of prices, the assets that jump tenfold in one row. One such error outweighs every true return.
pub fn wild_histories(dataset: &Dataset, panel: &Panel) -> Vec<usize> {
    if periods_per_year(&panel.dates).is_none_or(|periods| periods < 12.0) {
        return Vec::new();
    }
    let width = dataset.assets.len();
    let mut is_wild = vec![false; width];
    for (before, after) in panel.cells.chunks_exact(width).zip(panel.cells.chunks_exact(width).skip(1)) {
        for ((is_wild, before), &after) in is_wild.iter_mut().zip(before).zip(after) {
            *is_wild |= after > WILD_JUMP * before;
        }
    }
    dataset.default_assets().into_iter().filter(|&asset| is_wild[asset]).collect()
}
