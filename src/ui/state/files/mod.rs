//! Opening files, and having them read.

pub mod intake;
pub mod reading;
pub mod sheet_viewer;
