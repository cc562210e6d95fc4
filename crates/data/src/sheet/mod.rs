//! Grids of typed cells, and how numbers, dates and ranges are spelled in them.

pub mod area;
pub mod builder;
pub mod cell;
pub mod date;
pub mod grid;
pub mod number;
pub mod oriented;
pub mod sheet_view;
