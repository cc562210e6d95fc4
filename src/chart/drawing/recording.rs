//! A back end for tests, which keeps what was drawn so that it can be measured.

use super::backend::{Backend, BackendCoord, SUBPIXELS};
use super::geometry::{Point, distance, project_on_segment};
use super::pen::{FontWeight, LayerCache, Pen};
use super::theme::{Scheme, TextSize, Theme};
use plotters::style::text_anchor::HPos;
use plotters::style::{RGBAColor, RGBColor, TextStyle};

/// A stroke that starts within this many pixels of the end of one like it is the next dash of the same line.
const WIDEST_DASH_GAP: f64 = 5.3;

pub struct Stroke {
    pub points: Vec<Point>,
    pub colour: RGBAColor,
    pub width: f64,
    pub is_dashed: bool,
}

pub struct Shape {
    pub corners: Vec<Point>,
    pub colour: RGBAColor,
}

pub struct Disc {
    pub centre: Point,
    pub radius: f64,
    pub colour: RGBAColor,
}

pub struct Text {
    pub text: String,
    pub centre: Point,
    pub half_size: Point,
    /// How many strokes were drawn before it.
    pub strokes_before: usize,
}

/// In pixels, and each kind in the order of drawing.
#[derive(Default)]
pub struct Recording {
    pub strokes: Vec<Stroke>,
    pub shapes: Vec<Shape>,
    pub discs: Vec<Disc>,
    pub texts: Vec<Text>,
}

pub fn light_theme() -> Theme {
    Theme::new(Scheme::Light, TextSize::Usual)
}

/// Near the widths of the page's font.
pub fn text_width(text: &str, _: FontWeight) -> f64 {
    text.chars().map(|letter| if " iljft.,:’".contains(letter) { 0.3 } else { 0.62 }).sum()
}

pub fn is_colour(drawn: RGBAColor, colour: RGBColor) -> bool {
    RGBColor(drawn.0, drawn.1, drawn.2) == colour
}

pub fn distance_to_line(line: &[Point], pixel: Point) -> f64 {
    let to_start = line.first().map_or(f64::INFINITY, |&start| distance(start, pixel));
    line.windows(2).map(|pair| project_on_segment(pair[0], pair[1], pixel).distance).fold(to_start, f64::min)
}

impl Recording {
    pub fn of(size: Point, draw: impl FnOnce(&mut Pen)) -> Self {
        Self::with_cache(size, None, draw)
    }

    pub fn on_projector(size: Point, draw: impl FnOnce(&mut Pen)) -> Self {
        Self::of(size, |pen| {
            pen.theme = Theme::new(Scheme::Light, TextSize::Large);
            draw(pen);
        })
    }

    pub fn with_cache(size: Point, cache: Option<&dyn LayerCache>, draw: impl FnOnce(&mut Pen)) -> Self {
        let mut recording = Self::default();
        let mut pen = Pen::new(&mut recording, text_width, size, light_theme());
        pen.layer_cache = cache;
        draw(&mut pen);
        recording
    }

    pub fn text_starting(&self, start: &str) -> Option<&Text> {
        self.texts.iter().find(|text| text.text.starts_with(start))
    }
}

impl Shape {
    pub fn centre(&self) -> Point {
        [0, 1].map(|k| self.corners.iter().map(|corner| corner[k]).sum::<f64>() / self.corners.len() as f64)
    }
}

impl Text {
    pub fn distance_to(&self, pixel: Point) -> f64 {
        let [x, y] = [0, 1].map(|k| ((pixel[k] - self.centre[k]).abs() - self.half_size[k]).max(0.0));
        x.hypot(y)
    }
}

fn pixel((x, y): BackendCoord) -> Point {
    [f64::from(x) / SUBPIXELS, f64::from(y) / SUBPIXELS]
}

impl Backend for Recording {
    fn path(&mut self, points: &[BackendCoord], colour: RGBAColor, width: u32) {
        let points: Vec<Point> = points.iter().copied().map(pixel).collect();
        let width = f64::from(width) / SUBPIXELS;
        let is_after_text = self.texts.last().is_some_and(|text| text.strokes_before == self.strokes.len());
        if let Some(last) = self.strokes.last_mut()
            && !is_after_text
            && (last.colour, last.width) == (colour, width)
            && distance(last.points[last.points.len() - 1], points[0]) < WIDEST_DASH_GAP
            && distance(points[0], points[points.len() - 1]) < WIDEST_DASH_GAP
        {
            last.points.extend(points);
            last.is_dashed = true;
        } else {
            self.strokes.push(Stroke { points, colour, width, is_dashed: false });
        }
    }

    fn polygon(&mut self, points: &[BackendCoord], colour: RGBAColor) {
        self.shapes.push(Shape { corners: points.iter().copied().map(pixel).collect(), colour });
    }

    fn disc(&mut self, centre: BackendCoord, radius: u32, colour: RGBAColor) {
        self.discs.push(Disc { centre: pixel(centre), radius: f64::from(radius) / SUBPIXELS, colour });
    }

    fn text(&mut self, text: &str, at: BackendCoord, style: &TextStyle) {
        let em = style.font.get_size() / SUBPIXELS;
        let half_width = text_width(text, FontWeight::Regular) * em / 2.0;
        let [x, y] = pixel(at);
        let middle = match style.pos.h_pos {
            HPos::Left => x + half_width,
            HPos::Center => x,
            HPos::Right => x - half_width,
        };
        // With the white space of a line of text.
        let half_size = [half_width + 1.0, 0.62 * em];
        self.texts.push(Text { text: text.into(), centre: [middle, y], half_size, strokes_before: self.strokes.len() });
    }
}
