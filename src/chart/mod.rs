//! The drawings, on any plotters back end: canvas on screen, SVG for export.

mod drawing;
mod headless;
pub mod plane;
mod plots;
#[cfg(test)]
mod tests;

pub use drawing::axes::{Axes, bounds};
pub use drawing::export::ExportLayout;
pub use drawing::geometry::Point;
pub use drawing::pen::{FONT, FontWeight, LayerCache, Medium, Pen, SUBPIXELS, svg};
pub use drawing::theme::{Scheme, TextSize, Theme};
pub use headless::plane_as_svg;
pub use plots::{backtest, bars, composition, heat_map, holdings_study, lines, race, security_line};
