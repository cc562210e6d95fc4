//! What a chart shows, and the ways to draw it: on screen, in print and as a file.

use super::canvas::{CachedLayer, CanvasLayerCache, blank_canvas, paint};
use crate::chart::{ExportLayout, Medium, Pen, Point, Theme, svg};
use crate::ui::browser::{download_canvas, download_text, text_width};
use crate::ui::state::Appearance;
use leptos::prelude::*;
use std::cell::RefCell;
use web_sys::HtmlCanvasElement;

/// Pixels of a PNG, or in print, to a pixel of the page.
const PAPER_DENSITY: f64 = 2.0;

/// A chart's size and where it is pointed at, in CSS pixels. A parent that needs them makes this, and passes it in.
#[derive(Clone, Copy, Default)]
pub struct Surface {
    pub size: RwSignal<Point>,
    pub pointer: RwSignal<Option<Point>>,
}

/// The charts that can be exported.
#[derive(Clone, Copy, Default)]
pub struct Gallery {
    /// Those that are on the page now.
    pub pictures: RwSignal<Vec<Picture>>,
    /// Whether the solver's steps go on paper.
    pub has_steps: RwSignal<bool>,
}

type Draw = Box<dyn Fn(&mut Pen) + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Picture {
    pub name: &'static str,
    title: &'static str,
    pub(super) surface: Surface,
    appearance: Appearance,
    draw: StoredValue<Draw>,
    cached_layer: StoredValue<RefCell<Option<CachedLayer>>, LocalStorage>,
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.draw == other.draw
    }
}

impl Picture {
    pub(super) fn new(
        name: &'static str,
        title: &'static str,
        surface: Surface,
        draw: impl Fn(&mut Pen) + Send + Sync + 'static,
    ) -> Self {
        Self {
            name,
            title,
            surface,
            appearance: expect_context(),
            draw: StoredValue::<Draw>::new(Box::new(draw)),
            cached_layer: StoredValue::new_local(RefCell::new(None)),
        }
    }

    pub(super) fn paint_for_screen(self, canvas: &HtmlCanvasElement) {
        if self.appearance.is_on_paper {
            return self.paint_for_paper(canvas);
        }
        let size = self.surface.size.get();
        let density = window().device_pixel_ratio();
        let cached = self.cached_layer.read_value();
        let layer_cache = CanvasLayerCache { canvas, cached: &cached };
        paint(canvas, size, density, self.appearance.theme(), Some(&layer_cache), &*self.draw.read_value());
    }

    pub(super) fn paint_for_paper(self, canvas: &HtmlCanvasElement) {
        if self.surface.pointer.get_untracked().is_some() {
            self.surface.pointer.set(None);
        }
        paint(canvas, self.surface.size.get(), PAPER_DENSITY, self.appearance.paper_theme(), None, |pen| {
            pen.medium = Medium::Paper;
            self.draw.read_value()(pen);
        });
    }

    fn with_export_layout(self, subtitle: &str, save: impl FnOnce(ExportLayout, Theme)) {
        self.surface.pointer.set(None);
        let theme = self.appearance.paper_theme();
        let draw = self.draw.read_value();
        let layout = ExportLayout::new([self.title, subtitle], text_width, theme, self.surface.size.get(), &**draw);
        save(layout, theme);
    }

    pub fn save_svg(self, subtitle: &str) {
        self.with_export_layout(subtitle, |layout, theme| {
            let document = svg(text_width, layout.size, theme, |pen| layout.draw(pen));
            download_text(&format!("{}.svg", self.name), "image/svg+xml", &document);
        });
    }

    pub fn save_png(self, subtitle: &str) {
        self.with_export_layout(subtitle, |layout, theme| {
            if let Some(canvas) = blank_canvas() {
                paint(&canvas, layout.size, PAPER_DENSITY, theme, None, |pen| layout.draw(pen));
                download_canvas(&format!("{}.png", self.name), &canvas);
            }
        });
    }
}
