//! Opening files, and having them read.

pub mod loader;
pub mod opener;
pub mod sheet_viewer;
