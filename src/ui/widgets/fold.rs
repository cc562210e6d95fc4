//! A section that folds away.

use leptos::prelude::*;
use web_sys::{Element, Event};

/// Its contents exist only while it is open.
#[component]
pub fn Fold(title: &'static str, #[prop(optional)] is_open: RwSignal<bool>, children: ChildrenFn) -> impl IntoView {
    let on_toggle = move |event: Event| {
        let is_shown = event_target::<Element>(&event).has_attribute("open");
        // The event also follows a change that the signal made, and can come after the signal is gone.
        if is_open.try_get_untracked() == Some(!is_shown) {
            is_open.set(is_shown);
        }
    };
    view! {
        <details class="fold" prop:open=is_open on:toggle=on_toggle>
            <summary>{title}</summary>
            <div class="stack">
                <Show when=move || is_open.get()>{children()}</Show>
            </div>
        </details>
    }
}
