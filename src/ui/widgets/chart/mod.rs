//! A chart on a canvas: sharp at any pixel density, redrawn when what it reads changes, and known to the exports.

mod canvas;
mod picture;
mod repaint;

pub use picture::{Gallery, Picture, Surface};

use crate::chart::{Pen, Point};
use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::{Element, MouseEvent, PointerEvent};

/// Where an event is on its element.
pub fn position(event: &MouseEvent) -> Point {
    let bounds = event_target::<Element>(event).get_bounding_client_rect();
    [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()]
}

#[component]
pub fn Chart(
    /// Its CSS class, and the stem of its test id and of its exported file's name.
    name: &'static str,
    /// For its export.
    title: &'static str,
    /// Its text equivalent.
    #[prop(into)]
    description: Signal<String>,
    draw: impl Fn(&mut Pen) + Send + Sync + 'static,
    #[prop(optional)] surface: Surface,
) -> impl IntoView {
    let canvas = NodeRef::<Canvas>::new();
    let pictures = expect_context::<Gallery>().pictures;
    let picture = Picture::new(name, title, surface, draw);
    pictures.write().push(picture);
    on_cleanup(move || {
        pictures.try_update(|pictures| pictures.retain(|other| *other != picture));
    });
    repaint::keep_painted(picture, canvas);

    let track_pointer = move |event: PointerEvent| surface.pointer.set(Some(position(&event)));
    // A finger leaves the chart as it lifts, and the reading should stay.
    let on_leave = move |event: PointerEvent| {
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
            on:pointermove=track_pointer
            on:pointerdown=track_pointer
            on:pointerleave=on_leave
            on:pointercancel=move |_| surface.pointer.set(None)
        ></canvas>
    }
}
