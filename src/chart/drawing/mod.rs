//! What every chart is drawn with: a pen, axes, labels and colours.

mod axes;
mod backend;
mod clip;
mod dates;
mod export;
mod geometry;
mod labels;
mod names;
mod painter;
mod pen;
mod polylines;
#[cfg(test)]
pub mod recording;
mod scale;
mod theme;
mod tooltip;

pub use axes::Axes;
pub use backend::SUBPIXELS;
pub use export::ExportLayout;
pub use geometry::{Point, between, bounds, distance, project_on_segment};
pub use labels::{Labels, LineStyle, MARKER_CLEARANCE, Priority};
pub use names::{LABEL_LENGTH, shortened};
pub use painter::{HALO_RADIUS, Painter, arrowhead};
pub use pen::{FONT, FontWeight, LayerCache, Medium, Pen, RING_RADIUS, Swatch, svg};
pub use polylines::{curve_polyline, nearest_place, region_outline};
pub use scale::{Scale, power_of_ten};
pub use theme::{Scheme, TextSize, Theme};
