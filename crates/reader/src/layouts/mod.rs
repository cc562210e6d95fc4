//! The fourth stage: reading a region in the layout that fits it, as a candidate with the evidence for it.

mod built_panel;
mod by_month;
mod candidate;
mod dated_rows;
mod long;
mod moments;
mod quotes;
mod table;
mod value_column;
mod wide;

pub use candidate::{Candidate, Evidence};
pub use moments::{moves_like_asset, read_moments};

use crate::regions::Region;
use frontier_data::Selection;
use frontier_text::clipped;
use table::Table;

const MOST_TITLE_CHARACTERS: usize = 80;

/// A region as a history. The layouts are asked in turn, from the most particular.
pub fn read_history<'a>(region: &'a Region<'a>, selection: &Selection) -> Candidate<'a> {
    let table = Table::new(region, selection);
    let dataset = by_month::read(&table).or_else(|| long::read(&table)).unwrap_or_else(|| wide::read(&table));
    // A sentence is a remark, and no title.
    let title = table.headings.title().filter(|title| !title.ends_with('.'));
    Candidate {
        grid: region.sheet.grid,
        area: region.area(),
        title: title.map(|title| clipped(title, MOST_TITLE_CHARACTERS)),
        evidence: if region.dates.is_some() { Evidence::Dates } else { Evidence::Numbers },
        rows: region.rows.len(),
        size: region.rows.len() * table.value_columns.len(),
        is_joined: false,
        dataset,
    }
}
