//! When a chart is painted: at once while it is in view, after a pause while it is not, and for the printer.

use super::picture::Picture;
use crate::ui::browser::{on_resize, on_visibility};
use crate::ui::state::ScenarioStore;
use leptos::ev;
use leptos::html::Canvas;
use leptos::prelude::*;
use std::time::Duration;

/// A chart that is out of view is redrawn once the scenario has rested this long, so that it never slows a slider.
const OUT_OF_VIEW_DELAY: Duration = Duration::from_millis(250);

pub fn keep_painted(picture: Picture, canvas: NodeRef<Canvas>) {
    let store = expect_context::<ScenarioStore>();
    let is_in_view = RwSignal::new(true);
    Effect::new(move |_| {
        if let Some(canvas) = canvas.get() {
            on_resize(&canvas, move |size| picture.surface.size.set(size));
            on_visibility(&canvas, move |is_visible| is_in_view.set(is_visible));
        }
    });

    let is_due = StoredValue::new(false);
    let is_printing = StoredValue::new(false);
    let repaint = Trigger::new();
    Effect::new(move |_| {
        repaint.track();
        if is_printing.get_value() {
            return;
        }
        if is_in_view.get() || is_due.get_value() {
            is_due.set_value(false);
            if let Some(canvas) = canvas.get() {
                picture.paint_for_screen(&canvas);
            }
        } else {
            // The revision is read to be tracked: each change of the scenario starts the wait again.
            store.revision();
            repaint_after_delay(is_due, repaint);
        }
    });
    repaint_for_printing(picture, canvas, is_printing, repaint);
}

fn repaint_after_delay(is_due: StoredValue<bool>, repaint: Trigger) {
    let on_timeout = move || {
        is_due.set_value(true);
        repaint.notify();
    };
    if let Ok(timer) = set_timeout_with_handle(on_timeout, OUT_OF_VIEW_DELAY) {
        on_cleanup(move || timer.clear());
    }
}

fn repaint_for_printing(picture: Picture, canvas: NodeRef<Canvas>, is_printing: StoredValue<bool>, repaint: Trigger) {
    let before_print = window_event_listener(ev::beforeprint, move |_| {
        is_printing.set_value(true);
        if let Some(canvas) = canvas.get_untracked() {
            untrack(|| picture.paint_for_paper(&canvas));
        }
    });
    let after_print = window_event_listener(ev::afterprint, move |_| {
        is_printing.set_value(false);
        repaint.notify();
    });
    on_cleanup(move || {
        before_print.remove();
        after_print.remove();
    });
}
