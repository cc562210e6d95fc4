//! plotters' back ends behind one trait, and the whole units that they draw in.

use super::geometry::Point;
use plotters::backend::DrawingBackend;
use plotters::style::{Color, RGBAColor, TextStyle};

/// Back-end units to a CSS pixel. The canvas or the SVG view box scales them down again, so that curves stay smooth.
pub const SUBPIXELS: f64 = 8.0;

pub type BackendCoord = (i32, i32);

pub fn to_subpixels([x, y]: Point) -> BackendCoord {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

/// The few operations needed of a back end, as a trait object, so that one closure draws on any.
/// A back end fails only if its canvas is gone, and then there is nobody to tell.
pub trait Backend {
    fn path(&mut self, points: &[BackendCoord], colour: RGBAColor, width: u32);
    fn polygon(&mut self, points: &[BackendCoord], colour: RGBAColor);
    fn disc(&mut self, centre: BackendCoord, radius: u32, colour: RGBAColor);
    fn text(&mut self, text: &str, at: BackendCoord, style: &TextStyle);
}

impl<T: DrawingBackend> Backend for T {
    fn path(&mut self, points: &[BackendCoord], colour: RGBAColor, width: u32) {
        let _ = self.draw_path(points.iter().copied(), &colour.stroke_width(width));
    }

    fn polygon(&mut self, points: &[BackendCoord], colour: RGBAColor) {
        let _ = self.fill_polygon(points.iter().copied(), &colour.filled());
    }

    fn disc(&mut self, centre: BackendCoord, radius: u32, colour: RGBAColor) {
        let _ = self.draw_circle(centre, radius, &colour.filled(), true);
    }

    fn text(&mut self, text: &str, at: BackendCoord, style: &TextStyle) {
        let _ = self.draw_text(text, style, at);
    }
}
