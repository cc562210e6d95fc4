//! The drawings, on any plotters back end: canvas on screen, SVG for export.

mod drawing;
mod headless;
pub mod plane;
mod playhead;
mod plots;
#[cfg(test)]
mod tests;

pub use drawing::{
    Axes, ExportLayout, FONT, FontWeight, LayerCache, Medium, Pen, Point, SUBPIXELS, Scheme, TextSize, Theme, bounds,
    svg,
};
pub use headless::plane_as_svg;
pub use plots::{backtest, bars, composition, heat_map, holdings_study, lines, race, security_line};
