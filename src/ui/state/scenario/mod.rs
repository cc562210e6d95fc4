//! The user's scenario, with undo.

pub mod cleared;
mod reset;
pub mod store;
pub mod undo;
pub mod with_files;
