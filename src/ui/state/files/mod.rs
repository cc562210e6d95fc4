//! Opening files, and having them read.

mod blobs;
pub mod loader;
pub mod opener;
pub mod sheet_viewer;
