//! A history as a link carries it: exact, and small. docs/formats.md has the layout.

mod fit;
mod numbers;
mod packing;
mod sheet;

pub use fit::{Fitted, fit_in_link};
pub use packing::{is_packed, unpack};
pub use sheet::as_sheet;
