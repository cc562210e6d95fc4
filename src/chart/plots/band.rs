//! One band of a chart of stacked weights.

use crate::chart::drawing::{Pen, Point, Theme};
use plotters::style::RGBColor;
use plotters::style::text_anchor::HPos;

/// Long weights are stacked upwards from 0, and short ones downwards.
#[derive(Clone, Copy)]
pub enum Stack {
    Long,
    Short,
}

impl Stack {
    pub const BOTH: [Self; 2] = [Self::Long, Self::Short];

    /// What a weight adds to this stack.
    pub fn part_of(self, weight: f64) -> f64 {
        match self {
            Self::Long => weight.max(0.0),
            Self::Short => weight.min(0.0),
        }
    }
}

/// A band's edges as pixels, from left to right, with their points in pairs at the same x.
pub struct Band {
    /// The one that is nearer to a weight of 0.
    pub inner: Vec<Point>,
    pub outer: Vec<Point>,
}

impl Band {
    pub fn fill(&self, pen: &mut Pen, colour: RGBColor) {
        let outline: Vec<Point> = self.inner.iter().chain(self.outer.iter().rev()).copied().collect();
        pen.polygon(&outline, colour);
    }
}

/// The bands from `named_bands` on stand for all other positions, and are grey.
pub fn colour(theme: Theme, band: usize, named_bands: usize) -> RGBColor {
    if band < named_bands { theme.tint(theme.series(band), 0.5) } else { theme.tint(theme.muted, 0.25) }
}

/// The heights that lie within a band at each of some places along it.
pub struct Clearance {
    /// The middle of those places.
    x: f64,
    top: f64,
    bottom: f64,
}

impl Clearance {
    pub fn at(x: f64) -> Self {
        Self { x, top: f64::MIN, bottom: f64::MAX }
    }

    /// Takes in one more place, by the heights of the band's two edges there.
    pub fn narrow_to(&mut self, inner: f64, outer: f64) {
        self.top = self.top.max(inner.min(outer));
        self.bottom = self.bottom.min(inner.max(outer));
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }
}

/// A name within its band. It is drawn after all the bands, so that none covers it.
pub struct BandLabel {
    pub name: String,
    centre: Point,
}

impl BandLabel {
    /// The width that a name needs.
    pub fn width(pen: &Pen, name: &str) -> f64 {
        pen.width(name) + 4.0
    }

    /// None if even the tallest of the clearances is too low for a line of text.
    pub fn in_tallest(pen: &Pen, name: &str, clearances: impl Iterator<Item = Clearance>) -> Option<Self> {
        let tall_enough = clearances.filter(|clearance| clearance.height() >= pen.theme.text);
        let tallest = tall_enough.max_by(|a, b| a.height().total_cmp(&b.height()))?;
        Some(Self { name: name.into(), centre: [tallest.x, f64::midpoint(tallest.top, tallest.bottom)] })
    }

    pub fn draw(&self, pen: &mut Pen) {
        pen.text(&self.name, self.centre, HPos::Center, pen.theme.ink);
    }
}
