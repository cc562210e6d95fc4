//! A chart on a canvas: sharp at any pixel density, redrawn when what it reads changes, and known to the exports.

use super::picture::{Gallery, Picture, Surface};
use crate::chart::{Pen, Point};
use crate::ui::browser::{on_resize, on_visibility};
use crate::ui::state::ScenarioStore;
use leptos::prelude::*;
use leptos::{ev, html};
use std::time::Duration;
use web_sys::{Element, MouseEvent, PointerEvent};

/// A chart that is out of view is redrawn once the work has rested this long, so that it never slows a slider.
const CATCH_UP: Duration = Duration::from_millis(250);

/// Where an event is on its element.
pub fn position(event: &MouseEvent) -> Point {
    let corner = event_target::<Element>(event).get_bounding_client_rect();
    [f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top()]
}

#[component]
pub fn Chart(
    name: &'static str,
    /// For its export.
    title: &'static str,
    /// Its text equivalent.
    #[prop(into)]
    description: Signal<String>,
    draw: impl Fn(&mut Pen) + Send + Sync + 'static,
    #[prop(optional)] surface: Surface,
) -> impl IntoView {
    let (canvas, gallery) = (NodeRef::<html::Canvas>::new(), expect_context::<Gallery>().pictures);
    let picture = Picture::new(name, title, surface, draw);
    gallery.write().push(picture);
    on_cleanup(move || _ = gallery.try_update(|pictures| pictures.retain(|other| *other != picture)));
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
    let (store, is_in_view) = (expect_context::<ScenarioStore>(), RwSignal::new(true));
    Effect::new(move |_| {
        if let Some(canvas) = canvas.get() {
            on_resize(&canvas, move |size| picture.surface.size.set(size));
            on_visibility(&canvas, move |is_seen| is_in_view.set(is_seen));
        }
    });
    let (is_due, is_printing, catch_up) = (StoredValue::new(false), StoredValue::new(false), Trigger::new());
    Effect::new(move |_| {
        catch_up.track();
        if is_printing.get_value() {
            return;
        }
        if is_in_view.get() || is_due.get_value() {
            is_due.set_value(false);
            canvas.get().iter().for_each(|canvas| picture.show(canvas));
        } else {
            // Each change of the work starts the wait again.
            store.revision();
            let ring = move || {
                is_due.set_value(true);
                catch_up.notify();
            };
            if let Ok(timer) = set_timeout_with_handle(ring, CATCH_UP) {
                on_cleanup(move || timer.clear());
            }
        }
    });
    let before = window_event_listener(ev::beforeprint, move |_| {
        is_printing.set_value(true);
        untrack(|| canvas.get().iter().for_each(|canvas| picture.print(canvas)));
    });
    let after = window_event_listener(ev::afterprint, move |_| {
        is_printing.set_value(false);
        catch_up.notify();
    });
    on_cleanup(move || [before, after].into_iter().for_each(WindowListenerHandle::remove));
}
