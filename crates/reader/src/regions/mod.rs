//! The third stage: finding the rectangular regions of a grid that hold a table. One grows from a run of dates if it
//! has one, and from any number if not. Blank rows and columns separate them.

mod cell_shares;
mod claims;
mod date_columns;
mod date_run;
mod dated;
mod headings;
mod quote_behaviour;
mod region;
mod selected;
mod undated;

pub use date_columns::DateColumns;
pub use headings::{Heading, Headings};
pub use quote_behaviour::{behave_as_quotes, is_signed_price};
pub use region::Region;
pub use selected::selected;

use claims::Claims;
use frontier_data::Grid;

/// Regions that start within one band of so many rows are ordered from left to right.
const BAND_ROWS: usize = 4;

/// In the order of their corners.
pub fn find(grid: &Grid) -> Vec<Region<'_>> {
    let mut claims = Claims::default();
    let mut regions = dated::find(grid, &mut claims);
    regions.extend(undated::find(grid, &mut claims));
    regions.sort_by_cached_key(|region| {
        let area = region.area();
        (area.rows.start / BAND_ROWS, area.columns.start)
    });
    regions
}
