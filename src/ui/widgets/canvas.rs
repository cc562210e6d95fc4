//! A chart on a canvas: sharp at any pixel density, redrawn when what it reads changes, and known to the exports.

use super::Getter;
use crate::chart::{FINENESS, Pen, Point};
use crate::ui::browser;
use crate::ui::state::App;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, PointerEvent, ResizeObserver};

type Draw = Arc<dyn Fn(&mut Pen) + Send + Sync>;

#[derive(Clone, Copy)]
pub struct Chart {
    pub name: &'static str,
    pub element: NodeRef<leptos::html::Canvas>,
    /// In CSS pixels.
    pub size: RwSignal<Point>,
    pub pointer: RwSignal<Option<Point>>,
    draw: StoredValue<Option<Draw>>,
}

/// The charts that are on the page now.
#[derive(Clone, Copy, Default)]
pub struct Gallery(pub RwSignal<Vec<Chart>>);

pub fn position(event: &PointerEvent) -> Point {
    let corner = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
}

impl Chart {
    pub fn new(name: &'static str) -> Self {
        Self {
            name,
            element: NodeRef::new(),
            size: RwSignal::new([0.0; 2]),
            pointer: RwSignal::new(None),
            draw: StoredValue::new(None),
        }
    }

    /// `description` is its text equivalent.
    pub fn show(
        self,
        app: App,
        description: impl super::Reads<String>,
        draw: impl Fn(&mut Pen) + Send + Sync + 'static,
    ) -> AnyView {
        self.mount(app, Arc::new(description), Arc::new(draw))
    }

    fn mount(self, app: App, description: Getter<String>, draw: Draw) -> AnyView {
        self.draw.set_value(Some(draw));
        let Gallery(gallery) = expect_context();
        gallery.write().push(self);
        on_cleanup(move || _ = gallery.try_update(|charts| charts.retain(|chart| chart.size != self.size)));
        // A chart that is scrolled out of view is not redrawn until it comes back.
        let is_in_view = RwSignal::new(true);
        self.element.on_load(move |canvas| {
            browser::watch_view(
                &canvas,
                &Closure::<dyn Fn(bool)>::new(move |is_seen| _ = is_in_view.try_set(is_seen)).into_js_value(),
            );
            let measured = canvas.clone();
            let resized = Closure::<dyn Fn()>::new(move || {
                _ = self.size.try_set([measured.client_width(), measured.client_height()].map(f64::from))
            });
            ResizeObserver::new(resized.into_js_value().unchecked_ref())
                .into_iter()
                .for_each(|observer| observer.observe(&canvas));
        });
        Effect::new(move |was_painted: Option<bool>| {
            let Some(canvas) = self.element.get().filter(|_| is_in_view.get() || was_painted != Some(true)) else {
                return was_painted == Some(true);
            };
            self.paint(app, &canvas, window().device_pixel_ratio());
            self.size.get_untracked()[0] > 0.0
        });
        let point = move |event: PointerEvent| self.pointer.set(Some(position(&event)));
        // A finger leaves the chart as it lifts, and the reading should stay.
        let leave = move |event: PointerEvent| {
            if event.pointer_type() != "touch" {
                self.pointer.set(None);
            }
        };
        view! {
            <canvas node_ref=self.element class=self.name data-testid=format!("{}-chart", self.name) role="img" aria-label=move || description()
                on:pointermove=point on:pointerdown=point on:pointerleave=leave on:pointercancel=move |_| self.pointer.set(None)></canvas>
        }
        .into_any()
    }

    fn paint(self, app: App, canvas: &HtmlCanvasElement, density: f64) {
        let (size, theme) = (self.size.get(), app.theme());
        let [width, height] = size.map(|length| (length * density).round() as u32);
        let context = canvas.get_context("2d").ok().flatten().map(JsCast::unchecked_into::<CanvasRenderingContext2d>);
        let (Some(context), Some(mut backend), Some(draw), true) = (
            context,
            CanvasBackend::with_canvas_object(canvas.clone()),
            self.draw.get_value(),
            size[0] > 120.0 && size[1] > 60.0,
        ) else {
            return;
        };
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let _ = context.set_transform(density / FINENESS, 0.0, 0.0, density / FINENESS, 0.0, 0.0);
        context.set_line_join("round");
        context.set_line_cap("round");
        draw(&mut Pen::new(&mut backend, size, theme));
    }

    /// Saves it as it stands, as SVG or as a PNG at twice its size.
    pub fn export(self, app: App, is_svg: bool) {
        self.pointer.set(None);
        untrack(|| match (self.draw.get_value(), document().create_element("canvas")) {
            (Some(draw), _) if is_svg => browser::download_text(
                &format!("{}.svg", self.name),
                "image/svg+xml",
                &crate::chart::svg(self.size.get(), app.theme(), &*draw),
            ),
            (_, Ok(canvas)) => {
                self.paint(app, canvas.unchecked_ref(), 2.0);
                browser::download_canvas(&format!("{}.png", self.name), canvas.unchecked_ref());
            }
            _ => {}
        });
    }
}
