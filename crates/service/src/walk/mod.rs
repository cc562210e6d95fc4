//! The solver's way to an answer, as the page shows it.

pub mod frames;
pub mod path;
pub mod reason;
pub mod rounds;
pub mod study;
