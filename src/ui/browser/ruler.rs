//! Measuring the charts' text in the font that draws it.

use crate::chart::{FONT, FontWeight};
use leptos::prelude::document;
use std::cell::RefCell;
use std::collections::HashMap;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Text is measured at this many pixels, where rounding to whole ones matters little.
const SIZE: f64 = 100.0;
/// Figures change with every frame, so the widths that are remembered are dropped when there are this many.
const MOST_WIDTHS: usize = 4000;

struct Ruler {
    context: Option<CanvasRenderingContext2d>,
    widths: HashMap<String, f64>,
}

impl Ruler {
    fn new(weight: &str) -> RefCell<Self> {
        let canvas = document().create_element("canvas").ok().map(JsCast::unchecked_into::<HtmlCanvasElement>);
        let context = canvas.and_then(|canvas| canvas.get_context("2d").ok()?).map(JsCast::unchecked_into);
        context
            .iter()
            .for_each(|context: &CanvasRenderingContext2d| context.set_font(&format!("{weight} {SIZE}px {FONT}")));
        RefCell::new(Self { context, widths: HashMap::new() })
    }

    fn measure(&mut self, text: &str) -> f64 {
        if let Some(&width) = self.widths.get(text) {
            return width;
        } else if self.widths.len() >= MOST_WIDTHS {
            self.widths.clear();
        }
        let metrics = self.context.as_ref().and_then(|context| context.measure_text(text).ok());
        *self.widths.entry(text.into()).or_insert(metrics.map_or(0.0, |metrics| metrics.width() / SIZE))
    }
}

thread_local! {
    static REGULAR: RefCell<Ruler> = Ruler::new("normal");
    static BOLD: RefCell<Ruler> = Ruler::new("bold");
}

/// In ems. site/host.js has loaded the font before the page starts.
pub fn text_width(text: &str, weight: FontWeight) -> f64 {
    let ruler = if weight == FontWeight::Bold { &BOLD } else { &REGULAR };
    ruler.with_borrow_mut(|ruler| ruler.measure(text))
}
