//! The drawings, on any plotters back end: canvas on screen, SVG for export.

mod drawing;
mod headless;
pub mod plane;
mod plots;
#[cfg(test)]
mod tests;
pub mod walk;

#[cfg(test)]
pub use drawing::recording;
pub use drawing::{
    Axes, ExportLayout, FONT, FontWeight, LABEL_LENGTH, LayerCache, Medium, Painter, Pen, Point, Priority, SUBPIXELS,
    Scale, Scheme, TextSize, Theme, between, bounds, curve_polyline, distance, nearest_place, power_of_ten,
    region_outline, shortened, svg,
};
pub use headless::plane_as_svg;
pub use plots::{
    asset_states, backtest, bars, composition, gaps, heat_map, holdings_study, lines, race, security_line, wealth_fan,
};
