//! The drawings, on any plotters back end: canvas on screen, SVG for export.

mod axes;
pub mod bars;
pub mod composition;
mod dots;
mod geometry;
mod headless;
pub mod heat_map;
mod labels;
pub mod lines;
mod names;
mod pen;
pub mod plane;
mod poster;
pub mod race;
pub mod rolled;
pub mod security_line;
#[cfg(test)]
mod tests;
mod theme;
pub mod worth;

pub use axes::{Axes, bounds};
pub use geometry::Point;
pub use headless::plane_as_svg;
pub use pen::{Backdrop, FINENESS, FONT, Medium, Pen, Weight, svg};
pub use poster::Poster;
pub use theme::{Scheme, Size, Theme};
