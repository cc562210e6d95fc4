//! The user's scenario, with undo.

pub mod cleared;
pub mod draft;
pub mod undo;
pub mod work;
