//! The review of a statement or another list: what was understood of it, before it counts.

mod columns;
mod dialog;
mod left_out;
mod lines;
mod total;

pub use dialog::ListDialog;
pub use left_out::LeftOutHoldings;
