//! The user's scenario, with undo.

pub mod cleared;
mod exercise;
mod oversized;
pub mod portable;
mod reset;
pub mod store;
#[cfg(test)]
mod tests;
pub mod undo;
pub mod with_files;
