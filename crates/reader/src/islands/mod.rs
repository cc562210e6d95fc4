//! The third stage: finding the islands of data in a grid. One grows from a run of dates if it has one, and from any
//! number if not. Blank rows and columns part them.

mod date_run;
mod dated;
mod headings;
mod island;
mod pointed;
mod taken;
mod tally;
mod undated;

pub use headings::{Heading, Headings};
pub use island::Island;
pub use pointed::pointed;

use frontier_data::Grid;
use taken::Taken;

/// In the order of their corners.
pub fn find(grid: &Grid) -> Vec<Island<'_>> {
    let mut taken = Taken::default();
    let mut islands = dated::find(grid, &mut taken);
    islands.extend(undated::find(grid, &mut taken));
    islands.sort_by_cached_key(|island| (island.area().rows.start / 4, island.area().columns.start));
    islands
}
