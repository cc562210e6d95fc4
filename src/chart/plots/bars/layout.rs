//! Where the names, bars and figures of a bar chart go.

use crate::chart::drawing::{FontWeight, Pen};
use plotters::style::text_anchor::HPos;
use plotters::style::{Color, RGBColor};

/// The names take at most this share of the page's width.
const WIDEST_NAMES: f64 = 0.44;
/// In ems: the least and the greatest height of a row, and the width that is kept for the figures.
const LEAST_ROW_HEIGHT: f64 = 1.45;
const GREATEST_ROW_HEIGHT: f64 = 3.0;
const FIGURES_WIDTH: f64 = 5.0;

/// In pixels.
pub struct Layout {
    names_end: f64,
    zero: f64,
    /// The length of a bar of 1.
    scale: f64,
    pub row_height: f64,
}

/// How many of the wanted rows there is room for below `top`. There is always one.
pub fn rows_that_fit(pen: &Pen, wanted: usize, top: f64) -> usize {
    let room = (pen.size[1] - top) / (LEAST_ROW_HEIGHT * pen.theme.text);
    wanted.min(room as usize).max(1)
}

impl Layout {
    /// For `rows` rows below `top`, with room for any of the names and for a bar of any of the values.
    pub fn new<'a>(
        pen: &Pen,
        names: impl Iterator<Item = &'a str>,
        values: impl Iterator<Item = f64>,
        rows: usize,
        top: f64,
    ) -> Self {
        let em = pen.theme.text;
        let widest_name = names.map(|name| pen.width(name)).fold(2.0 * em, f64::max);
        let names_end = widest_name.min(WIDEST_NAMES * pen.size[0]) + 2.0;
        let mut least = 0.0_f64;
        let mut most = 0.0_f64;
        for value in values {
            least = least.min(value);
            most = most.max(value);
        }
        let scale = (pen.size[0] - names_end - FIGURES_WIDTH * em) / (most - least).max(1e-9);
        let zero = names_end + 0.6 * em - least * scale;
        let row_height = ((pen.size[1] - top) / rows as f64).min(GREATEST_ROW_HEIGHT * em);
        Self { names_end, zero, scale, row_height }
    }

    /// Rescaled, so that bars of the values from `least` to `most` end at a pixel.
    pub fn ending_at(self, right: f64, [least, most]: [f64; 2]) -> Self {
        let left = self.x(least);
        let scale = (right - left).max(1.0) / (most - least).max(1e-9);
        Self { zero: left - least * scale, scale, ..self }
    }

    pub fn x(&self, value: f64) -> f64 {
        self.zero + value * self.scale
    }

    /// Even the least value gets a pixel.
    pub fn draw_bar(&self, pen: &mut Pen, value: f64, middle: f64, height: f64, colour: impl Color) {
        let length = (value * self.scale).abs().max(1.0).copysign(value);
        pen.rect([self.zero, middle - height / 2.0], [self.zero + length, middle + height / 2.0], colour);
    }

    pub fn draw_outline(&self, pen: &mut Pen, value: f64, middle: f64, height: f64, colour: RGBColor) {
        let start = self.zero;
        let end = self.zero + value * self.scale;
        let top = middle - height / 2.0;
        let bottom = middle + height / 2.0;
        pen.line(&[[start, top], [end, top], [end, bottom], [start, bottom], [start, top]], colour, 1.25);
    }

    pub fn draw_name(&self, pen: &mut Pen, name: &str, all: &[String], middle: f64, colour: RGBColor) {
        let name = pen.fitted_among(FontWeight::Regular, name, all, self.names_end);
        pen.text(&name, [self.names_end, middle], HPos::Right, colour);
    }

    /// Text to the right of a bar of `value`.
    pub fn draw_note(&self, pen: &mut Pen, note: &str, value: f64, middle: f64, colour: RGBColor) {
        pen.text(note, [self.zero + value.max(0.0) * self.scale + 6.0, middle], HPos::Left, colour);
    }
}
