//! The market as a grid, like a spreadsheet's. `model`, `index_model`, `entry`, `block`, `paste`, `range` and
//! `navigation` are plain Rust; the rest puts them on the page.

mod block;
mod cell;
mod editor;
mod entry;
mod index_model;
mod model;
mod navigation;
mod paste;
mod range;
mod selecting;
mod table;
#[cfg(test)]
mod tests;
mod toolbar;

pub use table::Grid;
