//! Measuring the charts' text in the font that draws it.

use crate::chart::{FONT, FontWeight};
use leptos::prelude::document;
use std::cell::RefCell;
use std::collections::HashMap;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Text is measured at this many pixels, where rounding to whole ones matters little.
const FONT_SIZE: f64 = 100.0;
/// Figures change with every frame, so the widths that are remembered are dropped when there are this many.
const MAX_CACHED_WIDTHS: usize = 4000;

struct TextMeasurer {
    context: Option<CanvasRenderingContext2d>,
    cached_widths: HashMap<String, f64>,
}

impl TextMeasurer {
    fn new(weight: &str) -> Self {
        let context = new_canvas_context();
        if let Some(context) = &context {
            context.set_font(&format!("{weight} {FONT_SIZE}px {FONT}"));
        }
        Self { context, cached_widths: HashMap::new() }
    }

    fn measure(&mut self, text: &str) -> f64 {
        if let Some(&width) = self.cached_widths.get(text) {
            return width;
        }
        if self.cached_widths.len() >= MAX_CACHED_WIDTHS {
            self.cached_widths.clear();
        }
        let metrics = self.context.as_ref().and_then(|context| context.measure_text(text).ok());
        let width = metrics.map_or(0.0, |metrics| metrics.width() / FONT_SIZE);
        self.cached_widths.insert(text.into(), width);
        width
    }
}

fn new_canvas_context() -> Option<CanvasRenderingContext2d> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    let context = canvas.get_context("2d").ok().flatten()?;
    Some(context.unchecked_into())
}

thread_local! {
    static REGULAR: RefCell<TextMeasurer> = RefCell::new(TextMeasurer::new("normal"));
    static BOLD: RefCell<TextMeasurer> = RefCell::new(TextMeasurer::new("bold"));
}

/// In ems. site/host.js has loaded the font before the page starts.
pub fn text_width(text: &str, weight: FontWeight) -> f64 {
    let measurer = if weight == FontWeight::Bold { &BOLD } else { &REGULAR };
    measurer.with_borrow_mut(|measurer| measurer.measure(text))
}
