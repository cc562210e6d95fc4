//! The review of a statement or another list: what was understood of it, before it counts.

mod columns;
mod dialog;
mod lines;
mod statement_note;
mod total;

pub use dialog::ListDialog;
pub use statement_note::StatementNote;
