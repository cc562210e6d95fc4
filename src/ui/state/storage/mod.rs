//! What survives a reload.

pub mod keeping;
pub mod record;
pub mod shelf;
