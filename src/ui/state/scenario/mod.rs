//! The user's scenario, with undo.

pub mod cleared;
pub mod snapshot;
pub mod store;
pub mod undo;
