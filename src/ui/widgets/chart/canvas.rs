//! Painting on an HTML canvas, and keeping a copy of a chart's lowest layer.

use crate::chart::{LayerCache, Pen, Point, SUBPIXELS, Theme};
use crate::ui::browser::text_width;
use leptos::prelude::document;
use plotters_canvas::CanvasBackend;
use std::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Nothing is drawn on a canvas unless it is larger than this, in CSS pixels.
const MIN_WIDTH: f64 = 120.0;
const MIN_HEIGHT: f64 = 30.0;

/// `size` is in CSS pixels, and `density` is the canvas's own pixels to each of those.
pub fn paint(
    canvas: &HtmlCanvasElement,
    size: Point,
    density: f64,
    theme: Theme,
    layer_cache: Option<&dyn LayerCache>,
    draw: impl FnOnce(&mut Pen),
) {
    let [width, height] = size;
    let is_large_enough = width > MIN_WIDTH && height > MIN_HEIGHT;
    if !is_large_enough {
        return;
    }
    let Some(context) = context_2d(canvas) else { return };
    let Some(mut backend) = CanvasBackend::with_canvas_object(canvas.clone()) else { return };
    resize(canvas, size.map(|length| (length * density).round() as u32));
    let scale = density / SUBPIXELS;
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok();
    context.set_line_join("round");
    context.set_line_cap("round");
    let mut pen = Pen::new(&mut backend, text_width, size, theme);
    pen.layer_cache = layer_cache;
    draw(&mut pen);
}

pub fn blank_canvas() -> Option<HtmlCanvasElement> {
    Some(document().create_element("canvas").ok()?.unchecked_into())
}

fn context_2d(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

fn pixel_size(canvas: &HtmlCanvasElement) -> [u32; 2] {
    [canvas.width(), canvas.height()]
}

/// Setting a canvas's size clears it, and takes time, even if the size is the same.
fn resize(canvas: &HtmlCanvasElement, [width, height]: [u32; 2]) {
    if pixel_size(canvas) != [width, height] {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}

fn copy_pixels(from: &HtmlCanvasElement, to: &HtmlCanvasElement) {
    let Some(context) = context_2d(to) else { return };
    context.save();
    if context.reset_transform().is_ok() {
        context.draw_image_with_html_canvas_element(from, 0.0, 0.0).ok();
    }
    context.restore();
}

/// A copy of the lowest layer, with the key of what it shows.
pub struct CachedLayer {
    key: u64,
    copy: HtmlCanvasElement,
}

pub struct CanvasLayerCache<'a> {
    pub canvas: &'a HtmlCanvasElement,
    pub cached: &'a RefCell<Option<CachedLayer>>,
}

impl LayerCache for CanvasLayerCache<'_> {
    fn restore(&self, key: u64) -> bool {
        let Some(layer) = &*self.cached.borrow() else { return false };
        if layer.key != key || pixel_size(&layer.copy) != pixel_size(self.canvas) {
            return false;
        }
        copy_pixels(&layer.copy, self.canvas);
        true
    }

    fn keep(&self, key: u64) {
        let reused = self.cached.take().map(|layer| layer.copy);
        let Some(copy) = reused.or_else(blank_canvas) else { return };
        resize(&copy, pixel_size(self.canvas));
        copy_pixels(self.canvas, &copy);
        self.cached.replace(Some(CachedLayer { key, copy }));
    }
}
