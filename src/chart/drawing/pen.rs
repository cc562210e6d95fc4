//! Drawing in fractional CSS pixels on plotters' back ends, which take whole ones.

use super::geometry::{Point, between, distance};
use super::names::shortened;
use super::theme::Theme;
use plotters::backend::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, RGBAColor, TextStyle};
use std::hash::{DefaultHasher, Hash, Hasher};

/// Back-end units to a CSS pixel. The canvas or the SVG view box scales them down again, so that curves stay smooth.
pub const SUBPIXELS: f64 = 8.0;
pub const FONT: &str = "Inter, system-ui, -apple-system, Segoe UI, Roboto, sans-serif";

type Fine = (i32, i32);

/// The few operations needed of a back end, as a trait object, so that one closure draws on any.
/// A back end fails only if its canvas is gone, and then there is nobody to tell.
pub trait Ink {
    fn path(&mut self, points: &[Fine], colour: RGBAColor, width: u32);
    fn polygon(&mut self, points: &[Fine], colour: RGBAColor);
    fn disc(&mut self, centre: Fine, radius: u32, colour: RGBAColor);
    fn text(&mut self, text: &str, at: Fine, style: &TextStyle);
}

impl<Backend: DrawingBackend> Ink for Backend {
    fn path(&mut self, points: &[Fine], colour: RGBAColor, width: u32) {
        let _ = self.draw_path(points.iter().copied(), &colour.stroke_width(width));
    }

    fn polygon(&mut self, points: &[Fine], colour: RGBAColor) {
        let _ = self.fill_polygon(points.iter().copied(), &colour.filled());
    }

    fn disc(&mut self, centre: Fine, radius: u32, colour: RGBAColor) {
        let _ = self.draw_circle(centre, radius, &colour.filled(), true);
    }

    fn text(&mut self, text: &str, at: Fine, style: &TextStyle) {
        let _ = self.draw_text(text, style, at);
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum FontWeight {
    Regular,
    Bold,
}

/// Gives the width of some text in [`FONT`], in ems.
pub type Ruler = fn(&str, FontWeight) -> f64;

/// A store for one picture of the page so far, under a number for all that it was drawn from.
pub trait LayerCache {
    /// Returns whether it had that picture.
    fn restore(&self, key: u64) -> bool;
    fn keep(&self, key: u64);
}

/// Paper, which an export is too, shows the answer at rest.
#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Screen,
    Paper,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Swatch {
    Line,
    Dashes,
    Dot,
    Ring,
    Diamond,
    Block,
}

/// An entry of a chart's key.
pub type Meaning = (Swatch, RGBAColor, String);

pub struct Pen<'a> {
    ink: &'a mut dyn Ink,
    ruler: Ruler,
    pub size: Point,
    pub theme: Theme,
    pub medium: Medium,
    pub layer_cache: Option<&'a dyn LayerCache>,
    /// What the marks mean, gathered on paper alone.
    pub(super) key: Vec<Meaning>,
    /// Where the page's corner is on the back end.
    pub(super) origin: Point,
    /// plotters' SVG back end shrinks text by this factor.
    text_factor: f64,
}

fn fine([x, y]: Point) -> Fine {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

impl<'a> Pen<'a> {
    /// Starts a blank page.
    pub fn new(ink: &'a mut dyn Ink, ruler: Ruler, size: Point, theme: Theme) -> Self {
        let mut pen = Self {
            ink,
            ruler,
            size,
            theme,
            medium: Medium::Screen,
            layer_cache: None,
            key: Vec::new(),
            origin: [0.0; 2],
            text_factor: 1.0,
        };
        pen.rect([-1.0, -1.0], [size[0] + 1.0, size[1] + 1.0], theme.paper);
        pen
    }

    fn place(&self, [x, y]: Point) -> Fine {
        fine([self.origin[0] + x, self.origin[1] + y])
    }

    fn places(&self, points: &[Point]) -> Vec<Fine> {
        points.iter().map(|&point| self.place(point)).collect()
    }

    /// Draws the lowest layer, or takes it from the last time if all that it is drawn from is the same.
    pub fn layer(&mut self, words: impl Hash, numbers: impl Iterator<Item = f64>, draw: impl FnOnce(&mut Self)) {
        let Some(backdrop) = self.layer_cache else { return draw(self) };
        let mut hasher = DefaultHasher::new();
        (words, self.theme.paper.rgb()).hash(&mut hasher);
        numbers.chain(self.size).chain([self.theme.text]).for_each(|number| hasher.write_u64(number.to_bits()));
        if !backdrop.restore(hasher.finish()) {
            draw(self);
            backdrop.keep(hasher.finish());
        }
    }

    /// Adds to the key of an exported chart.
    pub fn explain(&mut self, swatch: Swatch, colour: impl Color, meaning: &str) {
        if self.medium == Medium::Paper && self.key.iter().all(|(.., known)| known != meaning) {
            self.key.push((swatch, colour.to_rgba(), meaning.into()));
        }
    }

    pub fn line(&mut self, points: &[Point], colour: impl Color, width: f64) {
        if points.len() > 1 {
            self.ink.path(&self.places(points), colour.to_rgba(), (width * SUBPIXELS) as u32);
        }
    }

    /// Dashes and gaps, each `dash` pixels long.
    pub fn dashed(&mut self, points: &[Point], colour: impl Color, width: f64, dash: f64) {
        let (mut run, mut left, mut is_down) = (points.iter().copied().take(1).collect::<Vec<_>>(), dash, true);
        for pair in points.windows(2) {
            let length = distance(pair[0], pair[1]).min(1e4);
            while left < length {
                run.push(between(pair[0], pair[1], left / length));
                if is_down {
                    self.line(&run, colour.to_rgba(), width);
                }
                run.drain(..run.len() - 1);
                (left, is_down) = (left + dash, !is_down);
            }
            left -= length;
            run.push(pair[1]);
        }
        if is_down {
            self.line(&run, colour, width);
        }
    }

    pub fn polygon(&mut self, points: &[Point], colour: impl Color) {
        self.ink.polygon(&self.places(points), colour.to_rgba());
    }

    pub fn rect(&mut self, [left, top]: Point, [right, bottom]: Point, colour: impl Color) {
        self.polygon(&[[left, top], [right, top], [right, bottom], [left, bottom]], colour);
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.ink.disc(self.place(centre), (radius * SUBPIXELS) as u32, colour.to_rgba());
    }

    pub fn ring(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.disc(centre, radius, colour);
        self.disc(centre, radius - 1.75, self.theme.paper);
    }

    pub fn diamond(&mut self, [x, y]: Point, radius: f64, colour: impl Color) {
        self.polygon(&[[x - radius, y], [x, y - radius], [x + radius, y], [x, y + radius]], colour);
    }

    /// Text centred vertically on `at`, and set `align` of it horizontally.
    pub fn text(&mut self, text: &str, at: Point, align: HPos, colour: impl Color) {
        self.text_in(FontWeight::Regular, text, at, align, colour);
    }

    pub fn text_in(&mut self, weight: FontWeight, text: &str, at: Point, align: HPos, colour: impl Color) {
        let weight = if weight == FontWeight::Bold { FontStyle::Bold } else { FontStyle::Normal };
        let font = FontDesc::new(FontFamily::Name(FONT), self.theme.text * SUBPIXELS * self.text_factor, weight);
        let text: String = text.chars().filter(|c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')).collect();
        self.ink.text(&text, self.place(at), &font.color(&colour).pos(Pos::new(align, VPos::Center)));
    }

    pub fn width(&self, text: &str) -> f64 {
        self.width_in(FontWeight::Regular, text)
    }

    pub fn width_in(&self, weight: FontWeight, text: &str) -> f64 {
        (self.ruler)(text, weight) * self.theme.text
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
        match lengths.partition_point(|&length| self.width_in(weight, &shortened(name, all, length)) <= width) {
            0 => String::new(),
            length => shortened(name, all, length),
        }
    }

    /// A box of text beside `at`, kept on the page.
    pub fn tooltip(&mut self, at: Point, lines: &[String]) {
        let (theme, step) = (self.theme, self.theme.text + 5.0);
        let weights = std::iter::once(FontWeight::Bold).chain(std::iter::repeat(FontWeight::Regular));
        let lines: Vec<(FontWeight, String)> = weights
            .zip(lines)
            .map(|(weight, line)| (weight, self.fitted_in(weight, line, self.size[0] - 24.0)))
            .collect();
        let width = lines.iter().map(|(weight, line)| self.width_in(*weight, line)).fold(0.0, f64::max) + 16.0;
        let height = step * lines.len() as f64 + 10.0;
        let left = (if at[0] + 16.0 + width < self.size[0] { at[0] + 16.0 } else { at[0] - 16.0 - width }).max(2.0);
        let top = if at[1] > height + 14.0 { at[1] - height - 12.0 } else { at[1] + 16.0 };
        self.rect([left, top], [left + width, top + height], theme.ink);
        for (k, (weight, line)) in lines.iter().enumerate() {
            self.text_in(*weight, line, [left + 8.0, top + 5.5 + step * (k as f64 + 0.5)], HPos::Left, theme.paper);
        }
    }
}

/// A drawing as an SVG document.
pub fn svg(ruler: Ruler, size: Point, theme: Theme, draw: impl FnOnce(&mut Pen)) -> String {
    let (mut document, (width, height)) = (String::new(), fine(size));
    let mut backend = SVGBackend::with_string(&mut document, (width as u32, height as u32));
    draw(&mut Pen { text_factor: 1.24, ..Pen::new(&mut backend, ruler, size, theme) });
    drop(backend);
    let shown =
        format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\" stroke-linecap=\"round\"", size[0], size[1]);
    document.replacen(&format!("width=\"{width}\" height=\"{height}\""), &shown, 1)
}
