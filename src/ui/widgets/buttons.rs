//! Buttons that are more than a word. Give each its action with `on:click`.

use leptos::prelude::*;

/// A button with one of the icons of style/icons.css.
#[component]
pub fn IconButton(icon: &'static str, name: &'static str) -> impl IntoView {
    view! { <button type="button" class="icon" data-icon=icon aria-label=name title=name></button> }
}

/// A button that shows ×, and is named for what it does.
#[component]
pub fn RemoveButton(#[prop(into)] name: Signal<String>) -> impl IntoView {
    view! {
        <button type="button" class="remove" aria-label=name>
            "×"
        </button>
    }
}

/// A bar for long work, with its Cancel button.
#[component]
pub fn Progress(
    name: &'static str,
    #[prop(into)] share: Signal<f64>,
    #[prop(into)] on_cancel: Callback<()>,
) -> impl IntoView {
    view! {
        <div class="progress">
            <span class="hint">{name}</span>
            <progress aria-label=name max="1" value=share></progress>
            <button type="button" on:click=move |_| on_cancel.run(())>
                "Cancel"
            </button>
        </div>
    }
}
