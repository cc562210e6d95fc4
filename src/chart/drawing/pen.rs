//! Drawing shapes and text in fractional CSS pixels. Widths, radii and dashes are multiplied by the theme's scale.

mod text;

use super::backend::{Backend, BackendCoord, SUBPIXELS, to_subpixels};
use super::geometry::{Point, between, distance};
use super::theme::Theme;
use plotters::backend::SVGBackend;
use plotters::style::{Color, RGBAColor, RGBColor};
use std::hash::{DefaultHasher, Hash, Hasher};

pub const FONT: &str = "Inter, system-ui, -apple-system, Segoe UI, Roboto, sans-serif";
/// Of the ring that marks a named portfolio.
pub const RING_RADIUS: f64 = 4.75;
const RING_THICKNESS: f64 = 1.75;
/// A longer segment is dashed as if it had this many pixels, which bounds the number of dashes.
const LONGEST_DASHED_SEGMENT: f64 = 1e4;
/// plotters' SVG back end shrinks text by this factor.
const SVG_TEXT_FACTOR: f64 = 1.24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum FontWeight {
    Regular,
    Bold,
}

/// Gives the width of some text in [`FONT`], in ems.
pub type MeasureText = fn(&str, FontWeight) -> f64;

/// A store for one picture of the page so far, under a hash of all that it was drawn from.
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

/// The sample of a mark in a legend.
#[derive(Clone, Copy, PartialEq)]
pub enum Swatch {
    Line,
    Dashes,
    Dot,
    Ring,
    Diamond,
    Block,
}

pub(super) struct LegendEntry {
    pub swatch: Swatch,
    pub colour: RGBAColor,
    pub meaning: String,
}

pub struct Pen<'a> {
    backend: &'a mut dyn Backend,
    measure_text: MeasureText,
    pub size: Point,
    pub theme: Theme,
    pub medium: Medium,
    /// Below 1, what is drawn fades towards the paper.
    pub strength: f64,
    pub layer_cache: Option<&'a dyn LayerCache>,
    /// What the marks mean, gathered on paper alone.
    pub(super) legend: Vec<LegendEntry>,
    /// Where the page's corner is on the back end.
    pub(super) origin: Point,
    /// Makes up for a back end that shrinks text.
    text_factor: f64,
}

impl<'a> Pen<'a> {
    /// Starts a blank page.
    pub fn new(backend: &'a mut dyn Backend, measure_text: MeasureText, size: Point, theme: Theme) -> Self {
        let mut pen = Self {
            backend,
            measure_text,
            size,
            theme,
            medium: Medium::Screen,
            strength: 1.0,
            layer_cache: None,
            legend: Vec::new(),
            origin: [0.0; 2],
            text_factor: 1.0,
        };
        pen.rect([-1.0, -1.0], [size[0] + 1.0, size[1] + 1.0], theme.paper);
        pen
    }

    fn backend_coord(&self, [x, y]: Point) -> BackendCoord {
        to_subpixels([self.origin[0] + x, self.origin[1] + y])
    }

    fn backend_coords(&self, points: &[Point]) -> Vec<BackendCoord> {
        points.iter().map(|&point| self.backend_coord(point)).collect()
    }

    /// A width or a radius on the back end.
    fn thickness(&self, usual: f64) -> u32 {
        (usual * self.theme.scale * SUBPIXELS) as u32
    }

    fn faded(&self, colour: impl Color) -> RGBAColor {
        let (red, green, blue) = colour.rgb();
        self.theme.tint(RGBColor(red, green, blue), self.strength).mix(self.theme.opacity(colour.alpha()))
    }

    /// Draws on a part of the page, as if that were all of it.
    pub fn within<T>(&mut self, top_left: Point, size: Point, draw: impl FnOnce(&mut Self) -> T) -> T {
        let page_origin = self.origin;
        let page_size = self.size;
        self.origin = [page_origin[0] + top_left[0], page_origin[1] + top_left[1]];
        self.size = size;
        let result = draw(self);
        self.origin = page_origin;
        self.size = page_size;
        result
    }

    /// Draws the lowest layer, or takes it from the cache if the `options` and `numbers` that it is drawn from are the same.
    pub fn cached_layer(
        &mut self,
        options: impl Hash,
        numbers: impl Iterator<Item = f64>,
        draw: impl FnOnce(&mut Self),
    ) {
        let Some(cache) = self.layer_cache else {
            draw(self);
            return;
        };
        let mut hasher = DefaultHasher::new();
        options.hash(&mut hasher);
        self.theme.paper.rgb().hash(&mut hasher);
        for number in numbers.chain(self.size).chain([self.theme.text]) {
            hasher.write_u64(number.to_bits());
        }
        let key = hasher.finish();
        if !cache.restore(key) {
            draw(self);
            cache.keep(key);
        }
    }

    /// Only an exported chart has a legend. Each meaning is entered once.
    pub fn add_to_legend(&mut self, swatch: Swatch, colour: impl Color, meaning: &str) {
        if self.medium == Medium::Paper && self.legend.iter().all(|entry| entry.meaning != meaning) {
            self.legend.push(LegendEntry { swatch, colour: colour.to_rgba(), meaning: meaning.into() });
        }
    }

    pub fn line(&mut self, points: &[Point], colour: impl Color, width: f64) {
        if points.len() > 1 {
            self.backend.path(&self.backend_coords(points), self.faded(colour), self.thickness(width));
        }
    }

    /// Dashes and gaps, each `dash` pixels long.
    pub fn dashed(&mut self, points: &[Point], colour: impl Color, width: f64, dash: f64) {
        let Some(&start) = points.first() else { return };
        let dash = dash * self.theme.scale;
        // The dash or gap that is under way, and how far from the start of the segment it ends.
        let mut run = vec![start];
        let mut run_end = dash;
        let mut is_dash = true;
        for pair in points.windows(2) {
            let length = distance(pair[0], pair[1]).min(LONGEST_DASHED_SEGMENT);
            while run_end < length {
                let end = between(pair[0], pair[1], run_end / length);
                run.push(end);
                if is_dash {
                    self.line(&run, colour.to_rgba(), width);
                }
                run.clear();
                run.push(end);
                run_end += dash;
                is_dash = !is_dash;
            }
            run_end -= length;
            run.push(pair[1]);
        }
        if is_dash {
            self.line(&run, colour, width);
        }
    }

    pub fn polygon(&mut self, points: &[Point], colour: impl Color) {
        self.backend.polygon(&self.backend_coords(points), self.faded(colour));
    }

    pub fn rect(&mut self, [left, top]: Point, [right, bottom]: Point, colour: impl Color) {
        self.polygon(&[[left, top], [right, top], [right, bottom], [left, bottom]], colour);
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.backend.disc(self.backend_coord(centre), self.thickness(radius), self.faded(colour));
    }

    pub fn ring(&mut self, centre: Point, radius: f64, colour: impl Color) {
        self.disc(centre, radius, colour);
        self.disc(centre, radius - RING_THICKNESS, self.theme.paper);
    }

    pub fn diamond(&mut self, [x, y]: Point, radius: f64, colour: impl Color) {
        let radius = radius * self.theme.scale;
        self.polygon(&[[x - radius, y], [x, y - radius], [x + radius, y], [x, y + radius]], colour);
    }
}

/// A drawing as an SVG document.
pub fn svg(measure_text: MeasureText, size: Point, theme: Theme, draw: impl FnOnce(&mut Pen)) -> String {
    let (width, height) = to_subpixels(size);
    let mut document = String::new();
    let mut backend = SVGBackend::with_string(&mut document, (width as u32, height as u32));
    let mut pen = Pen::new(&mut backend, measure_text, size, theme);
    pen.text_factor = SVG_TEXT_FACTOR;
    draw(&mut pen);
    drop(backend);

    // The view box stays in subpixels, and the document takes its size in CSS pixels.
    let written = format!("width=\"{width}\" height=\"{height}\"");
    let wanted =
        format!("width=\"{}\" height=\"{}\" stroke-linejoin=\"round\" stroke-linecap=\"round\"", size[0], size[1]);
    document.replacen(&written, &wanted, 1)
}
