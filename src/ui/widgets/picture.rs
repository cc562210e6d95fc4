//! What a chart shows, and the ways to draw it: on screen, in print and as a file.

use crate::chart::{ExportLayout, LayerCache, Medium, Pen, Point, SUBPIXELS, Theme, svg};
use crate::ui::browser::{download_canvas, download_text, text_width};
use crate::ui::state::Appearance;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use std::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Nothing is drawn on a canvas smaller than this.
const LEAST_SIZE: Point = [120.0, 30.0];
/// Pixels of a PNG, or in print, to a pixel of the page.
const PAPER_DENSITY: f64 = 2.0;

/// A chart's size and where it is pointed at, in CSS pixels. A parent that needs them makes this, and passes it in.
#[derive(Clone, Copy, Default)]
pub struct Surface {
    pub size: RwSignal<Point>,
    pub pointer: RwSignal<Option<Point>>,
}

type Draw = Box<dyn Fn(&mut Pen) + Send + Sync>;
/// A copy of the lowest layer, with its key.
type Kept = RefCell<Option<(u64, HtmlCanvasElement)>>;

#[derive(Clone, Copy)]
pub struct Picture {
    pub name: &'static str,
    title: &'static str,
    pub(super) surface: Surface,
    appearance: Appearance,
    draw: StoredValue<Draw>,
    kept: StoredValue<Kept, LocalStorage>,
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.draw == other.draw
    }
}

#[derive(Clone, Copy, Default)]
pub struct Gallery {
    /// Those that are on the page now.
    pub pictures: RwSignal<Vec<Picture>>,
    /// Whether the solver's steps go on paper.
    pub has_steps: RwSignal<bool>,
}

fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

fn blank_canvas() -> Option<HtmlCanvasElement> {
    Some(document().create_element("canvas").ok()?.unchecked_into())
}

fn pixels(canvas: &HtmlCanvasElement) -> [u32; 2] {
    [canvas.width(), canvas.height()]
}

/// Setting a canvas's size clears it, and takes time, even if the size is the same.
fn resize(canvas: &HtmlCanvasElement, [width, height]: [u32; 2]) {
    if pixels(canvas) != [width, height] {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

fn copy(from: &HtmlCanvasElement, to: &HtmlCanvasElement) {
    if let Some(context) = context(to) {
        context.save();
        context.reset_transform().and_then(|()| context.draw_image_with_html_canvas_element(from, 0.0, 0.0)).ok();
        context.restore();
    }
}

struct Layers<'a> {
    canvas: &'a HtmlCanvasElement,
    kept: &'a Kept,
}

impl LayerCache for Layers<'_> {
    fn restore(&self, key: u64) -> bool {
        let kept = self.kept.borrow();
        let found = kept.as_ref().filter(|(own, kept)| *own == key && pixels(kept) == pixels(self.canvas));
        found.inspect(|(_, kept)| copy(kept, self.canvas)).is_some()
    }

    fn keep(&self, key: u64) {
        if let Some(kept) = self.kept.take().map(|(_, kept)| kept).or_else(blank_canvas) {
            resize(&kept, pixels(self.canvas));
            copy(self.canvas, &kept);
            self.kept.replace(Some((key, kept)));
        }
    }
}

fn paint(
    canvas: &HtmlCanvasElement,
    (size, density): (Point, f64),
    theme: Theme,
    layer_cache: Option<&dyn LayerCache>,
    draw: impl FnOnce(&mut Pen),
) {
    let context = context(canvas).filter(|_| size[0] > LEAST_SIZE[0] && size[1] > LEAST_SIZE[1]);
    let Some((context, mut backend)) = context.zip(CanvasBackend::with_canvas_object(canvas.clone())) else { return };
    resize(canvas, size.map(|length| (length * density).round() as u32));
    context.set_transform(density / SUBPIXELS, 0.0, 0.0, density / SUBPIXELS, 0.0, 0.0).ok();
    context.set_line_join("round");
    context.set_line_cap("round");
    let mut pen = Pen::new(&mut backend, text_width, size, theme);
    pen.layer_cache = layer_cache;
    draw(&mut pen);
}

impl Picture {
    pub(super) fn new(
        name: &'static str,
        title: &'static str,
        surface: Surface,
        draw: impl Fn(&mut Pen) + Send + Sync + 'static,
    ) -> Self {
        let (draw, kept) = (StoredValue::<Draw>::new(Box::new(draw)), StoredValue::new_local(Kept::default()));
        Self { name, title, surface, appearance: expect_context(), draw, kept }
    }

    pub(super) fn show(self, canvas: &HtmlCanvasElement) {
        let (page, kept) = ((self.surface.size.get(), window().device_pixel_ratio()), self.kept.read_value());
        paint(canvas, page, self.appearance.theme(), Some(&Layers { canvas, kept: &kept }), &*self.draw.read_value());
    }

    pub(super) fn print(self, canvas: &HtmlCanvasElement) {
        self.surface.pointer.set(None);
        paint(canvas, (self.surface.size.get(), PAPER_DENSITY), self.appearance.paper_theme(), None, |pen| {
            pen.medium = Medium::Paper;
            self.draw.read_value()(pen);
        });
    }

    fn with_layout(self, subtitle: &str, save: impl FnOnce(ExportLayout, Theme)) {
        self.surface.pointer.set(None);
        let (theme, draw) = (self.appearance.paper_theme(), self.draw.read_value());
        save(ExportLayout::new([self.title, subtitle], text_width, theme, self.surface.size.get(), &**draw), theme);
    }

    pub fn save_svg(self, subtitle: &str) {
        self.with_layout(subtitle, |layout, theme| {
            let document = svg(text_width, layout.size, theme, |pen| layout.draw(pen));
            download_text(&format!("{}.svg", self.name), "image/svg+xml", &document);
        });
    }

    pub fn save_png(self, subtitle: &str) {
        self.with_layout(subtitle, |layout, theme| {
            if let Some(canvas) = blank_canvas() {
                paint(&canvas, (layout.size, PAPER_DENSITY), theme, None, |pen| layout.draw(pen));
                download_canvas(&format!("{}.png", self.name), &canvas);
            }
        });
    }
}
