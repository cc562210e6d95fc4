//! The market as a grid, like a spreadsheet's.

mod cell;
mod editor;
mod moves;
mod paste;
mod sheet;
mod table;
#[cfg(test)]
mod tests;
mod toolbar;

pub use table::Grid;
