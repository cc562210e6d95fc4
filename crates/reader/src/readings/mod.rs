//! The fourth stage: each layout proposes a reading of an island, with the evidence for it.

mod by_month;
mod candidate;
mod figures;
mod long;
pub mod moments;
mod quotes;
mod table;
mod timeline;
mod wide;

pub use candidate::{Candidate, Evidence};

use crate::islands::Island;
use frontier_data::Selection;
use table::Table;

/// An island as a history. The layouts are asked in turn, from the most particular.
pub fn history<'a>(island: &'a Island<'a>, selection: &Selection) -> Candidate {
    let table = Table::new(island, selection);
    let dataset = by_month::read(&table).or_else(|| long::read(&table)).unwrap_or_else(|| wide::read(&table));
    let evidence = if island.dates.is_some() { Evidence::Dates } else { Evidence::Numbers };
    let name =
        table.headings.title().filter(|title| !title.ends_with('.')).map(|title| frontier_text::clipped(title, 80));
    Candidate {
        sheet: island.sheet.grid.number,
        area: island.area(),
        title: name,
        evidence,
        rows: island.rows.len(),
        size: island.rows.len() * table.values.len(),
        is_joined: false,
        dataset,
    }
}
