//! What survives a reload.

pub mod autosave;
pub mod file_sets;
pub mod record;
