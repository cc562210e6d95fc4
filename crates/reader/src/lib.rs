#![doc = include_str!("../README.md")]

mod bytes;
mod carried;
mod coverage;
mod grid;
mod layouts;
mod panel;
mod ranking;
mod regions;
mod sheet_view;
mod source;
mod statement;
#[cfg(test)]
mod tests;

pub use bytes::File;
pub use carried::{Fitted, fit_in_link};
pub use sheet_view::sheet_view;
pub use source::Source;
pub use statement::{read_statement, statements_among};

use frontier_data::{Dataset, Note, Selection};

/// Reads files and joins them on their dates. `progress` is told the share done.
pub fn read(files: Vec<File>, selection: &Selection, progress: &dyn Fn(f64)) -> Result<Dataset, Note> {
    Source::open(files, selection, progress)?.read(selection)
}
