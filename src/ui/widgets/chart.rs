//! A chart on a canvas: sharp at any pixel density, redrawn when what it reads changes, and known to the exports.

use crate::chart::{FINENESS, Pen, Point, Theme, svg};
use crate::ui::browser::{download_canvas, download_text, on_resize, on_visibility, text_width};
use crate::ui::state::{Look, Work};
use leptos::prelude::*;
use leptos::{ev, html};
use plotters_canvas::CanvasBackend;
use std::time::Duration;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, MouseEvent, PointerEvent};

/// A chart that is out of view is redrawn once the work has rested this long, so that it never slows a slider.
const CATCH_UP: Duration = Duration::from_millis(250);
/// Nothing is drawn on a canvas smaller than this.
const LEAST_SIZE: Point = [120.0, 60.0];
/// Pixels of an exported PNG to a pixel of the page.
const EXPORT_DENSITY: f64 = 2.0;

/// A chart's size and where it is pointed at, in CSS pixels. A parent that needs them makes this, and passes it in.
#[derive(Clone, Copy, Default)]
pub struct Surface {
    pub size: RwSignal<Point>,
    pub pointer: RwSignal<Option<Point>>,
}

type Draw = Box<dyn Fn(&mut Pen) + Send + Sync>;

/// What a chart shows.
#[derive(Clone, Copy)]
pub struct Picture {
    pub name: &'static str,
    surface: Surface,
    look: Look,
    draw: StoredValue<Draw>,
}

/// The pictures that are on the page now.
#[derive(Clone, Copy, Default)]
pub struct Gallery(pub RwSignal<Vec<Picture>>);

/// Where an event is on its element.
pub fn position(event: &MouseEvent) -> Point {
    let corner = event_target::<Element>(event).get_bounding_client_rect();
    [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
}

#[component]
pub fn Chart(
    name: &'static str,
    /// Its text equivalent.
    #[prop(into)]
    description: Signal<String>,
    draw: impl Fn(&mut Pen) + Send + Sync + 'static,
    #[prop(optional)] surface: Surface,
) -> impl IntoView {
    let (canvas, Gallery(gallery)) = (NodeRef::<html::Canvas>::new(), expect_context());
    let picture = Picture { name, surface, look: expect_context(), draw: StoredValue::new(Box::new(draw)) };
    gallery.write().push(picture);
    on_cleanup(move || _ = gallery.try_update(|pictures| pictures.retain(|other| other.draw != picture.draw)));
    keep_painted(picture, canvas);

    let point = move |event: PointerEvent| surface.pointer.set(Some(position(&event)));
    // A finger leaves the chart as it lifts, and the reading should stay.
    let leave = move |event: PointerEvent| {
        if event.pointer_type() != "touch" {
            surface.pointer.try_set(None);
        }
    };
    view! {
        <canvas
            node_ref=canvas
            class=name
            data-testid=format!("{name}-chart")
            role="img"
            aria-label=description
            on:pointermove=point
            on:pointerdown=point
            on:pointerleave=leave
            on:pointercancel=move |_| surface.pointer.set(None)
        ></canvas>
    }
}

fn keep_painted(picture: Picture, canvas: NodeRef<html::Canvas>) {
    let (work, look, is_in_view) = (expect_context::<Work>(), picture.look, RwSignal::new(true));
    let paint =
        move |theme: Theme| canvas.get().map(|canvas| picture.paint(&canvas, theme, window().device_pixel_ratio()));
    Effect::new(move |_| {
        if let Some(canvas) = canvas.get() {
            on_resize(&canvas, move |size| picture.surface.size.set(size));
            on_visibility(&canvas, move |is_seen| is_in_view.set(is_seen));
        }
    });
    let (is_due, catch_up) = (StoredValue::new(false), Trigger::new());
    Effect::new(move |_| {
        catch_up.track();
        if is_in_view.get() || is_due.get_value() {
            is_due.set_value(false);
            paint(look.theme());
        } else {
            // Each change of the work starts the wait again.
            work.revision();
            let ring = move || {
                is_due.set_value(true);
                catch_up.notify();
            };
            if let Ok(timer) = set_timeout_with_handle(ring, CATCH_UP) {
                on_cleanup(move || timer.clear());
            }
        }
    });
    // No effect runs between this event and the printing, so the paint cannot wait for one.
    let before = window_event_listener(ev::beforeprint, move |_| _ = untrack(|| paint(look.on_paper())));
    let after = window_event_listener(ev::afterprint, move |_| catch_up.notify());
    on_cleanup(move || [before, after].into_iter().for_each(WindowListenerHandle::remove));
}

impl Picture {
    fn paint(self, canvas: &HtmlCanvasElement, theme: Theme, density: f64) {
        let size = self.surface.size.get();
        let context =
            canvas.get_context("2d").ok().flatten().filter(|_| size[0] > LEAST_SIZE[0] && size[1] > LEAST_SIZE[1]);
        let Some((context, mut backend)) = context.zip(CanvasBackend::with_canvas_object(canvas.clone())) else {
            return;
        };
        let [width, height] = size.map(|length| (length * density).round() as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let context: CanvasRenderingContext2d = context.unchecked_into();
        context.set_transform(density / FINENESS, 0.0, 0.0, density / FINENESS, 0.0, 0.0).ok();
        context.set_line_join("round");
        context.set_line_cap("round");
        self.draw.read_value()(&mut Pen::new(&mut backend, text_width, size, theme));
    }

    pub fn save_svg(self) {
        self.surface.pointer.set(None);
        let document = svg(text_width, self.surface.size.get(), self.look.theme(), |pen| self.draw.read_value()(pen));
        download_text(&format!("{}.svg", self.name), "image/svg+xml", &document);
    }

    pub fn save_png(self) {
        self.surface.pointer.set(None);
        if let Ok(canvas) = document().create_element("canvas") {
            self.paint(canvas.unchecked_ref(), self.look.theme(), EXPORT_DENSITY);
            download_canvas(&format!("{}.png", self.name), canvas.unchecked_ref());
        }
    }
}
