//! Figures for handing in: the opportunity set in steps, the moments as a table, and what goes into the workbook.

pub mod figures;
pub mod step_grid;
pub mod steps;
pub mod workbook;
