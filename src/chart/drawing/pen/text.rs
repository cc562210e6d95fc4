//! Writing text, and measuring it.

use super::{FONT, FontWeight, Pen};
use crate::chart::drawing::backend::SUBPIXELS;
use crate::chart::drawing::geometry::Point;
use crate::chart::drawing::names::shortened;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle};

impl Pen<'_> {
    /// Text centred vertically on `at`, and set `align` of it horizontally.
    pub fn text(&mut self, text: &str, at: Point, align: HPos, colour: impl Color) {
        self.text_in(FontWeight::Regular, text, at, align, colour);
    }

    pub fn text_in(&mut self, weight: FontWeight, text: &str, at: Point, align: HPos, colour: impl Color) {
        if text.is_empty() {
            return;
        }
        let style = match weight {
            FontWeight::Regular => FontStyle::Normal,
            FontWeight::Bold => FontStyle::Bold,
        };
        let font = FontDesc::new(FontFamily::Name(FONT), self.theme.text * SUBPIXELS * self.text_factor, style);
        // XML has no way to write some of these.
        let text: String = text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
        let colour = self.faded(colour);
        self.backend.text(&text, self.backend_coord(at), &font.color(&colour).pos(Pos::new(align, VPos::Center)));
    }

    pub fn width(&self, text: &str) -> f64 {
        self.width_in(FontWeight::Regular, text)
    }

    pub fn width_in(&self, weight: FontWeight, text: &str) -> f64 {
        (self.measure_text)(text, weight) * self.theme.text
    }

    /// Cuts text to a width, with an ellipsis.
    pub fn fitted(&self, text: &str, width: f64) -> String {
        self.fitted_in(FontWeight::Regular, text, width)
    }

    pub fn fitted_in(&self, weight: FontWeight, text: &str, width: f64) -> String {
        self.fitted_among(weight, text, &[], width)
    }

    /// Cuts one of some names to a width, and keeps it apart from the others.
    pub fn fitted_among(&self, weight: FontWeight, name: &str, all: &[String], width: f64) -> String {
        if self.width_in(weight, name) <= width {
            return name.into();
        }
        let lengths: Vec<usize> = (1..name.chars().count()).collect();
        let longest = lengths.partition_point(|&length| self.width_in(weight, &shortened(name, all, length)) <= width);
        if longest == 0 { String::new() } else { shortened(name, all, longest) }
    }
}
