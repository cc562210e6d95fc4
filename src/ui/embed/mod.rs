//! A figure alone, for a frame in another page.

mod address;
mod layout;

pub use address::{FigureLink, Part};
pub use layout::EmbeddedFigure;
