//! From the bytes of real files to a panel of returns, with a record of every decision on the way.
//!
//! The stages are folders: `bytes`, `grid`, `islands`, `readings` and `panel`. [`read`] runs them up to a dataset.
//! [`align`] then selects assets and dates and takes returns; it is cheap, and runs again at each correction.

mod account;
mod area;
mod bytes;
mod calendar;
mod contest;
mod dataset;
mod grid;
mod islands;
mod limits;
mod note;
mod panel;
mod readings;
mod returns;
mod selection;
mod source;
#[cfg(feature = "site")]
mod survey;
#[cfg(test)]
mod tests;
mod words;

pub use bytes::File;
pub use calendar::{Stamp, date_text, period_name, stamp};
pub use dataset::{Content, Dataset, Panel, Stated};
pub use limits::{MAX_ASSETS, check_size};
pub use note::{Note, Stake};
pub use panel::{History, align, rows_between};
pub use returns::Returns;
pub use selection::{Override, Selection};
pub use source::Source;
#[cfg(feature = "site")]
pub use {
    area::{Area, column_name},
    dataset::{Decisions, Role},
    grid::{
        Cell,
        number::{Number, parse as parse_number},
    },
    selection::{DateOrder, Decimal, Values},
    survey::Survey,
};

/// Reads files and joins them on their dates. `progress` is told the share done.
pub fn read(files: Vec<File>, selection: &Selection, progress: &dyn Fn(f64)) -> Result<Dataset, Note> {
    Source::open(files, selection, progress)?.read(selection)
}

#[cfg(fuzzing)]
pub fn parse_every_way(cell: &str) {
    use grid::{date, number};
    number::Votes::default().count(cell);
    date::period(cell);
    Area::parse(cell);
    let numeric = cell.parse().ok().and_then(date::of_number).map(|(_, date)| date);
    for date in numeric.into_iter().chain(date::parse(cell)) {
        date::possible_orders(&[date], DateOrder::Day);
    }
}
