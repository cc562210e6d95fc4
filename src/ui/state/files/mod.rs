//! Opening files, and having them read.

pub mod blobs;
pub mod list_review;
pub mod loader;
pub mod opener;
pub mod sheet_viewer;
